"""Words around the number in a spin box, from one whole message that a translator can reorder."""

from PySide6.QtWidgets import QDoubleSpinBox, QSpinBox

BLANK = "\ufffc"  # Give it to the message in the number's place.


def set_words(box: QSpinBox | QDoubleSpinBox, words: str) -> None:
    """Shows `words` around the box's number, which takes the place of `BLANK`."""
    before, _, after = words.partition(BLANK)
    box.setPrefix(before)
    box.setSuffix(after)
