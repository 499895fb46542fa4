"""One coupling run on a duty: the catalogue's calculation from top to bottom, then ours."""

from msgspec import Struct

from drivefit_mechanics.estimates import fluid
from drivefit_schemas.ratings import ChamberRating
from drivefit_schemas.thermal import ThermalDuty
from drivefit_thermal import heating, printed
from drivefit_thermal.charts import ChartValue
from drivefit_thermal.heating import RepeatedStarts
from drivefit_thermal.load import Load, resisting_nm
from drivefit_thermal.sizes import Size


class Start(Struct, gc=False):
    time_s: float
    heat_kcal: float
    rise_c: float
    final_c: float
    cooling_time_s: float
    max_per_hour: float
    slip_heat_kcal: float
    repeated: RepeatedStarts
    peak_c: float
    peak_limited_per_hour: float


class Run(Struct, gc=False):
    duty: ThermalDuty
    size: Size
    load: Load
    fill: ChamberRating
    limit_c: float
    power_limit_kw: ChartValue
    dissipation: ChartValue
    motor_torque_nm: float
    mean_torque_ratio: float
    accelerating_nm: float
    running_rise_c: float
    # None with no inertia, and where the load cannot be started.
    start: Start | None = None

    @property
    def stalls(self) -> bool:
        return self.accelerating_nm <= 0

    @property
    def running_c(self) -> float:
        return self.duty.ambient_c + self.running_rise_c

    @property
    def power_reserve(self) -> float:
        """How many times the motor's power the coupling could carry."""
        return self.power_limit_kw.value / self.duty.motor_power_kw

    @property
    def stall_torque_ratio(self) -> float:
        """A delay chamber has long emptied into the circuit when a running machine jams."""
        return self.size.rules.max_start_torque_ratio["none"]

    @property
    def jam_time_s(self) -> float:
        return heating.jam_time_s(
            self.limit_c - self.running_c,
            self.fill.thermal_capacity_kcal_per_c,
            self.stall_torque_ratio * self.motor_torque_nm,
            self.duty.speed_rpm,
        )


def run_on(duty: ThermalDuty, size: Size, load: Load, limit_c: float) -> Run:
    fill = size.chamber_for(duty)
    dissipation = size.dissipation_chart.at(load.speed_rpm, duty.dissipation_factor)
    motor_torque_nm = printed.torque_nm(duty.motor_power_kw, duty.speed_rpm)
    mean_torque_ratio = fluid.mean_start_torque_ratio(fill.chamber, size.rules)
    run = Run(
        duty,
        size,
        load,
        fill,
        limit_c,
        size.power_chart.at(duty.speed_rpm, duty.power_limit_kw),
        dissipation,
        motor_torque_nm,
        mean_torque_ratio,
        mean_torque_ratio * motor_torque_nm - load.torque_nm,
        printed.running_rise_c(load.power_kw, size.coupling.slip_percent, dissipation.value),
    )
    if load.inertia_kgm2 is not None and not run.stalls:
        run.start = _start(run, load.inertia_kgm2)
    return run


def _start(run: Run, inertia_kgm2: float) -> Start:
    duty, load = run.duty, run.load
    capacity, factor = run.fill.thermal_capacity_kcal_per_c, run.dissipation.value

    time_s = printed.start_time_s(load.speed_rpm, inertia_kgm2, run.accelerating_nm)
    # As printed, the gearbox's losses slow the start but are left out of its heat.
    load_nm = load.geared_torque_nm / duty.gear_ratio + resisting_nm(load.parts)
    heat_kcal = printed.start_heat_kcal(load.speed_rpm, inertia_kgm2, load_nm, time_s)
    rise_c = heat_kcal / capacity
    cooling_time_s = printed.cooling_time_s(heat_kcal, rise_c, run.running_rise_c, factor)

    start_torque_nm = run.mean_torque_ratio * run.motor_torque_nm
    slip_heat_kcal = heating.slip_heat_kcal(start_torque_nm, duty.speed_rpm, load.speed_rpm, time_s)
    repeated = RepeatedStarts(
        run.running_c,
        slip_heat_kcal / capacity,
        heating.time_constant_s(capacity, factor),
        printed.SECONDS_PER_HOUR / duty.starts_per_hour,
    )
    return Start(
        time_s,
        heat_kcal,
        rise_c,
        run.running_c + rise_c,
        cooling_time_s,
        printed.starts_per_hour(time_s + cooling_time_s),
        slip_heat_kcal,
        repeated,
        repeated.peak_c(),
        printed.starts_per_hour(max(repeated.shortest_period_s(run.limit_c), time_s)),
    )
