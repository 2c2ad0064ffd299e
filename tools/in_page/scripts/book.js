// What every page needs: the sliders that swi_lite.teaching.slider wrote as frames, reachable formulas, and wide tables.
import { sayIfItScrolls } from "./dom.js";
import "./forward.js";

/** @param {Element} slider */
function startSlider(slider) {
  const [data, input] = [slider.querySelector("script"), slider.querySelector("input")];
  const [image, output] = [slider.querySelector("img"), slider.querySelector("output")];
  if (!data || !input || !image || !output) return;
  const { sources, labels } = JSON.parse(data.textContent);
  const update = () => {
    image.src = sources[input.value];
    output.textContent = labels[input.value];
    input.setAttribute("aria-valuetext", labels[input.value]);
  };
  // Room for the longest label, so that the track stays put under the reader's finger.
  output.style.minWidth = `${Math.max(...labels.map((/** @type {string} */ label) => label.length))}ch`;
  input.addEventListener("input", update);
  window.addEventListener("pageshow", () => setTimeout(update)); // after Back, the browser moves the handle silently
  input.disabled = false;
  update();
}

/** A box that scrolls sideways must be reachable by keyboard. @param {ParentNode} parent */
function reach(parent) {
  for (const box of parent.querySelectorAll("div.math, .highlight pre")) box.setAttribute("tabindex", "0");
}

/** On a phone, the styles set each row of such a table as a paragraph, with the headings as labels. @param {HTMLTableElement} table */
function labelIfWordy(table) {
  const [heading, ...rows] = table.rows;
  if (table.closest(".cell_output") || !rows.some((row) => row.textContent.length > 150)) return;
  table.classList.add("swi-wordy");
  for (const row of rows) {
    for (const cell of row.cells) cell.dataset.label = heading.cells[cell.cellIndex].textContent.trim();
  }
}

for (const table of document.querySelectorAll("table")) if (table.matches("article .table")) labelIfWordy(table);
document.querySelectorAll("article .pst-scrollable-table-container").forEach(sayIfItScrolls);
document.querySelectorAll(".swi-slider").forEach(startSlider);
reach(document);
// Someone who speaks to their browser says the words that they see, so a control must have those as its name.
for (const control of document.querySelectorAll("summary[aria-label], button[aria-label], a[aria-label]")) {
  if (/\w\w/.test(control.textContent)) control.removeAttribute("aria-label");
}
for (const icon of document.querySelectorAll(".theme-switch")) {
  for (const name of ["title", "aria-labelledby"]) icon.removeAttribute(name);
  icon.setAttribute("aria-hidden", "true");
  icon.querySelector("title")?.remove();
}
document.addEventListener("toggle", (event) => reach(/** @type {Element} */ (event.target)), true);
