"""Pull each lever as little as makes a unit pass."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from msgspec import to_builtins
from msgspec.structs import replace

from drivefit_mechanics.findings import FAIL, PASS, WARN
from drivefit_mechanics.remedies.levers import Duty, Lever
from drivefit_schemas.advice import MAX_REMEDIES, Change, Leeway, Proposals
from drivefit_schemas.problems import ProblemError
from drivefit_wording.messages import all_of, render, say

# A load that may drop, a fact that is missing and a unit that is no longer made.
NEVER_ACCEPTED = frozenset({"holding", "load_direction", "retired"})
# How many values further each attempt goes: a board's delay may take more than the least change.
_MARGINS = (0, 1, 4, 12)
_MOST_LEVERS_AT_ONCE = 3


class Outcome(NamedTuple):
    """How the leading unit does."""

    severity: int
    missed: Sequence[str] = ()
    # One of them is missed only for want of a fact.
    lacks_a_fact: bool = False


Judge = Callable[[Any], Outcome]
# Levers, each with the place of its value.
Setting = list[tuple[Lever, int]]


def propose(
    duty: Duty, levers: Iterable[Lever], judge: Judge, leeway: Leeway, catalogue_version: str
) -> Proposals:
    """Changes to the machine come first. `accept` follows, and only where nothing fails."""
    free = [lever for lever in levers if lever.values and lever.field not in leeway.fixed]
    trials = _Trials(duty, free, judge, leeway.products)
    found = [_with_margins(duty, each) for each in islice(trials.settings(duty), leeway.most)]
    answer = Proposals(catalogue_version, found)
    if found and not (leeway.may_accept and leeway.most > 1):
        return answer
    warned = _acceptable(trials.outcome(duty)) if leeway.may_accept else []
    if not found:
        # Warnings that outlast every change, such as `fail_safe`.
        lasting = trials.outcome(_applied(duty, trials.utmost))
        if leeway.may_accept:
            accept = [id for id in _acceptable(lasting) if id in warned]
            settings = trials.settings(_accepting(duty, accept)) if accept != warned else iter(())
            found += [_with_margins(duty, each, accept) for each in islice(settings, leeway.most)]
        elif lasting.severity == WARN:
            setting = next(trials.settings(_accepting(duty, lasting.missed)), None)
            answer.first_step = _with_margins(duty, setting)[0] if setting else None
    if warned and trials.outcome(_accepting(duty, warned)).severity == PASS:
        found.insert(min(len(found), MAX_REMEDIES - 1), [_change(duty, [], warned)])
    return answer


class _Trials:
    def __init__(
        self, duty: Duty, levers: list[Lever], judge: Judge, products: Sequence[str] | None
    ) -> None:
        self._asked = duty
        self._levers = levers
        self._judge = judge
        self._products = products
        self.utmost: Setting = [(each, len(each.values) - 1) for each in levers if each.gradual]

    def outcome(self, duty: Duty) -> Outcome:
        try:
            same_choice = (duty.product, duty.series) == (self._asked.product, self._asked.series)
            if self._products is None or not same_choice:
                return self._judge(duty)
            outcomes = (self._judge(replace(duty, product=each)) for each in self._products)
            return min(outcomes, key=lambda o: (o.severity, len(o.missed)), default=Outcome(FAIL))
        except ProblemError:
            # The change contradicts another field.
            return Outcome(FAIL)

    def settings(self, duty: Duty) -> Iterator[Setting]:
        """Each lever that serves alone or, if none does, the fewest that serve together."""
        alone = False
        for lever in self._levers:
            place = self._least(duty, lever)
            if place is not None:
                alone = True
                yield [(lever, place)]
        if not alone and (together := self._together(duty)):
            yield together

    def _together(self, duty: Duty) -> Setting | None:
        needed = self.utmost
        if not self._passes(_applied(duty, needed)):
            return None
        # The last levers cost the buyer most, so they are the first to be let go, and eased.
        for lever, _ in reversed(self.utmost):
            others = [each for each in needed if each[0] is not lever]
            if self._passes(_applied(duty, others)):
                needed = others
        if len(needed) > _MOST_LEVERS_AT_ONCE:
            return None
        for index, (lever, utmost) in reversed(list(enumerate(needed))):
            place = self._least(_applied(duty, needed[:index] + needed[index + 1 :]), lever)
            needed = [
                *needed[:index],
                (lever, utmost if place is None else place),
                *needed[index + 1 :],
            ]
        return needed

    def _least(self, duty: Duty, lever: Lever) -> int | None:
        def serves(value: object) -> bool:
            return self._passes(lever.apply(duty, value))

        values = lever.values
        if not lever.gradual:
            return next((place for place, value in enumerate(values) if serves(value)), None)
        if not serves(values[-1]):
            return None
        return bisect_left(values, True, hi=len(values) - 1, key=serves)

    def _passes(self, duty: Duty) -> bool:
        return self.outcome(duty).severity == PASS


def _acceptable(outcome: Outcome) -> list[str]:
    if outcome.severity != WARN or outcome.lacks_a_fact:
        return []
    return [id for id in outcome.missed if id not in NEVER_ACCEPTED]


def _accepting(duty: Duty, ids: Sequence[Any]) -> Duty:
    return replace(duty, accept=(*duty.accept, *ids)) if ids else duty


def _applied(duty: Duty, setting: Setting) -> Duty:
    for lever, place in setting:
        duty = lever.apply(duty, lever.values[place])
    return duty


def _with_margins(duty: Duty, setting: Setting, accept: Sequence[str] = ()) -> list[Change]:
    changes, last = [], None
    for margin in _MARGINS:
        further = [
            (lever, min(place + margin, len(lever.values) - 1) if lever.gradual else place)
            for lever, place in setting
        ]
        if further != last:
            changes.append(_change(duty, last := further, accept))
    return changes


def _change(duty: Duty, setting: Setting, accept: Sequence[str]) -> Change:
    sentences = [render(lever.message, {"value": lever.values[at]}) for lever, at in setting]
    if accept:
        checks = all_of(f"`{id}`" for id in accept)
        sentences.append(
            say("Deal with the cause of {checks}, and only then accept it.", checks=checks)
        )
    changed = _accepting(_applied(duty, setting), accept)
    return Change(_patch(to_builtins(duty), to_builtins(changed)), " ".join(sentences))


def _patch(before: Any, after: Any) -> Any:
    """The JSON merge patch that turns one into the other."""
    if not (isinstance(before, dict) and isinstance(after, dict)):
        return after
    names = [name for name in before | after if before.get(name) != after.get(name)]
    return {name: _patch(before.get(name), after.get(name)) for name in names}
