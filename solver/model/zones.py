"""A zone: a run of stations with its workers and their interval."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Zone:
    """Stations `first` to `last`, both included and counted from 0. `worker` indexes `Problem.workers`."""

    first: int
    last: int
    worker: int
    team: int
    interval: int

    @property
    def stations(self) -> range:
        """The places of the zone's stations."""
        return range(self.first, self.last + 1)

    def moved(self, by: int) -> "Zone":
        """The same zone, so many stations further down the line."""
        return replace(self, first=self.first + by, last=self.last + by)
