// The Present button. The slides' own script is fetched only when it is pressed, or when the address asks for a slide.
import { beside, button, element } from "./dom.js";

const notice = element("p", { class: "swi-notice", role: "alert" });
let isLoaded = false;

/** A plain script, since a page that was opened as a file may not import a module. */
function load() {
  return new Promise((resolve, reject) => {
    document.head.append(Object.assign(element("script", { src: beside("present.js") }), { onload: resolve, onerror: reject }));
  });
}

async function present() {
  notice.textContent = "";
  try {
    if (!isLoaded) await load();
    isLoaded = true;
  } catch {
    notice.textContent = "The slides could not be loaded. Check your connection, and try again.";
    if (document.fullscreenElement) document.exitFullscreen();
    return;
  }
  await window.MathJax?.startup?.promise; // it cannot measure a formula that is hidden
  dispatchEvent(new Event("swi-present"));
}

const presentButton = button("Present", () => {
  // A browser grants this only during the click. If it refuses, the slides fill the window.
  document.documentElement.requestFullscreen?.().catch(() => undefined);
  present();
});
const row = document.querySelector(".swi-buttons");
row?.append(presentButton);
row?.after(notice);
if (new URLSearchParams(location.search).has("present")) addEventListener("load", present);
