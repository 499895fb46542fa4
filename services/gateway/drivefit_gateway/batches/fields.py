"""The fields that a column can name, taken from the selection request's own types."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, get_args

from msgspec import inspect as mi

from drivefit_gateway.batches.spelling import key_of
from drivefit_gateway.batches.units import BY_ENDING, RATIO, Quantity
from drivefit_schemas.catalogue.options import Options
from drivefit_schemas.selections import Duty, SelectionRequest, SelectionTiming

Holds = Literal["number", "whole", "flag", "word", "text", "list", "json", "section"]

SECTIONS = ("duty", "options", "timing")
_DUTIES = {str(each.__struct_config__.tag): each for each in get_args(Duty)}
KINDS = tuple(_DUTIES)


@dataclass(frozen=True, eq=False)
class Field:
    # One of SECTIONS, or "" for a field of the request itself.
    section: str
    name: str
    holds: Holds
    description: str = ""
    # The words that it, or each item of its list, may be, by `key_of` each.
    choices: dict[str, str] | None = None
    kinds: tuple[str, ...] = KINDS

    @property
    def label(self) -> str:
        return f"{self.section}.{self.name}" if self.section in SECTIONS[1:] else self.name

    @property
    def ending(self) -> str:
        return next((each for each in BY_ENDING if self.name.endswith(each)), "")

    @property
    def stem(self) -> str:
        """The name without its unit."""
        return self.name.removesuffix(self.ending)

    @property
    def quantity(self) -> Quantity | None:
        return BY_ENDING.get(self.ending, RATIO) if self.holds == "number" else None


def _layers(info: mi.Type) -> Iterator[mi.Type]:
    yield info
    if isinstance(info, mi.Metadata):
        yield from _layers(info.type)
    elif isinstance(info, mi.UnionType):
        yield from _layers(next(each for each in info.types if not isinstance(each, mi.NoneType)))
    elif isinstance(info, mi.VarTupleType):
        yield from _layers(info.item_type)


def _holds(layers: list[mi.Type]) -> Holds:
    core = layers[-1]
    if any(isinstance(each, mi.VarTupleType) for each in layers):
        return "json" if isinstance(core, mi.StructType) else "list"
    holds: dict[type, Holds] = {
        mi.FloatType: "number",
        mi.IntType: "whole",
        mi.BoolType: "flag",
        mi.LiteralType: "word",
        mi.StructType: "section",
    }
    return holds.get(type(core), "text")


def _fields_of(section: str, *structs: Any) -> Iterator[Field]:
    """A field that several kinds of duty have is one field, with the choices of them all."""
    types: dict[str, list[mi.Type]] = {}
    for struct in structs:
        info: Any = mi.type_info(struct)
        for each in info.fields:
            types.setdefault(each.name, []).append(each.type)
    for name, infos in types.items():
        layers = [layer for info in infos for layer in _layers(info)]
        schemas = [each.extra_json_schema or {} for each in layers if isinstance(each, mi.Metadata)]
        words = [str(w) for each in layers if isinstance(each, mi.LiteralType) for w in each.values]
        kinds = tuple(kind for kind, duty in _DUTIES.items() if name in duty.__struct_fields__)
        yield Field(
            section,
            name,
            _holds(layers),
            next((each["description"] for each in schemas if "description" in each), ""),
            {key_of(word): word for word in words} or None,
            kinds if section == "duty" else KINDS,
        )


KIND = Field("duty", "kind", "word", "What is to be sized.", {key_of(each): each for each in KINDS})
# Where two have one name, the bare name means the earlier.
FIELDS = (
    *_fields_of("", SelectionRequest),
    KIND,
    *_fields_of("duty", *_DUTIES.values()),
    *_fields_of("options", Options),
    *_fields_of("timing", SelectionTiming),
)
