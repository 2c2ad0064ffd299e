// The playground's controls. They show the state, and report what the reader changes. Nothing else reads them.
import { button, element } from "./dom.js";
import { swatch } from "./pen.js";
import { CHOICES, opening } from "./playground-state.js";

/** @typedef {import("./playground-state.js").State} State */

const MOST_SHOWN = 20_000; // a text area takes seconds to lay out much more
const plain = { spellcheck: "false", autocapitalize: "off", autocorrect: "off" };

/** @param {string[]} values @param {string[]} texts */
const menu = (values, texts = values) => element("select", {}, ...values.map((value, i) => element("option", { value }, texts[i])));
/** @param {string} text @param {HTMLElement} control */
const labelled = (text, control) => element("label", {}, element("span", {}, text), control);

const fields = {
  source: menu(CHOICES.source, ["a formula", "my own samples"]),
  formula: element("input", plain),
  n: element("input", { type: "number", min: "1", max: "1000" }),
  noise: menu(CHOICES.noise),
  kind: menu(CHOICES.kind),
  chosen: menu(CHOICES.chosen, ["the method that the library's rule chooses", ...CHOICES.chosen.slice(1)]),
  at: element("input", plain),
  factor: menu(CHOICES.factor),
};
const NAMES = /** @type {(keyof typeof fields)[]} */ (Object.keys(fields));
const slider = element("input", { type: "range", min: "2", max: "200", "aria-label": "n, from 2 to 200" });
const samples = element("textarea", { ...plain, rows: "4", wrap: "off" });
const ticks = Object.keys(opening.methods).map((name) => element("input", { type: "checkbox", value: name }));
const legend = ticks.map((tick) => element("label", {}, tick, swatch(opening.methods[tick.value]), tick.value));

/** @type {(change: Partial<State>) => void} */
let report = () => {};
/** New samples need new answers. @param {string} pasted */
const paste = (pasted) => report({ pasted, decimal: "", columns: "" });

export const controls = {
  source: labelled("Interpolate", fields.source),
  formula: labelled("f(x) on [−1, 1]", fields.formula),
  samples: labelled("Paste one column, or two", samples),
  clear: button("Clear", () => paste("")),
  n: labelled("Degree n", fields.n),
  slider,
  methods: element("fieldset", { "aria-label": "Methods" }, ...legend),
  noise: labelled("Noise to add", fields.noise),
  kind: labelled("Kind of SWI and of Chebyshev points", fields.kind),
  chosen: labelled("Take them from", fields.chosen),
  at: labelled("The value at x =", fields.at),
  factor: labelled("A grid finer by", fields.factor),
};

/** @param {string} text */
function showSamples(text) {
  samples.readOnly = text.length > MOST_SHOWN;
  const start = text.slice(0, 1000).split("\n").slice(0, 3).join("\n");
  const shown = samples.readOnly ? `${start}\n… and so on. Paste again to replace them.` : text;
  if (samples.value !== shown) samples.value = shown;
}

/** @param {State} state @param {string[]} changed only these are set, so that a field keeps what is being typed */
export function showControls(state, changed = Object.keys(state)) {
  for (const name of NAMES) if (changed.includes(name) && fields[name].value !== state[name]) fields[name].value = state[name];
  if (changed.includes("pasted")) showSamples(state.pasted);
  slider.value = state.n;
  for (const tick of ticks) tick.checked = state.methods.includes(tick.value);
  for (const part of [controls.formula, controls.n, slider, controls.noise]) part.hidden = state.source !== "formula";
  for (const part of [controls.samples, controls.clear]) part.hidden = state.source === "formula";
}

/** @param {string[]} drawn */
export function offerOnly(drawn) {
  for (const option of fields.chosen.options) option.disabled = ![opening.chosen, ...drawn].includes(option.value);
}

/** @param {HTMLFormElement} form @param {(change: Partial<State>) => void} onChange @param {() => void} onTyping */
export function listen(form, onChange, onTyping) {
  report = onChange;
  for (const name of NAMES) {
    // Half a formula is no fault, so that waits for Enter.
    fields[name].addEventListener(name === "formula" || name === "at" ? "change" : "input", () => report({ [name]: fields[name].value }));
  }
  fields.formula.addEventListener("input", onTyping);
  fields.formula.addEventListener("blur", () => report({ formula: fields.formula.value }));
  slider.addEventListener("input", () => report({ n: slider.value }));
  controls.methods.addEventListener("input", () => report({ methods: ticks.filter((tick) => tick.checked).map((tick) => tick.value) }));
  samples.addEventListener("input", () => paste(samples.value));
  samples.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (!samples.readOnly && text.length <= MOST_SHOWN) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = samples;
    paste(samples.readOnly ? text : value.slice(0, selectionStart) + text + value.slice(selectionEnd));
  });
  form.addEventListener("submit", () => report({ formula: fields.formula.value, at: fields.at.value }));
}
