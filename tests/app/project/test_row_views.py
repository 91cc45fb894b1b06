import random

import pytest

from app.project.edits import line_edits
from app.project.sheets.row_views import RowView


@pytest.mark.parametrize("seed", range(60))
def test_a_change_to_the_rows_on_show_leaves_the_hidden_ones_alone(seed):
    dice = random.Random(seed)
    shown = dice.sample(range(9), size := dice.randint(0, 9))
    orders = [line_edits.inserting(size, dice.randint(0, size), 2), line_edits.deleting(size, range(1, 3))]
    view = RowView(sorted_by=0)
    if seed % 2:
        view, shown = RowView(), sorted(shown)
        orders += [line_edits.moving(size, range(2), 1)] * (size > 2)
    for order in orders:
        whole, rows = view.carried_over(shown, order, 9)
        assert [whole[row] for row in rows] == [None if x is None else shown[x] for x in order]
        assert [x for row, x in enumerate(whole) if row not in rows] == [x for x in range(9) if x not in shown]
        if view.sorted_by is not None:
            assert (old := [x for x in whole if x is not None]) == sorted(old)
