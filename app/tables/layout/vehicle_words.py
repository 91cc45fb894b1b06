"""The models and option codes that the vehicles have, by which a part list's columns are recognised."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from app.tables.basics.source import Role
from app.tables.basics.watching import watched
from app.tables.layout.table import SAMPLE, Table
from app.tables.layout.vehicle_roles import codes_in
from app.tables.vocabulary import dates, titles
from app.tables.vocabulary.cells import cell_text, is_word
from app.tables.vocabulary.meanings import meaning_of
from app.tables.vocabulary.part_titles import names_options
from solver import BuildSequence
from solver.model.checks import name_key

_MOST_VALUES = 60  # Of a column that describes vehicles, rather than tells them apart.


@dataclass(frozen=True)
class VehicleWords:
    """As keys: the `models`; the `names` that a rule can use, which include them; and other columns' `values`."""

    models: Collection[str] = ()
    names: Collection[str] = ()
    values: Collection[str] = ()


def vehicle_words(tables: Iterable[Table], sequences: Iterable[BuildSequence]) -> VehicleWords:
    """The words of sequences that are still to be read, and of those that a project has."""
    models: set[str] = set()
    names: set[str] = set()
    values: set[str] = set()
    for sequence in watched(sequences, 1):
        models.update(sequence.models)
        names.update(*set(sequence.options), filter(sequence.has_name, sequence.columns))
        values.update(*(cells for cells in map(set, sequence.columns.values()) if len(cells) <= _MOST_VALUES))
    for table in watched(tables, 1):
        roles = {**table.titled((Role.MODEL, Role.VEHICLE)), **table.chosen}
        for column, title in table.titles.items():
            role, texts = roles.get(column), set(map(cell_text, set(table.column(column))))
            if role is Role.MODEL:
                models |= texts | set(table.recipe.column(title).spellings.values())
            elif role is Role.OPTIONS or names_options(title):
                names.update(codes_in(" ".join(texts), ()))
            elif role is Role.VEHICLE or not titles.is_plain(title) or meaning_of(title):
                values |= texts if len(texts) <= _MOST_VALUES and role is None else set()
            elif all(titles.rough_quantity(x) in (0, 1) for x in table.column(column, SAMPLE) if x != ""):
                names.add(title)
            elif len(texts) <= _MOST_VALUES:
                values |= texts
    model_keys = set(map(name_key, models)) - {""}
    value_keys = {name_key(x) for x in values if is_word(x) and titles.mark_value(x) is None and not dates.is_date(x)}
    model_keys = model_keys or value_keys  # No title says which column holds them.
    return VehicleWords(model_keys, model_keys | set(map(name_key, names)) - {""}, value_keys)
