"""The figures that the catalogue gives of a product."""

from drivefit_wording.translations import msg

PRODUCTS = {
    "outer_diameter_mm": msg("Outside diameter"),
}
