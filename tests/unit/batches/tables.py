"""Enquiries as desks send them, each with the duties that it states in the API's own terms."""

import csv
import io
from typing import NamedTuple

import msgspec
import openpyxl
import xlsxwriter

from drivefit_schemas.selections import SelectionRequest

_ = None
LB_FT2 = 0.45359237 * 0.3048**2
PLAIN = ["reference", "kind", "speed_rpm", "starts_per_hour", "inertia_kgm2", "load_torque_nm"]


class Shown(NamedTuple):
    """A number in a number format, and the text that a spreadsheet then saves in a CSV."""

    value: float
    format: str
    text: str


def workbook(*sheets, merges=(), hidden=()):
    """Each sheet is its rows, or a name and its rows. The rest is of the last sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, each in enumerate(sheets, 1):
        name, rows = each if isinstance(each, tuple) else (f"Sheet{number}", each)
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(line, column, value.value if isinstance(value, Shown) else value)
                cell.number_format = value.format if isinstance(value, Shown) else "General"
    for merge in merges:
        sheet.merge_cells(merge)
    for place in hidden:
        dimensions = sheet.row_dimensions if isinstance(place, int) else sheet.column_dimensions
        dimensions[place].hidden = True
    book.save(out := io.BytesIO())
    return out.getvalue()


def by_xlsxwriter(rows):
    with xlsxwriter.Workbook(out := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(rows):
            sheet.write_row(line, 0, row)
    return out.getvalue()


def text(rows, separator=",", encoding="utf-8", decimal="."):
    def written(cell):
        if isinstance(cell, float):
            return str(cell).replace(".", decimal)
        return cell.text if isinstance(cell, Shown) else cell

    width, out = max(map(len, rows)), io.StringIO()
    lines = ([*map(written, row), *[None] * (width - len(row))] for row in rows)
    csv.writer(out, delimiter=separator).writerows(lines)
    return out.getvalue().encode(encoding)


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def request(kind, speed_rpm, starts_per_hour, inertia_kgm2, load_torque_nm, **more):
    outer = {name: more.pop(name) for name in ("reference", "quantity") if name in more}
    duty = {
        "kind": kind,
        "speed_rpm": speed_rpm,
        "starts_per_hour": starts_per_hour,
        "inertia_kgm2": inertia_kgm2,
        "load_torque_nm": load_torque_nm,
    }
    duty = {name: value for name, value in (duty | more).items() if value is not None}
    return msgspec.convert({"duty": duty} | outer, SelectionRequest)


def rounded(requests):
    """A converted figure is compared to eight digits."""
    decode = msgspec.json.Decoder(float_hook=lambda number: float(f"{float(number):.8g}")).decode
    return decode(msgspec.json.encode(requests))


class Case(NamedTuple):
    rows: list
    requests: list
    merges: tuple = ()
    # A CSV has no merges, so there the cell is simply empty.
    needs_workbook: bool = False


CASES = {
    "a limit in plain words": Case(
        [[*PLAIN, "Max braking time (s)"], ["A", "clutch_brake", 1400, 60, 0.01, 4, 0.1]],
        [request("clutch_brake", 1400, 60, 0.01, 4, reference="A", max_stop_time_s=0.1)],
    ),
    "load type": Case(
        [[*PLAIN, "Load type"], ["H", "brake", 1400, 30, 0.02, 12, "overhauling"]],
        [request("brake", 1400, 30, 0.02, 12, reference="H", load_direction="overhauling")],
    ),
    "a unit in the number format": Case(
        [
            ["kind", "speed_rpm", "Starts/hour", "inertia_kgm2", "load_torque_nm"],
            ["clutch_brake", 1400, Shown(20, '0"/min"', "20/min"), 0.01, 4],
        ],
        [request("clutch_brake", 1400, 1200, 0.01, 4)],
    ),
    "two tables in other units": Case(
        [
            ["Line 1"],
            ["Reference", "Kind", "Speed (rpm)", "Starts/hour", "Inertia (kgm2)", "Torque (Nm)"],
            ["A", "clutch_brake", 1400, 60, 0.01, 4],
            [],
            ["Line 2"],
            ["Reference", "Kind", "Speed (rpm)", "Starts/min", "Inertia (kgm2)", "Torque (daNm)"],
            ["B", "clutch_brake", 1400, 10, 0.01, 4],
        ],
        [
            request("clutch_brake", 1400, 60, 0.01, 4, reference="A"),
            request("clutch_brake", 1400, 600, 0.01, 40, reference="B"),
        ],
    ),
    "a limit merged across": Case(
        [
            [*PLAIN[1:], "max_start_time_s", "max_stop_time_s"],
            ["clutch_brake", 900, 9, 0.1, 4, 0.3],
        ],
        [request("clutch_brake", 900, 9, 0.1, 4, max_start_time_s=0.3, max_stop_time_s=0.3)],
        merges=("F2:G2",),
        needs_workbook=True,
    ),
    "one duty merged over two rows": Case(
        [[*PLAIN, "Notes"], ["A", "clutch", 1400, 600, 0.01, 4, "one"], [_] * 6 + ["two"]],
        [request("clutch", 1400, 600, 0.01, 4, reference="A")],
        merges=tuple(f"{letter}2:{letter}3" for letter in "ABCDEF"),
    ),
    "a kind merged down two duties": Case(
        [PLAIN, ["A", "clutch", 1400, 60, 0.01, 4], ["B", _, 900, 60, 0.01, 4], ["Ex works"]],
        [
            request("clutch", 1400, 60, 0.01, 4, reference="A"),
            request("clutch", 900, 60, 0.01, 4, reference="B"),
        ],
        merges=("B2:B3", "A4:F4"),
        needs_workbook=True,
    ),
    "an inertia whose field goes by the kind": Case(
        [
            ["kind", "Speed (rpm)", "Starts/hour", "Load WK² (lb-ft²)", "Motor power (kW)"],
            ["clutch", 1450, 60, 0.25],
            ["fluid coupling", 1450, 4, 500, 30],
        ],
        [
            request("clutch", 1450, 60, 0.25 * LB_FT2, _),
            request(
                "fluid_coupling", 1450, 4, _, _, load_inertia_kgm2=500 * LB_FT2, motor_power_kw=30
            ),
        ],
    ),
    "starts and power": Case(
        [
            ["kind", "speed_rpm", "No. of starts per hour", "inertia_kgm2", "Power (kW)"],
            ["clutch", 1450, 60, 0.01, 4],
        ],
        [request("clutch", 1450, 60, 0.01, _, motor_power_kw=4)],
    ),
    "plain English": Case(
        [
            ["Item", "Kind", "Motor speed (rpm)", "Cycles/min", "WK2 (lb-ft2)", "Torque (Nm)"],
            [1, "Clutch & brake", 1450, 2, 0.25, 4],
        ],
        [request("clutch_brake", 1450, 120, 0.25 * LB_FT2, 4, reference="1")],
    ),
    "German": Case(
        [
            [
                "Pos.",
                "Art",
                "Drehzahl [1/min]",
                "Schaltungen/h",
                "Massenträgheit [kgm²]",
                "Lastmoment [Nm]",
            ],
            [1, "Kupplung", 1450, 60, 0.01, 4],
            ["Mit freundlichen Grüßen"],
        ],
        [request("clutch", 1450, 60, 0.01, 4, reference="1")],
    ),
    "Italian": Case(
        [
            [
                "Rif.",
                "Tipo",
                "Q.tà",
                "N. giri",
                "Inerzia [kgm²]",
                "Coppia resistente [Nm]",
                "Interventi/ora",
            ],
            ["a", "Frizione", 2, 1400, 0.01, 4, 600],
            ["Totale", _, 2],
        ],
        [request("clutch", 1400, 600, 0.01, 4, reference="a", quantity=2)],
    ),
    "French": Case(
        [
            ["Type", "Vitesse (tr/min)", "Inertie (kg.m²)", "Démarrages/h", "Temps d'arrêt (s)"],
            ["Embrayage-frein", 1450, 0.01, 300, 0.5],
        ],
        [request("clutch_brake", 1450, 300, 0.01, _, max_stop_time_s=0.5)],
    ),
    "two languages at once": Case(
        [
            ["Typ / Type", "Drehzahl / Speed [1/min]", "kgm2", "c/h", "Menge / Qty"],
            ["Bremse / Brake", 1400, 0.01, 60, "2 pcs"],
        ],
        [request("brake", 1400, 60, 0.01, _, quantity=2)],
    ),
    "a kind under any name": Case(
        [["Ausführung", "rpm", "Nm", "Starts/h"], ["Federdruckbremse", 1400, 5, 30]],
        [request("brake", 1400, 30, _, 5)],
    ),
    "fractions, and a kind in a description": Case(
        [
            ["Description", "HP", "RPM", "Cycles per minute", "Bore (in)"],
            ["Clutch for the infeed", "1 1/2", 1750, 2, "5/8"],
        ],
        [request("clutch", 1750, 120, _, _, motor_power_kw=1.5 * 0.74569987158, bore_mm=15.875)],
    ),
    "kinds as titles": Case(
        [
            ["Speed (rpm)", "Inertia (kgm2)", "Starts/hour", "Qty"],
            ["CLUTCHES"],
            [1400, 0.01, 60, 1],
            ["BRAKES"],
            [900, 0.01, 60, 2],
        ],
        [request("clutch", 1400, 60, 0.01, _), request("brake", 900, 60, 0.01, _, quantity=2)],
    ),
    "a grouped header": Case(
        [
            ["Reference", "Kind", "Motor", _, "Load", _, "Starts/hour"],
            [_, _, "Speed (rpm)", "Power (kW)", "Inertia (kgm2)", "Torque (Nm)"],
            ["A", "clutch_brake", 1400, 0.75, 0.01, 4, 600],
        ],
        [request("clutch_brake", 1400, 600, 0.01, 4, reference="A", motor_power_kw=0.75)],
        merges=("A1:A2", "B1:B2", "C1:D1", "E1:F1", "G1:G2"),
    ),
    "groups, names and units": Case(
        [
            ["Type", "Motor", _, "Driven load", _, "Starts"],
            [_, "Speed", "Inertia", "Inertia", "Torque", "per hour"],
            [_, "rpm", "kgcm2", "kgm2", "daNm"],
            ["Brake", 1400, 30, 0.01, 0.4, 60],
        ],
        [request("brake", 1400, 60, 0.01, 4, motor_inertia_kgm2=0.003)],
        merges=("B1:C1", "D1:E1"),
    ),
    "units above the names": Case(
        [
            [_, "rpm", "1/min", "kgcm2", "daNm"],
            ["Type", "Speed", "Starts", "Inertia", "Load torque"],
            ["Clutch", 1450, 2, 100, 0.4],
        ],
        [request("clutch", 1450, 120, 0.01, 4)],
    ),
    "a form": Case(
        [
            ["Enquiry form"],
            *map(list, zip(PLAIN, ["A", "clutch", 1400, 600, 0.01, 4], strict=True)),
        ],
        [request("clutch", 1400, 600, 0.01, 4, reference="A")],
    ),
    "a form of two duties, with units": Case(
        [
            ["Parameter", "Unit", "Infeed", "Saw"],
            ["Type", _, "Clutch", "Brake"],
            ["Speed", "rpm", 1400, 950],
            ["Inertia", "kgcm²", 100, 200],
            ["Starts per hour", _, 60, 30],
        ],
        [
            request("clutch", 1400, 60, 0.01, _, reference="Infeed"),
            request("brake", 950, 30, 0.02, _, reference="Saw"),
        ],
    ),
    "a quantity and its total": Case(
        [[*PLAIN, "Qty"], ["A", "clutch", 1400, 60, 0.01, 4, 2], ["Total", _, _, _, _, _, 2]],
        [request("clutch", 1400, 60, 0.01, 4, reference="A", quantity=2)],
    ),
    "machines": Case(
        [
            ["Machine", "Kind", "Motor kW", "Poles", "Load (kg)", "Speed (m/min)", "Starts/h"],
            ["Belt conveyor", "Clutch brake", 1.1, "4-pole", 200, 30, 600],
            ["Hoist", "Brake", 2.2, 4, 500, 12, 60],
        ],
        [
            request(
                *("clutch_brake", _, 600, _, _),
                motor_power_kw=1.1,
                motor_poles=4,
                mechanism={"type": "conveyor", "mass_kg": 200, "speed_m_s": 0.5},
            ),
            request(
                *("brake", _, 60, _, _),
                motor_power_kw=2.2,
                motor_poles=4,
                mechanism={"type": "hoist", "mass_kg": 500, "speed_m_s": 0.2},
            ),
        ],
    ),
}
