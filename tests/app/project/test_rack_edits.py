import json
from dataclasses import replace

import pytest

from app.project import Project, load_project, save_project
from app.project.edits.rack_edits import with_other_ways, with_racks_from_bins
from app.project.model.containers import USUAL_CONTAINERS, Container
from app.project.sheets.container_list import ContainerList
from app.project.sheets.line_sheets import PART_STATIONS, CellError
from solver import BuildSequence, Day, InputError, Part, Problem, Station, WorkerType
from solver.model.racks import choices, overfull_racks

PARTS = [
    Part("S1", "Mirror", 10, size=2, weight_kg=0.5),
    Part("S1", "Disc", 5, size=0.5, weight_kg=4),
    Part("S1", "Clip", 6, size=0.05, weight_kg=0.01),
    Part("S2", "Seat", 4, size=300, weight_kg=18),
    Part("S2", "Screw", 2, pack=200, size=8),
    Part("S2", "Lamp", 3, size=1, other_pack=6, other_size=9),
]


def racked_line():
    stations = [Station(name, 1, 5) for name in ("S1", "S2", "S3")]
    day = Day("Monday", sequence=BuildSequence([str(n) for n in range(30)]))
    workers = [WorkerType("Cart", 2000, 100, 20)]
    return Project(Problem(60, 10, 0.01, stations, workers, [day], parts=PARTS, in_litres=True, box_supply="kanban"))


def test_racks_from_bins_are_just_filled_and_leave_typed_ones():
    project = with_racks_from_bins(racked_line(), range(3))
    # 20 + 2.5 + 0.3; and 1,200 + 16 + 3 with one box of 8 in use.
    assert [(x.rack, x.rack_is_assumed) for x in project.problem.stations] == [
        (22.8, True),
        (1227, True),
        (None, False),
    ]
    assert overfull_racks(project.problem) == {}
    typed = PART_STATIONS.with_cells(project, [(0, list(PART_STATIONS.columns).index("rack"), "400 x 200 x 250")])
    again = with_racks_from_bins(typed, range(3)).problem
    assert (again.stations[0].rack, again.stations[0].rack_is_assumed) == (20, False)
    assert overfull_racks(again) == {0: 22.8}


def test_other_ways_keep_to_a_container_s_room_and_weight():
    found = with_other_ways(with_racks_from_bins(racked_line(), range(3)), range(6), USUAL_CONTAINERS)
    assert [(x.other_pack, x.other_size, x.other_is_assumed) for x in found.project.problem.parts] == [
        (24, 65.9, True),  # No box holds an hour's 60, so the one that holds most.
        (5, 8.6, True),  # 20 kg in any of them, so the smallest.
        (102, 8.6, True),
        (None, None, False),
        (1, 0.04, True),
        (6, 9, False),
    ]
    assert (found.filled, found.typed, found.unfitting) == (4, 1, 1)
    assert [each.name for each in choices(found.project.problem)] == ["Mirror", "Disc", "Clip", "Screw", "Lamp"]


def test_the_container_list_is_edited_and_saved(tmp_path):
    sheet, path = ContainerList(), tmp_path / "line.linefeed"
    save_project(racked_line(), path)
    assert "containers" not in json.loads(path.read_text())
    project = sheet.with_cells(racked_line(), [(5, 0, "Tote"), (5, 1, "500 x 300 x 200"), (5, 2, "24,5"), (5, 3, "12")])
    assert project.containers[5] == Container("Tote", 30, 24.5, 12)
    for cell, cause in (((0, 2, "99"), "more than the size"), ((0, 0, "Tote"), "Tote"), ((0, 3, "0"), "more than 0")):
        with pytest.raises(CellError, match=cause):
            sheet.with_cells(project, [cell])
    for each in (project, replace(project, containers=())):
        save_project(each, path)
        assert load_project(path) == each
    path.write_text(json.dumps(json.loads(path.read_text()) | {"containers": [{"name": "A", "size": 1}]}))
    with pytest.raises(InputError, match=r'container 1 .*"inside" is missing'):
        load_project(path)
