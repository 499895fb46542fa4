"""The plots of the sheet and the page, from the points that the services give.

None relies on colour, and none holds a caller's text.
"""

from drivefit_schemas.report import PLOT_WIDTH_PX, Plot
from drivefit_schemas.selections import Selection
from drivefit_schemas.thermal import TemperatureTrace
from drivefit_schemas.timing import TimingAnswer
from drivefit_sheets.plots.curves import speed_plot, temperature_plot
from drivefit_sheets.plots.timing import timing_plot
from drivefit_sheets.plots.working_area import working_area_plot
from drivefit_wording.messages import say


def unit_plots(selection: Selection, width: int = PLOT_WIDTH_PX) -> list[Plot]:
    """Of a selection that was asked for as `explained`."""
    unit, plots = selection.candidate, []
    if isinstance(unit.trace, TemperatureTrace):
        plots.append(temperature_plot(unit.trace, width))
    elif unit.trace:
        plots.append(speed_plot(unit.trace, width))
    areas = unit.working_areas
    # A larger size's area must not stand in for that of a unit that holds nothing.
    if areas and areas[0].points:
        drawn = [each for each in areas if each.points]
        plots.append(working_area_plot(drawn, selection.unit_answer.duty, width))
    return plots


def board_plots(timing: TimingAnswer, width: int = PLOT_WIDTH_PX) -> list[Plot]:
    """One cycle and, if a program was given, its simulation."""
    caption = say("The board through one start and one stop.")
    plots = [Plot("timing", caption, timing_plot(timing.timeline, caption, width))]
    if timing.simulation:
        caption = say("The board under your commands.")
        drawing = timing_plot(timing.simulation.timeline, caption, width)
        plots.append(Plot("simulation", caption, drawing))
    return plots
