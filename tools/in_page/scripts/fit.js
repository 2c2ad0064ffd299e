// Makes a slide as large as the screen allows. Everything is measured in rem, so one font size scales it all.

const root = document.documentElement;
const SMALLEST = 11; // pixels; a slide that needs less scrolls
/** The largest text for each kind of slide, compared with ordinary text. */
const LARGEST = { heading: 1, formula: 2, box: 1, code: 1.2, output: 1.2, figure: 0.6 };

/** @param {Element} box */
const canCutOff = (box) => /auto|scroll/.test(getComputedStyle(box).overflowX) || box.matches(".admonition, figure");

/** @param {Element} box */
const isTooWide = (box) => box.scrollWidth > box.clientWidth + 1;

/** Returns the largest font size, up to a limit, at which nothing is cut off. @param {Element} article @param {number} limit */
function largestSize(article, limit) {
  const boxes = [article, ...article.querySelectorAll(".swi-shown, .swi-shown *")].filter(canCutOff);
  /** @param {number} size */
  const fits = (size) => {
    root.style.fontSize = `${size}px`;
    return article.scrollHeight <= article.clientHeight && !boxes.some(isTooWide);
  };
  if (fits(limit)) return limit;
  let good = SMALLEST;
  let bad = limit;
  while (bad - good > 0.5) {
    const middle = (good + bad) / 2;
    if (fits(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** Puts the caption beside the picture, if that makes the picture larger. @param {Element} article */
function placeCaption(article) {
  const picture = article.querySelector("figure.swi-shown img");
  root.classList.remove("swi-tall");
  if (!(picture instanceof HTMLImageElement)) return;
  const zoom = () => Math.min(picture.width / picture.naturalWidth, picture.height / picture.naturalHeight);
  const aboveCaption = zoom();
  root.classList.add("swi-tall");
  const isEnlarged = article.querySelector("figure.swi-shown .swi-enlarge :checked");
  if (!isEnlarged && !(zoom() > aboveCaption)) root.classList.remove("swi-tall");
}

/** @param {Element} article @param {import("./slides.js").Kind} kind */
export function fit(article, kind) {
  const isRedrawn = kind === "figure" && article.querySelector(".swi-shown.swi-has-run");
  const ordinary = Math.min(innerWidth / 34, innerHeight / 22);
  const limit = Math.max(SMALLEST, ordinary * (isRedrawn ? 0.9 : LARGEST[kind]));
  root.style.fontSize = `${limit}px`;
  root.classList.remove("swi-side-by-side");
  placeCaption(article);

  // Code may stand beside its result, if that makes both clearly larger.
  let size = largestSize(article, limit);
  if (size < limit && root.classList.contains("swi-with-code")) {
    root.classList.add("swi-side-by-side");
    const sideBySide = largestSize(article, limit);
    if (sideBySide > 1.1 * size) size = sideBySide;
    else root.classList.remove("swi-side-by-side");
  }
  root.style.fontSize = `${size}px`;
}

export function unfit() {
  root.style.fontSize = "";
  root.classList.remove("swi-tall", "swi-side-by-side");
}
