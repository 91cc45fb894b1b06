"""A spin box for a number with decimals."""

import re

from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QDoubleSpinBox


class DecimalBox(QDoubleSpinBox):
    """Takes a point or a comma as the decimal mark. Qt's own would drop the other one, and read 2,5 as 25."""

    def _with_own_mark(self, text: str) -> str:
        start = len(self.prefix()) if text.startswith(self.prefix()) else 0
        end = len(text.removesuffix(self.suffix()))
        return text[:start] + re.sub("[.,，。]", self.locale().decimalPoint(), text[start:end]) + text[end:]

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        """Qt's judgement of the text, which then shows the language's own mark."""
        return super().validate(self._with_own_mark(text), position)

    def valueFromText(self, text: str) -> float:
        return super().valueFromText(self._with_own_mark(text))
