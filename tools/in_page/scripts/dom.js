// Builds elements. Strings become text nodes, so nothing that a reader or Python writes is ever taken for HTML.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** @param {string} label @param {() => unknown} action */
export function button(label, action) {
  const node = element("button", { type: "button" }, label);
  node.addEventListener("click", action);
  return node;
}

/** The styles put a line under a box of this class. @param {Element} box */
export function sayIfItScrolls(box) {
  new ResizeObserver(() => box.classList.toggle("swi-scrolls", box.scrollWidth > box.clientWidth + 1)).observe(box);
}

const folder = /** @type {HTMLScriptElement} */ (document.currentScript).src;

/**
 * The address of a file beside this script. The query keeps a browser from mixing two editions.
 * @param {string} name
 */
export const beside = (name) => new URL(`${name}?${EDITION}`, folder).href;

/** @type {Record<string, number>} */
const failures = {};

/**
 * Imports a bundle beside this script. A browser remembers a failed import, so each new try has a new address.
 * @param {string} name
 */
export async function bundle(name) {
  try {
    const stalled = new Promise((_, reject) => setTimeout(reject, 45_000));
    return await Promise.race([import(beside(name) + (failures[name] ? `&try=${failures[name]}` : "")), stalled]);
  } catch {
    failures[name] = (failures[name] ?? 0) + 1;
    throw new Error("A part of this page could not be loaded. Check your connection, and try again.");
  }
}

/** @param {string} name @param {Blob} file */
export function save(name, file) {
  element("a", { href: URL.createObjectURL(file), download: name }).click();
}

export const openedAsFile = location.protocol === "file:";

/** @param {string} what */
export function serverNotice(what) {
  return element(
    "p",
    { class: "swi-notice" },
    `This page was opened as a file, and from a file a browser will not run Python. To ${what}, run `,
    element("code", {}, "make serve"),
    " in the book's folder, and open the address that it prints.",
  );
}
