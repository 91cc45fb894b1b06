"""Designs the line side: bins within racks, and boxes or sequence, together with the zones. docs/design.md has more."""

from solver.design.result import Design, Gain, Switch
from solver.design.whole import design

__all__ = ["Design", "Gain", "Switch", "design"]
