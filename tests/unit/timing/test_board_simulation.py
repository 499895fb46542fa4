"""An NFF 11 engages in 45 ms and releases in 75; its chosen delay makes a response of 124 ms."""

import pytest

from drivefit_schemas.problems import ProblemError


def signal(*times_ms, input="signal"):
    """Edges that go high, low, high and so on."""
    return [
        {"time_ms": time_ms, "input": input, "level": "low" if index % 2 else "high"}
        for index, time_ms in enumerate(times_ms)
    ]


def events(answer):
    return [(each.time_ms, each.kind, each.duration_ms) for each in answer.simulation.events]


def changeovers(answer):
    return [(each.time_ms, each.to, each.response_ms) for each in answer.simulation.changeovers]


def test_a_clean_program_passes(ask):
    answer = ask(commands=signal(100, 600))
    assert (answer.verdict, events(answer)) == ("pass", [])
    assert changeovers(answer) == [(100, "clutch", 124), (600, "brake", 124)]
    assert "simulation_assumed" in [note.code for note in answer.notes]
    assert ask().simulation is None


def test_a_pulse_under_the_debounce_is_lost_high_or_low(ask):
    answer = ask(commands=signal(10, 13, 100, 500, 502))
    assert events(answer) == [(10, "lost_pulse", 3), (500, "lost_pulse", 2)]
    assert changeovers(answer) == [(100, "clutch", 124)]
    assert answer.verdict == "warn"
    assert "Hold each level for 4 ms" in answer.checks[-1].message


def test_a_pulse_of_exactly_the_debounce_counts(ask):
    answer = ask(commands=signal(0.1, 4.1, input="set"))
    assert (events(answer), changeovers(answer)) == ([], [(0.1, "clutch", 124)])


def test_a_bouncing_contact_counts_from_its_last_edge(ask):
    answer = ask(commands=signal(0, 1, 2))
    assert (events(answer), changeovers(answer)) == ([(0, "lost_pulse", 1)], [(2, "clutch", 124)])


def test_with_every_pulse_lost_the_brake_stays_on(ask):
    timeline = ask(commands=signal(0, 1)).simulation.timeline
    assert {volts for _, volts in timeline.brake_vdc} == {24}
    assert {share for _, share in timeline.brake_torque_share} == {1}
    assert {volts for _, volts in timeline.clutch_vdc} == {0}


def test_a_stop_during_the_delay_never_feeds_the_clutch(ask):
    answer = ask(commands=signal(0, 50))
    assert events(answer) == [(50, "during_changeover", None)]
    assert changeovers(answer) == [(0, "clutch", None), (50, "brake", 124)]
    timeline = answer.simulation.timeline
    assert {volts for _, volts in timeline.clutch_vdc} == {0}
    assert timeline.brake_vdc[2:5] == ((4, 0), (129, 0), (129, 24))
    assert "Wait 124 ms after a start" in answer.checks[-1].message
    assert events(ask(commands=signal(0, 124))) == []


def test_each_overlap_is_reported_with_its_time(ask):
    answer = ask(delay_ms=20, commands=signal(0, 500))
    assert events(answer) == [(69, "overlap", 10), (569, "overlap", 10)]
    assert answer.checks[-1].status == "fail"


def test_set_and_reset_latch_and_may_be_listed_input_by_input(ask):
    answer = ask(commands=signal(500, 510, input="reset") + signal(0, 10, 50, 60, input="set"))
    assert answer.settings.control == "set_reset"
    assert changeovers(answer) == [(0, "clutch", 124), (500, "brake", 124)]
    assert events(answer) == [(50, "during_changeover", None)]
    assert "changes nothing" in answer.simulation.events[0].message
    assert answer.simulation.timeline.reset[1:5] == ((500, 0), (500, 1), (510, 1), (510, 0))


def test_reset_wins_for_as_long_as_both_are_high(ask):
    answer = ask(commands=signal(0, input="set") + signal(300, 600, input="reset"))
    assert events(answer) == [(300, "both_inputs_high", None)]
    assert [to for _, to, _ in changeovers(answer)] == ["clutch", "brake", "clutch"]
    assert changeovers(ask(commands=signal(0, input="set") + signal(0, input="reset"))) == []


def test_a_repeated_level_is_no_edge(ask):
    logged = [{"time_ms": 0, "level": "low"}, *signal(10), *signal(12)]
    assert (events(answer := ask(commands=logged)), changeovers(answer)) == (
        [],
        [(10, "clutch", 124)],
    )


def test_a_lone_clutch_keeps_its_torque_through_a_short_gap(ask):
    answer = ask("ems-130", commands=signal(0, 500, 520, 1000))
    assert events(answer) == [(520, "during_changeover", None)]
    shares = answer.simulation.timeline.clutch_torque_share
    assert shares[1:-1] == ((159, 0), (159, 1), (1059, 1), (1059, 0))


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({"control": "set_reset", "commands": signal(0)}, "/commands/0/input"),
        ({"commands": signal(0) + signal(5, input="reset")}, "/commands/1/input"),
    ],
)
def test_an_input_that_the_control_lacks_is_refused(ask, fields, pointer):
    with pytest.raises(ProblemError) as raised:
        ask(**fields)
    assert raised.value.problem.errors[0].pointer == pointer
