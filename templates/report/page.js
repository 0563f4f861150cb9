// The filter, links to what is not drawn yet, and the choice of light or dark.
const filter = document.getElementById("filter");
const pages = [setPages, statePages, tablePages].filter(Boolean);

// Only what the grammar says counts, and not the page's own words around it.
const textOf = remembered((entry) => {
  const parts = entry.matches(".rule") ? entry.querySelectorAll("h3 a, .diagram text, .diagram .chips, samp") : [entry];
  return [...parts].map((part) => part.textContent).join(" ").toLowerCase();
});

function filterEntries(section, wanted) {
  let count = 0;
  for (const entry of section.querySelectorAll(".entry")) {
    entry.hidden = wanted !== "" && !textOf(entry).includes(wanted);
    count += !entry.hidden;
    if (entry.matches(".rule")) {
      // The rule of that name comes first, and those that only use it last.
      const name = entry.querySelector("a").textContent.toLowerCase();
      entry.style.order = wanted ? -(name === wanted) - name.includes(wanted) : "";
    }
  }
  for (const cause of section.querySelectorAll(".cause")) {
    cause.hidden = !cause.querySelector(".entry:not([hidden])");
  }
  return count;
}

function applyFilter() {
  const wanted = filter.value.trim().toLowerCase();
  document.body.classList.toggle("filtered", wanted !== "");
  let total = 0;
  for (const link of document.querySelectorAll("nav a")) {
    const section = document.querySelector(link.hash);
    const paged = pages.find((each) => each.section === section);
    const count = paged ? paged.filter(wanted) : filterEntries(section, wanted);
    section.hidden = wanted !== "" && count === 0;
    link.dataset.count = wanted && grouped(count);
    total += count;
  }
  document.getElementById("nothing").hidden = total > 0;
}

function clearFilter() {
  filter.value = "";
  applyFilter();
}

function turnToEntry(list, entry) {
  if (entry === undefined) return;
  if (!list.has(entry)) clearFilter();
  list.reveal(entry);
}

function reveal() {
  const id = location.hash.slice(1);
  const [, kind, digits] = id.match(/^(state|row|production)-(\d+)$/) ?? [];
  const number = Number(digits);
  if (kind === "state") {
    turnToEntry(statePages, states[number]);
    stateOpeners.get(states[number])?.();
  } else if (kind === "row") {
    turnToEntry(tablePages, tablePages.entries[number]);
  } else if (kind === "production") {
    const production = productions.find((each) => each.number === number);
    ruleOpeners.get(production && anchorOf(production))?.();
  }
  const target = document.getElementById(id);
  if (!target) return;
  if (filter.value && target.closest("[hidden], #verdicts")) clearFilter();
  if (target.matches("details")) target.open = true;
  document.querySelector(".target")?.classList.remove("target");
  target.classList.add("target");
  target.scrollIntoView();
}

filter.addEventListener("input", () => {
  applyFilter();
  scrollTo(0, 0);
});
addEventListener("hashchange", reveal);
addEventListener("click", (event) => {
  // A link to the present address changes nothing, though its target may be out of sight.
  if (event.target.closest("a")?.getAttribute("href") === location.hash) reveal();
});
addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== filter) {
    event.preventDefault();
    filter.focus();
  }
});
document.getElementById("theme").addEventListener("click", () => {
  const { style } = document.documentElement;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || preferred) === "dark" ? "light" : "dark";
});
applyFilter();
reveal();
