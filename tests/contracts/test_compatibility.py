"""Each case makes one change to the gateway's real contract."""

from copy import deepcopy

import pytest

from drivefit.compatibility import breaks

GONE = object()
TEXT = {"type": "string"}
NULL = {"type": "null"}
SIZING = ("paths", "/v1/sizing", "post")
LOOKUP = ("paths", "/v1/catalogue/lookup", "get")
PRODUCTS = ("paths", "/v1/catalogue/products", "get")


def schema(name, *rest):
    return ("components", "schemas", name, *rest)


def field(name, *rest):
    return schema(name, "properties", *rest)


def plus(item):
    return lambda items: [*items, item]


def without(item):
    return lambda items: [each for each in items if each != item]


def nullable(old):
    return {"anyOf": [old, NULL]}


def changed(document, place, value):
    """`value` is the new value, a function of the old one, or GONE."""
    node = copy = deepcopy(document)
    *parents, key = place
    for parent in parents:
        node = node[parent]
    if value is GONE:
        del node[key]
    else:
        node[key] = value(node[key]) if callable(value) else value
    assert copy != document
    return copy


# The words expected in the report, and the change.
BREAKS = {
    "POST /v1/timing: the route is gone": (("paths", "/v1/timing"), GONE),
    "operationId went from size_unit to size": ((*SIZING, "operationId"), "size"),
    "200.recommended: the field is gone": (field("Selection", "recommended"), GONE),
    "checks[].message: the field is gone": (field("Check", "message"), GONE),
    "400.detail: the field is gone": (field("Problem", "detail"), GONE),
    "200(series KRG).mass_kg: the field is gone": (field("KrgProduct", "mass_kg"), GONE),
    "checks[].basis: may now be left out": (schema("Check", "required"), without("basis")),
    "200.provisional: may now be null": (field("Selection", "provisional"), nullable),
    "items[].quantity: may now be number": (field("OrderItem", "quantity", "type"), "number"),
    "200.verdict: may now be 'maybe'": (field("Selection", "verdict", "enum"), plus("maybe")),
    "200.verdict: may now be 'any other value'": (field("Selection", "verdict", "enum"), GONE),
    "200.duty: may now be (type mass)": (
        field("SizingAnswer", "duty"),
        {
            "oneOf": [{"$ref": "#/components/schemas/MassPart"}],
            "discriminator": {"propertyName": "type"},
        },
    ),
    "body.boost: the field is gone": (field("SizingDuty", "boost"), GONE),
    "body.bore_mm: is now required": (schema("SizingDuty", "required"), plus("bore_mm")),
    "parts[](type mass).x: is now required": (schema("MassPart", "required"), plus("x")),
    "body.limit: maximum went from 100 to 99": (field("SizingDuty", "limit", "maximum"), 99),
    "body.limit: minimum went from 1 to 2": (field("SizingDuty", "limit", "minimum"), 2),
    "body.limit: the default is no longer 3": (field("SizingDuty", "limit", "default"), 1),
    "body.parts: maxItems went from 200 to 20": (field("SizingDuty", "parts", "maxItems"), 20),
    "body.inertia_kgm2: exclusiveMinimum went from None to 0": (
        field("SizingDuty", "inertia_kgm2", "anyOf", 0, "exclusiveMinimum"),
        0,
    ),
    "body.inertia_kgm2: may no longer be null": (
        field("SizingDuty", "inertia_kgm2", "anyOf"),
        without(NULL),
    ),
    "body.speed_rpm: may no longer be number": (
        field("SizingDuty", "speed_rpm", "anyOf", 0, "type"),
        "integer",
    ),
    "body.reference: pattern went from None to ^Q": (
        field("SelectionRequest", "reference", "anyOf", 0, "pattern"),
        "^Q",
    ),
    "body.driver: may no longer be 'diesel'": (
        field("SizingDuty", "driver", "enum"),
        without("diesel"),
    ),
    "body.accept[]: may no longer be 'life'": (
        field("SizingDuty", "accept", "items", "enum"),
        without("life"),
    ),
    "body.duty: may no longer be (kind brake)": (
        field("SelectionRequest", "duty", "oneOf"),
        without({"$ref": "#/components/schemas/BrakeDuty"}),
    ),
    "parameters.query.kind: the field is gone": ((*PRODUCTS, "parameters", 0), GONE),
    "parameters.query.kind: is now required": ((*PRODUCTS, "parameters", 0, "required"), True),
    "304: is no longer answered": ((*PRODUCTS, "responses", "304"), GONE),
    "200: the header X-Cache is gone": ((*SIZING, "responses", "200", "headers", "X-Cache"), GONE),
    "200: may no longer be application/pdf": (
        ("paths", "/v1/selections/report", "post", "responses", "200", "content"),
        {"text/html": {"schema": TEXT}},
    ),
    "body: may no longer have 262,144 bytes": ((*SIZING, "requestBody", "x-max-bytes"), 1000),
    "GET /healthz: now needs a key": (("paths", "/healthz", "get", "security"), GONE),
    "no longer takes a key as api_key": ((*SIZING, "security"), [{"bearer": []}]),
}

ALLOWED = {
    "a route": (("paths",), lambda paths: paths | {"/v1/new": paths["/healthz"]}),
    "an answer field": (field("Check", "margin"), TEXT),
    "an answer field that is always sent": (schema("Check", "required"), plus("message")),
    "an answer that is never null": (field("Check", "value", "anyOf"), without(NULL)),
    "fewer values in an answer": (field("Check", "basis", "enum"), without("practice")),
    "an optional request field": (field("SizingDuty", "shaft"), TEXT),
    "an optional parameter": (
        (*PRODUCTS, "parameters"),
        plus({"name": "sort", "in": "query", "schema": TEXT}),
    ),
    "a request field made optional": (schema("SizingDuty", "required"), without("kind")),
    "a request field that takes null": (field("MassPart", "mass_kg"), nullable),
    "a fraction for a whole number": (field("MassPart", "quantity", "type"), "number"),
    "a wider bound": (field("SizingDuty", "limit", "maximum"), 101),
    "no bound": (field("SizingDuty", "limit", "maximum"), GONE),
    "a closed bound for an open one": (
        field("MassPart", "speed_m_s"),
        {"type": "number", "minimum": 0, "maximum": 200},
    ),
    "a request value": (field("SizingDuty", "driver", "enum"), plus("steam")),
    "a series": (
        (*LOOKUP, "responses", "200", "content", "application/json", "schema", "oneOf"),
        plus({"type": "object", "properties": {"series": {"enum": ["XYZ"]}}}),
    ),
    "an error that no longer arises": ((*SIZING, "responses", "408"), GONE),
    "other words": (field("SizingDuty", "limit", "description"), "How many."),
}


@pytest.mark.parametrize("words", BREAKS)
def test_a_break_is_named(gateway_contract, words):
    found = breaks(gateway_contract, changed(gateway_contract, *BREAKS[words]))
    assert len(found) == 1, found
    assert words in found[0]


@pytest.mark.parametrize("name", ALLOWED)
def test_an_addition_is_allowed(gateway_contract, name):
    assert breaks(gateway_contract, changed(gateway_contract, *ALLOWED[name])) == []
