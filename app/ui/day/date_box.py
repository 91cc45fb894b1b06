"""The date on which the running day's shift starts."""

from datetime import date, timedelta

from PySide6.QtCore import QDate, QLocale, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QTextCharFormat
from PySide6.QtWidgets import QDateEdit

from app.project.model.running_day import FIRST_DATE, LAST_DATE
from app.words import ENGLISH, current_language, tr


def _qt(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)


class DateBox(QDateEdit):
    """A date with a calendar, which can also show "No date"."""

    chosen = Signal(date)

    def __init__(self) -> None:
        super().__init__()
        code = current_language().code
        self.setLocale(QLocale("en_GB" if code == ENGLISH.code else code))  # A week starts on Monday.
        self.setDisplayFormat(tr("ddd d MMM yyyy"))
        self.setCalendarPopup(True)
        calendar = self.calendarWidget()
        calendar.setMinimumSize(calendar.sizeHint() * 1.2)  # Its own hint cuts off the last week.
        for day in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
            calendar.setWeekdayTextFormat(day, QTextCharFormat())  # Qt's red cannot be read on dark.
        self.setKeyboardTracking(False)
        self.setCurrentSection(QDateEdit.Section.DaySection)
        self.setAccessibleName(tr("Date of the shift"))
        self.setToolTip(tr("The date on which this day's shift starts. Cards and screens go by it."))
        self.dateChanged.connect(lambda x: self.chosen.emit(date(x.year(), x.month(), x.day())))

    def present(self, day: date | None) -> None:
        """Qt shows "no date" as the least one. That lies just behind today, so that the calendar opens there."""
        least = FIRST_DATE if day else date.today() - timedelta(days=2)
        with QSignalBlocker(self):
            self.setSpecialValueText("" if day else tr("No date"))
            self.setDateRange(_qt(least), _qt(LAST_DATE))
            self.setDate(_qt(day or least))
