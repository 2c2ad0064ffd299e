// Lets the reader change and run the book's own cells, as in a notebook. This is a bundle of its own, and so has a
// worker of its own: a cell that never ends cannot hold up an exercise.
import { CodeBox } from "./code-box.js";
import { button, element, openedAsFile } from "./dom.js";
import { Results } from "./results.js";

/** @type {{setup: string, states: {live: boolean, writes: string[]}[]}} */
const { setup, states } = JSON.parse(document.getElementById("swi-cells")?.textContent ?? "");
/** @type {Cell[]} */
const cells = [];

class Cell {
  /** @param {Element} place @param {number} position */
  constructor(place, position) {
    this.place = place;
    this.position = position;
    this.state = states[position];
    this.input = /** @type {Element} */ (place.querySelector(".cell_input"));
    this.printed = this.input.querySelector("pre")?.textContent.trimEnd() ?? "";
    this.code = this.printed;
    this.hasOutput = Boolean(place.querySelector(".cell_output") || place.nextElementSibling?.matches("figure.plot"));
    /** The code of every cell down to this one, when the reader last ran it. @type {string | undefined} */
    this.ranWith = undefined;
    /** @type {CodeBox | undefined} */
    this.codeBox = undefined;
    /** @type {HTMLElement | undefined} */
    this.editor = undefined;

    this.editButton = button("Edit", () => this.edit());
    this.editButton.className = "swi-tab";
    this.input.append(this.state.live ? this.editButton : element("span", { class: "swi-tab" }, "Needs the notebook"));
    this.runButton = button("Run", () => this.run());
    this.redrawButton = button("Redraw", () => this.run());
    this.results = new Results(this.runButton);
    this.mark = element("span");
    this.banner = element("div", { class: "swi-row swi-banner" });
    // Outside any fold, so that closing the code leaves its result in sight.
    this.outcome = element("div", { class: "swi-answer swi-cell" }, this.banner, this.results.box);
  }

  get isEditing() {
    return this.place.classList.contains("swi-editing");
  }

  /** The cells that decide this one's output: itself, and all above it. */
  get upToHere() {
    return cells.slice(0, this.position + 1);
  }

  get codesUpToHere() {
    return JSON.stringify(this.upToHere.map(({ code }) => code));
  }

  /** Says whose output is on show, if that may not be what the cells now give. */
  showStanding() {
    const isChanged = this.upToHere.some(({ code, printed }) => code !== printed);
    const isOwn = this.ranWith !== undefined;
    if (isOwn && !isChanged && !this.isEditing) this.showBooksOutput();
    const isOld = this.ranWith !== undefined && this.ranWith !== this.codesUpToHere && !this.results.job;
    const isBooks = this.ranWith === undefined && isChanged && this.hasOutput;
    this.results.markOld(isOld);

    const limit = this.state.live ? "" : " Only the notebook can redraw it.";
    this.mark.textContent = `This is the book's output, without your changes.${limit}`;
    /** @type {HTMLElement[]} */
    const parts = isBooks ? [this.mark] : [];
    if (this.state.live && !this.isEditing && (isBooks || this.ranWith !== undefined)) parts.push(this.redrawButton);
    if (!this.isEditing && this.results.job) parts.push(this.results.stopButton);
    for (const part of [...this.banner.children]) if (!parts.some((kept) => kept === part)) part.remove();
    for (const part of parts) if (part.parentElement !== this.banner) this.banner[part === this.mark ? "prepend" : "append"](part);
    this.place.classList.toggle("swi-books", isBooks);

    if (!parts.length && !this.isEditing) this.outcome.remove();
    else if (!this.outcome.isConnected) (this.input.closest("details") ?? this.editor ?? this.input).after(this.outcome);
  }

  showBooksOutput() {
    this.results.clear();
    this.ranWith = undefined;
    this.place.classList.remove("swi-has-run");
  }

  /** @param {string} code */
  change(code) {
    this.code = code;
    for (const cell of cells) cell.showStanding();
  }

  async run() {
    if (this.results.job) return;
    const values = { setup, cells: this.upToHere.map(({ code, printed, state }) => ({ code, changed: code !== printed, ...state })) };
    this.ranWith = this.codesUpToHere;
    this.place.classList.add("swi-has-run");
    this.results.mainButton = this.isEditing ? this.runButton : this.redrawButton;
    const running = this.results.run("run_cell", values, "Your own output, in place of the book's.");
    this.showStanding();
    await running;
    this.showStanding();
  }

  edit() {
    this.codeBox ??= this.newCodeBox();
    const buttons = [this.runButton, this.results.stopButton, button("Reset", () => this.reset()), this.codeBox.indents];
    const attributes = { class: "swi-answer swi-cell", role: "group", "aria-label": "Your copy of the cell" };
    this.editor = element("div", attributes, this.codeBox.box, this.codeBox.hint, element("div", { class: "swi-row" }, ...buttons));
    this.codeBox.show(this.code);
    this.input.after(this.editor);
    this.place.classList.add("swi-editing");
    this.showStanding();
    /** @type {HTMLElement} */ (this.editor.querySelector("textarea, .cm-content")).focus({ preventScroll: true });
    this.codeBox.enter();
  }

  newCodeBox() {
    const box = new CodeBox(`cell-${this.position}`, "This cell's Python", "runs", (code) => this.change(code), () => this.run());
    box.hint.append(" Changes last until you leave the page, or press Reset.");
    return box;
  }

  reset() {
    if (this.code !== this.printed && !confirm("Discard your changes to this cell?")) return;
    this.showBooksOutput();
    this.editor?.remove();
    this.editor = undefined;
    this.place.classList.remove("swi-editing");
    this.change(this.printed);
    this.editButton.focus();
  }
}

if (!openedAsFile) {
  const places = document.querySelectorAll("article div.cell:not(.tag_setup, .tag_starter, .tag_check)");
  places.forEach((place, position) => cells.push(new Cell(place, position)));
}
