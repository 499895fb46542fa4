"""A process that reads a sheet as JSON and writes it as a PDF."""

import sys
from pathlib import Path

import typst

_TEMPLATE = Path(__file__).with_name("templates") / "sheet.typ"

if __name__ == "__main__":
    # Only the fonts built into typst, so that every machine gives the same bytes.
    fonts = typst.Fonts(include_system_fonts=False)
    inputs = {"sheet": sys.stdin.buffer.read().decode()}
    sys.stdout.buffer.write(typst.compile(_TEMPLATE, font_paths=fonts, sys_inputs=inputs))
