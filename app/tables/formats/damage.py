"""What is said of a workbook that cannot be read."""

from collections.abc import Iterator
from contextlib import contextmanager

from app.tables.basics.watching import ImportStoppedError
from solver import InputError

PROTECTED = "is protected by a password; save a copy without one"
DAMAGED = "is damaged or is no Excel workbook; save it again as .xlsx"


@contextmanager
def blaming_the_file() -> Iterator[None]:
    """Unpacking and parsing raise all manner of errors on a damaged file."""
    try:
        yield
    except (InputError, ImportStoppedError, MemoryError):
        raise
    except Exception as error:
        raise InputError("", PROTECTED if "encrypted" in str(error) else DAMAGED) from error
