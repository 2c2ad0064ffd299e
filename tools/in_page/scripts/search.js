/* global Search */
// Leads a search such as "Figure 14.1" to its place, and makes the excerpts read as prose.
// Sphinx cuts those from a page's raw text.
import { element } from "./dom.js";

const NOT_PROSE = ".swi-buttons, .swi-control, .swi-enlarge, .swi-moved, details.hide, details.swi-fold, details.swi-choice, div.math, .bd-article-container > :not(article)";
const IMPORTS = /^(>>> )?(import .*|from \S+ import (\([^)]*\)|.*))$/gm;

/** A formula that needs typesetting is left out, and a plain one is kept. @param {string} latex */
function readable(latex) {
  const formula = latex.replace(/^\\\(|\\\)$/g, "");
  return /[\\{]/.test(formula) ? "…" : formula;
}

const toText = Search.htmlToText;
Search.htmlToText = (html, anchor) => {
  const page = new DOMParser().parseFromString(html, "text/html");
  for (const part of page.querySelectorAll(NOT_PROSE)) part.remove();
  for (const formula of page.querySelectorAll("span.math")) formula.textContent = readable(formula.textContent);
  for (const code of page.querySelectorAll("pre")) code.textContent = code.textContent.replace(IMPORTS, "");
  return toText(page.documentElement.outerHTML, anchor);
};

/** @type {Record<string, string>} */
const addresses = JSON.parse(document.getElementById("swi-numbered")?.textContent ?? "{}");
const query = new URLSearchParams(location.search).get("q") ?? "";
const [, kind, number] = query.toLowerCase().match(/^\s*(ex|fig|q|prob)[a-z]*\.?\s*(\w+(?:\.\d+)?)\W*$/) ?? [];
const name = Object.keys(addresses).find((key) => key.toLowerCase().startsWith(kind) && key.toLowerCase().endsWith(` ${number}`));
if (name) {
  const link = element("a", { href: addresses[name] }, `Go to ${name}`);
  document.getElementById("search-results")?.before(element("p", { class: "swi-found" }, link));
}
