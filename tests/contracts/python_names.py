"""The public Python names, one a line: `module:Name.member(parameters)`.

Run as a script by a release's own interpreter, it prints that release's list.
"""

import ast
import inspect
import pkgutil
from enum import Enum
from importlib import import_module
from inspect import Parameter

PACKAGES = ("drivefit_schemas", "drivefit_mechanics")
OTHER_NAMES = (
    "drivefit_catalogue.loading:SHIPPED",
    "drivefit_catalogue.loading:find_faults",
    "drivefit_catalogue.loading:load_catalogue",
    "drivefit_catalogue.catalogue:Catalogue",
    "drivefit_chassis.calculator:Calculator",
    "drivefit_chassis.openapi:contract",
    "drivefit_sizing.selection:size",
    "drivefit_sizing.service:CALCULATOR",
    "drivefit_sizing.shelf:Shelf",
    "drivefit_thermal.selection:select_coupling",
    "drivefit_thermal.service:CALCULATOR",
    "drivefit_thermal.sizes:Sizes",
    "drivefit_timing.calculation:calculate",
    "drivefit_timing.rigs:Rigs",
    "drivefit_timing.service:CALCULATOR",
)
# A caller only makes these and hands them to a calculator, so what is inside is not offered.
OPAQUE = ("Shelf", "Sizes", "Rigs")


def public_names():
    for place in sorted([*_defined_in_packages(), *OTHER_NAMES]):
        value = pkgutil.resolve_name(place)
        yield place + _parameters(value)
        if _is_our_class(value) and value.__name__ not in OPAQUE:
            for member in _members(value):
                yield f"{place}.{member}{_parameters(getattr(value, member))}"


def break_of(line):
    """Why a program that used this line's name would fail today, or None."""
    place, bracket, parameters = line.partition("(")
    try:
        value = pkgutil.resolve_name(place)
    except (ImportError, AttributeError):
        return "is gone"
    return break_of_call(bracket + parameters, value) if bracket else None


def break_of_call(parameters, function):
    """Binds the longest and the shortest call that `parameters` allowed, by place and by name."""
    old = inspect.signature(eval(f"lambda {parameters[1:-1]}: None")).parameters.values()
    fewest_by_place = Parameter.POSITIONAL_ONLY
    if any(each.kind is Parameter.VAR_POSITIONAL for each in old):
        fewest_by_place = Parameter.VAR_POSITIONAL
    try:
        new = inspect.signature(function)
        for given in (old, [each for each in old if each.default is Parameter.empty]):
            for last_by_place in (fewest_by_place, Parameter.VAR_POSITIONAL):
                by_place = [each.name for each in given if each.kind <= last_by_place]
                by_name = {each.name: each.name for each in given if each.name not in by_place}
                bound = new.bind(*by_place, **by_name).arguments
                for name, value in bound.items():
                    if isinstance(value, str) and value != name:
                        return f"takes `{name}` in the place of `{value}`"
    except TypeError as error:
        return str(error)
    return None


def _defined_in_packages():
    for package in PACKAGES:
        below = pkgutil.walk_packages(import_module(package).__path__, f"{package}.")
        for module in map(import_module, [package, *(each.name for each in below)]):
            names = {*getattr(module, "__all__", ()), *_defined_in(module)}
            yield from (f"{module.__name__}:{name}" for name in names if name[0] != "_")


def _defined_in(module):
    for statement in ast.parse(inspect.getsource(module)).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            yield statement.name
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            for target in getattr(statement, "targets", None) or [statement.target]:
                yield from (each.id for each in ast.walk(target) if isinstance(each, ast.Name))


def _members(kind):
    ours = [base for base in kind.__mro__ if _is_our_class(base)]
    return sorted({name for base in ours for name in vars(base) if name[0] != "_"})


def _is_our_class(value):
    return inspect.isclass(value) and value.__module__.startswith("drivefit")


def _parameters(value):
    is_function = inspect.isfunction(inspect.unwrap(value)) or inspect.ismethod(value)
    if not is_function and (not _is_our_class(value) or issubclass(value, Enum)):
        return ""
    bare = [
        Parameter(each.name, each.kind, default=each.empty if each.default is each.empty else ...)
        for each in inspect.signature(value).parameters.values()
    ]
    return str(inspect.Signature(bare)).replace("=Ellipsis", "=...")


if __name__ == "__main__":
    print(*public_names(), sep="\n")
