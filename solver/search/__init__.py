"""The search methods, one to a file. They share the zone prices, the repair step and the count of evaluations."""

from solver.search import aco, ghs, hs, ihs, mhsa, nghs, sa
from solver.search.parameters import SearchMethod

SEARCHES: dict[str, SearchMethod] = {
    "mhsa": mhsa.METHOD,
    "hs": hs.METHOD,
    "ihs": ihs.METHOD,
    "ghs": ghs.METHOD,
    "nghs": nghs.METHOD,
    "sa": sa.METHOD,
    "aco": aco.METHOD,
}
