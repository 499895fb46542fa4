"""What a set of terms means, in any order.

In a phrase, `a/b` is either term, and the terms in brackets may be there too. A key lists the
fields that a header can mean: its unit, its cells and each row's kind then choose among them.
"""

_LIMIT = "max allowed required"

HEADERS = {
    "kind": "kind [unit product item required]",
    "reference": "reference [item customer your]",
    "quantity": "quantity [required unit order n total] | "
    "number off/required [required] | number of unit/units",
    "series": "series",
    "mechanism": "mechanism [kind]",
    "speed_rpm": "speed shaft/input/unit/clutch/brake/coupling [shaft running rated max n n1]",
    "speed_rpm mechanism.speed_m_s": "speed [running rated max quantity n n1 v]",
    "starts_per_hour": "start/stop/cycles [start stop cycles frequency quantity max required z] | "
    "frequency [z]",
    "mechanism.inertia_kgm2 inertia_kgm2 load_inertia_kgm2": "inertia [load machine external mass "
    "torque j jl jc]",
    "inertia_kgm2 load_inertia_kgm2": "inertia total [load mass torque j jtot]",
    "inertia_kgm2": "inertia reflected/shaft/clutch/brake [shaft reflected load total mass torque "
    "j] | inertia motor shaft [reflected load total mass torque j jtot] | "
    "inertia load motor reflected [mass torque j]",
    "mechanism.inertia_kgm2 load_inertia_kgm2": "inertia fan/pump/flywheel/crusher/mill/mixer "
    "[mass torque j]",
    "motor_inertia_kgm2": "inertia motor [rotor mass torque j jm]",
    "mechanism.inertia_kgm2 motor_inertia_kgm2": "inertia rotor [mass torque j]",
    "gear_inertia_kgm2": "inertia gear [mass torque j]",
    "load_torque_nm": "torque load [running max shaft m t c ml tl cr]",
    "motor_start_torque_nm": "torque motor start [ca]",
    "load_direction": "load direction/kind [kind]",
    "motor_power_kw": "power motor/drive [rated p] | motor output [rated] | power rated [p]",
    "mechanism.power_kw load_power_kw": "power load/absorbed/machine/required/fan/pump [absorbed "
    "shaft p]",
    "motor_poles": "poles [motor quantity]",
    "motor_frame": "frame [motor size iec] | iec [motor size]",
    "supply_hz": "frequency [mains line motor] | mains",
    "driver": "drive/motor kind | prime mover",
    "max_start_time_s": f"time start [{_LIMIT}] | time running up [{_LIMIT}] | start max/within"
    f" | time clutch [{_LIMIT}]",
    "max_stop_time_s": f"time stop/brake [{_LIMIT} tf] | stop max/within",
    "min_stop_time_s": "time stop/brake min [allowed required] | stop min",
    "max_stop_distance_mm": f"distance stop/brake [{_LIMIT}] | overrun [distance {_LIMIT}]",
    "max_stop_revolutions": f"revolutions stop/brake [{_LIMIT}]",
    "max_stop_scatter_mm": f"scatter stop [{_LIMIT}]",
    "min_life_cycles": "life [min required service lining time cycles]",
    "min_service_factor": "factor service [min required] | sf",
    "bore_mm output_bore_mm": "bore/shaft [bore shaft diameter size d]",
    "output_bore_mm bore_mm": "bore/shaft load/output/machine [diameter size]",
    "output_bore_mm": "bore/shaft gear [input diameter size]",
    "input_bore_mm": "bore/shaft motor/input [bore shaft diameter size]",
    "radial_load_n": "radial load/force | overhung load",
    "axial_load_n": "axial load/force",
    "gear_ratio mechanism.gear_ratio": "ratio [gear i]",
    "mechanism.efficiency gear_efficiency": "efficiency [gear drive total]",
    "ambient_c": "ambient [temperature max t] | room temperature [max]",
    "protection": "protection [class power required min]",
    "coil_voltage_vdc": "voltage coil/brake/clutch [coil dc] | coil",
    "max_diameter_mm": "diameter max [outer allowed]",
    "in_oil": "oil [in running bath]",
    "vertical": "vertical [mounting shaft] | mounting [item]",
    "holding_only": "holding only/brake [brake]",
    "rectifier": "rectifier [kind]",
    "chamber": "chamber [delay]",
    "mechanism.load_mass_kg mechanism.mass_kg": "mass load/product [max total]",
    "mechanism.mass_kg": "mass hoist/moving/trolley/table/flywheel/rotor [load total max] | "
    "load hoist/moving [max]",
    "mechanism.speed_m_s": "speed belt/conveyor/hoist/distance/linear/line/trolley [belt max v]",
    "mechanism.speed_rpm": "speed table/fan/pump/rotor/flywheel/crusher/mill/mixer [rotary]",
    "mechanism.slope_deg": "slope [conveyor belt]",
    "mechanism.friction": "friction [factor]",
    "mechanism.friction_torque_nm": "friction torque",
    "mechanism.bed": "bed [kind belt]",
    "mechanism.belt_mass_kg": "mass belt/chain",
    "mechanism.drum_mass_kg": "mass drum",
    "mechanism.drum_diameter_mm": "diameter drum",
    "mechanism.counterweight_kg": "counterweight [mass]",
    "mechanism.empty_mass_kg": "mass empty",
    "mechanism.lead_mm": "lead [screw]",
    "mechanism.diameter_mm": "diameter [table screw rotor flywheel]",
    "mechanism.length_mm": "length screw",
    "mechanism.force_n": "force [process]",
    "mechanism.load_radius_mm": "radius [load]",
}

