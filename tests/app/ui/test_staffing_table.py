"""Entering today's staffing, and the plan's panels when they have nothing to show."""

from dataclasses import replace

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMessageBox

from app.project import Project
from app.project.edits import line_edits, plans
from app.project.model.assumed_values import all_assumed
from app.project.model.project import SavedPlan
from app.project.sheets.staffing import interval_examples, read_staffing
from app.ui.plan.staffing.dialog import StaffingDialog
from solver import Zone, replay
from tests.app.ui.user import clicking, typing


def opened(user, button):
    user.click(button)
    dialog = next(each for each in user.window.findChildren(StaffingDialog) if each.isVisible())
    with user.qtbot.waitActive(dialog):
        dialog.activateWindow()
    return dialog


def test_pasted_staffing_is_mended_kept_compared_and_never_retuned(user):
    user.load(replace(user.bench.project, currency="EUR", days_a_year=200))
    best, cart, panel = user.plan, user.problem.workers[0].name, user.open_tab(user.window.spaces.panels.plans)
    dialog = opened(user, panel.invitation.findChildren(type(panel.keep))[0])
    QGuiApplication.clipboard().setText(f"Every cycle\tWorker\tTo\tFrom\r\n1\t{cart}\tS1\tS1\r\n9\t{cart}\t3\tS9\r\n")
    user.press("Ctrl+V")
    user.click(dialog.keep)
    assert dialog.isVisible() and dialog.table.currentIndex().data() == "✕ S9" and "no station" in dialog.remark.text()
    user.type("2")
    user.press("Return")
    user.wait()
    typed = Zone(0, 0, 0, 1, 1), Zone(1, 2, 0, 1, 9)
    cost = replay(user.problem, typed).cost
    assert "Does not work" in dialog.figures.text() and f"EUR {cost:,.2f} a day" in dialog.figures.text()
    user.click(dialog.keep)
    user.wait()
    assert [(x.name, x.zones) for x in user.bench.project.plans] == [("Today", typed)] and user.plan == best
    assert f"EUR {abs(cost - best.cost) * 200:,.0f} a year" in panel.saving.text()

    user.click(panel.show_button)
    user.drag(user.cut_point(1), user.cut_point(2))
    assert user.plan.zones == (Zone(0, 1, 0, 1, 1), Zone(2, 2, 0, 1, 9))
    user.press("F5")
    user.wait()
    assert user.bench.project.plans[0].zones == typed

    dialog = opened(user, panel.edit)
    user.click_cell(dialog.table, 1, 3)
    user.type("2 cycles")
    user.click(dialog.keep)
    assert [x.zones[1].interval for x in user.bench.project.plans] == [2]


def test_typed_cells_outlive_escape(user):
    dialog = opened(user, user.open_tab(user.window.spaces.panels.zones).controls.staffing)
    for text in ("1", "3"):
        user.type(text)
        user.press("Tab")
    user.click(dialog.cancel)
    clicking("Go on", "Discard")(dialog.findChild(QMessageBox))
    assert dialog.isVisible() and dialog.model.rows[0][:2] == ["1", "3"] and not user.bench.project.plans


def test_a_retuned_interval_is_announced(user):
    said = []
    user.bench.announced.connect(said.append)
    before = user.plan.zones[1].interval
    user.drag(user.cut_point(2), user.cut_point(1))
    assert user.plan.zones[0].interval != 3 or user.plan.zones[1].interval != before
    assert len(said) == 1 and "in place of" in said[0]


def test_panels_without_a_plan_say_what_they_are_for(user):
    panels, good = user.window.spaces.panels, user.problem
    user.click_station(1)
    user.load(line_edits.with_station(Project(good), 0, bin=1))
    for name in ("zones", "timetable", "stock"):
        invitation = user.open_tab(getattr(panels, name)).pages.invitation
        assert invitation.isVisible() and "no plan" in invitation.words.text()
    user.load(good)
    controls = user.open_tab(panels.zones).controls
    assert controls.isVisible() and not controls.interval.isVisible()


