// Reads what pgen/report/tables.py wrote. Terminals come before rules, and 0 is the end of input.
const data = JSON.parse(document.getElementById("data").textContent);
const SHIFT = -1;
const conflicted = new Set(data.conflicted);

const range = (count) => Array.from({ length: count }, (_, index) => index);
const isTerminal = (symbol) => symbol < data.terminals;

function remembered(compute) {
  const known = new Map();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key);
}

// A set is stored as the lengths of its runs: so many out, so many in, so many out.
const setOf = remembered((number) => {
  const members = new Set();
  let next = 0;
  data.sets[number].forEach((length, run) => {
    if (run % 2) for (let step = 0; step < length; step++) members.add(next + step);
    next += length;
  });
  return members;
});

const wordText = (word) => data.words[word].map((symbol) => data.names[symbol]).join(" ") || "ε";

const productions = data.productions.map(([number, left, ...right], index) => ({
  number,
  left,
  right,
  accepts: index >= data.productions.length - data.starts,
  words: [left, ...right].map((symbol) => data.names[symbol]).join(" ").toLowerCase(),
}));

const items = productions.flatMap((production) =>
  range(production.right.length + 1).map((dot) => ({ production, dot })),
);

const states = (data.states ?? []).map(([kernel, symbols, unusual, actions], number) => {
  const { production, dot } = items[kernel[0]];
  const enteredOn = production.right[dot - 1];
  return { number, kernel: kernel.map((item) => items[item]), symbols, unusual, actions, enteredOn };
});

// The state that a symbol leads to from another, if it leads anywhere.
function goTo(state, symbol) {
  if (!setOf(state.symbols).has(symbol)) return undefined;
  const unusual = state.unusual.find((target) => states[target].enteredOn === symbol);
  return states[unusual ?? data.usualTargets[symbol]];
}

const leadsTo = (target) => (state) => goTo(state, target.enteredOn) === target;

// States are numbered breadth first, so the first way in is a shortest one.
function symbolsUpTo(state) {
  const symbols = [];
  for (; state.number >= data.starts; state = states.find(leadsTo(state))) {
    symbols.push(state.enteredOn);
  }
  return symbols.reverse();
}

// A row of the table: for each word, its actions.
function cellsOf(actions) {
  const cells = new Map();
  for (const [action, words] of actions) {
    for (const word of setOf(words)) cells.set(word, [...(cells.get(word) ?? []), action]);
  }
  return cells;
}

// With no lookahead the table has a column for each terminal among the transitions, too.
const transitionsOf = (state) =>
  [...setOf(state.symbols)].filter((symbol) => data.k === 0 || !isTerminal(symbol));

const stateMatches = (state, wanted) =>
  wanted.replace(/^state\s*/, "") === String(state.number) ||
  state.kernel.some((item) => item.production.words.includes(wanted));
