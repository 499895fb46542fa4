"""A partner's articles, from a table as an ERP exports it."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Literal, TypeVar

from babel.numbers import is_currency
from msgspec.structs import replace

from drivefit_enquiries.plain import CellError, PlainRow, read_table
from drivefit_partners.layout import one_line
from drivefit_schemas.names import name_key
from drivefit_schemas.partners import Article
from drivefit_schemas.problems import ProblemError
from drivefit_schemas.reading.faults import shown
from drivefit_schemas.reading.text import unicode_text
from drivefit_wording.messages import say

T = TypeVar("T")

MAX_TABLE_BYTES = 20 * 1024 * 1024

_COLUMNS = {
    "product": ("product id", "model", "designation", "produkt", "prodotto", "produit"),
    "order_code": ("ordering code", "bestellcode", "codice ordine", "code de commande"),
    "part_number": (
        *("part no", "sku", "article no", "article number", "item no", "item number"),
        *("artikelnummer", "artikelnr", "art nr", "codice articolo", "code article"),
    ),
    "price": (
        *("unit price", "net price", "price eur", "price usd", "price gbp", "price chf", "preis"),
        *("einzelpreis", "nettopreis", "preis eur", "prezzo", "prix", "prix unitaire"),
    ),
    # Some ERPs give the price of 10 or 100.
    "price_unit": ("per", "preiseinheit"),
    "currency": ("währung", "valuta", "devise"),
    "lead_time_days": ("lead time", "lieferzeit", "tempo di consegna", "délai"),
}
# How a price list says that it has no figure.
_NO_FIGURE = re.compile(
    r"[-–—]+|n/?a|null|poa|(price )?on request|(preis )?auf anfrage|a\. ?a\.|su richiesta|"
    r"sur demande",
    re.IGNORECASE,
)
_SIGNS = {"€": "EUR", "EURO": "EUR", "£": "GBP", "US$": "USD"}
_WORDS_AND_SIGNS = re.compile(r"US\$|[A-Z]+|[€£$¥]")
_DAYS = re.compile(r"d|t|gg?|j|(\w+ )?days?|\w*tage?n?|giorn[oi]|jours?", re.IGNORECASE)
_WEEKS = re.compile(r"w|wks?|weeks?|wo|wochen?|settiman[ae]|semaines?", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"[(\[]\s*(.*?)\s*[)\]]\s*$")
_PER_MANY = re.compile(r"\b10+\b")
_MAX_PRICE = Decimal(10**12)
_CENT = Decimal("0.01")
_MAX_LEAD_TIME_DAYS = 3650


class ArticleTable:
    """`articles` are fit for use only if there are no `faults`."""

    def __init__(
        self,
        content: bytes,
        *,
        decimal: Literal["point", "comma"] | None = None,
        encoding: str | None = None,
    ) -> None:
        self.articles: dict[str, Article] = {}
        # As written, with its row, by the same keys.
        self.names: dict[str, tuple[int, str]] = {}
        self.faults: list[str] = []
        self.warnings: list[str] = []
        self._currencies: dict[str, int] = {}
        try:
            table = read_table(content, names=_COLUMNS, decimal=decimal, encoding=encoding)
        except ProblemError as error:
            self.faults.append(str(error).removeprefix("body: "))
            return
        self._headers = table.headers
        if not table.headers.keys() & {"product", "order_code"}:
            self.faults.append(say("It needs a column `product` or `order_code`."))
            return
        for row in table.rows:
            try:
                self._add(row)
            except ValueError as error:
                self.faults.append(in_row(row.number, error))
        self._settle_currency()
        if not table.rows:
            self.warnings.append(say("It has a header and no rows, so nothing has a price."))
        self.warnings += [
            say("It has no column `{name}`.", name=name)
            for name in ("part_number", "price")
            if name not in table.headers
        ]
        texts = (each.part_number or "" for each in self.articles.values())
        if not encoding and not all(map(str.isascii, texts)) and _is_in_a_code_page(content):
            self.warnings.append(say("It is read as Windows-1252. If it is not, set `encoding`."))

    def _add(self, row: PlainRow) -> None:
        # The price of one version must not pass for that of the whole product.
        name = row.text("order_code") or row.text("product")
        if not (key := name_key(name)):
            self.warnings.append(
                say("Row {row} names no product or order code.", row=str(row.number))
            )
            return
        article = Article(
            part_number=_cell(row, "part_number", lambda row: one_line(row.text("part_number"))),
            price=_cell(row, "price", self._price),
            lead_time_days=_cell(row, "lead_time_days", self._lead_time_days),
        )
        if article.price is not None:
            _cell(row, "currency", lambda row: self._note_currency(row.text("currency"), row))
        if self.articles.setdefault(key, article) != article:
            first = str(self.names[key][0])
            raise ValueError(
                say("{name} is in row {row} too, and they differ.", name=shown(name), row=first)
            )
        self.names.setdefault(key, (row.number, name))

    def _price(self, row: PlainRow) -> Decimal | None:
        if (figure := _figure(row, "price")) is None:
            return None
        price, sign = figure
        header = self._headers["price"].upper()
        if not 0 <= price < _MAX_PRICE:
            raise ValueError(say("{text} is not a price.", text=shown(row.text("price"))))
        if row.text("price_unit").lstrip("0") not in ("", "1") or _PER_MANY.search(header):
            raise ValueError(say("Give the price of one."))
        if price == 0:
            self.warnings.append(
                say("Row {row} is free of charge. If not, empty its price.", row=str(row.number))
            )
        in_header = filter(_currency, _WORDS_AND_SIGNS.findall(header))
        for text in filter(None, (sign, *in_header)):
            self._note_currency(text, row)
        in_cents = price.quantize(_CENT)
        return in_cents if in_cents == price else price

    def _note_currency(self, text: str, row: PlainRow) -> None:
        if (currency := _currency(text)) is None:
            raise ValueError(say("{text} is not a currency such as EUR.", text=shown(text)))
        self._currencies.setdefault(currency, row.number)

    def _lead_time_days(self, row: PlainRow) -> int | None:
        if (figure := _figure(row, "lead_time_days")) is None:
            return None
        in_header = _IN_BRACKETS.search(self._headers["lead_time_days"])
        count, unit = figure[0], (figure[1] or (in_header[1] if in_header else "")).rstrip(".")
        days = count * 7 if _WEEKS.fullmatch(unit) else count
        known_unit = not unit or _DAYS.fullmatch(unit) or _WEEKS.fullmatch(unit)
        if not known_unit or not 0 <= days <= _MAX_LEAD_TIME_DAYS or days % 1:
            text = shown(f"{count} {unit}".strip())
            raise ValueError(say("{text} is not a lead time in whole days.", text=text))
        return int(days)

    def _settle_currency(self) -> None:
        found = self._currencies
        # USD, CAD and AUD all write $.
        if any(code.endswith("D") for code in found):
            found.pop("$", None)
        if len(found) > 1:
            (one, row), (other, other_row), *_ = found.items()
            self.faults.append(
                say(
                    "A file has one currency, but this has {one} in row {row} and {other} in row "
                    "{other_row}.",
                    one=one,
                    row=str(row),
                    other=other,
                    other_row=str(other_row),
                )
            )
        elif found:
            self.articles = {
                key: replace(article, currency=min(found)) for key, article in self.articles.items()
            }
        elif any(article.price is not None for article in self.articles.values()):
            self.warnings.append(say("The prices have no currency. Add a column `currency`."))


def in_row(number: int, remark: object) -> str:
    return say("Row {row}: {remark}", row=str(number), remark=remark)


def _cell(row: PlainRow, column: str, read: Callable[[PlainRow], T]) -> T | None:
    try:
        return read(row) if row.text(column) else None
    except (CellError, ValueError) as error:
        raise ValueError(f"{column}: {error}") from None


def _figure(row: PlainRow, column: str) -> tuple[Decimal, str] | None:
    return None if _NO_FIGURE.fullmatch(row.text(column)) else row.figure(column)


def _currency(text: str) -> str | None:
    """A sign that several currencies share is kept as it is."""
    code = _SIGNS.get(text.upper(), text.upper())
    return code if code in ("$", "¥") or is_currency(code) else None


def _is_in_a_code_page(content: bytes) -> bool:
    try:
        unicode_text(content)
    except UnicodeDecodeError:
        # A workbook is not text either, but has zero bytes.
        return b"\0" not in content
    return False
