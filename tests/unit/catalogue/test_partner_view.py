"""The service as a partner's calls reach it: no answer names a series that is not sold."""

import asyncio
import re

import pytest

from drivefit_catalogue.service import catalogue_service
from drivefit_chassis.messages import Call
from drivefit_schemas.catalogue import routes
from drivefit_schemas.partners import SERIES_HEADER
from drivefit_schemas.problems import ProblemError

UNSOLD = re.compile(r"\b(GFF|EMS[LGR]?|ESAL|DC-?S|KCG|KSD)\b", re.IGNORECASE)


@pytest.fixture(scope="module")
def ask():
    handlers = catalogue_service(None).handlers

    def answer(route, sold="nff,krg", **parts):
        call = Call(route, headers={SERIES_HEADER: sold} if sold else {}, **parts)
        try:
            reply = asyncio.run(handlers[route](call))
        except ProblemError as error:
            return error.problem.status, repr(error.problem)
        return reply.status, reply.body.decode()

    return answer


@pytest.mark.parametrize(
    ("route", "parts", "status"),
    [
        (routes.LIST_SERIES, {}, 200),
        (routes.LIST_PRODUCTS, {}, 200),
        (routes.LIST_PRODUCTS, {"query": "series=GFF"}, 422),
        (routes.GET_SERIES, {"path_params": {"series": "NFF"}}, 200),
        (routes.GET_SERIES, {"path_params": {"series": "GFF"}}, 404),
        (routes.GET_PRODUCT, {"path_params": {"id": "gff-080"}}, 404),
        (routes.LOOKUP, {"query": "code=NFF+09"}, 200),
        (routes.LOOKUP, {"query": "code=09.02.080.12"}, 404),
        (routes.LIST_ALTERNATIVES, {"query": "code=KRG+12+C+42/38"}, 200),
        (routes.LIST_ALTERNATIVES, {"query": "code=NFF+09+80+HE+B5+B5"}, 200),
        (routes.LIST_ALTERNATIVES, {"query": "code=KCG+12"}, 404),
        (routes.CONFIGURE, {"body": b'{"product": "gff-080"}'}, 422),
    ],
)
def test_every_route_is_kept_to_what_is_sold(ask, route, parts, status):
    # Asked for everyone first, so that a kept answer would show.
    assert ask(route, sold=None, **parts)[0] == 200
    answered, text = ask(route, **parts)
    assert (answered, UNSOLD.findall(text)) == (status, [])


@pytest.mark.parametrize("code", ["GFF+100", "Type+DC-S+80", "ems130", "09.02.080.12"])
def test_what_is_not_sold_is_called_so_and_no_other_unit_is_put_forward(ask, code):
    status, text = ask(routes.LIST_ALTERNATIVES, query=f"code={code}")
    assert (status, "not sold here" in text, re.findall(r"NFF \d", text)) == (404, True, [])
