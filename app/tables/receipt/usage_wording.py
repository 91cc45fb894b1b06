"""The sentences for a day that an import makes up from daily usage or take rates."""

from app.tables.basics.findings import Doubt, Note
from app.words import msg_template

USAGE_SENTENCES: dict[Note | Doubt, str] = {
    Note.MADE_UP_DAY: msg_template(
        "The day is made up: {vehicles} vehicles in random order that use the listed amounts. "
        "Its rules are made up too, and it has no pick lists"
    ),
    Note.ANY_SEQUENCE: msg_template("Reserve: the same staff on any day, since the real order is not known"),
    Note.PEAKS_ONLY: msg_template(
        "Reserve: room for peaks only. With these bins and carts, no plan was found that has the same staff on any day"
    ),
    Note.VARIANTS_OVERLAP: msg_template(
        "Some vehicles take several variants, since the amounts ask for that: {families}"
    ),
    Note.QUANTITY_FROM_USAGE: msg_template(
        "the usage needs several pieces a vehicle, so the quantity was raised in {place}"
    ),
    Note.RATES_ARE_SHARES: msg_template("no take rate is over 1 in {place}, so 0.4 was read as 40%"),
    Doubt.TINY_RATES: msg_template("take rates of 1 or less were read as percentages like the others, in {place}"),
    Doubt.NO_USAGE: msg_template("there is no usage or take rate in {place}, so every vehicle takes the part"),
    Doubt.RULES_REPLACED: msg_template("with no build sequence, the rules in {place} were replaced by made-up ones"),
    Doubt.USAGE_UNUSED: msg_template("{place} is not used, since the demand comes from the build sequence"),
}
