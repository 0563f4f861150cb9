// The list of states. An open one has its neighbourhood, its items and its actions.
const MOST_NEIGHBOURS = 8;
const LONGEST_LABEL = 22;
const OUTCOMES = { shift: "shifting wins over", reduce: "shifting loses to", error: "neither shift nor" };

// The item that stands for a state: the one of which most has been read.
const foremost = (state) => state.kernel.reduce((best, item) => (item.dot > best.dot ? item : best));

function stateNode(state, x, y, kind = "") {
  const classes = `${kind} ${conflicted.has(state.number) ? "conflict" : ""}`;
  return svg(
    "a",
    { href: `#state-${state.number}`, class: classes },
    svg("title", {}, html("p", {}, itemParts(foremost(state))).textContent),
    svg("rect", { x: x - 24, y: y - 12, width: 48, height: 24 }),
    svg("text", { x, y: y + 4 }, state.number),
  );
}

function edgeLabel(symbol) {
  const name = [...data.names[symbol]];
  return name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1).join("")}…` : name.join("");
}

// Those that its own items lead to come first, then rules, then tokens.
function successorsOf(state) {
  const own = state.kernel.map(({ production, dot }) => production.right[dot]);
  const symbols = [...setOf(state.symbols)];
  const ordered = new Set([...own, ...symbols.filter((symbol) => !isTerminal(symbol)), ...symbols]);
  return [...ordered].map((symbol) => goTo(state, symbol)).filter(Boolean);
}

// The states that lead here on the left, and those that it leads to on the right.
function neighbourhood(state, predecessors) {
  const [before, after] = [predecessors, successorsOf(state)].map((all) =>
    all.length > MOST_NEIGHBOURS ? [...all.slice(0, MOST_NEIGHBOURS - 1), all.length] : all,
  );
  const room = (symbol) => (symbol === undefined ? 0 : edgeLabel(symbol).length * 7.3 + 22);
  const middle = before.length ? 110 + room(state.enteredOn) : 28;
  const right = middle + 86 + Math.max(0, ...after.map((each) => room(each.enteredOn)));
  const width = after.length ? right + 36 : middle + 28;
  const height = Math.max(before.length, after.length, 1) * 32 + 12;
  const y = height / 2;
  const arrow = (x, level) => `H${x}l-6-3.5m6 3.5l-6 3.5M${x} ${level}`;
  const label = (symbol, x, level) => {
    const attributes = { x, y: level - 5, class: `label ${isTerminal(symbol) ? "terminal" : ""}` };
    return svg("text", attributes, svg("title", {}, data.names[symbol]), edgeLabel(symbol));
  };
  const column = (list, x, edge) =>
    list.map((each, index) => {
      const level = y + (index - (list.length - 1) / 2) * 32;
      if (typeof each !== "number") return [edge(each, level), stateNode(each, x, level)];
      return svg("text", { x, y: level + 4, class: "note" }, `+${each - index}`);
    });
  const edgeIn = (_, level) => svg("path", { d: `M52 ${level}C72 ${level} 66 ${y} 86 ${y}` });
  const edgeOut = (target, level) => {
    const curve = `M${middle + 24} ${y}C${middle + 46} ${y} ${middle + 38} ${level} ${middle + 62} ${level}`;
    const line = svg("path", { d: curve + arrow(right - 25, level) });
    return [line, label(target.enteredOn, middle + 66, level)];
  };
  const entry = before.length > 0 && [
    svg("path", { d: `M86 ${y}${arrow(middle - 25, y)}` }),
    label(state.enteredOn, 90, y),
  ];
  return svg(
    "svg",
    { class: "neighbourhood", viewBox: `0 0 ${width} ${height}`, style: `--width:${width}px` },
    [column(before, 28, edgeIn), entry, column(after, right, edgeOut)],
    stateNode(state, middle, y, "centre"),
  );
}

const itemParts = ({ production, dot }, draw) => productionParts(production, dot, draw);

function actionParts(action) {
  if (action === SHIFT) return "shift";
  const production = productions[action];
  if (production.accepts) return "accept";
  const link = productionLink(production, `reduce ${production.number}`);
  return [link, " ", html("span", { class: "code" }, productionParts(production))];
}

function wordChip(state, word, actions) {
  const target = actions[0] === SHIFT && goTo(state, data.words[word][0]);
  const link = target && [" ", stateLink(target, `→${target.number}`)];
  return html("code", {}, wordText(word), link);
}

// The words that have the same actions share a line, and conflicts come first.
function actionList(state, predecessors) {
  const lines = new Map();
  for (const [word, actions] of cellsOf(state.actions)) {
    if (!lines.has(String(actions))) lines.set(String(actions), { actions, words: [] });
    lines.get(String(actions)).words.push(word);
  }
  const line = (name, chips, kind) =>
    html("div", { class: kind }, html("dt", {}, name), html("dd", { class: "chips" }, chips));
  const actionLine = ({ actions, words }) =>
    line(
      actions.map((action, index) => html("div", {}, index > 0 && "or ", actionParts(action))),
      folded(words, (word) => wordChip(state, word, actions), 12),
      actions.length > 1 && "conflict",
    );
  const transition = (symbol) => {
    const target = goTo(state, symbol);
    return html("code", {}, symbolLink(symbol), " ", stateLink(target, `→${target.number}`));
  };
  const settledLine = ([, production, outcome, words]) =>
    line([`by precedence, ${OUTCOMES[outcome]} `, actionParts(production)], wordList(setOf(words)));
  const sorted = [...lines.values()].sort((one, other) => other.actions.length - one.actions.length);
  const transitions = transitionsOf(state);
  return html(
    "dl",
    { class: "actions" },
    sorted.map(actionLine),
    transitions.length > 0 && line("go to", folded(transitions, transition, 12)),
    data.settled.filter(([number]) => number === state.number).map(settledLine),
    predecessors.length > MOST_NEIGHBOURS &&
      line("entered from", folded(predecessors, (each) => stateLink(each, each.number), 12)),
  );
}

function itemList(state) {
  const own = state.kernel.map((item) => html("div", {}, itemParts(item)));
  const predicted = productions.filter(({ left }) => setOf(state.symbols).has(left));
  const draw = (production) => html("div", { class: "predicted" }, productionParts(production, 0));
  return html("div", { class: "code items" }, own, folded(predicted, draw, 4));
}

function stateBody(state) {
  const predecessors = states.filter(leadsTo(state));
  const path = symbolsUpTo(state).map(symbolLink);
  const reached = path.length
    ? ["Reached after ", html("span", { class: "code" }, joined(path, " "))]
    : "The parser starts here.";
  return html(
    "div",
    { class: "body" },
    html(
      "div",
      {},
      html("div", { class: "scroll" }, neighbourhood(state, predecessors)),
      html("p", { class: "remark" }, reached),
    ),
    html("div", {}, itemList(state), actionList(state, predecessors)),
  );
}

const stateOpeners = new Map();

function stateEntry(state) {
  const others = state.kernel.length > 1 && `+${state.kernel.length - 1}`;
  const summary = html(
    "summary",
    {},
    html("b", {}, state.number),
    html("span", { class: "code" }, itemParts(foremost(state), (symbol) => data.names[symbol])),
    others && html("span", { class: "remark" }, others),
    conflicted.has(state.number) && html("span", { class: "badge no" }, "conflict"),
  );
  const details = html("details", { class: "state", id: `state-${state.number}` }, summary);
  stateOpeners.set(state, onDemand(details, () => stateBody(state)));
  if (state.number === 0) stateOpeners.get(state)();
  return details;
}

const statePages =
  data.states &&
  new Pages(document.getElementById("states"), {
    entries: states,
    size: 50,
    matches: stateMatches,
    draw: (shown) => html("div", { class: "card list" }, shown.map(stateEntry)),
  });
