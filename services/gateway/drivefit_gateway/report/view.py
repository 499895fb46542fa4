"""What a sheet holds, with every word and figure settled. The two templates only lay it out."""

from typing import Literal

from msgspec import Struct

from drivefit_schemas.checks import Status

Style = Literal["plain", "strong", "code", "sub", "sup"]
Text = list[tuple[Style, str]]


class _Block(Struct, tag_field="kind", tag=str.lower):
    pass


class Remark(_Block):
    text: Text


class Bullets(_Block):
    entries: list[Text]


class Group(Struct):
    title: str
    pairs: list[tuple[str, str]]


class Facts(_Block):
    """Named values, in two stacks side by side."""

    left: list[Group]
    right: list[Group]


def halved(title: str, facts: list[tuple[str, str]]) -> Facts:
    half = (len(facts) + 1) // 2
    return Facts([Group(title, facts[:half])], [Group("", facts[half:])] if facts[half:] else [])


class Column(Struct):
    title: str
    width_percent: int
    right: bool = False


class Table(_Block):
    columns: list[Column]
    rows: list[list[Text]]


class CheckRow(Struct):
    name: str
    value: str
    limit: str
    bar_svg: str | None
    basis: str
    status: Status
    result: str


class Checks(_Block):
    rows: list[CheckRow]
    key: Text


class Plot(_Block):
    """The SVG is inserted as it is, so it never holds a caller's text."""

    svg: str
    caption: str


Block = Remark | Bullets | Facts | Table | Checks | Plot


class Section(Struct):
    title: str
    blocks: list[Block]


class Sheet(Struct):
    title: str
    subject: str
    reference: str
    catalogue_version: str
    verdict: Status
    stamp: str
    headline: str
    summary: list[Text]
    sections: list[Section]
