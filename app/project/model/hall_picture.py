"""The picture of the hall that lies behind a floor plan."""

from dataclasses import dataclass, field

from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.floor import MAX_METRES

PICTURE_KINDS = ("png", "jpeg", "svg")
MAX_PICTURE_BYTES = 10_000_000


@dataclass(frozen=True)
class HallPicture:
    """Its top left corner is at (`x`, `y`), and it is `width` across, all in metres. y runs down the picture."""

    kind: str
    data: bytes = field(repr=False)
    width: float
    x: float = 0.0
    y: float = 0.0

    def __post_init__(self) -> None:
        checks.one_of("kind", self.kind, PICTURE_KINDS)
        if len(self.data) > MAX_PICTURE_BYTES:
            raise InputError("", msg("the picture is over the limit of {limit} MB", limit=MAX_PICTURE_BYTES // 10**6))
        checks.settle(
            self,
            width=checks.number("width", self.width, 0.001, 2 * MAX_METRES),
            x=checks.number("x", self.x, -MAX_METRES, MAX_METRES),
            y=checks.number("y", self.y, -MAX_METRES, MAX_METRES),
        )
