// The parse table, a page of rows at a time, with only the columns that those rows use.
const CELLS_ON_A_PAGE = 6000;

function stateRow(state) {
  const entry = (action, word) => {
    if (action !== SHIFT) {
      const production = productions[action];
      return production.accepts ? "accept" : productionLink(production, `r${production.number}`);
    }
    const target = goTo(state, data.words[word][0]);
    return target ? stateLink(target, `s${target.number}`) : "s";
  };
  const targets = new Map(transitionsOf(state).map((symbol) => [symbol, goTo(state, symbol)]));
  const heading = stateLink(state, state.number);
  return { number: state.number, heading, cells: cellsOf(state.actions), entry, targets };
}

// In a full LL table a rule has a row for each set of words that can follow it.
function predictionRow(number) {
  const [symbol, context, actions] = data.predictions[number];
  const isOneOfSeveral = [-1, 1].some((step) => data.predictions[number + step]?.[0] === symbol);
  const words = isOneOfSeveral && [...setOf(context)].map(wordText).join(", ");
  const remark = words && html("div", { class: "remark", title: words }, `before ${words}`);
  const entry = (action) => productionLink(productions[action], productions[action].number);
  const heading = [symbolLink(symbol), remark];
  return { number, heading, cells: cellsOf(actions), entry, targets: new Map() };
}

function grid(rows) {
  const used = (part) =>
    [...new Set(rows.flatMap((row) => [...row[part].keys()]))].sort((one, other) => one - other);
  const [words, symbols] = [used("cells"), used("targets")];
  const edge = (index) => index === 0 && "edge";
  const actionCell = (row) => (word) => {
    const entries = (row.cells.get(word) ?? []).map((action) => row.entry(action, word));
    return html("td", { class: entries.length > 1 && "conflict" }, joined(entries, "/"));
  };
  const targetCell = (row) => (symbol, index) => {
    const target = row.targets.get(symbol);
    return html("td", { class: edge(index) }, target && stateLink(target, target.number));
  };
  const head = html(
    "tr",
    {},
    html("th", {}, data.states ? "State" : "Rule"),
    words.map((word) => html("th", { class: "terminal" }, wordText(word))),
    symbols.map((symbol, index) => html("th", { class: edge(index) }, symbolLink(symbol))),
  );
  const body = rows.map((row) =>
    html(
      "tr",
      { id: `row-${row.number}` },
      html("th", {}, row.heading),
      words.map(actionCell(row)),
      symbols.map(targetCell(row)),
    ),
  );
  const table = html("table", {}, html("thead", {}, head), html("tbody", {}, body));
  return html("div", { class: "grid", tabindex: 0 }, table);
}

const mostColumns = data.words.length + (data.states ? data.names.length - data.terminals : 0);
const tablePages = new Pages(document.getElementById("table"), {
  entries: range((data.states ?? data.predictions).length),
  size: Math.max(10, Math.min(100, 10 * Math.floor(CELLS_ON_A_PAGE / mostColumns / 10))),
  matches: (row, wanted) =>
    data.states
      ? stateMatches(states[row], wanted)
      : data.names[data.predictions[row][0]].toLowerCase().includes(wanted),
  draw: (rows) => grid(rows.map((row) => (data.states ? stateRow(states[row]) : predictionRow(row)))),
});
