"""Shares a trip's pick lines out among a page's lanes."""

from collections.abc import Sequence
from typing import NamedTuple

from app.reports.handout.picks import Batch, Boxes, Rack, Run

HEADING, LINE = 27, 22


class Block(NamedTuple):
    """Lines under one heading: a rack's or, with no rack, the boxes."""

    rack: Rack | None
    lines: Sequence[Run | Batch | Boxes]
    continued: bool = False


Lane = list[Block]


def lane_height(lane: Lane) -> int:
    """The height of a lane's headings and lines together."""
    return sum(HEADING + LINE * len(block.lines) for block in lane)


def filled(blocks: Lane, count: int, depth: float) -> tuple[list[Lane], Lane]:
    """Fills `count` lanes of this depth with the blocks. Returns those lanes, and what is left over."""
    lanes: list[Lane] = [[] for _ in range(count)]
    left = blocks[::-1]
    for lane in lanes:
        room = depth
        while left and (fitting := int((room - HEADING) // LINE)) >= min(2, len(left[-1].lines)):
            block = left.pop()
            lane.append(block._replace(lines=block.lines[:fitting]))
            room -= lane_height(lane[-1:])
            if block.lines[fitting:]:
                left.append(Block(block.rack, block.lines[fitting:], continued=True))
    return lanes, left[::-1]


def balanced(blocks: Lane, count: int, most: float) -> list[Lane] | None:
    """The shallowest `count` lanes that hold all the blocks, or None if they would be deeper than `most`."""
    for depth in [*range(lane_height(blocks) // count, int(most), LINE // 2), most]:
        lanes, left = filled(blocks, count, depth)
        if not left:
            return lanes
    return None
