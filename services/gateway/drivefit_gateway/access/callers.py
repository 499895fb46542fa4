"""What a handler may ask about its caller."""

from drivefit_chassis.messages import Call
from drivefit_schemas.partners import Caller, Partner


def partner_of(call: Call) -> Partner | None:
    return call.caller.partner if isinstance(call.caller, Caller) else None
