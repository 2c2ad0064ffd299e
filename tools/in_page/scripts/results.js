// Runs a reader's code, and shows what came of it: the verdict, the printout, tables and plots.
import { bundle, button, element, sayIfItScrolls } from "./dom.js";
import { swatch } from "./pen.js";
import { callPython } from "./python.js";

/**
 * @typedef {{title: string, legend: import("./pen.js").Curve[]}} Headed
 * @typedef {Headed & {panels: (import("./plots.js").Figure & Headed & {half: boolean})[]}} Drawing
 * @typedef {{status: string, verdict: string, output: string, note: string, warning?: string, lenders?: number[],
 *   tables: string[][][], plots: Drawing[]}} Result
 */

/** @param {Headed} headed */
function heading({ title, legend }) {
  const keys = legend.map((curve) => element("span", {}, swatch(curve), curve.name));
  return element("p", { class: "swi-legend" }, ...(title ? [element("strong", {}, title)] : []), ...keys);
}

/** @param {string[][]} rows */
function table([header, ...rows]) {
  const head = element("thead", {}, element("tr", {}, ...header.map((text) => element("th", {}, text))));
  const body = element("tbody", {}, ...rows.map((row) => element("tr", {}, ...row.map((text) => element("td", {}, text)))));
  const box = element("div", { class: "swi-table", tabindex: "0" }, element("table", { class: "table" }, head, body));
  sayIfItScrolls(box);
  return box;
}

/** @param {HTMLElement} place @param {Drawing[]} drawings */
async function showPlots(place, drawings) {
  if (!drawings.length) return;
  /** @type {typeof import("./plots.js")} */
  const { plot } = await bundle("plots.js");
  for (const drawing of drawings) {
    const figure = place.appendChild(element("div", { class: "swi-figure" }, heading(drawing)));
    for (const panel of drawing.panels) {
      const picture = element("div", { class: "swi-plot", role: "img", "aria-label": `Your plot. ${panel.title}` });
      figure.append(element("div", { class: panel.half ? "swi-half" : "" }, heading(panel), picture));
      plot(picture, panel);
    }
  }
}

export class Results {
  /** @param {HTMLElement} mainButton takes the focus from Stop, when a run ends */
  constructor(mainButton) {
    this.mainButton = mainButton;
    /** @type {AbortController | undefined} */
    this.job = undefined;
    this.stopButton = button("Stop", () => this.job?.abort());
    this.stopButton.disabled = true;
    this.age = element("p", { class: "swi-age", "aria-live": "polite" });
    this.verdict = element("pre", { class: "swi-verdict", role: "status" });
    this.output = element("pre", { class: "swi-output", role: "log", "aria-label": "What your code printed" });
    this.displays = element("div");
    this.note = element("p", { class: "swi-keys swi-note" });
    this.warning = element("p", { class: "swi-notice", "aria-live": "polite" });
    this.box = element("div", {}, this.age, this.verdict, this.warning, this.output, this.displays, this.note);
  }

  /** @param {string} status @param {string} verdict @param {string} output */
  report(status, verdict, output = "") {
    this.verdict.dataset.status = status;
    this.verdict.textContent = verdict;
    this.verdict.tabIndex = this.verdict.scrollHeight > this.verdict.clientHeight ? 0 : -1;
    this.output.textContent = output;
    this.output.tabIndex = output ? 0 : -1;
  }

  clear() {
    this.job?.abort();
    this.job = undefined;
    this.stopButton.disabled = true;
    this.report("", "");
    this.markOld(false);
    this.displays.replaceChildren();
    this.note.textContent = "";
    this.warning.textContent = "";
  }

  /** @param {boolean} old whether the code has changed since it ran */
  markOld(old) {
    const text = old && this.verdict.textContent ? "This result is old: the code has changed since." : "";
    if (this.age.textContent !== text) this.age.textContent = text;
    this.box.classList.toggle("swi-old", Boolean(text));
  }

  /**
   * @param {"check_answer" | "run_code" | "run_cell"} name
   * @param {object} values
   * @param {string} done what to say if the code has simply run
   * @returns {Promise<Result | undefined>} nothing, if the run was stopped or cleared
   */
  async run(name, values, done) {
    this.clear();
    const job = (this.job = new AbortController());
    this.stopButton.disabled = false;
    this.report("busy", "Starting Python. The first time takes a few seconds…");
    let printed = "";
    let ifStopped = "";
    /** @param {string} text @param {import("./python.js").Progress} [progress] */
    const onNews = (text, progress) => {
      printed += text;
      if (!progress || this.job !== job) return;
      ifStopped = progress.ifStopped;
      this.report("busy", progress.text);
    };
    try {
      const onStart = () => this.report("busy", name === "check_answer" ? "Checking…" : "Running…");
      /** @type {Result} */
      const result = await callPython(name, values, job.signal, onStart, onNews);
      if (this.job !== job) return undefined;
      this.displays.append(...result.tables.map(table));
      await showPlots(this.displays, result.plots);
      if (this.job !== job) return undefined;
      const silent = !result.output && !this.displays.hasChildNodes();
      const ran = silent ? "Done. To see a result, print it, or put it on the last line." : done;
      this.report(result.status, result.status === "ran" ? ran : result.verdict, result.output);
      this.note.textContent = result.note;
      this.warning.textContent = result.warning ?? "";
      return result;
    } catch (error) {
      if (this.job === job) this.report("stopped", `${/** @type {Error} */ (error).message} ${ifStopped}`.trim(), printed);
      return undefined;
    } finally {
      if (this.job === job) this.finish();
    }
  }

  finish() {
    if (document.activeElement === this.stopButton) this.mainButton.focus();
    this.stopButton.disabled = true;
    this.job = undefined;
  }
}
