// The three plots of an answer.

import { chart } from "./chart.js";
import { quantity, toShown, unitName } from "./units.js";

export function speedPlot(trace) {
  const points = trace.map((point) => [point.time_s, point.speed_rpm]);
  const peak = quantity(Math.max(...trace.map((point) => point.speed_rpm)), "rpm");
  const shortened = trace.some((point) => point.phase === "running");
  return chart({
    caption: `The linings slip in the shaded stretches.${shortened ? " Steady running is not to scale." : ""}`,
    description: `The load’s speed through a cycle, which peaks at ${peak}.`,
    xTitle: "Time (s)",
    bands: trace.flatMap((point, at) =>
      point.phase.endsWith("_slip") && trace[at + 1] ? [[point.time_s, trace[at + 1].time_s]] : [],
    ),
    lanes: [{ title: "Speed (rpm)", height: 150, points }],
  });
}

export function temperaturePlot(
  { points, limit_c: limit, limited_by: limitedBy, shape },
  estimated,
) {
  const seconds = points.at(-1).time_s;
  const [unit, size] = seconds > 18_000 ? ["h", 3600] : seconds > 300 ? ["min", 60] : ["s", 1];
  const acts = limitedBy === "fusible_plug" ? "Fusible plug melts" : "Switching pin trips";
  const label = `${acts} at ${quantity(limit, "°C")}`;
  const peak = quantity(Math.max(...points.map((point) => point.temperature_c)), "°C");
  const shows =
    shape === "sawtooth" ? "Each start and the cooling after it" : "The peaks of the starts";
  return chart({
    caption: `${shows}, by our own model${estimated ? " and with estimated ratings" : ""}.`,
    description: `The coupling’s temperature peaks at ${peak}. ${label}.`,
    xTitle: `Time (${unit})`,
    lanes: [
      {
        title: `Temperature (${unitName("°C")})`,
        height: 190,
        points: points.map((point) => [point.time_s / size, toShown(point.temperature_c, "°C")]),
        limit: { value: toShown(limit, "°C"), label },
      },
    ],
  });
}

export function timingPlot(timeline, caption) {
  const lane = (title, points, tone, scale = 1) => {
    if (!points) return [];
    const scaled = points.map(([time, value]) => [time, value * scale]);
    const top = Math.max(scale, ...scaled.map(([, value]) => value));
    return { title, tone, height: 26, points: scaled, ticks: [0, top] };
  };
  return chart({
    caption,
    description: "The board’s timing diagram: its inputs, the coils’ voltages and the torques.",
    xTitle: "Time (ms)",
    lanes: [
      lane(timeline.reset ? "Set input" : "Signal", timeline.command, "input"),
      lane("Reset input", timeline.reset, "input"),
      lane("Clutch coil (V)", timeline.clutch_vdc),
      lane("Clutch torque (%)", timeline.clutch_torque_share, "", 100),
      lane("Brake coil (V)", timeline.brake_vdc, "braking"),
      lane("Brake torque (%)", timeline.brake_torque_share, "braking", 100),
    ].flat(),
  });
}
