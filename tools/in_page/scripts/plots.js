// Plots, on uPlot's axes. It is a bundle of its own, fetched when it is first needed.
// uPlot's own series share one rising x, which a reader's curves need not, so we stroke them ourselves.
import uPlot from "uplot";
import styles from "uplot/dist/uPlot.min.css";
import { draw } from "./pen.js";

/**
 * @typedef {import("./pen.js").Curve} Curve
 * @typedef {[number, string][]} Ticks
 * @typedef {{x: number, y: number, text: string, colour: string, align: string, fractions: boolean}} Text
 * @typedef {{curves: Curve[], xLabel: string, yLabel: string, xLog?: boolean, yLog?: boolean, dated?: boolean,
 *   across?: [number, number], range?: [number, number], xTicks?: Ticks, yTicks?: Ticks, texts?: Text[],
 *   readout?: HTMLElement}} Figure
 */

const USUAL_HEIGHT = 260; // the styles give it in rem, so on a slide a plot is higher, and all in it grows alike
document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));

/** @type {WeakMap<Element, {chart: uPlot, figure: Figure}>} */
const plots = new WeakMap();
const resizer = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    const drawn = plots.get(target);
    if (!drawn || !target.clientWidth) continue;
    if (target.clientHeight === drawn.chart.height) drawn.chart.setSize({ width: target.clientWidth, height: target.clientHeight });
    else plot(/** @type {HTMLElement} */ (target), drawn.figure);
  }
});

/** @param {number | null} value @param {boolean} [log] @returns {value is number} */
const drawable = (value, log) => value !== null && (!log || value > 0);

/** @param {(number | null)[]} values @param {boolean | undefined} log @param {number} margin @returns {[number, number]} */
function rangeOf(values, log, margin) {
  const shown = values.filter((value) => drawable(value, log));
  if (!shown.length) return [1, 10];
  const [low, high] = [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
  if (log) return [10 ** Math.floor(Math.log10(low)), 10 ** (Math.floor(Math.log10(high)) + 1)];
  const room = high - low > 1e-13 * Math.abs(high) ? margin * (high - low) : Math.abs(high) || 1;
  return [low - room, high + room];
}

/** Writes a number with the digits that tell it from one a step away. @param {number} value @param {number} step */
function written(value, step) {
  if (Math.abs(value) < step / 1e6) return "0";
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step)) + 2;
  const rounded = Number(value.toPrecision(Math.min(17, Math.max(1, digits))));
  return Math.abs(rounded) < 1e-4 || step >= 1e6 ? rounded.toExponential() : String(rounded);
}

/** @param {number} seconds @param {number} step */
function dateOf(seconds, step) {
  return new Date(1000 * seconds).toISOString().slice(0, step >= 86400 ? 10 : step >= 60 ? 16 : step >= 1 ? 19 : 23);
}

/** Powers of ten, or on a short axis their first multiples too. @param {number} low @param {number} high */
function logSplits(low, high) {
  const [first, last] = [Math.floor(Math.log10(low)), Math.floor(Math.log10(high) + 1e-9)];
  const stride = Math.ceil((last - first) / 6) || 1;
  const powers = Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, i) => last - i * stride).reverse();
  const multiples = high / low > 90 ? [1] : high / low > 5 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9];
  const splits = powers.flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)));
  const inside = splits.filter((value) => value > 0.999 * low && value < 1.001 * high);
  return inside.length > 1 ? inside : [low, high];
}

/** @param {string} label @param {Ticks | undefined} ticks @param {boolean} [log] @param {boolean} [dated] @returns {uPlot.Axis} */
function axisOf(label, ticks, log, dated) {
  /** @type {uPlot.Axis} */
  const axis = { ...(label ? { label } : {}), filter: (_plot, splits) => splits };
  if (ticks?.length) {
    const names = new Map(ticks);
    return {
      ...axis,
      splits: (_plot, _axis, low, high) => [...names.keys()].filter((at) => at >= low && at <= high),
      values: (_plot, splits) => splits.map((at) => names.get(at) ?? ""),
    };
  }
  if (dated) {
    return { ...axis, space: 90, values: (_p, splits, _a, _s, step) => splits.map((at) => dateOf(at, step).replace("T", "\n")) };
  }
  if (!log) return { ...axis, values: (_p, splits, _a, _s, step) => splits.map((value) => written(value, step)) };
  return {
    ...axis,
    splits: (_plot, _axis, low, high) => logSplits(low, high),
    values: (_plot, splits) => {
      const modest = splits.every((value) => value >= 0.01 && value <= 1000);
      return splits.map((value) => Number(value.toPrecision(3))).map((value) => (modest ? String(value) : value.toExponential()));
    },
  };
}

/** Returns an axis with uPlot's usual sizes times the zoom. @param {uPlot.Axis} axis @param {number} zoom @param {number} space @returns {uPlot.Axis} */
function zoomed(axis, zoom, space) {
  const font = `${Math.round(12 * zoom)}px system-ui, sans-serif`;
  return { font, labelFont: `bold ${font}`, size: 50 * zoom, labelSize: 30 * zoom, ...axis, space: Number(axis.space ?? space) * zoom };
}

