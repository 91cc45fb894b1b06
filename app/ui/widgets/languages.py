"""The window's language and that of the sheets, as this computer's user has chosen them."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QSettings, QTranslator

from app.words import ENGLISH, Language, current_language, set_language
from app.words.catalogues import language_codes, language_named

WINDOW, SHEETS = "language", "sheet_language"
NO_CHOICE = ""


def chosen_code(purpose: str) -> str:
    """The language chosen for the WINDOW or the SHEETS, or NO_CHOICE."""
    code = str(QSettings().value(purpose, NO_CHOICE))
    return code if code in language_codes() else NO_CHOICE


def system_code() -> str:
    """The first of the system's preferred languages that Linefeed has, or else English."""
    codes = language_codes()
    preferred = (name.split("-")[0] for name in QLocale.system().uiLanguages())
    return next((code for code in preferred if code in codes), ENGLISH.code)


def sheet_language() -> Language:
    """The language of what is printed or exported: the window's, unless another is chosen."""
    code = chosen_code(SHEETS)
    return language_named(code) if code else current_language()


def speak_in_windows(code: str | None = None) -> None:
    """Windows built from now on speak that language, Qt's own dialogs too. By default, the chosen or the system's."""
    language = language_named(code or chosen_code(WINDOW) or system_code())
    set_language(language)
    QLocale.setDefault(locale := QLocale(language.code))
    app = QCoreApplication.instance()
    assert app is not None
    translator = app.findChild(QTranslator) or QTranslator(app)
    app.removeTranslator(translator)
    if translator.load(locale, "qtbase", "_", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        app.installTranslator(translator)
