"""Every way in which a product is made goes from options to its code, and back unchanged."""

from itertools import product

import pytest
from msgspec import to_builtins

from drivefit_catalogue.configuring import configure
from drivefit_catalogue.layout import SERIES


def combinations(offer):
    spans = [
        [{name: bore} for bore in ((span[0], span[0] + 0.25, span[1]) if span else (9.5, 12.0))]
        for name, span in offer.spans.items()
    ]
    for parts in product(*offer.groups, *spans):
        yield {name: value for part in parts for name, value in part.items() if value is not None}


@pytest.mark.parametrize("series", SERIES)
def test_every_combination_comes_back_unchanged(catalogue, lookup, series):
    texts = []
    for offer in catalogue.offers_of(SERIES[series]):
        for options in combinations(offer):
            answer = configure(catalogue, offer, options, {})
            assert not answer.open_options
            assert options.items() <= to_builtins(answer.options).items()
            assert lookup.find(answer.order_text) == answer
            texts.append(answer.order_text)
    assert len(set(texts)) == len(texts) > 0


def test_the_ninety_gff_codes(catalogue, lookup):
    stems = {"A-A/P": "01.{}.1", "FA-A": "01.{}.2", "A-FA": "01.{}.3", "FA-FA": "01.{}.4"}
    stems |= {"FC-FA": "02.{}.1", "FC-A": "02.{}.2", "FA-FC": "03.{}.1", "A-FC": "03.{}.2"}
    stems |= {"FC-FC": "04.{}.1"}
    shafts = {"060": (11, 14), "080": (14, 19), "100": (19, 24), "130": (24, 28), "170": (28, 38)}
    for (version, stem), size, shaft in product(stems.items(), shafts, (1, 2)):
        options = {"version": version, "bore_mm": float(shafts[size][shaft - 1])}
        answer = configure(catalogue, catalogue.offer(f"gff-{size}"), options, {})
        assert answer.order_code == f"09.{stem.format(size)}{shaft}"
        assert answer.designation == f"GFF {size}/{version}"
        assert lookup.find(answer.order_code) == answer


def test_every_order_code_is_found_without_its_dots_or_zeros(catalogue, lookup):
    codes = [code for offer in catalogue.offers.values() for code in offer.codes]
    assert len(codes) == 90 + 12 + 2 * 9 + 2 * 6 + 8 + 8
    for code in codes:
        short = [str(int(group)) for group in code.split(".")]
        for typed in (code.replace(".", ""), ".".join(short), " ".join(short), "".join(short)):
            assert lookup.find(typed).order_code == code


def test_the_nff_is_made_in_as_many_ways_as_its_tables_give(catalogue):
    # Four versions, with or without feet; nine pairs of flanges, but for the frames of size 11
    # that lack B14 (four pairs) or come only with it (three).
    counts = [len(list(combinations(offer))) for offer in catalogue.offers_of(SERIES["NFF"])]
    assert counts == [8 * 18, 8 * 18, 8 * (4 + 9 + 3), 8 * 18]
