import random
from itertools import accumulate, pairwise

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

PAIRS = ["nff-07", "nff-09", "nff-11", "nff-14", "gff-060", "gff-100", "gff-130"]
seeded = settings(max_examples=120, derandomize=True, deadline=None, database=None)
tenths_ms = st.integers(0, 1000).map(lambda tenths: tenths / 10)
boosts = st.fixed_dictionaries(
    {"supply_vac": st.sampled_from([24, 48]), "boost_ms": tenths_ms},
    optional={"boost_clutch": st.booleans(), "boost_brake": st.booleans()},
)


def program(rng, control, gaps_ms):
    high = {"signal": False} if control == "single" else {"set": False, "reset": False}
    edges = []
    for time_ms in accumulate(rng.choice(gaps_ms) for _ in range(rng.randint(1, 24))):
        name = rng.choice(list(high))
        high[name] = not high[name]
        edges.append({"time_ms": time_ms, "input": name, "level": "high" if high[name] else "low"})
    return edges


def overlaps(answer):
    return [(e.time_ms, e.duration_ms) for e in answer.simulation.events if e.kind == "overlap"]


def value_at(trace, time_ms):
    for (from_ms, first), (to_ms, second) in pairwise(trace):
        if from_ms <= time_ms < to_ms:
            return first + (second - first) * (time_ms - from_ms) / (to_ms - from_ms)
    raise AssertionError(f"The trace does not cover {time_ms} ms.")


@seeded
@given(product=st.sampled_from(PAIRS), boost=boosts, delays_ms=st.tuples(tenths_ms, tenths_ms))
def test_a_longer_delay_never_adds_overlap(ask, product, boost, delays_ms):
    short, long = (ask(product, delay_ms=each, **boost) for each in sorted(delays_ms))
    assert long.figures.to_clutch.overlap_ms <= short.figures.to_clutch.overlap_ms
    assert long.figures.to_brake.overlap_ms <= short.figures.to_brake.overlap_ms
    order = ["pass", "warn", "fail"]
    assert order.index(long.checks[0].status) <= order.index(short.checks[0].status)


@seeded
@given(product=st.sampled_from([*PAIRS, "ems-130"]), boost=boosts, delay_ms=tenths_ms)
def test_a_simulated_plain_cycle_agrees_with_the_figures(ask, product, boost, delay_ms):
    cycle = [{"time_ms": 0, "level": "high"}, {"time_ms": 1000, "level": "low"}]
    answer = ask(product, delay_ms=delay_ms, commands=cycle, **boost)
    figures, timeline = answer.figures, answer.simulation.timeline
    started_ms = min(t for t, share in timeline.clutch_torque_share if share == 1)
    if timeline.brake_torque_share:
        stopped_ms = min(t for t, share in timeline.brake_torque_share if share == 1 and t > 1000)
    else:
        stopped_ms = max(t for t, share in timeline.clutch_torque_share if share == 1)
    assert started_ms == pytest.approx(figures.to_clutch.response_ms)
    assert stopped_ms - 1000 == pytest.approx(figures.to_brake.response_ms)
    expected = [
        each.overlap_ms for each in (figures.to_clutch, figures.to_brake) if each.overlap_ms
    ]
    assert [length_ms for _, length_ms in overlaps(answer)] == pytest.approx(expected)


def test_no_program_overlaps_unless_the_overlap_check_fails(ask):
    rng = random.Random(1)
    seen = set()
    for _ in range(600):
        control = rng.choice(["single", "set_reset"])
        answer = ask(
            rng.choice(PAIRS),
            supply_vac=48,
            delay_ms=rng.choice([None, rng.uniform(0, 100)]),
            boost_ms=rng.choice([None, 0, rng.uniform(1, 100)]),
            commands=program(rng, control, [0, 4, *(rng.expovariate(1 / 60) for _ in range(20))]),
        )
        seen.add((answer.checks[0].status, bool(overlaps(answer))))
        timeline = answer.simulation.timeline
        for trace in filter(None, msgspec.structs.astuple(timeline)[1:]):
            times_ms = [time_ms for time_ms, _ in trace]
            assert times_ms == sorted(times_ms)
            assert (times_ms[0], times_ms[-1]) == (0, timeline.duration_ms)
    assert seen == {("pass", False), ("warn", False), ("fail", False), ("fail", True)}


def stepped(edges, delay_ms, boost_ms, end_ms):
    """A boosted NFF 09 by counters, a millisecond at a time: each side's volts and grip."""
    fastest_ms, release_ms, debounce_ms = 9, 60, 4
    raw = dict.fromkeys(["signal", "set", "reset"], False)
    seen, steady_ms = dict(raw), dict.fromkeys(raw, 0)
    wanted, since_ms = "brake", 10_000
    fed_ms, hold_ms = {"clutch": 0, "brake": 10_000}, {"clutch": 0, "brake": release_ms + 1}
    for now_ms in range(end_ms):
        seen |= {name: raw[name] for name in raw if steady_ms[name] >= debounce_ms}
        for edge in edges:
            if edge["time_ms"] == now_ms:
                raw[edge["input"]], steady_ms[edge["input"]] = edge["level"] == "high", 0
        steady_ms = {name: each + 1 for name, each in steady_ms.items()}
        if edges[0]["input"] == "signal":
            asked = "clutch" if seen["signal"] else "brake"
        else:
            asked = "brake" if seen["reset"] else "clutch" if seen["set"] else wanted
        wanted, since_ms = asked, since_ms + 1 if asked == wanted else 0
        state = {}
        for side in fed_ms:
            fed = side == wanted and since_ms >= delay_ms
            hold_ms[side] = max(0, hold_ms[side] - 1)
            if fed_ms[side] >= fastest_ms or (fed and hold_ms[side]):
                hold_ms[side] = release_ms + fed
            volts = 0 if not fed else 50 if fed_ms[side] < boost_ms else 24
            fed_ms[side] = fed_ms[side] + 1 if fed else 0
            state[side] = volts, hold_ms[side] > 0
        yield state


@pytest.mark.parametrize("control", ["single", "set_reset"])
def test_the_simulation_matches_a_board_stepped_by_the_millisecond(ask, control):
    rng = random.Random(2)
    for _ in range(25):
        edges = program(rng, control, [1, 3, 4, 5, 12, 20, 35, 70, 130])
        delay_ms = rng.choice([0, 10, 30, 60])
        answer = ask("nff-09", supply_vac=48, boost_ms=15, delay_ms=delay_ms, commands=edges)
        timeline, both_ms = answer.simulation.timeline, 0
        for now_ms, state in enumerate(stepped(edges, delay_ms, 15, int(timeline.duration_ms))):
            for side, expected in state.items():
                volts = value_at(getattr(timeline, f"{side}_vdc"), now_ms + 0.5)
                share = value_at(getattr(timeline, f"{side}_torque_share"), now_ms + 0.5)
                assert (volts, share > 0) == expected, (side, now_ms, edges)
            both_ms += state["clutch"][1] and state["brake"][1]
        assert sum(length_ms for _, length_ms in overlaps(answer)) == both_ms
