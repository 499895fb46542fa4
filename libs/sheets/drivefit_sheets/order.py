"""What to order, with a partner's part numbers and prices, and what is still to choose."""

from collections.abc import Sequence
from decimal import Decimal

from drivefit_schemas.catalogue.options import OpenOption
from drivefit_schemas.partners import line_total, total_of
from drivefit_schemas.selections import OrderItem, Selection
from drivefit_sheets.outcome import NOT_WITH_THE_ORDER
from drivefit_sheets.text import (
    NO_FIGURE,
    aside,
    message,
    pairs,
    plain,
    quantity,
    strong,
    value_words,
)
from drivefit_sheets.view import Block, Bullets, Column, Section, Table, Text, halved
from drivefit_wording.labels import field_label
from drivefit_wording.messages import say
from drivefit_wording.numbers import money


def order_section(selection: Selection, *, priced: bool) -> Section:
    """`priced`: the caller's partner lists articles, so a price that is missing must show."""
    title = field_label("order_text")
    if not selection.items:
        return Section(title, [])
    blocks: list[Block] = [_priced(selection) if priced else _unpriced(selection)]
    if selection.open_options:
        columns = [
            Column(say("Still to choose"), 22),
            Column(say("Choices"), 35),
            Column(say("Meaning"), 43),
        ]
        rows = [_open_option(name, option) for name, option in selection.open_options.items()]
        blocks.append(Table(columns, rows))
    if settled := pairs(selection.options, within="options"):
        blocks.append(halved(say("Options of the unit"), settled))
    if notes := [each for each in selection.notes if each.code not in NOT_WITH_THE_ORDER]:
        blocks.append(Bullets([message(each.message, "options") for each in notes]))
    return Section(title, blocks)


def _unpriced(selection: Selection) -> Table:
    columns = _columns(quantity=10, designation=58, order_code=32)
    return Table(columns, [_named(item, selection) for item in selection.items])


def _priced(selection: Selection) -> Table:
    columns = _columns(quantity=9, designation=27, order_code=14, part_number=14, lead_time_days=10)
    columns += [Column(field_label(name), 13, right=True) for name in ("price", "total")]
    rows = [
        [
            *_named(item, selection),
            plain(item.part_number or NO_FIGURE),
            plain(quantity(item.lead_time_days, "days")),
            plain(_price(item.price, item.currency)),
            plain(_price(line_total(item), item.currency)),
        ]
        for item in selection.items
    ]
    return Table(columns, [*rows, _total_row(selection.items)])


def _columns(**widths: int) -> list[Column]:
    return [Column(field_label(name), width) for name, width in widths.items()]


def _named(item: OrderItem, selection: Selection) -> list[Text]:
    if item.order_code:
        code = strong(item.order_code)
    elif item is selection.items[0] and selection.open_options:
        code = plain(say("None: options are open"))
    else:
        code = plain(say("None: order by designation"))
    name = strong(item.order_text)
    if item.maker:
        name += aside(say("Maker: {maker}", maker=item.maker))
    if item.supply:
        name += aside(say("Supply: {supply}", supply=item.supply))
    return [plain(quantity(item.quantity)), name, code]


def _total_row(items: Sequence[OrderItem]) -> list[Text]:
    total = total_of(items)
    is_partial = total.unpriced and total.amount is not None
    label = say("Total of the priced items only") if is_partial else field_label("total")
    return [[], strong(label), [], [], [], [], strong(_price(total.amount, total.currency))]


def _price(amount: Decimal | None, currency: str | None) -> str:
    return say("No price") if amount is None else money(amount, currency)


def _open_option(name: str, option: OpenOption) -> list[Text]:
    low, high = (each and value_words(name, each) for each in (option.min, option.max))
    if option.values:
        choices = value_words(name, option.values)
    elif low and high:
        choices = say("{low} to {high}", low=low, high=high)
    elif low or high:
        choices = say("at least {bound}", bound=low) if low else say("at most {bound}", bound=high)
    else:
        choices = say("No limit is printed")
    label = field_label(name, "options")
    return [strong(label), plain(choices), message(option.description, "options")]
