// Sends an address that has moved on to its new place. tools/sphinx_book/forwarding.py writes the links.

function forward() {
  const target = [...document.querySelectorAll(".swi-moved > p")].find(({ id }) => `#${id}` === location.hash);
  const moved = target?.querySelector("a");
  const successor = document.getElementById("swi-successor");
  if (moved) location.replace(moved.href);
  else if (successor) location.replace(`${successor.getAttribute("href")}${location.search}${location.hash}`);
}

forward();
addEventListener("hashchange", forward);
