"""Translation for text that is drawn or shown through Qt."""

from PySide6.QtCore import QCoreApplication


def tr(text: str) -> str:
    return QCoreApplication.translate("Linefeed", text)


def workers(count: int) -> str:
    return tr("1 worker") if count == 1 else tr("{0:,} workers").format(count)


def cycles(count: int) -> str:
    return tr("1 cycle") if count == 1 else tr("{0:,} cycles").format(count)


def no_plan_yet() -> str:
    return tr("There is no plan for these inputs yet; press Solve first.")
