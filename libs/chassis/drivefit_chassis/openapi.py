"""A service's OpenAPI document, from its routes and their msgspec types."""

from collections.abc import Iterable
from typing import Any

import msgspec

from drivefit_schemas import probes
from drivefit_schemas.routes import JSON, Route, ServiceName


def contract(name: ServiceName, routes: Iterable[Route], version: str) -> dict[str, Any]:
    listed = [each for each in (*routes, probes.HEALTH, probes.READINESS) if each.listed]
    types = list({kind: None for each in listed for kind in (each.request, each.answer) if kind})
    schemas, components = msgspec.json.schema_components(
        types, ref_template="#/components/schemas/{name}"
    )
    schema_of = dict(zip(types, schemas, strict=True))
    paths: dict[str, Any] = {}
    for each in listed:
        answer = {JSON: {"schema": schema_of[each.answer]}} if each.answer else {}
        operation = {
            "operationId": each.id,
            "summary": each.summary,
            "responses": {"200": {"description": "The answer.", "content": answer}},
        }
        if each.request:
            operation["requestBody"] = {"content": {JSON: {"schema": schema_of[each.request]}}}
        paths.setdefault(each.path, {})[each.method.lower()] = operation
    return {
        "openapi": "3.1.0",
        "info": {"title": f"Drivefit {name}", "version": version},
        "paths": paths,
        "components": {"schemas": components},
    }
