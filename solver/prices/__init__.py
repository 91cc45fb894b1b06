"""The price of every feasible zone, which all methods share."""

from solver.prices.pricing import price_zones
from solver.prices.table import Option, ZonePrices

__all__ = ["Option", "ZonePrices", "price_zones"]
