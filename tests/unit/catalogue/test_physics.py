"""Plain physics that a mistyped figure would break. Each exception is the catalogue's own."""

from collections import Counter
from itertools import pairwise

import pytest

from drivefit_catalogue.layout import SERIES
from drivefit_catalogue.products import product_detail


def falls(catalogue, table, column, sign=1, **where):
    """The products whose figure is below that of the size before."""
    found = set()
    for series in SERIES.values():
        figures = sorted(
            (row.size, getattr(row, column))
            for row in catalogue.store.rows(series.name, table)
            if getattr(row, column, None) is not None
            and all(getattr(row, name) == value for name, value in where.items())
        )
        found |= {
            series.product_id(size)
            for (_, before), (size, after) in pairwise(figures)
            if sign * after < sign * before
        }
    return found


def test_there_are_ninety_products_and_the_board(catalogue):
    assert Counter(offer.series.name for offer in catalogue.offers.values()) == {
        "NFF": 4,
        "GFF": 5,
        "EMS": 12,
        "ESAL": 9,
        "EMSL": 6,
        "EMSG": 8,
        "EMSR": 8,
        "DCS": 8,
        "KRG": 10,
        "KCG": 10,
        "KSD": 10,
        "ACS": 1,
    }


@pytest.mark.parametrize(
    ("column", "exceptions"),
    [
        ("dynamic_torque_nm", set()),
        ("static_torque_nm", set()),
        ("mass_kg", set()),
        ("me_mass_kg", set()),
        ("inertia_kgm2", set()),
        ("work_per_operation_kj", set()),
        ("heat_kj_per_hour", set()),
        ("total_work_mj", set()),
        ("max_motor_power_kw", set()),
        ("outer_diameter_mm", set()),
        ("engage_ms", set()),
        ("release_ms", {"dcs-100"}),
        ("coil_power_w", {"ems-100", "emsg-100", "emsr-100"}),
    ],
)
def test_ratings_rise_with_size(catalogue, column, exceptions):
    assert any(getattr(e.row, column, None) for e in catalogue.store.entries(table="ratings"))
    assert falls(catalogue, "ratings", column) == exceptions


@pytest.mark.parametrize("column", ["max_speed_rpm", "slip_percent"])
def test_speed_and_slip_fall_with_size(catalogue, column):
    assert falls(catalogue, "ratings", column, sign=-1) == set()


@pytest.mark.parametrize("column", ["thermal_capacity_kcal_per_c", "oil_l", "mass_kg"])
def test_a_coupling_holds_more_with_each_size_and_each_chamber(catalogue, column):
    for chamber in ("none", "C", "CC"):
        assert falls(catalogue, "chambers", column, chamber=chamber) == set()
    for coupling in catalogue.ratings.couplings:
        figures = [getattr(each, column) for each in coupling.chambers if getattr(each, column)]
        assert figures == sorted(set(figures)), coupling.id


def test_current_matches_power(catalogue):
    for row in catalogue.store.rows("NFF", "ratings"):
        assert row.coil_current_a == pytest.approx(row.coil_power_w / 24, abs=0.01)


def test_a_hot_coil_draws_what_copper_allows(catalogue):
    # Copper's resistance rises by 39% from 20 to 120 °C, so the power falls to 0.72.
    odd = {
        (entry.series, entry.row.size)
        for entry in catalogue.store.entries(table="ratings")
        if getattr(entry.row, "hot_coil_power_w", None)
        and abs(entry.row.hot_coil_power_w / entry.row.coil_power_w - 0.72) > 0.04
    }
    assert odd == {("ESAL", 63), ("ESAL", 100), ("EMSL", 80), ("EMSL", 100)}


def test_a_gff_is_as_long_as_its_body_and_shafts(catalogue):
    shaft_ends = {"A-A/P": lambda d: d.g_mm + 2 * d.c_mm, "FA-FA": lambda d: d.b_mm + 2 * d.c1_mm}
    shaft_ends |= dict.fromkeys(["FA-A", "A-FA"], lambda d: d.b_mm + d.c_mm + d.c1_mm)
    shaft_ends |= dict.fromkeys(["FC-FA", "FA-FC"], lambda d: d.b_mm + d.c1_mm)
    shaft_ends |= dict.fromkeys(["FC-A", "A-FC"], lambda d: d.b_mm + d.c_mm)
    odd = {
        (row.size, row.version)
        for row in catalogue.store.rows("GFF", "dimensions")
        if row.version != "FC-FC" and row.a_mm != shaft_ends[row.version](row)
    }
    assert odd == {(130, "A-FC")}


def test_the_shafts_on_offer_are_those_of_the_dimension_tables(catalogue):
    store = catalogue.store
    gff = {(row.size, row.shaft): row.bore_mm for row in store.rows("GFF", "shafts")}
    assert {((d.size, d.shaft), d.d_mm) for d in store.rows("GFF", "dimensions")} == gff.items()
    for flange in ("B5", "B14"):
        frames = [row for row in store.rows("NFF", "frames") if flange in row.flanges]
        drawn = store.rows("NFF", f"{flange.lower()}_dimensions")
        assert [(f.size, f.motor_frame, f.bore_mm) for f in frames] == [
            (d.size, d.motor_frame, d.d_mm) for d in drawn
        ]


def test_a_keys_two_slots_are_just_deeper_than_the_key(catalogue):
    for key in catalogue.store.rows("general", "keyways"):
        assert 0.09 < key.shaft_depth_mm + key.hub_depth_mm - key.height_mm < 0.21


def test_the_shipped_data_holds_no_estimate(catalogue):
    for unit in catalogue.ratings.friction_units:
        side = unit.clutch or unit.brake
        assert (side.dynamic_torque_nm is None) == (unit.series in ("ESAL", "DCS"))
        assert (unit.heat_kj_per_hour is None) == (unit.series != "NFF")
    for coupling in catalogue.ratings.couplings:
        assert not any((coupling.power_limit_kw, coupling.dissipation_factor, coupling.oil_grade))


def test_every_table_of_a_size_reaches_its_product(catalogue):
    as_options = {"frames", "shafts", "bores", "input_bores", "output_bores"}
    for offer in catalogue.offers.values():
        product = product_detail(catalogue, offer)
        for name, table in offer.series.tables.items():
            rows = (
                catalogue.store.rows(offer.series.name, name, offer.size)
                if "size" in table.key
                else ()
            )
            if rows and name not in {*as_options, "ratings", "shaft_loads", "bodies"}:
                assert getattr(product, name) in (rows, rows[0]), (offer.id, name)
