// Finds a chapter's slides among the parts of its page. Nothing is copied or moved, so every control keeps working.

/**
 * @typedef {"heading" | "formula" | "box" | "code" | "figure" | "output"} Kind
 * @typedef {{kind: Kind, parts: Element[], name: string, section: Element}} Slide
 */

/** @type {[string, Kind][]} */
const KINDS = [
  ["h1, h2, h3", "heading"],
  ["div.math", "formula"],
  [".admonition:not(.proof), .theorem, .definition, .pst-scrollable-table-container, ul, ol", "box"],
];

/** The parts of a section and of its subsections, in order. @param {Element} section @returns {Element[]} */
function partsOf(section) {
  const children = [...section.children].filter((child) => !child.matches("#exercises"));
  return children.flatMap((child) => (child.matches("section") ? partsOf(child) : [child]));
}

/**
 * A cell shows its code and its output, and then its figure. Code that is folded, or cannot run here, gives way to its output.
 * @param {Element} cell @returns {[Kind, Element[]][]}
 */
function viewsOfCell(cell) {
  const figure = cell.nextElementSibling;
  /** @type {[Kind, Element[]][]} */
  const views = [];
  const hasOutput = cell.querySelector(":scope > .cell_output");
  const needsNotebook = cell.querySelector("span.swi-tab");
  if (cell.querySelector(":scope > .cell_input") && !(hasOutput && needsNotebook)) views.push(["code", [cell]]);
  else if (hasOutput) views.push(["output", [cell]]);
  if (figure?.matches("figure.plot")) views.push(["figure", [cell, figure]]);
  return views;
}

/** @param {Element} part @returns {[Kind, Element[]][]} */
function viewsOf(part) {
  if (part.matches("div.cell")) return viewsOfCell(part);
  const found = KINDS.find(([selector]) => part.matches(selector));
  return found ? [[found[1], [part]]] : [];
}

/**
 * Returns the slides. Each is named by its anchor in the page, or else by its section's anchor and its place there.
 * @param {Element} article
 */
export function findSlides(article) {
  /** @type {Slide[]} */
  const slides = [];
  for (const part of partsOf(article)) {
    const section = /** @type {Element} */ (part.parentElement);
    for (const [kind, parts] of viewsOf(part)) {
      const place = slides.filter((slide) => slide.section === section).length;
      const anchor = kind === "heading" ? section.id : parts[parts.length - 1].id;
      slides.push({ kind, parts, section, name: anchor || `${section.id}.${place}` });
    }
  }
  return slides;
}

/** Returns the position of the slide that has this name, or that comes next after this anchor. @param {Slide[]} slides @param {string} name */
export function positionOf(slides, name) {
  const named = slides.findIndex((slide) => slide.name === name);
  const target = document.getElementById(name.replace(/\.\d+$/, ""));
  if (named >= 0 || !target) return Math.max(named, 0);
  const isOnOrAfter = (/** @type {Element} */ part) => part.contains(target) || target.compareDocumentPosition(part) & Node.DOCUMENT_POSITION_FOLLOWING;
  return Math.max(slides.findIndex(({ parts }) => parts.some(isOnOrAfter)), 0);
}
