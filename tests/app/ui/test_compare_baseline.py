"""Freezing a baseline in Compare."""

from tests.app.test_baseline import one_supermarket, two_supermarkets


def test_a_frozen_line_keeps_its_cost_through_edits(user):
    user.load(one_supermarket())
    panel = user.open_tab(user.window.spaces.panels.plans)
    user.click(panel.freeze)
    user.bench.attempt("add supermarket", two_supermarkets)
    user.wait()
    assert panel.saved.currentText() == "Baseline: Today" and panel.saving.text() == "B saves 9,800 a year"
    assert "• A further supermarket, East." in panel.changes.text() and "32.2% below the baseline" in user.headline
    user.click(panel.delete)
    user.wait()
    assert panel.saving.text() == "B saves 300 a year" and user.bench.project.standing_plan
    user.press("Ctrl+Z")
    assert panel.saving.text() == "B saves 9,800 a year"
