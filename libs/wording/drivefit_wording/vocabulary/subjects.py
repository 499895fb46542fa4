"""What an assumption is about, by its `subject`."""

from drivefit_wording.translations import msg

SUBJECTS = {
    "friction": msg("Friction coefficient"),
}
