// One exercise: its answer, its buttons, and whether it has passed. One with no function to check has a box for a prediction.
import { forgetAnswer, keyOf, loadAnswer, saveAnswer } from "./answers.js";
import { CodeBox } from "./code-box.js";
import { button, element } from "./dom.js";
import { Results } from "./results.js";

/** @typedef {{label: string, number: string, function: string, starter: string, inPage: boolean}} Description */

/** @param {string} code */
const withoutTrailingSpaces = (code) => code.replace(/[ \t]+$/gm, "").trimEnd();

export class Exercise {
  /** @param {Description} description @param {string} setup @param {Exercise[]} earlier @param {() => void} onProgress */
  constructor(description, setup, earlier, onProgress) {
    const { label, number } = description;
    this.description = description;
    this.setup = setup;
    this.earlier = earlier;
    this.onProgress = onProgress;
    /** @type {import("./answers.js").Answer} */
    this.answer = { code: description.starter, passed: false };
    /** @type {string | undefined} */
    this.passedCode = undefined;
    /** The answers that the result on show came from, by their labels. @type {Record<string, string>} */
    this.shown = {};

    const checked = Boolean(description.function);
    const name = `Your answer to exercise ${number}, in Python`;
    this.codeBox = new CodeBox(label, name, checked ? "checks" : "runs", (code) => this.edit(code), () => this.execute(checked));
    this.prediction = element("textarea", { class: "swi-prediction", rows: "2" });
    this.prediction.addEventListener("input", () => {
      this.keep({ prediction: this.prediction.value });
      this.fitPrediction();
    });
    const runButton = button("Run", () => this.execute(false));
    const mainButton = checked ? button("Check", () => this.execute(true)) : runButton;
    this.results = new Results(mainButton);
    const buttons = new Set([mainButton, runButton, this.results.stopButton, button("Reset", () => this.reset())]);
    this.badge = element("span", { class: "swi-badge" });
    this.notice = element("p", { class: "swi-notice", role: "alert" });
    this.box = element(
      "div",
      { class: "swi-answer", id: `${label}-answer`, role: "group", "aria-label": `Exercise ${number}` },
      ...(checked ? [] : [element("label", {}, "First, your prediction", this.prediction), "Then look, in Python"]),
      this.codeBox.box,
      this.codeBox.hint,
      element("div", { class: "swi-row" }, ...buttons, this.codeBox.indents, this.badge),
      this.notice,
      this.results.box,
    );
    this.restore();
    addEventListener("storage", (event) => this.followOtherTab(event));
    addEventListener("resize", () => this.fitPrediction());
  }

  /** @param {StorageEvent} event */
  followOtherTab({ key, newValue }) {
    if (key !== keyOf(this.description.label)) return;
    if (newValue) return this.restore();
    this.startAgain();
    this.showState("");
  }

  /** Makes the box of a prediction as high as its text. */
  fitPrediction() {
    const { style } = this.prediction;
    style.height = "";
    if (this.prediction.scrollHeight > this.prediction.clientHeight) style.height = `${this.prediction.scrollHeight + 2}px`;
  }

  /** The answer, in the form in which two of them are compared. */
  get tidyCode() {
    return withoutTrailingSpaces(this.answer.code);
  }

  /** @param {Record<string, string> | undefined} codes @returns {boolean} */
  stillHas(codes) {
    return [...this.earlier, this].every(({ description, tidyCode }) => (codes?.[description.label] ?? tidyCode) === tidyCode);
  }

  /** A pass holds only while the earlier answers that it used stay as they were. */
  get passed() {
    return this.answer.passed && this.stillHas(this.answer.uses);
  }

  showStanding() {
    const undone = this.answer.passed ? "An answer that this one uses has changed. Check it again." : "";
    this.badge.textContent = this.passed ? "✓ Passed" : undone;
    this.badge.classList.toggle("swi-undone", !this.passed);
    this.results.markOld(!this.results.job && !this.stillHas(this.shown));
  }

  showAnswer() {
    this.passedCode = this.answer.passed ? this.tidyCode : undefined;
    this.prediction.value = this.answer.prediction ?? "";
    this.codeBox.show(this.answer.code);
    requestAnimationFrame(() => this.fitPrediction()); // by then it is in the page
  }

  /**
   * An answer that borrowed from an exercise which is no longer above it takes that code in, and so keeps working.
   * @param {import("./answers.js").Answer} answer
   */
  withLendersThatMoved(answer) {
    const above = this.earlier.map(({ description }) => description.label);
    const lenders = Object.entries(answer.uses ?? {});
    const moved = lenders.filter(([label]) => !above.includes(label));
    if (!moved.length) return answer;
    const borrowed = moved.map(([, code]) => `# From your answer to an exercise that has moved:\n${code}\n\n\n`);
    const uses = Object.fromEntries(lenders.filter(([label]) => above.includes(label)));
    return { ...answer, code: borrowed.join("") + answer.code, uses };
  }

  restore() {
    const { answer, problem } = loadAnswer(this.description.label);
    this.answer = answer ? this.withLendersThatMoved(answer) : this.answer;
    this.showAnswer();
    this.showState(problem ?? "");
  }

  /** @param {string} problem */
  showState(problem) {
    if (this.notice.textContent !== problem) this.notice.textContent = problem; // or it would be read out at every key
    this.onProgress();
  }

  /** @param {string} code */
  edit(code) {
    this.keep({ code, passed: withoutTrailingSpaces(code) === this.passedCode });
  }

  /** @param {Partial<import("./answers.js").Answer>} change */
  keep(change) {
    this.answer = { ...this.answer, ...change };
    this.showState(saveAnswer(this.description.label, this.answer));
  }

  startAgain() {
    this.answer = { code: this.description.starter, passed: false };
    this.showAnswer();
    this.results.clear();
  }

  reset() {
    if (!confirm(`Discard your answer to exercise ${this.description.number}, and start again?`)) return;
    this.startAgain();
    this.showState(forgetAnswer(this.description.label));
  }

  /** @param {boolean} checking */
  async execute(checking) {
    if (this.results.job) return;
    const { label, function: name } = this.description;
    const own = this.tidyCode;
    const written = this.earlier.filter(({ description, tidyCode }) => tidyCode !== description.starter);
    const earlier = written.map(({ answer }) => answer.code);
    const numbers = written.map(({ description }) => description.number);
    const values = { setup: this.setup, earlier, numbers, code: this.answer.code, ...(checking ? { label, function: name } : {}) };
    this.shown = { [label]: own };
    const result = await this.results.run(checking ? "check_answer" : "run_code", values, "Done.");
    const lenders = result?.lenders ?? [];
    const uses = Object.fromEntries(lenders.map((i) => [written[i].description.label, withoutTrailingSpaces(earlier[i])]));
    Object.assign(this.shown, uses);
    if (lenders.length) this.results.note.append(` This uses your answer to ${lenders.map((i) => numbers[i]).join(" and ")}.`);
    if (result && checking) {
      this.passedCode = result.status === "correct" ? own : undefined;
      this.keep({ passed: this.tidyCode === this.passedCode, uses: lenders.length ? uses : undefined });
    }
    this.showStanding();
  }
}
