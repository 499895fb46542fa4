"""Moved to drivefit_partners.keyfile."""

from drivefit_partners.keyfile import add_key as add_key
from drivefit_partners.keyfile import revoke_key as revoke_key