def test_a_new_station_says_which_crew_of_a_saved_plan_it_joins(user):
    user.load(plans.with_plan_saved(user.bench.project, "Today", user.plan.zones))
    user.context_menu(user.window.spaces.diagram, user.station_point(0), "Add a station")
    user.wait()
    assert "Station 4 now has" in user.window.statusBar().currentMessage()


def test_one_click_rounds_every_interval_and_shows_what_each_became(user):
    user.load(replace(user.problem, takt_s=66))
    dialog, cart = opened(user, user.open_tab(user.window.spaces.panels.zones).controls.staffing), "walker"
    model = dialog.model
    model.write([[str(n), str(n), cart, text, ""] for n, text in enumerate(("15 min", "10 min", "99 s"), 1)])
    dialog.resize(700, 500)
    user.wait()
    assert dialog.table.rowHeight(0) > dialog.table.rowHeight(3)  # Its check is wrapped, not cut.
    user.click(dialog.round)
    assert [zone.interval for zone in model.staffing.zones] == [14, 9, 1] and not dialog.round.isVisible()
    assert "15 min became 14 cycles (15.4 min)" in dialog.remark.text() and "from 10 min" in model.verdict(1)
    user.press("Ctrl+Z")
    assert model.rows[0][3] == "15 min" and "rounded" not in model.verdict(0)
    for takt in (66, 60, 47.3, 81.234):
        problem = replace(user.problem, takt_s=takt)
        for example in interval_examples(problem).split('"')[1::2]:
            assert read_staffing(problem, [["1", "3", cart, example, ""]]).zones


def test_what_is_not_typed_yet_is_no_fault_until_keep(user):
    dialog = opened(user, user.open_tab(user.window.spaces.panels.zones).controls.staffing)
    for text in ("1", "2", "walker", "2 cycles"):
        user.type(text)
        user.press("Tab")
        assert not any("✕" in dialog.model.index(0, column).data() for column in range(6))
    assert "Still to type: no row serves 'S3'" in dialog.remark.text()
    user.click(dialog.keep)
    assert dialog.isVisible() and dialog.model.index(0, 1).data() == "✕ 2"


def test_either_side_is_made_standing_in_one_click_and_a_kept_plan_is_shown(user):
    today, said = SavedPlan("Today", [Zone(x, x, 0, 1, 2) for x in range(3)]), []
    user.load(Project(user.problem, plans=[today]))
    user.bench.announced.connect(said.append)
    panel, best = user.open_tab(user.window.spaces.panels.plans), user.plan.zones
    saving = panel.saving.text()
    user.click(panel.make_b_standing)
    assert user.bench.project.plans == (SavedPlan("Plan 1", best), today) and "now the standing" in said[-1]
    assert (panel.saved.currentText(), panel.other.currentText()) == ("Today", "Current: Plan 1 (standing)")
    assert panel.saving.text() == saving and not panel.make_b_standing.isEnabled()
    user.click(panel.make_standing)
    assert user.bench.project.plans[0] == today and panel.saved.currentText() == "Today (standing)"
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.bench.project.plans == (today,)
    with user.answering(typing("January")):
        user.click(panel.keep)
    assert panel.other.currentText() == "Current: January" and "“January” is kept" in said[-1]


def test_assumed_values_are_marked_and_named_beside_the_saving_until_typed(user):
    marks = [each for each in all_assumed(user.problem) if each.key in ("fixed_cost", "takt_s")]
    user.load(Project(user.problem, plans=[SavedPlan("Today", user.plan.zones)], assumed=marks))
    inputs, panel = user.window.spaces.inputs, user.window.spaces.panels.plans
    assert "wage, takt." in user.open_tab(panel).assumed.text()
    for page, row, column in ((inputs.workers, 0, 2), (inputs.settings, 1, 0)):
        shown = user.open_tab(page).grid.model().index(row, column).data()
        assert shown.startswith("≈ ")
        user.enter(page, row, column, shown[2:])
        assert page.grid.model().index(row, column).data() == shown[2:]
    user.wait()
    assert not user.open_tab(panel).assumed.isVisible()
