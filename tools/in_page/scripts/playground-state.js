// The playground's one state, and where it is kept: in the address, apart from pasted samples, which stay in the tab.

/**
 * @typedef {{source: string, formula: string, n: string, noise: string, kind: string, methods: string[], chosen: string,
 *   at: string, factor: string, pasted: string, decimal: string, columns: string}} State
 */

/**
 * @type {{methods: Record<string, {colour: string, dashes: number[], ticked: boolean}>,
 *   formula: string, n: string, chosen: string, drawing: any}}
 */
export const opening = JSON.parse(document.getElementById("swi-methods")?.textContent ?? "");

const METHODS = Object.keys(opening.methods);
/** @type {Record<string, string[]>} */
export const CHOICES = {
  source: ["formula", "samples"],
  noise: ["0", "1e-12", "1e-9", "1e-6", "1e-4", "1e-3", "0.01", "0.1"],
  kind: ["1", "2"],
  chosen: [opening.chosen, ...METHODS],
  factor: ["2", "4", "10"],
};
/** @type {State} */
const FIRST = {
  ...{ source: "formula", formula: opening.formula, n: opening.n, noise: "0", kind: "1" },
  ...{ methods: METHODS.filter((name) => opening.methods[name].ticked), chosen: opening.chosen, at: "", factor: "2" },
  ...{ pasted: "", decimal: "", columns: "" },
};
// What a released address means by leaving a setting out. Today's addresses state all four.
const RELEASED = { formula: "sin(20x) + 1 / (1 + 25x^2)", n: "30", chosen: "SWI, predict", methods: ["cubic spline", "SWI, mirrors", "SWI, predict"] };
const IN_ADDRESS = /** @type {const} */ (["formula", "n", "noise", "kind", "chosen", "at", "factor", "source"]);
// The last two are the reader's answers about these samples, so they are kept with them.
const IN_TAB = /** @type {const} */ ([["pasted", "samples"], ["decimal", "decimal"], ["columns", "columns"]]);
/** @param {string} name */
const keyOf = (name) => `swi-book/playground/${name}`;

/** What Python needs to make the samples. @param {State} state */
export function given({ source, formula, n, noise, kind, pasted, decimal, columns }) {
  const own = source === "formula" ? { formula, n, noise: Number(noise) } : { pasted, decimal, columns };
  return { ...own, kind: Number(kind) };
}

/** @param {State} state */
export function writeAddress(state) {
  const query = new URLSearchParams();
  for (const name of IN_ADDRESS) {
    if (name in RELEASED || state[name] !== FIRST[name]) query.set(name, state[name]);
  }
  for (const method of state.methods.length ? state.methods : [""]) query.append("method", method);
  try {
    history.replaceState(null, "", `?${query}${location.hash}`);
  } catch {
    // Safari limits how often the address may change, and the next change mends it
  }
}

/** @param {State} state @returns {string} what went wrong, if anything */
export function storeSamples(state) {
  try {
    for (const [, key] of IN_TAB) sessionStorage.removeItem(keyOf(key));
    for (const [name, key] of IN_TAB) if (state[name]) sessionStorage.setItem(keyOf(key), state[name]);
    return "";
  } catch {
    return state.pasted && "This browser cannot store your samples, so a reload will lose them.";
  }
}

/** @param {State} [present] keeps its samples, if the tab cannot @returns {{state: State, isFirst: boolean, problem: string}} */
export function recall(present = FIRST) {
  const query = new URLSearchParams(location.search);
  const linked = [...IN_ADDRESS, "method"].some((name) => query.has(name));
  const state = { ...FIRST, ...(linked ? RELEASED : {}) };
  let problem = "";
  for (const name of IN_ADDRESS) {
    const wanted = query.get(name) ?? state[name];
    const allowed = name === "n" ? /^\d*$/.test(wanted) : (CHOICES[name]?.includes(wanted) ?? !/[\r\n]/.test(wanted));
    if (allowed) state[name] = wanted;
    else problem += `The link's ${name} is not one of the choices, so ${state[name]} is used. `;
  }
  if (query.has("method")) state.methods = METHODS.filter((name) => query.getAll("method").includes(name));
  for (const [name, key] of IN_TAB) {
    try {
      state[name] = sessionStorage.getItem(keyOf(key)) ?? present[name];
    } catch {
      state[name] = present[name];
    }
  }
  if (state.pasted && !linked) state.source = "samples";
  if (state.source === "samples" && !state.pasted) problem += "An address never holds samples, so paste them here.";
  return { state, isFirst: !linked && !state.pasted, problem };
}
