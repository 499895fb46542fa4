"""What an assumption is about, by its `subject`."""

from drivefit_wording.translations import msg

SUBJECTS = {
    # The machine
    "friction": msg("Friction coefficient"),
    "efficiency": msg("Efficiency of the drive"),
    "inertia": msg("Inertia of the load"),
    "load_torque": msg("Load torque"),
    "load_power": msg("Power of the load"),
    "breakaway_ratio": msg("Breakaway torque over running torque"),
    "belt_mass": msg("Mass of the belt, beyond the mass given"),
    "drum_mass": msg("Mass of the drums"),
    "empty_mass": msg("Mass when empty"),
    "screw_diameter": msg("Diameter of the screw"),
    "screw_length": msg("Length of the screw"),
    "load_radius": msg("Radius at which the load stands"),
    "gyration_radius": msg("Radius of gyration"),
    "rate": msg("Starts per hour"),
    "initial_speed": msg("Speed when a start begins"),
    "ambient": msg("Ambient temperature"),
    # The motor
    "motor_speed": msg("Motor speed"),
    "motor_inertia": msg("Inertia of the motor’s rotor"),
    "motor_start_torque": msg("Starting torque of the motor"),
    "motor_start_factors": msg("Share of the motor’s no-load starts left under load"),
    "driver_power": msg("Power of the engine or hydraulic motor"),
    # The unit
    "own_inertia": msg("The unit’s own inertia"),
    "dynamic_torque": msg("Dynamic torque"),
    "work_limit": msg("Work allowed per engagement"),
    "heat_limit": msg("Heat allowed per hour"),
    "scatter": msg("Scatter of the brake’s torque and time"),
    "power_limit": msg("Power limit of the coupling"),
    "dissipation_factor": msg("Dissipation factor K"),
    "chamber_torque": msg("Mean starting torque over the motor’s"),
    "speed_limit": msg("Speed limit"),
}
