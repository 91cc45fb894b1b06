"""What is said of a workbook that cannot be read."""

from collections.abc import Iterator
from contextlib import contextmanager

from app.tables.basics.watching import ImportStoppedError
from app.words import msg
from solver import InputError

PROTECTED = msg("is protected by a password; save a copy without one")
DAMAGED = msg("is damaged or is no Excel workbook; save it again as .xlsx")


@contextmanager
def blaming_the_file() -> Iterator[None]:
    """Turns whatever unpacking and parsing raise on a damaged file into an InputError."""
    try:
        yield
    except (InputError, ImportStoppedError, MemoryError):
        raise
    except Exception as error:
        raise InputError("", PROTECTED if "encrypted" in str(error) else DAMAGED) from error
