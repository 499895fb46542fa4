// Line charts in SVG, drawn at the width they are given so that their text keeps its size.

import { fill, html, svg } from "./dom.js";
import { figure } from "./numbers.js";

const MARGIN = { left: 46, right: 14, top: 24, bottom: 40 };

/**
 * `lanes` share the x axis and stand one above the other. Each has a `title`, a `height`, its
 * `points` as `[x, y]`, and may have a `tone`, `ticks` of its own and a `limit` to draw.
 * `bands` shade stretches of x.
 */
export function chart({ caption, description, ...plot }) {
  const canvas = html("div", { class: "canvas", role: "img", "aria-label": description });
  const height = plot.lanes.reduce((sum, lane) => sum + MARGIN.top + lane.height, MARGIN.bottom);
  canvas.style.height = `${height}px`;
  const observer = new ResizeObserver(([{ contentRect }]) => {
    if (!canvas.isConnected) observer.disconnect();
    else if (contentRect.width) fill(canvas, drawing(plot, contentRect.width, height));
  });
  observer.observe(canvas);
  return html("figure", {}, canvas, html("figcaption", {}, caption));
}

function drawing({ lanes, xTitle, bands = [] }, width, height) {
  const [left, right] = [MARGIN.left, width - MARGIN.right];
  const end = Math.max(...lanes.map((lane) => lane.points.at(-1)[0])) || 1;
  const x = (value) => left + (value / end) * (right - left);
  const floor = height - MARGIN.bottom;
  let bottom = 0;
  return svg(
    "svg",
    { width, height },
    bands.map(([from, to]) =>
      svg("rect", {
        class: "band",
        x: x(from),
        width: x(to) - x(from),
        y: MARGIN.top,
        height: floor - MARGIN.top,
      }),
    ),
    ticksFor(0, end, width / 90)
      .filter((tick) => tick <= end)
      .map((tick) => [
        svg("line", { class: "rule", x1: x(tick), x2: x(tick), y1: floor, y2: floor + 5 }),
        text(figure(tick), x(tick), floor + 18, "middle"),
      ]),
    text(xTitle, right, height - 6, "end"),
    lanes.map((lane) => laneDrawing(lane, x, left, right, (bottom += MARGIN.top + lane.height))),
  );
}

function laneDrawing({ title, height, points, tone = "", limit, ticks }, x, left, right, bottom) {
  const values = [0, ...points.map(([, value]) => value), limit ? limit.value * 1.05 : 0];
  const marks = ticks ?? ticksFor(Math.min(...values), Math.max(...values) || 1, height / 36);
  const y = (value) => bottom - ((value - marks[0]) / (marks.at(-1) - marks[0])) * height;
  const across = (value, kind) =>
    svg("line", { class: kind, x1: left, x2: right, y1: y(value), y2: y(value) });
  return [
    text(title, left, bottom - height - 7, "start", "title"),
    marks.map((mark) => [across(mark, "rule"), text(figure(mark), left - 7, y(mark) + 4, "end")]),
    limit && [
      across(limit.value, "limit"),
      text(limit.label, right, y(limit.value) - 6, "end", "limit"),
    ],
    svg("polyline", { class: tone, points: points.map(([a, b]) => `${x(a)},${y(b)}`).join(" ") }),
  ];
}

const text = (words, x, y, anchor, kind) =>
  svg("text", { x, y, "text-anchor": anchor, class: kind }, words);

// Round values that span `low` to `high` in at most about `count` steps.
function ticksFor(low, high, count) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((each) => each * power >= rough * 0.8) * power;
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, at) => (first + at) * step);
}
