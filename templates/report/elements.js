// Elements are made from nodes and strings, never from markup, so a grammar's text stays text.
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value || value === 0) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child || child === 0) element.append(child);
  return element;
}

const html = (tag, attributes, ...children) =>
  filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const joined = (parts, separator) => parts.map((part, index) => [index ? separator : "", part]);
const grouped = (number) => number.toLocaleString("en");

function button(label, onClick) {
  const element = html("button", {}, label);
  element.addEventListener("click", onClick);
  return element;
}

// The first few of a list, and a button for the others.
function folded(list, draw, most = 24) {
  const drawn = (part) => part.map((each) => [draw(each), " "]);
  if (list.length <= most + 4) return drawn(list);
  const more = button(`${grouped(list.length - most)} more`, () =>
    more.replaceWith(html("span", {}, drawn(list.slice(most)))),
  );
  return [drawn(list.slice(0, most)), more];
}

function symbolLink(symbol) {
  const anchor = data.anchors[symbol];
  if (anchor) return html("a", { href: `#${anchor}` }, data.names[symbol]);
  return html("span", { class: isTerminal(symbol) && "terminal" }, data.names[symbol]);
}

const wordList = (words) => folded([...words], (word) => html("code", {}, wordText(word)));
const stateLink = (state, text) => html("a", { href: `#state-${state.number}` }, text);

function productionLink({ number, left }, text) {
  return html("a", { href: data.anchors[left] && `#production-${number}` }, text);
}

function productionParts({ left, right }, dot, draw = symbolLink) {
  const parts = right.map(draw);
  if (dot !== undefined) parts.splice(dot, 0, html("b", { class: "dot" }, "•"));
  return [draw(left), " → ", parts.length ? joined(parts, " ") : "ε"];
}

// Fills a <details> when it is first opened. The result opens it at once.
function onDemand(details, draw) {
  let isDrawn = false;
  const fill = () => {
    if (!isDrawn) filled(details, {}, [draw()]);
    isDrawn = true;
  };
  details.addEventListener("toggle", fill);
  return () => {
    fill();
    details.open = true;
  };
}

// A long list, of which one page at a time is in the document.
class Pages {
  constructor(section, { entries, size, matches, draw }) {
    Object.assign(this, { section, entries, size, matches, draw, shown: entries });
  }

  filter(wanted) {
    this.shown = this.entries.filter((entry) => !wanted || this.matches(entry, wanted));
    this.turnTo(0);
    return this.shown.length;
  }

  has(entry) {
    return this.shown.includes(entry);
  }

  reveal(entry) {
    const page = Math.floor(this.shown.indexOf(entry) / this.size);
    if (page !== this.page) this.turnTo(page);
  }

  turnTo(page) {
    this.page = page;
    const entries = this.shown.slice(page * this.size, (page + 1) * this.size);
    const parts = [this.shown.length > this.size && this.pager(), this.draw(entries)];
    this.section.querySelector(".drawn").replaceChildren(html("div", {}, parts));
  }

  pager() {
    const { page, size, shown } = this;
    const turn = (label, target) => {
      const element = button(label, () => {
        this.turnTo(target);
        this.section.querySelectorAll(".pager button")[+(target > page)].focus();
      });
      element.disabled = target < 0 || target * size >= shown.length;
      return element;
    };
    const place = `Page ${page + 1} of ${Math.ceil(shown.length / size)}`;
    return html("p", { class: "pager" }, turn("Previous", page - 1), turn("Next", page + 1), place);
  }
}
