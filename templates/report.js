// A state's body stays an inert template until it is opened, so that a thousand states load at once.
function unfold(details) {
  const template = details.querySelector("template");
  if (template) template.replaceWith(template.content);
}

const entries = [...document.querySelectorAll(".entry")];
const texts = new Map();
const filter = document.getElementById("filter");

function textOf(entry) {
  if (!texts.has(entry)) {
    const items = entry.querySelector("template")?.content ?? entry;
    const shown = entry.matches("details[id]")
      ? entry.querySelector("summary").textContent + items.querySelector("ul").textContent
      : entry.textContent;
    texts.set(entry, shown.toLowerCase());
  }
  return texts.get(entry);
}

function applyFilter() {
  const wanted = filter.value.trim().toLowerCase();
  for (const entry of entries) entry.hidden = wanted !== "" && !textOf(entry).includes(wanted);
}

function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  if (target.closest("[hidden]")) {
    filter.value = "";
    applyFilter();
  }
  if (target.matches("details")) {
    unfold(target);
    target.open = true;
  }
  target.scrollIntoView();
}

document.querySelectorAll("details[open]").forEach(unfold);
document.addEventListener("toggle", (event) => unfold(event.target), true);
filter.addEventListener("input", applyFilter);
addEventListener("hashchange", reveal);
reveal();
