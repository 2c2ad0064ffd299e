// Measures what a slide draws, and so shares nothing with the way in which the page fits it.
() => {
  const article = document.querySelector("article.bd-article");
  const floor = document.querySelector(".swi-bar").getBoundingClientRect().top;
  const everything = article.querySelectorAll("section:not(.admonition *) > :not(section), .cell > *");
  const parts = [...everything].filter(part => part.checkVisibility());
  const marks = [];
  let smallest = Infinity;
  for (const part of parts) {
    const walker = document.createTreeWalker(part, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const holder = walker.currentNode.parentElement, range = new Range();
      if (!walker.currentNode.data.trim() || !holder.checkVisibility() || holder.closest("mjx-container")) continue;
      range.selectNode(walker.currentNode);
      marks.push([holder, range.getBoundingClientRect()]);
      if (!holder.closest(".swi-tab, sub, sup")) smallest = Math.min(smallest, parseFloat(getComputedStyle(holder).fontSize));
    }
    for (const thing of part.querySelectorAll("mjx-math, img, input")) {
      if (thing.checkVisibility()) marks.push([thing.parentElement, thing.getBoundingClientRect()]);
    }
  }
  const isOutside = (mark, room, bottom = room.bottom) =>
    mark.left < room.left - 2 || mark.right > room.right + 2 || mark.top < room.top - 2 || mark.bottom > bottom + 2;
  const cut = marks.filter(([holder, mark]) => {
    for (let box = holder; box !== article; box = box.parentElement) {
      const { overflowX, display } = getComputedStyle(box);
      if (overflowX !== "visible" && !["contents", "inline"].includes(display) && isOutside(mark, box.getBoundingClientRect())) return true;
    }
    return isOutside(mark, document.documentElement.getBoundingClientRect(), floor);
  });
  const picture = parts.map(part => part.querySelector("img")).find(image => image?.checkVisibility());
  const zoom = picture && Math.min(picture.width / picture.naturalWidth, picture.height / picture.naturalHeight);
  return {
    name: location.hash,
    shown: parts.map(part => [part.tagName, part.id, part.className].join(" ")),
    cut: cut.map(([holder]) => holder.textContent.slice(0, 40)),
    marks: marks.length,
    smallest,
    zoom,
    filled: picture && Math.max(zoom * picture.naturalWidth / innerWidth, zoom * picture.naturalHeight / innerHeight),
  };
}
