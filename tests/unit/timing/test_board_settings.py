import msgspec
import pytest
from msgspec.structs import asdict, astuple

from drivefit_mechanics import coils

TOO_BIG = {"gff-170", "esal-160", "esal-200", "esal-250"} | {
    f"{series}-{size}" for series in ("ems", "emsg", "emsr") for size in (255, 310, 390)
}


def misses(answer):
    return {each.id: each for each in answer.checks if each.status != "pass"}


def codes(answer):
    return [note.code for note in answer.notes]


@pytest.mark.parametrize("supply_vac", [24, 48])
def test_chosen_settings_pass_for_every_product_that_the_board_can_drive(ask, ratings, supply_vac):
    units = [unit for unit in ratings.friction_units if unit.series != "DCS"]
    assert {unit.id for unit in units} > TOO_BIG
    for unit in units:
        answer = ask(unit.id, supply_vac=supply_vac)
        assert set(misses(answer)) == ({"coil_current"} if unit.id in TOO_BIG else set()), unit.id
        assert answer.figures.fully_boosted == (unit.series == "NFF" and supply_vac == 48)
        sent_back = ask(unit.id, **asdict(answer.settings))
        assert (sent_back.figures, sent_back.checks) == (answer.figures, answer.checks)
        flat_out = ask(
            unit.id, starts_per_hour=answer.figures.max_starts_per_hour, **asdict(answer.settings)
        )
        assert "cycle_time" not in misses(flat_out)


@pytest.mark.parametrize(
    ("product", "supply_vac", "delay_ms", "boost_ms", "responses_ms"),
    [
        ("nff-07", 24, 30, 0, (54, 54)),
        ("nff-11", 48, 75, 23, (101.5, 101.5)),
        ("nff-14", 48, 100, 30, (134, 134)),
        ("gff-100", 48, 30, 0, (159, 104)),
        ("esal-125", 48, 0, 0, (124, 62)),
    ],
)
def test_the_quickest_safe_settings(ask, product, supply_vac, delay_ms, boost_ms, responses_ms):
    answer = ask(product, supply_vac=supply_vac)
    figures = answer.figures
    assert (answer.settings.delay_ms, answer.settings.boost_ms) == (delay_ms, boost_ms)
    assert (figures.to_clutch.response_ms, figures.to_brake.response_ms) == responses_ms
    assert figures.max_starts_per_hour == pytest.approx(3.6e6 / sum(responses_ms), abs=0.1)
    assert figures.changeover_ms == 4 + delay_ms


def test_timing_adds_only_the_boards_delays_to_the_times_that_sizing_uses(ask, ratings):
    for unit in ratings.friction_units:
        if unit.kind == "clutch_brake":
            answer = ask(unit.id, supply_vac=48)
            figures, boost_ms = answer.figures, answer.settings.boost_ms
            for changeover, side in (
                (figures.to_clutch, unit.clutch),
                (figures.to_brake, unit.brake),
            ):
                engage_ms = coils.engage_ms(side, boost_ms)
                assert changeover.response_ms == figures.changeover_ms + engage_ms


@pytest.mark.parametrize(
    ("fields", "switches", "engage_ms", "fully"),
    [
        ({"boost_ms": 10}, (True, True), (35, 35), (False, False)),
        ({"boost_ms": 22.5}, (True, True), (22.5, 22.5), (True, True)),
        ({"boost_ms": 0}, (False, False), (45, 45), (False, False)),
        ({"boost_brake": False}, (True, False), (22.5, 45), (True, False)),
        ({"boost_ms": 90, "boost_clutch": False}, (False, True), (45, 22.5), (False, True)),
    ],
)
def test_each_side_says_how_it_is_boosted(ask, fields, switches, engage_ms, fully):
    answer = ask(supply_vac=48, **fields)
    sides = answer.figures.to_clutch, answer.figures.to_brake
    assert (answer.settings.boost_clutch, answer.settings.boost_brake) == switches
    assert tuple(side.boosted for side in sides) == switches
    assert tuple(side.engage_ms for side in sides) == engage_ms
    assert tuple(side.fully_boosted for side in sides) == fully
    assert answer.figures.fully_boosted == all(fully)