/** Limits that fall turn the axis round. @param {[number, number]} limits @param {boolean} [log] @returns {uPlot.Scale} */
function scaleOf([first, last], log) {
  return { distr: log ? 3 : 1, dir: first > last ? -1 : 1, range: () => [Math.min(first, last), Math.max(first, last)] };
}

/**
 * Returns where a point is on the canvas, or nothing if it has no place there.
 * @param {uPlot} chart @param {Figure} figure @param {Pick<Curve, "spans" | "fill" | "grounded">} curve
 * @returns {import("./pen.js").Place}
 */
function placer(chart, { xLog, yLog }, { spans = "", fill, grounded }) {
  const { left, top, width, height } = chart.bbox;
  /** @param {number | null} value @param {"x" | "y"} axis @param {boolean | undefined} log */
  const along = (value, axis, log) => {
    if (value === null) return NaN;
    if (spans.includes(axis)) return axis === "x" ? left + value * width : top + (1 - value) * height;
    // A bar starts at zero, which on a logarithmic axis is beyond the edge.
    if (log && value <= 0) return fill || grounded ? chart.valToPos(Number(chart.scales[axis].min) / 10, axis, true) : NaN;
    return Math.max(-2e4, Math.min(2e4, chart.valToPos(value, axis, true))); // a canvas is slow to dash a line that runs far outside it
  };
  return (x, y) => [along(x, "x", xLog), along(y, "y", yLog)];
}

/** @param {uPlot} chart @param {Figure} figure */
function strokeAll(chart, figure) {
  const { ctx: pen, bbox } = chart;
  const scale = (uPlot.pxRatio * chart.height) / USUAL_HEIGHT;
  pen.save();
  pen.beginPath();
  pen.rect(bbox.left - 4, bbox.top, bbox.width + 8, bbox.height);
  pen.clip();
  for (const curve of figure.curves) draw(pen, curve, placer(chart, figure, curve), scale);
  pen.restore();
  for (const { x, y, text, colour, align, fractions } of figure.texts ?? []) {
    pen.save();
    Object.assign(pen, { font: `${13 * scale}px sans-serif`, fillStyle: colour, textAlign: align, textBaseline: "alphabetic" });
    const [left, top] = placer(chart, figure, { spans: fractions ? "xy" : "" })(x, y);
    const tooFar = align === "left" ? Math.max(0, left + pen.measureText(text).width - pen.canvas.width) : 0;
    pen.fillText(text, left - tooFar, top);
    pen.restore();
  }
}

/** Says what each line is at its drawn point nearest to the cursor. @param {uPlot} chart @param {Figure} figure */
function readOff(chart, { curves, dated, readout, yLog }) {
  const [left, lines] = [chart.cursor.left ?? -1, curves.filter((curve) => curve.line !== false)];
  if (!readout || left < 0 || !lines.length) return;
  const [{ x }, at] = [lines[0], chart.posToVal(left, "x")];
  const distances = x.map((value) => Math.abs(Number(value) - at));
  const position = Number(x[distances.indexOf(Math.min(...distances))]);
  const [across, up] = [chart.scales.x, chart.scales.y].map(({ min, max }) => Number(max) - Number(min));
  const values = lines.map(({ name, x, y }) => {
    const value = y[x.indexOf(position)];
    return `${name} ${typeof value !== "number" ? "–" : yLog ? value.toExponential(1) : written(value, up / 1e4)}`;
  });
  readout.textContent = `At ${dated ? dateOf(position, 1).replace("T", " ") : written(position, across / 1e3)}: ${values.join("; ")}`;
}

/** @param {HTMLElement} place @param {Figure} figure */
export function plot(place, figure) {
  const { curves, xLog, yLog, dated } = figure;
  const across = figure.across ?? rangeOf(curves.flatMap((curve) => curve.x), xLog, 0);
  const up = figure.range ?? rangeOf(curves.flatMap((curve) => curve.y), yLog, 0.05);
  const height = place.clientHeight || USUAL_HEIGHT;
  const zoom = height / USUAL_HEIGHT;
  /** @type {uPlot.Axis.Size} */
  const roomForTicks = (_plot, values) => zoom * (24 + 7 * Math.max(3, ...(values ?? []).map((value) => value.length)));
  const xAxis = axisOf(figure.xLabel, figure.xTicks, xLog, dated);
  const yAxis = { ...axisOf(figure.yLabel, figure.yTicks, yLog), size: roomForTicks };
  plots.get(place)?.chart.destroy();
  /** @type {uPlot.Options} */
  const options = {
    width: place.clientWidth,
    height,
    legend: { show: false },
    cursor: { show: Boolean(figure.readout), y: false, points: { show: false }, drag: { x: false } },
    tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC"),
    scales: { x: { ...scaleOf(across, xLog), time: Boolean(dated) }, y: scaleOf(up, yLog) },
    axes: [zoomed(xAxis, zoom, 50), zoomed(yAxis, zoom, 30)],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [(chart) => strokeAll(chart, figure)], setCursor: [(chart) => readOff(chart, figure)] },
  };
  plots.set(place, { chart: new uPlot(options, [[...across].sort((a, b) => a - b), up], place), figure });
  resizer.observe(place);
}
