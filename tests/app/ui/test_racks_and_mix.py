import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDoubleSpinBox

from app.project.edits.line_edits import with_problem
from app.ui.data.containers import ContainerDialog
from app.ui.plan.what_if.mix import MixPage
from app.ui.widgets.decimal_box import DecimalBox
from tests.app.project.test_rack_edits import racked_line
from tests.app.test_other_mix import line
from tests.lines import ROOT


def test_racks_come_from_the_bins_and_one_that_is_too_small_is_named(user):
    user.load(racked_line())
    inputs = user.window.spaces.inputs
    user.open_tab(inputs.line)
    user.click(inputs.racks.fill)
    model = inputs.line.grid.model()
    rack = model.columnCount() - 1
    assert model.index(0, rack).data() == "≈ 22.8" and not inputs.racks.warning.isVisible()
    user.enter(inputs.line, 0, rack, "20,5")
    assert model.index(0, rack).data() == "20.5"
    assert inputs.racks.warning.isVisible() and "S1 take 22.8 litres" in inputs.racks.warning.text()


@pytest.mark.parametrize("in_litres", [True, False])
def test_selected_rows_get_their_other_way_from_a_chosen_container(user, in_litres):
    user.load(with_problem(racked_line(), in_litres=in_litres))
    before, parts = user.bench.project, user.window.spaces.inputs.parts
    user.select_block(parts, (0, 1), (1, 1))
    user.click(parts.containers)
    page = parts.findChild(ContainerDialog).other_way
    user.qtbot.waitUntil(page.isActiveWindow)
    user.choose(page.choice, "KLT 4315")
    user.click(page.fill)
    if not in_litres:
        assert "must be litres" in page.outcome.text() and user.bench.project is before
        return
    assert [x.other_pack for x in user.problem.parts[:3]] == [5, 5, None] and "2 rows" in page.outcome.text()
    user.bench.document.undo_stack.undo()
    assert user.bench.project == before


def test_another_mix_is_tried_and_then_kept(user):
    user.load(line())
    before, panel = user.bench.project, user.window.spaces.panels.what_if
    user.open_tab(panel)
    page = panel.findChild(MixPage)
    user.click_cell(panel.questions, panel.pages.indexOf(page), 0)
    assert page.vehicles.value() == 200
    user.retype(page.vehicles, "460")
    user.retype(page.shares, "40% Van")
    user.wait()
    assert "matches no vehicle" in page.status.text() and not page.keep.isEnabled()
    user.retype(page.shares, "90% SUV")
    user.wait()
    assert "copes with the same staff" in page.answer.toPlainText() and user.bench.project is before
    user.click(page.keep)
    assert user.problem.days[1].made_up and user.problem.days[1].sequence.models.count("SUV") == 414


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("typed", ["12,5", "12.5"])
def test_a_spin_box_takes_either_decimal_mark(qtbot, language, typed):
    box = DecimalBox(maximum=5000, prefix="ca. ", suffix=" m.")
    box.setLocale(QLocale(language))
    qtbot.addWidget(box)
    box.selectAll()
    QTest.keyClicks(box, typed)
    QTest.keyClick(box, Qt.Key.Key_Return)
    assert box.value() == 12.5


def test_no_window_has_a_spin_box_that_drops_a_decimal_comma():
    users = [x.name for x in (ROOT / "app").rglob("*.py") if f"{QDoubleSpinBox.__name__}(" in x.read_text("utf-8")]
    assert users == []
