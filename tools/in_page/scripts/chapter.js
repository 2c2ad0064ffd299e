// Gives each exercise that needs Python its editor, and the chapter its list of passes and its worksheet.
import { button, element, openedAsFile, save, serverNotice } from "./dom.js";
import { Exercise } from "./exercise.js";
import "./present-button.js";

/**
 * @type {{setup: string, worksheet: string, notebook: string, exercises: import("./exercise.js").Description[]}}
 */
const chapter = JSON.parse(document.getElementById("swi-chapter")?.textContent ?? "");
/** @type {Exercise[]} */
const exercises = [];
const progress = element("p", { class: "swi-progress" });
const downloadNotice = element("p", { class: "swi-notice", role: "alert" });

function showProgress() {
  const checked = exercises.filter(({ description }) => description.function);
  for (const exercise of exercises) exercise.showStanding(); // a change to one answer can undo the pass of another
  const count = checked.filter(({ passed }) => passed).length;
  const links = checked.map(({ description: { label, number }, passed }) =>
    element("a", { href: `#${label}` }, passed ? `${number} ✓ passed` : number),
  );
  progress.replaceChildren(element("strong", {}, `You have passed ${count} of ${checked.length}:`), ...links);
}

/** Makes Markdown that shows the text as it was typed. @param {string} text */
const asMarkdown = (text) => text.replace(/[\\`*_[\]<>&$#|~]/g, "\\$&");

async function downloadWorksheet() {
  downloadNotice.textContent = "";
  try {
    const notebook = await (await fetch(chapter.worksheet, { cache: "no-cache" })).json();
    /** @param {string} id @param {string} source */
    const fill = (id, source) => {
      if (source.trim()) notebook.cells.find((/** @type {{id: string}} */ cell) => cell.id === id).source = source;
    };
    for (const { description: { label, function: checked }, answer } of exercises) {
      fill(`${label}-answer`, checked ? answer.code : asMarkdown(answer.prediction ?? ""));
      if (!checked) fill(`${label}-experiment`, answer.code);
    }
    const file = new Blob([JSON.stringify(notebook, null, 1)], { type: "application/x-ipynb+json" });
    save(chapter.worksheet.split("/").pop() ?? "", file);
  } catch {
    downloadNotice.textContent = "The worksheet could not be fetched. Check your connection, and try again.";
  }
}

const firstExercise = document.querySelector("article .exercise");

if (openedAsFile) {
  firstExercise?.before(serverNotice("write and check your answers here"));
} else {
  for (const description of chapter.exercises) {
    const statement = /** @type {Element} */ (document.getElementById(description.label));
    if (description.inPage) {
      const exercise = new Exercise(description, chapter.setup, [...exercises], showProgress);
      exercises.push(exercise);
      const starter = description.function ? statement.nextElementSibling : null;
      for (const cell of [starter, starter?.nextElementSibling]) cell?.classList.add("swi-replaced");
      statement.after(exercise.box);
    } else {
      const link = element("a", { href: chapter.notebook }, "the chapter's notebook");
      const text = "This exercise needs a library that cannot run in the page. Work it in ";
      statement.after(element("p", { class: "swi-notice" }, text, link, "."));
    }
  }
  showProgress();
  const link = element("a", { href: "#your-answers" }, "download them");
  const text = "Write your code in the boxes, and press Run to try it, or Check to have it marked. An answer may use your earlier ones. They all stay in this browser, and you can ";
  firstExercise?.before(element("p", { class: "swi-introduction" }, text, link, " in a worksheet."));
  const panel = element("div", { class: "swi-answer swi-panel", id: "your-answers" }, progress);
  const download = button("Download the worksheet with my answers", downloadWorksheet);
  panel.append(element("div", { class: "swi-row" }, download), downloadNotice);
  firstExercise?.parentElement?.append(panel);
}
