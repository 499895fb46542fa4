"""Setting up the ACS 01 control board, and trying a PLC program on it."""

from typing import Annotated, Literal

from msgspec import Meta

from drivefit_schemas.base import Input, Output, ProductName, SharedOutput
from drivefit_schemas.checks import Check, Note, Status, Step
from drivefit_schemas.routes import Route

MAX_EDGES = 1000
PLAIN_SUPPLY_VAC = 24.0
BOOST_SUPPLY_VAC = 48.0

Control = Literal["single", "set_reset"]
BoardInput = Literal["signal", "set", "reset"]
SideName = Literal["clutch", "brake"]
EventKind = Literal["lost_pulse", "during_changeover", "both_inputs_high", "overlap"]
# Far wider than the board's ranges: a setting that it cannot take is a failed check.
_SettingMs = Annotated[float, Meta(ge=0, le=60_000)]
_Volts = Annotated[float, Meta(ge=0, le=1000)]


def supply_for(*, boost: bool) -> float:
    """The supply to give the board where the caller names none: only the higher one boosts."""
    return BOOST_SUPPLY_VAC if boost else PLAIN_SUPPLY_VAC


class InputEdge(Input, frozen=True, kw_only=True):
    """One of the board's inputs goes to a level. All are low until their first edge."""

    time_ms: Annotated[float, Meta(ge=0, le=86_400_000)]
    level: Literal["high", "low"]
    input: Annotated[
        BoardInput,
        Meta(
            description="In `single` control, `signal`: high for the clutch, low for the brake. "
            "In `set_reset` control, `set` for the clutch and `reset` for the brake."
        ),
    ] = "signal"


class TimingOptions(Input, frozen=True, kw_only=True):
    """The board's settings, which are chosen if left out, and the installation to check."""

    supply_vac: Annotated[_Volts, Meta(description="The board takes 24 or 48.")] = PLAIN_SUPPLY_VAC
    delay_ms: Annotated[
        _SettingMs | None, Meta(description="From cutting one coil to feeding the other.")
    ] = None
    boost_ms: Annotated[
        _SettingMs | None, Meta(description="How long a coil is over-excited; 0 for no boost.")
    ] = None
    boost_clutch: Annotated[bool | None, Meta(description="Boost the clutch's coil.")] = None
    boost_brake: Annotated[bool | None, Meta(description="Boost the brake's coil.")] = None
    control: Annotated[
        Control | None,
        Meta(
            description="One held signal, or a pulse each to start and to stop. Left out, it "
            "follows from `commands`, or is `set_reset` with a `pulse_ms` and `single` without."
        ),
    ] = None
    pulse_ms: Annotated[
        Annotated[float, Meta(ge=0, le=86_400_000)] | None,
        Meta(description="The shortest pulse that the PLC or sensor gives."),
    ] = None
    signal_vdc: Annotated[_Volts | None, Meta(description="An input's high level.")] = None
    ambient_c: Annotated[
        Annotated[float, Meta(ge=-273, le=1000)] | None, Meta(description="Around the board.")
    ] = None
    starts_per_hour: Annotated[float, Meta(ge=1e-6, le=10_000_000)] | None = None
    transformer_va: Annotated[float, Meta(ge=0, le=10_000_000)] | None = None
    cable_length_m: Annotated[
        Annotated[float, Meta(ge=0, le=100_000)] | None,
        Meta(description="From the board to the unit, one way."),
    ] = None
    cable_section_mm2: Annotated[
        Annotated[float, Meta(ge=0.01, le=1000)] | None, Meta(description="Of one copper core.")
    ] = None
    commands: Annotated[
        Annotated[tuple[InputEdge, ...], Meta(min_length=1, max_length=MAX_EDGES)] | None,
        Meta(description="Timed input edges to simulate, in any order."),
    ] = None
    explain: Annotated[bool, Meta(description="Add `working`, each step with its numbers.")] = False


class TimingRequest(TimingOptions, frozen=True, kw_only=True):
    """A clutch or clutch-brake with 24 V coils, on an ACS 01."""

    product: ProductName


class BoardSettings(SharedOutput, frozen=True):
    """As given or as chosen. They can be sent back as part of a request."""

    supply_vac: float
    delay_ms: float
    boost_ms: Annotated[float, Meta(description="0 for no boost.")]
    boost_clutch: bool
    boost_brake: bool
    control: Control


class ChangeoverFigures(Output):
    """One side lets go and the other takes over."""

    response_ms: Annotated[
        float,
        Meta(
            description="From the command to full torque; with no brake, to the clutch's release."
        ),
    ]
    overlap_ms: Annotated[float, Meta(description="How long both sides carry torque, at worst.")]
    release_ms: Annotated[float | None, Meta(description="Of the outgoing side, if any.")]
    engage_ms: Annotated[float | None, Meta(description="Of the incoming side, at its slowest.")]
    boosted: Annotated[bool, Meta(description="The incoming coil really gets a boost.")]
    fully_boosted: Annotated[
        bool, Meta(description="That boost gives the whole gain that sizing's `boost` assumes.")
    ]


