// What is drawn on demand under each rule, and the table of FIRST and FOLLOW.
const anchorOf = (production) => data.anchors[production.left];

function productionList(anchor) {
  const own = productions.filter((each) => !each.accepts && anchorOf(each) === anchor);
  const item = (each) =>
    html("li", { id: `production-${each.number}`, value: each.number }, productionParts(each));
  return html("ol", { class: "code" }, own.map(item));
}

function ruleFacts(anchor) {
  const isOwn = (symbol) => data.anchors[symbol] === anchor;
  const users = productions.filter((each) => !each.accepts && each.right.some(isOwn)).map(anchorOf);
  const others = [...new Set(users)].filter((user) => user && user !== anchor);
  const userLink = (user) =>
    html("a", { href: `#${user}` }, document.querySelector(`#${user} h3 a`).textContent);
  const sets = data.firstAndFollow.find(([symbol]) => isOwn(symbol));
  const fact = (name, value) => [html("dt", {}, name), html("dd", { class: "chips" }, value)];
  return html(
    "dl",
    {},
    others.length > 0 && fact("Used by", folded(others, userLink)),
    sets && [fact("FIRST", wordList(setOf(sets[1]))), fact("FOLLOW", wordList(setOf(sets[2])))],
  );
}

const ruleOpeners = new Map();
for (const { id, lastElementChild: details } of document.querySelectorAll(".rule")) {
  ruleOpeners.set(id, onDemand(details, () => [productionList(id), ruleFacts(id)]));
}

function setsRow([symbol, first, follow]) {
  const cell = (label, set) =>
    html("td", { class: "chips", "data-label": label }, wordList(setOf(set)));
  const name = html("th", {}, symbolLink(symbol));
  return html("tr", {}, name, cell("FIRST", first), cell("FOLLOW", follow));
}

const setPages = new Pages(document.getElementById("sets"), {
  entries: data.firstAndFollow,
  size: 25,
  matches: ([symbol], wanted) => data.names[symbol].toLowerCase().includes(wanted),
  draw(rows) {
    const headings = ["Rule", "FIRST", "FOLLOW"].map((name) => html("th", {}, name));
    return html("table", { class: "listing" }, html("tr", {}, headings), rows.map(setsRow));
  },
});
