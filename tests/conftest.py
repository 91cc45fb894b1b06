import os

import pytest
from hypothesis import HealthCheck, settings

from app.words import ENGLISH, set_language
from app.words.catalogues import FOLDER_VARIABLE, language_named
from tests.pseudo_language import CODE, write_catalogue

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if windows := os.environ.get("WINDIR"):
    os.environ.setdefault("QT_QPA_FONTDIR", rf"{windows}\Fonts")  # Offscreen, Qt finds no fonts there by itself.

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def back_to_english():
    yield
    set_language(ENGLISH)


@pytest.fixture(scope="session")
def pseudo_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("languages")
    write_catalogue(folder)
    return folder


@pytest.fixture
def pseudo(pseudo_folder, monkeypatch):
    """Speaks the pseudo-language, which commands then know as `--language qps`."""
    monkeypatch.setenv(FOLDER_VARIABLE, str(pseudo_folder))
    language = language_named(CODE)
    set_language(language)
    return language