class TimingFigures(Output):
    to_clutch: ChangeoverFigures
    to_brake: ChangeoverFigures
    changeover_ms: Annotated[
        float, Meta(description="The board's debounce and delay: sizing's `changeover_ms`.")
    ]
    fully_boosted: Annotated[bool, Meta(description="True of every side: sizing's `boost`.")]
    max_starts_per_hour: Annotated[
        float, Meta(description="What the board and coils can follow, with no time for slip.")
    ]
    coil_current_a: Annotated[float, Meta(description="Of the coil that draws most, cold.")]
    boost_current_a: Annotated[float | None, Meta(description="Null with the boost off.")]
    min_transformer_va: float
    min_cable_section_mm2: Annotated[float | None, Meta(description="For `cable_length_m`.")]
    max_cable_length_m: Annotated[float | None, Meta(description="For `cable_section_mm2`.")]


class Connection(SharedOutput, frozen=True):
    """One terminal of the unit."""

    terminal: Annotated[str | None, Meta(description="Null where no marking is printed.")]
    role: Annotated[str, Meta(examples=["clutch", "brake", "common", "unused"])]
    connect_to: str


class Adjustment(SharedOutput, frozen=True):
    """A micro-switch or trimmer, named by its job: its place on the board is not on record."""

    part: Literal["micro_switch", "trimmer"]
    name: Literal["supply", "control", "boost_clutch", "boost_brake", "delay", "boost"]
    set_to: str


Trace = tuple[tuple[float, float], ...]


class Timeline(SharedOutput, frozen=True):
    """Each trace is `[time_ms, value]` points from 0 to `duration_ms`, to join by straight lines.

    A step is two points at one time. A trace that the unit or the control lacks is null.
    """

    duration_ms: float
    command: Annotated[Trace, Meta(description="The single signal or the set input; 1 is high.")]
    reset: Annotated[Trace | None, Meta(description="The reset input; 1 is high.")]
    clutch_vdc: Trace
    brake_vdc: Trace | None
    clutch_torque_share: Annotated[Trace, Meta(description="From 0 to 1 of its full torque.")]
    brake_torque_share: Trace | None


class SimulationEvent(Output):
    """Something that the program's author should look at."""

    time_ms: float
    kind: EventKind
    duration_ms: Annotated[float | None, Meta(description="Of a lost pulse or an overlap.")]
    message: str


class SimulatedChangeover(Output):
    """A command that the board acted on."""

    time_ms: Annotated[float, Meta(description="Of the edge that gave the command.")]
    to: SideName
    response_ms: Annotated[float | None, Meta(description="Null if the next command came first.")]


class Simulation(Output):
    events: list[SimulationEvent]
    changeovers: list[SimulatedChangeover]
    timeline: Timeline


class TimingAnswer(Output, omit_defaults=True):
    catalogue_version: str
    product: str
    verdict: Status
    settings: BoardSettings
    figures: TimingFigures
    checks: list[Check]
    wiring: tuple[Connection, ...]
    adjustments: tuple[Adjustment, ...]
    timeline: Annotated[Timeline, Meta(description="One start and one stop.")]
    notes: list[Note]
    simulation: Annotated[Simulation | None, Meta(description="With `commands`.")] = None
    working: Annotated[list[Step] | None, Meta(description="With `explain`.")] = None


TIMING = Route(
    id="check_timing",
    service="timing",
    method="POST",
    path="/v1/timing",
    summary="Set up an ACS 01 control board and check its timing",
    description="Chooses the settings that are left out, checks that clutch and brake never "
    "fight, and simulates the board on a PLC program's edges. A setting that the board cannot "
    "take is a failed check; a product with no 24 V coil is a 422.",
    request=TimingRequest,
    answer=TimingAnswer,
    examples={
        "choose_the_settings": {"product": "nff-11", "supply_vac": 48},
        "check_an_installation": {
            "product": "nff-11",
            "supply_vac": 48,
            "delay_ms": 75,
            "boost_ms": 23,
            "signal_vdc": 24,
            "ambient_c": 35,
            "starts_per_hour": 1200,
            "transformer_va": 150,
            "cable_length_m": 15,
            "cable_section_mm2": 1.5,
        },
        "try_a_program": {
            "product": "nff-09",
            "commands": [
                {"time_ms": 0, "input": "set", "level": "high"},
                {"time_ms": 20, "input": "set", "level": "low"},
                {"time_ms": 500, "input": "reset", "level": "high"},
                {"time_ms": 520, "input": "reset", "level": "low"},
            ],
        },
    },
)
