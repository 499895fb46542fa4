"""Rows in small compressed packs, so that 50,000 of them cost a server only a few megabytes."""

import zlib
from collections.abc import Iterable, Iterator
from itertools import islice
from types import GenericAlias
from typing import Any, TypeVar

import msgspec

T = TypeVar("T")

_encode = msgspec.json.Encoder().encode


def in_lots(items: Iterable[T], size: int) -> Iterator[list[T]]:
    rest = iter(items)
    while lot := list(islice(rest, size)):
        yield lot


def packed(items: list[Any]) -> bytes:
    return zlib.compress(_encode(items), 1)


def unpacked(packs: Iterable[bytes], kind: type[T]) -> Iterator[T]:
    many: Any = GenericAlias(list, kind)
    decode = msgspec.json.Decoder(many).decode
    for pack in packs:
        yield from decode(zlib.decompress(pack))
