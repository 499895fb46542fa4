"""A blank table to fill in."""

import io
from functools import cache

from drivefit_gateway.batches.fields import FIELDS, KINDS, Field

# The last three change nothing that a batch shows.
_LEFT_OUT = ("duty", "options", "timing", "limit", "explain", "trace")
_LISTED = [each for each in FIELDS if each.name not in _LEFT_OUT]
# The columns that most enquiries need. The second sheet has the rest.
_USUAL = """reference kind speed_rpm starts_per_hour inertia_kgm2 load_torque_nm load_direction
max_start_time_s max_stop_time_s min_life_cycles bore_mm motor_frame motor_power_kw load_power_kw
load_inertia_kgm2 gear_ratio gear_efficiency ambient_c input_bore_mm output_bore_mm series accept
"""
_COLUMNS = [next(each for each in _LISTED if each.label == name) for name in _USUAL.split()]
_ROWS_WITH_LISTS = 1000


def csv_template() -> bytes:
    return (",".join(each.label for each in _COLUMNS) + "\r\n").encode()


@cache
def xlsx_template() -> bytes:
    import xlsxwriter

    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True, "bg_color": "#DDE3EA"})
        wrapped = workbook.add_format({"text_wrap": True, "valign": "top"})
        duties = workbook.add_worksheet("Duties")
        duties.freeze_panes(1, 1)
        for index, field in enumerate(_COLUMNS):
            duties.write_string(0, index, field.label, bold)
            duties.set_column(index, index, max(len(field.label) + 2, 16))
            if field.holds == "word" and field.choices:
                rule = {"validate": "list", "source": list(field.choices.values())}
                duties.data_validation(1, index, _ROWS_WITH_LISTS, index, rule)

        guide = workbook.add_worksheet("Columns")
        guide.freeze_panes(1, 0)
        guide.write_row(0, 0, ("Column", "For", "Takes", "Meaning"), bold)
        for index, width in enumerate((30, 30, 50, 70)):
            guide.set_column(index, index, width, wrapped)
        for index, field in enumerate(_LISTED, 1):
            guide.write_row(
                index, 0, (field.label, _users(field), _takes(field), field.description)
            )
    return out.getvalue()


def _users(field: Field) -> str:
    if field.section == "timing" or field.name == "board":
        return "clutch, clutch_brake"
    if field.section == "options":
        return "a series with this option"
    return "every row" if field.kinds == KINDS else ", ".join(field.kinds)


def _takes(field: Field) -> str:
    if field.quantity and field.ending:
        return f"A number. Named `{field.stem} (unit)`, it takes {field.quantity.examples}."
    choices = ", ".join((field.choices or {}).values())
    return {
        "number": "A number.",
        "whole": "A whole number.",
        "flag": "Yes or no.",
        "word": f"One of {choices}.",
        "list": f"Any of {choices}." if choices else "Names, with commas between.",
        "json": "A JSON list, as in the API.",
    }.get(field.holds, "Text.")
