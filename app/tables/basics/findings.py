"""What an import has to say, as records. `wording` puts them into words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto


class Note(Enum):
    """Something that was done, and is not in doubt."""

    ENCODING = auto()
    SHEET_CHOSEN = auto()
    NO_HEADER = auto()
    TWO_ROW_HEADER = auto()
    ABOVE_HEADER = auto()
    UNITS = auto()
    APART = auto()
    TOTALS = auto()
    SUBTOTALS = auto()
    HEADER_AGAIN = auto()
    EMPTY_ROWS = auto()
    MERGED = auto()
    AS_ABOVE = auto()
    SKIPPED_COLUMNS = auto()
    LONG_FORM = auto()
    STATION_ROWS = auto()
    MARKS = auto()
    BATCHES = auto()
    METRES = auto()
    OWN_SHEETS = auto()
    NOT_IN_DAY = auto()
    DEFAULT_BINS = auto()
    DEFAULT_WALK = auto()
    DEFAULTS = auto()
    PLANS_LEFT_OUT = auto()
    STATIONS_GONE = auto()
    STATIONS_NEW = auto()
    ROUNDED = auto()
    BLANK_IS_ONE = auto()
    LEFT_OUT = auto()
    HEAVY_BOXES = auto()
    SIZE_SHARED = auto()
    NO_SIZE = auto()
    LITRES = auto()
    STATION_ORDER = auto()
    NO_PARTS = auto()
    PROPOSED_BINS = auto()
    PROPOSED_CARDS = auto()
    TAKT_FOUND = auto()
    TAKT_ASSUMED = auto()
    USUAL_PLANT = auto()
    USAGE_REMEMBERED = auto()
    PLACED = auto()
    ROWS_BACK = auto()
    ROWS_NOT_KEPT = auto()
    SPELLINGS_MERGED = auto()
    STRUCK_ROWS = auto()
    HIDDEN_ROWS_SKIPPED = auto()
    DEAD_STATUS = auto()
    UNUSED_SUBSTITUTES = auto()
    BULK_ROWS = auto()
    ASSEMBLIES_OPENED = auto()
    CHILDREN = auto()
    NOT_VALID = auto()
    OPTION_ROWS = auto()
    EMPTY_CARRIERS = auto()
    SORTED = auto()
    THREE_DECIMALS = auto()
    RULES_JOINED = auto()
    MODEL_COLUMNS = auto()
    BASE_QUANTITY = auto()
    STATIONS_SPLIT = auto()
    MADE_UP_DAY = auto()
    ANY_SEQUENCE = auto()
    PEAKS_ONLY = auto()
    VARIANTS_OVERLAP = auto()
    QUANTITY_FROM_USAGE = auto()
    RATES_ARE_SHARES = auto()


class Doubt(Enum):
    """A warning: the demand may be wrong, so somebody must look."""

    HIDDEN_CELLS = auto()
    SECOND_HEADER = auto()
    MERGED_DEMAND = auto()
    MODEL_AS_ABOVE = auto()
    IDLE_PATTERN = auto()
    SUM_ROW_KEPT = auto()
    SUM_ROW_SKIPPED = auto()
    SUM_COLUMN_KEPT = auto()
    SUM_COLUMN_SKIPPED = auto()
    ODD_ROW = auto()
    OUT_OF_SCALE = auto()
    COUNTS_UP = auto()
    NEARLY_NUMBERS = auto()
    UNKNOWN_UNIT = auto()
    BATCH_SKIPPED = auto()
    EMPTY_BATCH = auto()
    BATCH_GUESSED = auto()
    TWO_MODEL_COLUMNS = auto()
    PART_LIST = auto()
    BIN_IS_A_PLACE = auto()
    REPEATED_VEHICLE = auto()
    UNSORTED = auto()
    SEVERAL_DATES = auto()
    NO_DATES = auto()
    UNUSED_USAGE = auto()
    NO_DEMAND = auto()
    CAPTION = auto()
    COLUMN_UNREAD = auto()
    REPEATED_PART = auto()
    SIDE_MISSING = auto()
    MILLIMETRES = auto()
    NO_VOLUME = auto()
    LITRES_USED = auto()
    LITRES_UNUSED = auto()
    STATIONS_MIXED = auto()
    OPTIONS_GUESSED = auto()
    NO_VEHICLE = auto()
    RULE = auto()
    RULE_IN_FILE = auto()
    MORE_RULES = auto()
    NEW_MODELS = auto()
    NO_OPTIONS = auto()
    NO_PLAN = auto()
    AISLES_ASSUMED = auto()
    HALL_TOO_LARGE = auto()
    NOT_ON_FLOOR = auto()
    NEAR_MISS = auto()
    PARTS_GONE = auto()
    BIN_IN_PIECES = auto()
    RACK_IN_LITRES = auto()
    TINY_RATES = auto()
    NO_USAGE = auto()
    RULES_REPLACED = auto()
    USAGE_UNUSED = auto()
    SALVAGED = auto()
    RECIPE_COLUMN_GONE = auto()
    RECIPE_COLUMN_RENAMED = auto()
    RECIPE_NEW_VALUES = auto()
    RECIPE_ROW_GONE = auto()
    STRUCK_CELLS = auto()
    HIDDEN_ROWS = auto()
    BULK_ROWS = auto()
    OTHER_UNITS = auto()
    PARTIAL_SHARES = auto()
    ASSEMBLIES_OPENED = auto()
    CHILDREN = auto()
    NOT_VALID = auto()
    VALIDITY_OVERLAPS = auto()
    REMARK_AGAINST_ROW = auto()
    COLUMN_UNKNOWN = auto()
    NAMES_OTHER_PARTS = auto()
    BASE_IN_CAPTION = auto()
    ROWS_NESTED = auto()
    SHEETS_ALIKE = auto()
    STATION_AS_ABOVE = auto()
    STATIONS_ALIKE = auto()
    NO_STATION = auto()
    OPTIONS_TICKED = auto()
    CODES_JOINED = auto()
    MAYBE_STATUS = auto()
    MAYBE_SUBSTITUTES = auto()
    MAYBE_UNIT = auto()
    MAYBE_BASE = auto()
    MAYBE_FACTOR = auto()
    MAYBE_PARENT = auto()
    MAYBE_VALIDITY = auto()
    MAYBE_LINES = auto()
    MAYBE_LEVEL = auto()
    MAYBE_VARIANT = auto()
    MAYBE_BLOCKS = auto()
    MAYBE_ORDER = auto()
    MAYBE_STATIONS = auto()
    BLOCK_MODELS = auto()
    KANBAN_QUANTITY = auto()
    LARGE_QUANTITIES = auto()
    THREE_DECIMALS = auto()
    QUANTITY_UNUSED = auto()
    OPTION_COLUMNS = auto()
    NO_MODEL_TAKES = auto()
    OPTION_ROWS = auto()
    ROWS_OF_A_VEHICLE = auto()
    SORTED_BY_TIME = auto()
    IDS_ROUNDED = auto()
    IDS_AS_DATES = auto()
    STATIONS_SPLIT = auto()
    STATION_SPELLINGS = auto()
    LETTERS_AS_TICKS = auto()
    MODEL_NEARLY_NAMED = auto()
    MODEL_NOT_NAMED = auto()


_ASSUMPTIONS = {
    Note.MADE_UP_DAY,
    Note.ANY_SEQUENCE,
    Note.PEAKS_ONLY,
    Note.DEFAULTS,
    Note.DEFAULT_BINS,
    Note.DEFAULT_WALK,
    Note.USUAL_PLANT,
    Note.PROPOSED_BINS,
    Note.PROPOSED_CARDS,
    Note.TAKT_FOUND,
    Note.TAKT_ASSUMED,
}


@dataclass(frozen=True)
class Place:
    """Where a finding is. Rows go by their numbers in the file, and columns count from 0."""

    file: str = ""
    sheet: str = ""
    rows: Sequence[int] = ()
    column: int | None = None
    title: str = ""


Detail = str | float | Sequence[str]


@dataclass(frozen=True)
class Finding:
    """One thing that an import has to say: its kind, its place, and the values for its sentence."""

    kind: Note | Doubt
    place: Place = Place()
    values: Mapping[str, Detail] = field(default_factory=dict)

    @property
    def is_warning(self) -> bool:
        """Whether somebody must look, because the demand may be wrong."""
        return isinstance(self.kind, Doubt)

    @property
    def is_assumption(self) -> bool:
        """Whether it tells of a value that the import made up."""
        return self.kind in _ASSUMPTIONS


def about_line(kind: Note | Doubt, **values: Detail) -> Finding:
    """A finding that belongs to no one file."""
    return Finding(kind, values=values)
