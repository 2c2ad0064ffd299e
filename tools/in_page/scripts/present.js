// Shows a chapter one slide at a time. It is a bundle of its own, which present-button.js fetches.
import { button, element } from "./dom.js";
import { fit, unfit } from "./fit.js";
import styles from "./present.css";
import { findSlides, positionOf } from "./slides.js";

const root = document.documentElement;
const article = /** @type {HTMLElement} */ (document.querySelector("article.bd-article"));
const slides = findSlides(article);
/** How far each key moves. A clicker sends one of these pairs. @type {Record<string, number>} */
const STEPS = { ArrowRight: 1, ArrowLeft: -1, ArrowDown: 1, ArrowUp: -1, PageDown: 1, PageUp: -1, " ": 1, End: Infinity, Home: -Infinity };

let position = 0;
let isPresenting = false;
let isFitDue = false;
/** The anchor at which the page was left, from which Present takes up the same slide. @type {string | undefined} */
let leftAt;
/** A fold of code that was opened here, and is closed again afterwards. @type {HTMLDetailsElement | undefined} */
let opened;

const sectionTitle = element("span", { class: "swi-section-title" });
const counter = element("span", { role: "status" });
const codeButton = button("Code", () => showCode(!root.classList.contains("swi-with-code")));
const fullScreenButton = button("Full screen", () => root.requestFullscreen().catch(() => undefined));
fullScreenButton.className = "swi-full-screen";
fullScreenButton.hidden = !document.fullscreenEnabled;
const backButton = button("Back", () => show(position - 1));
const nextButton = button("Next", () => show(position + 1));
const controls = [codeButton, fullScreenButton, backButton, counter, nextButton, button("Leave", leave)];
const bar = element("nav", { class: "swi-bar", "aria-label": "Slides" }, sectionTitle, ...controls);

function fitSoon() {
  if (isFitDue) return;
  isFitDue = true;
  requestAnimationFrame(() => {
    isFitDue = false;
    if (isPresenting) fit(article, slides[position].kind);
  });
}

/** An answer opens, a cell runs, or the reader types. */
const changes = new MutationObserver(fitSoon);

/** @param {boolean} isWanted */
function showCode(isWanted) {
  root.classList.toggle("swi-with-code", isWanted);
  codeButton.setAttribute("aria-pressed", String(isWanted));
  if (opened) opened.open = false;
  opened = undefined;
  const fold = slides[position].parts[0].querySelector("details.hide:not([open])");
  if (isWanted && fold instanceof HTMLDetailsElement) {
    fold.open = true;
    opened = fold;
  }
  fitSoon();
}

/** @param {string} search @param {string} anchor */
function setAddress(search, anchor) {
  history.replaceState(history.state, "", `${location.pathname}${search}#${anchor}`);
}

function hideSlide() {
  for (const part of slides[position].parts) part.classList.remove("swi-shown");
}

/** @param {number} wanted */
function show(wanted) {
  hideSlide();
  position = Math.min(Math.max(wanted, 0), slides.length - 1);
  const { kind, parts, name, section } = slides[position];
  for (const part of parts) part.classList.add("swi-shown");
  root.dataset.slide = kind;
  showCode(kind === "code");
  codeButton.hidden = kind !== "figure" && !parts[0].querySelector(".cell_output");
  const heading = /** @type {Element} */ (section.querySelector("h1, h2, h3")?.cloneNode(true));
  heading.querySelector(".headerlink")?.remove();
  sectionTitle.replaceChildren(...(kind === "heading" ? [] : heading.childNodes));
  counter.textContent = `${position + 1} / ${slides.length}`;
  fit(article, kind);
  article.scrollTop = 0;
  if (!bar.contains(document.activeElement)) article.focus({ preventScroll: true });
  setAddress("?present", name);
}

function followAddress() {
  show(positionOf(slides, location.hash.slice(1)));
}

function enter() {
  isPresenting = true;
  root.classList.add("swi-presenting");
  article.tabIndex = -1;
  document.body.append(bar);
  changes.observe(article, { subtree: true, childList: true, characterData: true, attributeFilter: ["open", "class"] });
  if (location.hash === leftAt) show(position);
  else followAddress();
}

function leave() {
  if (!isPresenting) return;
  isPresenting = false;
  changes.disconnect();
  hideSlide();
  showCode(false);
  unfit();
  bar.remove();
  root.classList.remove("swi-presenting");
  delete root.dataset.slide;
  const { parts, section } = slides[position];
  const part = /** @type {HTMLElement} */ (parts[parts.length - 1]);
  setAddress("", part.id || section.id);
  leftAt = location.hash;
  part.tabIndex = -1;
  part.focus({ preventScroll: true });
  const scroll = () => part.scrollIntoView({ block: "center", behavior: "instant" });
  scroll();
  if (document.fullscreenElement) document.exitFullscreen().then(scroll);
}

/** Says whether a control has its own use for a key. A clicker's keys always move on. @param {Element} target @param {string} key */
function needsKey(target, key) {
  if (key.startsWith("Page")) return false;
  if (target.closest("textarea, .cm-editor")) return true;
  if (target.matches("input")) return key !== "Escape";
  return key === " " && target.matches("button, summary");
}

/** @param {KeyboardEvent} event */
function followKey(event) {
  const { key, target } = event;
  if (!isPresenting || event.altKey || event.ctrlKey || event.metaKey) return;
  if (target instanceof Element && needsKey(target, key)) {
    if (key === "Escape") article.focus(); // out of the editor, so that a second press leaves
    return;
  }
  if (key === "Escape") leave();
  else if (key in STEPS) show(position + STEPS[key]);
  else return;
  event.preventDefault();
}

document.head.append(element("style", {}, styles));
addEventListener("swi-present", enter);
addEventListener("keydown", followKey, true);
addEventListener("resize", fitSoon);
addEventListener("hashchange", () => isPresenting && followAddress());
article.addEventListener("load", fitSoon, true);
document.fonts.addEventListener("loadingdone", fitSoon);
// In full screen the browser takes Escape for itself.
document.addEventListener("fullscreenchange", () => document.fullscreenElement || leave());
// A slider that was dragged gives the arrow keys back. One that was reached by Tab keeps them.
article.addEventListener("pointerup", ({ target }) => {
  if (isPresenting && target instanceof HTMLInputElement) setTimeout(() => article.focus());
});