def test_no_boost_is_chosen_that_would_make_a_short_delay_overlap(ask):
    answer = ask(supply_vac=48, delay_ms=50)
    assert (answer.verdict, answer.settings.boost_ms) == ("warn", 0)
    assert "boost_left_off" in codes(answer)


def test_no_boost_is_chosen_that_draws_too_much(ask_altered):
    answer = ask_altered(clutch={"coil_power_w": 47.0})(supply_vac=48)
    assert (answer.settings.boost_clutch, answer.settings.boost_brake) == (False, True)
    assert answer.verdict == "pass"


def test_the_boost_is_shortened_at_a_high_rate_while_the_cycle_still_fits(ask):
    spared = ask("nff-14", supply_vac=48, starts_per_hour=12_500)
    assert (spared.verdict, spared.settings.boost_ms) == ("pass", 28)
    needed = ask("nff-14", supply_vac=48, starts_per_hour=13_400)
    assert (list(misses(needed)), needed.settings.boost_ms) == (["boost_duty"], 30)


@pytest.mark.parametrize(("release_ms", "status"), [(120.0, "warn"), (150.0, "fail")])
def test_a_release_longer_than_the_longest_delay_never_passes(ask_altered, release_ms, status):
    answer = ask_altered(clutch={"release_ms": release_ms})(supply_vac=48)
    assert (answer.verdict, list(misses(answer))) == (status, ["overlap"])
    assert (answer.settings.delay_ms, answer.settings.boost_brake) == (100, False)
    assert f"needs {release_ms:g} ms" in misses(answer)["overlap"].message
    assert "delay_ms" not in misses(answer)["overlap"].message


def test_a_delay_set_for_a_lone_clutch_still_slows_it(ask):
    answer = ask("ems-130", delay_ms=50, boost_brake=True)
    assert (answer.figures.changeover_ms, answer.figures.to_clutch.response_ms) == (54, 209)
    assert {"needless_delay", "no_brake_to_boost"} <= set(codes(answer))


def test_the_answer_says_how_to_wire_and_set_the_board(ask):
    answer = ask(supply_vac=48, boost_brake=False, pulse_ms=20)
    wiring = {each.role: each.terminal for each in answer.wiring}
    assert wiring == {"clutch": "V2", "brake": "U2", "common": "U1", "unused": "V1"}
    assert [astuple(each) for each in answer.adjustments] == [
        ("micro_switch", "supply", "48 VAC"),
        ("micro_switch", "control", "Bistable: a set pulse starts, a reset pulse stops"),
        ("micro_switch", "boost_clutch", "Boost on"),
        ("micro_switch", "boost_brake", "Boost bypassed"),
        ("trimmer", "delay", "75 ms"),
        ("trimmer", "boost", "23 ms"),
    ]


def test_no_terminal_is_named_that_is_not_printed(ask):
    answer = ask("gff-080")
    assert [each.terminal for each in answer.wiring] == [None, None, None]
    assert "terminals_unknown" in codes(answer)


def test_the_timeline_of_a_boosted_cycle(ask):
    timeline = ask(supply_vac=48).timeline
    assert timeline.command == ((0, 0), (0, 1), (200, 1), (200, 0), (400, 0))
    assert timeline.clutch_vdc[1:-1] == (
        (79, 0),
        (79, 50),
        (102, 50),
        (102, 24),
        (204, 24),
        (204, 0),
    )
    assert timeline.brake_vdc[:5] == ((0, 24), (4, 24), (4, 0), (279, 0), (279, 50))
    assert timeline.clutch_torque_share[1:-1] == ((92.5, 0), (101.5, 1), (279, 1), (279, 0))
    assert timeline.brake_torque_share[1:-1] == ((79, 1), (79, 0), (292.5, 0), (301.5, 1))


def test_a_negative_zero_leaves_no_trace(ask):
    assert b"-0" not in msgspec.json.encode(ask(delay_ms=-0.0, boost_ms=-0.0).adjustments)
