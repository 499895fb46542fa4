"""For the short pass: what one route has from another is sampled, not tried all over again."""

import itertools
import re

import schemathesis

# How the cases begin that try what /v1/sizing or /v1/thermal has tried bound by bound.
REPEATED = {
    "/v1/selections": re.compile(r"duty -> |Object with valid 'duty' value"),
    "/v1/thermal": re.compile(r"(mechanism|parts) -> |Object with valid '(mechanism|parts)' value"),
}
ONE_IN = 13
_counts = {path: itertools.count() for path in REPEATED}


@schemathesis.hook
def filter_case(context, case):
    if case.path not in REPEATED or case.meta.phase.name != "coverage":
        return True
    repeated = REPEATED[case.path].match(case.meta.phase.data.description)
    return not repeated or next(_counts[case.path]) % ONE_IN == 0
