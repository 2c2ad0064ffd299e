// The playground. Every change goes into one state, which makes the controls, the address and, through Python, the drawing.
// The build has drawn the first picture.
import { button, element, openedAsFile, save, serverNotice } from "./dom.js";
import { controls, listen, offerOnly, showControls } from "./playground-form.js";
import { given, opening, recall, storeSamples, writeAddress } from "./playground-state.js";
import { fade, parts, report, savePicture, show } from "./playground-view.js";
import { callPython } from "./python.js";

/** @typedef {import("./playground-state.js").State} State */

let { state } = recall();
/** The state that the drawing on show was made from. @type {State | undefined} */
let shown;
/** @type {Promise<void> | undefined} */
let working;
let job = new AbortController();
let started = false;
/** The method that the results on show came from. @type {string | undefined} */
let method;
/** The problems of the drawing on show. Only a new one is put beside a control. @type {string[]} */
let known = [];

const notice = element("p", { class: "swi-notice", role: "alert" });
/** Repeats a message beside the control that was last used, if that is far from the top. */
const nearby = element("p", { class: "swi-notice swi-nearby", role: "alert" });
const stop = button("Stop", () => job.abort());
stop.disabled = true;
const downloads = {
  grid: button("Download the finer grid (CSV)", () => whenDrawn(() => saveTable("finer.csv", Number(state.factor)))),
  picture: button("Download the picture", () => whenDrawn(savePicture)),
  samples: button("Download the samples", () => whenDrawn(() => saveTable("samples.csv", 1))),
};

/** @param {string} status @param {string} text */
function reportEverywhere(status, text) {
  report(status, text);
  nearby.textContent = text;
}

/** @param {Event} event */
function followControl({ target }) {
  const part = [...form.children].find((child) => child.contains(/** @type {Node} */ (target)));
  if (!part || !(target instanceof HTMLElement) || !target.matches("button, input, select, textarea")) return;
  const isBelowPlot = part.compareDocumentPosition(parts.curvePlot) & Node.DOCUMENT_POSITION_PRECEDING;
  if (!isBelowPlot) nearby.remove();
  else if (part.nextElementSibling !== nearby) {
    nearby.textContent = "";
    part.after(nearby);
  }
}

/** @param {"draw" | "csv_file"} name @param {State} from @param {object} values */
async function ask(name, from, values) {
  if (!started) reportEverywhere("busy", "Starting Python. The first time takes a few seconds…");
  started = false;
  const result = await callPython(name, { given: given(from), chosen: from.chosen, ...values }, job.signal, () => {});
  started = true;
  nearby.textContent = "";
  return result;
}

/** @param {any} drawing */
async function showAll(drawing) {
  await show(drawing, update);
  method = drawing.method;
  const problems = drawing.problems ?? [];
  nearby.textContent = problems.filter((/** @type {string} */ text) => !known.includes(text)).join(" ");
  known = problems;
  offerOnly(Object.keys(drawing.largest ?? {}));
}

/** Changes that arrive while Python is busy are drawn together, afterwards. */
async function drawUntilCurrent() {
  while (shown !== state) {
    const from = state;
    const drawing = await ask("draw", from, { methods: from.methods, factor: Number(from.factor), at: from.at });
    await showAll(drawing);
    shown = from;
    if (state === from && drawing.chosen && drawing.chosen !== state.chosen) {
      shown = state = { ...state, chosen: drawing.chosen }; // results come only from a method that is drawn
      showControls(state, ["chosen"]);
    }
    writeAddress(state);
  }
}

/** @param {() => Promise<void> | void} task */
function work(task) {
  job = new AbortController();
  stop.disabled = false;
  working = (async () => {
    try {
      await task();
      await drawUntilCurrent();
    } catch (error) {
      shown = undefined;
      reportEverywhere("stopped", /** @type {Error} */ (error).message);
    }
    stop.disabled = true;
    working = undefined;
  })();
}

function redraw() {
  downloads.samples.hidden = state.source === "formula";
  if (working) return;
  if (shown === state) fade(false);
  else work(() => {});
}

/** @param {Partial<State>} change */
function update(change) {
  const names = /** @type {(keyof State)[]} */ (Object.keys(change));
  const changed = names.filter((name) => String(change[name]) !== String(state[name]));
  if (changed.length) {
    state = { ...state, ...change };
    notice.textContent = "pasted" in change || "decimal" in change || "columns" in change ? storeSamples(state) : "";
    showControls(state, changed);
    writeAddress(state);
  }
  redraw();
}

/** What is taken away is what is shown, so a download waits for the drawing. @param {() => Promise<void> | void} task */
async function whenDrawn(task) {
  redraw();
  while (working) await working;
  if (shown !== state) return;
  if (!method) nearby.textContent = "No method is drawn, so there is nothing to download.";
  else work(task);
}

/** @param {string} name @param {number} factor */
async function saveTable(name, factor) {
  const { text, problem } = await ask("csv_file", state, { factor, chosen: method });
  if (problem) nearby.textContent = problem;
  else save(name, new Blob([/[^\0-\x7f]/.test(text) ? "\ufeff" : "", text], { type: "text/csv" })); // Excel needs the mark
  shown = parts.message.dataset.status === "drawn" ? shown : undefined;
}

/** On arrival, and after Back or Forward, the address decides. */
function arrive() {
  const { state: recalled, isFirst, problem } = recall(state);
  if (JSON.stringify(recalled) !== JSON.stringify(state)) state = recalled;
  showControls(state);
  notice.textContent = problem;
  if (isFirst && shown !== state && !working) {
    shown = state;
    showAll(opening.drawing).catch((error) => report("stopped", error.message));
  }
  redraw();
}

/** @param {(Node | string)[]} children */
const row = (...children) => element("div", { class: "swi-row" }, ...children);
const form = element(
  "form",
  // Without autocomplete="off", a browser puts old values back into the controls, and tells nobody.
  { class: "swi-answer swi-playground", novalidate: "", autocomplete: "off", "aria-label": "Playground" },
  ...[controls.source, controls.formula, controls.samples, parts.message, parts.offers, notice],
  row(element("button", {}, "Draw"), stop, controls.clear, controls.n, controls.slider),
  ...[parts.curvePlot, controls.methods, parts.readouts[0], parts.errorPlot, parts.readouts[1], parts.table, parts.advice],
  ...[controls.noise, controls.kind, element("h2", {}, "Results"), controls.chosen, parts.source, controls.at, parts.value, parts.valueOffers],
  ...[controls.factor, row(...Object.values(downloads)), parts.python],
);
form.addEventListener("submit", (event) => event.preventDefault());
for (const type of ["click", "input", "change"]) form.addEventListener(type, followControl, true);
listen(form, update, () => fade(true));

document.querySelector(".swi-playground-place")?.replaceChildren(openedAsFile ? serverNotice("use the playground") : form);
if (!openedAsFile) {
  arrive();
  addEventListener("popstate", arrive);
  // WebKit empties the controls of a page that it brings back, just after this event.
  addEventListener("pageshow", (event) => event.persisted && setTimeout(arrive));
}