# These give way to a plainer header for the same field.
LOOSE_HEADERS = {
    "kind mechanism": "kind",
    "kind product": "product",
    "kind": "unit/required [required] | clutch brake",
    "mechanism": "machine [kind load]",
    "reference": "item [line] | number | line | name [item] | machine number",
    "speed_rpm": "speed motor/drive [rated quantity n] | motor/input/shaft | n/n1",
    "starts_per_hour": "z | duty [start]",
    "quantity": "units",
    "mechanism.power_kw load_power_kw": "absorbed",
    "inertia_kgm2 load_inertia_kgm2": "j/jl/jtot [load total]",
    "load_torque_nm": "torque [running shaft m t c] | m/t/ml/tl/md [load]",
    "load_direction": "direction",
    "motor_power_kw": "power [p] | motor/drive [size] | p",
    "motor_frame": "motor size",
    "ambient_c": "temperature [running max]",
    "load_torque_nm mechanism.power_kw load_power_kw": "load",
    "mechanism.load_mass_kg mechanism.mass_kg": "load [max rated]",
    "mechanism.mass_kg": "mass [total m]",
}

# A header that is nothing but a unit of one of these.
BARE_UNITS = (
    "speed_rpm starts_per_hour motor_power_kw load_torque_nm inertia_kgm2 load_inertia_kgm2 "
    "supply_hz mechanism.speed_m_s"
)

VALUES: dict[str, dict[str | bool, str]] = {
    "kind": {
        "clutch": "clutch [electric unit only]",
        "clutch_brake": "clutch brake [electric unit] | cb | c b",
        "brake": "brake [electric motor spring applied fail safe dc unit only]",
        "fluid_coupling": "fluid coupling/clutch | coupling | fluid",
    },
    "load_direction": {
        "resisting": "load/resistive/friction/horizontal [load resistive]",
        "overhauling": "overhauling [load]",
        "both": "both/hoist/vertical [load hoist direction directions]",
    },
    "driver": {
        "electric": "electric [motor] | e/ac motor",
        "hydraulic": "fluid [motor]",
        "diesel": "diesel [motor]",
    },
    "mechanism": {
        "conveyor": "conveyor [belt chain rollers] | belt",
        "hoist": "hoist [chain]",
        "trolley": "trolley",
        "screw": "screw [lead ball]",
        "turntable": "table [rotary]",
        "rotor": "rotor/flywheel",
        "fan": "fan",
        "pump": "pump [centrifugal]",
        "crusher": "crusher",
        "mill": "mill [ball]",
        "mixer": "mixer",
    },
    "bed": {name: f"{name} [bed]" for name in ("slider", "rollers", "idlers", "chain")},
    "rectifier": {"standard": "standard", "rapid": "rapid"},
    "chamber": {"none": "none"},
    "vertical": {
        # With the IEC's codes for a motor's mounting.
        True: "vertical/v1/v3/v5/v6/v15/v18/v19/v36 [im]",
        False: "horizontal/b3/b5/b6/b7/b8/b14/b34/b35 [im]",
    },
}

# What a row of totals is called.
TOTALS = ("total", "sum")
