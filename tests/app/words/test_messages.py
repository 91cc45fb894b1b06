import pickle
from datetime import date

import numpy as np
import pytest

from app.words import msg, msg_n, say, sentences, speaking, tr, tr_n, written
from app.words.catalogues import FOLDER_VARIABLE, language_named
from solver import InputError

CATALOGUE = """
msgid ""
msgstr "Plural-Forms: nplurals=3; plural=(n == 1 ? 0 : n < 5 ? 1 : 2);\\n"

msgctxt "decimal mark"
msgid "."
msgstr ","

msgctxt "thousands mark"
msgid ","
msgstr "."

msgid "{count} box"
msgid_plural "{count} boxes"
msgstr[0] "{count} krabice"
msgstr[1] "{count} krabičky"
msgstr[2] "{count} krabic"

msgid "{station} needs {amount}"
msgstr "{amount} pro {station}"
"""


@pytest.fixture
def language_of(tmp_path, monkeypatch):
    def read(text, encoding="utf-8"):
        monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
        (tmp_path / "cs.po").write_text(text, encoding=encoding)
        return language_named("cs")

    return read


def test_values_are_written_by_their_kind():
    assert tr("{a} {b} {c:d} {d:,.2f}", a=np.int64(1234), b=1234.5, c=1234, d=0.5) == "1,234 1,234.5 1234 0.50"
    assert written(date(2026, 1, 5)) == "Mon 5 Jan"
    assert written(date(2026, 1, 5), "year") == "Mon 5 Jan 2026"
    assert [written(["a", "b", 3], form) for form in ("", "and", "or")] == ["a, b, 3", "a, b and 3", "a, b or 3"]
    assert sentences("One.", "", "Two.") == "One. Two."


def test_a_users_braces_stay_text():
    assert tr("{station} needs {amount}", station="{amount}", amount="{0}") == "{amount} needs {0}"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
def test_a_kept_message_reads_as_english_and_is_said_in_any_language(language_of, encoding):
    kept = msg("{station} needs {amount}", station="St1.5", amount=msg_n("{count} box", "{count} boxes", 1200))
    kept = pickle.loads(pickle.dumps(kept))
    with speaking(language_of(CATALOGUE, encoding)):
        assert say(kept) == "1.200 krabic pro St1.5"
        assert say(InputError("A", kept).within("B")) == "B, A: 1.200 krabic pro St1.5"
        assert [tr_n("{count} box", "{count} boxes", n) for n in (1, 2)] == ["1 krabice", "2 krabičky"]
        assert written(1234.5) == "1.234,5"
    assert kept == say(kept) == "St1.5 needs 1,200 boxes"


def test_a_translation_with_an_unknown_value_is_refused_with_its_line(language_of):
    with pytest.raises(InputError, match=r"cs\.po, line 19: the names in braces"):
        language_of(CATALOGUE.replace("pro {station}", "pro {stanice}"))


def test_the_pseudo_language_leaves_no_plain_letter(pseudo):
    assert tr_n("{count} worker", "{count} workers", 2) == "2 ŵóŕķéŕš"
    assert written(date(2026, 1, 5)) == "Ṁóñ 5 Ĵáñ"
