// What the playground shows of a drawing: its message, its plots, its table and its results.
import { bundle, button, element, save } from "./dom.js";
import { swatch } from "./pen.js";
import { opening } from "./playground-state.js";

/** @typedef {Partial<import("./playground-state.js").State>} Change */

const [curvePlot, errorPlot] = ["The curves", "Their errors, whose largest values are in the table below"].map((text) =>
  element("div", { class: "swi-plot", role: "img", "aria-label": text }),
);
export const parts = {
  message: element("pre", { class: "swi-verdict", role: "status" }),
  offers: element("div", { class: "swi-row swi-offers" }),
  curvePlot,
  errorPlot,
  readouts: [0, 1].map(() => element("p", { class: "swi-keys swi-readout" })),
  table: element("table", { class: "table" }),
  advice: element("p", { class: "swi-advice" }),
  source: element("p", { class: "swi-source" }),
  value: element("output", { class: "swi-value" }),
  valueOffers: element("div", { class: "swi-row swi-offers" }),
  python: element("pre", { class: "swi-output", tabindex: "0", role: "group", "aria-label": "The same in Python" }),
};

/** @type {{title: string, curves: import("./plots.js").Curve[]}} */
let onShow = { title: "", curves: [] };

/** @param {boolean} stale whether what is shown is older than the controls */
export function fade(stale) {
  for (const part of [curvePlot, errorPlot, parts.table, parts.source, parts.value, parts.python]) part.classList.toggle("swi-stale", stale);
}

/** @param {string} status @param {string} text */
export function report(status, text) {
  parts.message.dataset.status = status;
  parts.message.textContent = text;
  fade(status !== "drawn");
}

/** @param {HTMLElement} place @param {[string, Change][] | undefined} offers @param {(change: Change) => void} accept */
function showOffers(place, offers, accept) {
  place.replaceChildren(...(offers ?? []).map(([text, change]) => button(text, () => accept(change))));
}

/** @param {any} drawing @param {typeof import("./plots.js").plot} plot */
function showPlots(drawing, plot) {
  const { names: [xLabel, yLabel], dated, errorLabel } = drawing;
  /** @param {any[]} curves */
  const styled = (curves) => curves.map((curve) => ({ x: curves[0].x, ...curve, ...opening.methods[curve.name] }));
  const truth = drawing.truth.map((/** @type {any} */ curve) => ({ ...curve, name: "function", colour: "#b4b4b4", dashes: [], width: 4 }));
  const dots = { ...drawing.samples, name: "samples", colour: "black", dashes: [], dots: true, line: false, size: drawing.samples.x.length > 300 ? 1 : 3.5 };
  onShow = { title: drawing.title, curves: [...truth, ...styled(drawing.curves), dots] };
  plot(curvePlot, { curves: onShow.curves, xLabel, yLabel, dated, range: drawing.range, readout: parts.readouts[0] });
  const errors = styled(drawing.errors).map((curve) => ({ ...curve, dots: curve.x.length < 30, size: 3.5 }));
  const edges = { ...dots, y: [], dots: false }; // gives both plots one range of x
  plot(errorPlot, { curves: [...errors, edges], xLabel, yLabel: errorLabel, dated, range: drawing.errorRange, yLog: true, readout: parts.readouts[1] });
}

/** @param {any} drawing */
function showTable({ largest = {}, estimates, errorLabel, advice }) {
  const header = ["Method", `Largest ${errorLabel}`, "Estimated error"].map((text) => element("th", { scope: "col" }, text));
  const cells = Object.entries(largest).map(([name, miss]) => [name, miss, estimates[name] ?? "–"]);
  const rows = cells.map((texts) => element("tr", {}, ...texts.map((text) => element("td", {}, text))));
  parts.table.replaceChildren(element("thead", {}, element("tr", {}, ...header)), element("tbody", {}, ...rows));
  parts.table.hidden = parts.advice.hidden = !rows.length;
  parts.advice.textContent = advice ?? "";
}

/** @param {any} drawing what `draw` in results.py returns @param {(change: Change) => void} accept */
export async function show(drawing, accept) {
  const drawn = Boolean(drawing.curves);
  const plots = drawn ? await bundle("plots.js") : undefined;
  for (const place of [curvePlot, errorPlot]) place.style.visibility = drawn ? "" : "hidden"; // so that no control moves
  if (drawn) showPlots(drawing, plots.plot);
  for (const readout of parts.readouts) readout.textContent = drawn ? "Point at the plot to read values." : "";
  showTable(drawing);
  showOffers(parts.offers, drawing.offers, accept);
  showOffers(parts.valueOffers, drawing.value?.offers, accept);
  parts.source.textContent = drawing.source ?? "";
  parts.value.textContent = drawing.value?.messages.join(" ") ?? "";
  parts.python.textContent = drawing.python ?? "";
  parts.python.hidden = !drawing.python;
  report(drawn ? "drawn" : "wrong", `${drawn ? "Drawn. " : ""}${drawing.messages.join("\n")}`);
}

/** Saves both plots on a white ground, with a title above them and a legend below. */
export function savePicture() {
  const plots = [curvePlot, errorPlot].flatMap((place) => place.querySelector("canvas") ?? []);
  const [{ width, height }, line] = [plots[0], 20 * devicePixelRatio];
  const title = onShow.title.match(new RegExp(`.{1,${Math.floor(width / (0.42 * line)) - 4}}(?= |$)|\\S+`, "g")) ?? [];
  const top = line * (title.length + 1);
  const picture = element("canvas", { width: `${width}`, height: `${top + 2 * height + line * (onShow.curves.length + 1)}` });
  const pen = /** @type {CanvasRenderingContext2D} */ (picture.getContext("2d"));
  Object.assign(pen, { fillStyle: "white" }).fillRect(0, 0, picture.width, picture.height);
  Object.assign(pen, { fillStyle: "black", font: `${0.7 * line}px sans-serif`, textBaseline: "middle" });
  title.forEach((text, i) => pen.fillText(text.trim(), line, line * (i + 1), width - 2 * line));
  plots.forEach((canvas, i) => pen.drawImage(canvas, 0, top + i * height));
  onShow.curves.forEach((curve, i) => {
    const middle = top + 2 * height + line * (i + 1);
    pen.drawImage(swatch(curve), line, middle - line / 4, 1.4 * line, line / 2);
    pen.fillText(curve.name, 3 * line, middle);
  });
  picture.toBlob((file) => file && save("playground.png", file));
}
