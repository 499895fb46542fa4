"""A partner's articles, from a table as an ERP exports it."""

import re
from decimal import Decimal
from typing import Literal

from msgspec.structs import replace

from drivefit_enquiries.plain import CellError, PlainRow, read_table
from drivefit_partners.layout import one_line
from drivefit_schemas.names import name_key
from drivefit_schemas.partners import Article
from drivefit_schemas.problems import ProblemError
from drivefit_schemas.reading.faults import shown

MAX_TABLE_BYTES = 20 * 1024 * 1024

_COLUMNS = {
    "product": ("product id", "model", "designation", "produkt", "prodotto", "produit"),
    "order_code": ("ordering code", "bestellcode", "codice ordine", "code de commande"),
    "part_number": (
        *("part no", "sku", "article no", "article number", "item no", "item number"),
        *("artikelnummer", "artikelnr", "art nr", "codice articolo", "code article"),
    ),
    "price": ("unit price", "preis", "einzelpreis", "prezzo", "prix", "prix unitaire"),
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
_CURRENCY = re.compile(r"[A-Z]{3}|[$¥]")
_DAYS = re.compile(r"d|t|gg?|j|days?|tage?n?|giorn[oi]|jours?", re.IGNORECASE)
_WEEKS = re.compile(r"w|wks?|weeks?|wo|wochen?|settiman[ae]|semaines?", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"[(\[]\s*(.*?)\s*[)\]]\s*$")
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
            self.faults.append(str(error))
            return
        self._headers = table.headers
        if not table.headers.keys() & {"product", "order_code"}:
            self.faults.append("It needs a column `product` or `order_code`.")
            return
        for row in table.rows:
            try:
                self._add(row)
            except (CellError, ValueError) as error:
                self.faults.append(f"Row {row.number}: {error}")
        self._settle_currency()

    def _add(self, row: PlainRow) -> None:
        # The price of one version must not pass for that of the whole product.
        name = row.text("order_code") or row.text("product")
        if not (key := name_key(name)):
            self.warnings.append(f"Row {row.number} names no product or order code.")
            return
        part_number = row.text("part_number")
        article = Article(
            part_number=one_line(part_number) if part_number else None,
            price=self._price(row),
            lead_time_days=self._lead_time_days(row),
        )
        if self.articles.setdefault(key, article) != article:
            raise ValueError(f"{shown(name)} is in row {self.names[key][0]} too, and they differ.")
        self.names.setdefault(key, (row.number, name))

    def _figure(self, row: PlainRow, column: str) -> tuple[Decimal, str] | None:
        """With the unit beside it, or else the one in its header."""
        if _NO_FIGURE.fullmatch(row.text(column)) or (figure := row.figure(column)) is None:
            return None
        value, unit = figure
        in_header = _IN_BRACKETS.search(self._headers[column])
        return value, unit or (in_header[1] if in_header else "")

    def _price(self, row: PlainRow) -> Decimal | None:
        if (figure := self._figure(row, "price")) is None:
            return None
        price, sign = figure
        if not 0 <= price < _MAX_PRICE:
            raise ValueError(f"{price} is not a price.")
        if price == 0:
            self.warnings.append(f"Row {row.number} is free of charge. If not, empty its price.")
        for text in filter(None, (sign, row.text("currency"))):
            currency = _SIGNS.get(text.upper(), text.upper())
            if not _CURRENCY.fullmatch(currency):
                raise ValueError(f"{shown(text)} is not a currency such as EUR. Give unit prices.")
            self._currencies.setdefault(currency, row.number)
        in_cents = price.quantize(_CENT)
        return in_cents if in_cents == price else price

    def _lead_time_days(self, row: PlainRow) -> int | None:
        if (figure := self._figure(row, "lead_time_days")) is None:
            return None
        count, unit = figure[0], figure[1].rstrip(".")
        days = count * 7 if _WEEKS.fullmatch(unit) else count
        known_unit = not unit or _DAYS.fullmatch(unit) or _WEEKS.fullmatch(unit)
        if not known_unit or not 0 <= days <= _MAX_LEAD_TIME_DAYS or days % 1:
            raise ValueError(
                f"{shown(f'{count} {unit}'.strip())} is not a lead time in whole days."
            )
        return int(days)

    def _settle_currency(self) -> None:
        found = self._currencies
        # USD, CAD and AUD all write $.
        if any(code.endswith("D") for code in found):
            found.pop("$", None)
        if len(found) > 1:
            places = " and ".join(f"{code} in row {row}" for code, row in found.items())
            self.faults.append(f"A file has one currency, but this has {places}.")
        elif found:
            self.articles = {
                key: replace(article, currency=min(found)) for key, article in self.articles.items()
            }
        elif any(article.price is not None for article in self.articles.values()):
            self.warnings.append("The prices have no currency. Add a column `currency`.")
