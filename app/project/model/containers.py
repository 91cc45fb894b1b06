"""The types of box that a plant could feed parts in."""

from dataclasses import dataclass
from typing import Annotated

from app.words import msg
from solver import InputError
from solver.model.columns import Column, check_columns
from solver.model.values import Space, Text, Thousandths


@dataclass(frozen=True)
class Container:
    """A type of box: the litres that it takes up, and the litres and kilograms of pieces that it holds."""

    name: Annotated[str, Column(msg("Container"), Text(may_be_empty=False), version=3)]
    size: Annotated[
        float,
        Column(
            msg("Size"),
            Space(least=0.001),
            version=3,
            unit=msg("litres"),
            hint=msg("The room that it takes. Length x width x height in mm gives litres."),
        ),
    ]
    inside: Annotated[
        float,
        Column(
            msg("Inside"),
            Space(least=0.001),
            version=3,
            unit=msg("litres"),
            hint=msg("The room that pieces can fill. Length x width x height in mm gives litres."),
        ),
    ]
    max_kg: Annotated[
        float,
        Column(
            msg("Most weight"),
            Thousandths(least=0.001),
            version=3,
            unit=msg("kg"),
            hint=msg("The most that the pieces in it may weigh."),
        ),
    ] = 20.0

    def __post_init__(self) -> None:
        check_columns(self)
        if self.inside > self.size:
            cause = msg(
                "the inside of {inside} litres is more than the size of {size}", inside=self.inside, size=self.size
            )
            raise InputError("inside", cause)


# Small load carriers of the VDA's R-KLT range. A name gives the nominal length, width and height.
USUAL_CONTAINERS = (
    Container("KLT 3215", 8.6, 5.1),
    Container("KLT 4315", 17.3, 10),
    Container("KLT 4329", 32.9, 22),
    Container("KLT 6415", 34.6, 22),
    Container("KLT 6429", 65.9, 48),
)
