// Draws each sentence's chart, trees and reasons from the JSON in its section.

const DRAWN_AT_ONCE = 10;
// A chart opens with the fullest of its views that has no more nodes than this for each word.
const MAX_NODES_PER_WORD = 3.5, FEW_NODES = 30;
// Nobody reads more, and browsers are slow to lay it out.
const MAX_WORDS = 2000, MAX_NODES = 4000, LARGEST_TREE = 5000;
// How many levels of a reason are open at first.
const OPEN_LEVELS = 3;

const panel = (title, controls, content, className = "") =>
  element("div", `panel ${className}`, element("div", "bar", element("h3", "", title), ...controls), element("div", "scroll", content));
const costText = cost => Number(cost.toPrecision(6)).toString();

// A step of a reason, with what it rests on inside it. That is made only when it is opened.
function drawReason(steps, position, levels) {
  const { label, parts, isWord } = steps[position];
  if (isWord) return element("bdi", "leaf", label);
  if (!parts.length) return element("div", "", label);
  const details = element("details", "", element("summary", "", label));
  const fill = () => details.children.length === 1 && details.append(...parts.map(part => drawReason(steps, part, levels - 1)));
  if (levels > 0) fill();
  return Object.assign(details, { open: levels > 0, ontoggle: fill });
}

class Workbench {
  constructor(section, data) {
    Object.assign(this, data);
    countTrees(this.entries);
    this.entries.forEach((entry, index) => entry.index = index);
    this.nodes = this.entries.filter(entry => entry.name !== undefined);
    this.used = below(this.entries, this.roots);
    this.chart = element("div", "chart");
    this.svg = shape("svg", { class: "tree", role: "img" });
    this.position = element("span", "position", "click a node");
    this.steps = [["‹", "previous tree", -1n], ["›", "next tree", 1n]].map(([sign, title, step]) =>
      Object.assign(element("button", "", sign), { title, disabled: true, onclick: () => this.select(this.root, this.number + step) }));
    this.reason = element("div", "reason");
    this.why = Object.assign(panel("Why", [], this.reason), { hidden: true });
    this.note = element("span", "");

    this.views = this.listViews();
    const fits = ({ size }) => size <= FEW_NODES + MAX_NODES_PER_WORD * this.words.length;
    this.view = element("select", "", ...this.views.map(({ name, size }) => new Option(size ? `${name} (${size.toLocaleString("en")})` : name)));
    Object.assign(this.view, { selectedIndex: Math.max(0, this.views.findLastIndex(fits)), hidden: this.views.length < 2, onchange: () => this.drawChart() });
    this.view.setAttribute("aria-label", "Which nodes to show");
    const panels = [panel("Chart", [this.view, this.note], this.chart, "wide")];
    if (this.nodes.length) panels.push(panel("Tree", [...this.steps, this.position], this.svg, "wide"));
    section.querySelector("header").after(element("div", "panels", ...panels));
    section.append(this.why);
    for (const item of section.querySelectorAll("[data-why]")) item.onclick = () => this.explain(Number(item.dataset.why));

    if (this.accepted && this.roots.length) this.pick(this.roots[0], 0n);
    this.drawChart();
    new ResizeObserver(() => this.chart.clientWidth !== this.room && requestAnimationFrame(() => this.drawChart())).observe(this.chart);
  }

  // The sets of nodes that the chart can show, smallest first.
  listViews() {
    const view = (name, has) => ({ name, has, size: this.nodes.filter(has).length });
    const views = [
      view(this.accepted ? "nodes of any parse" : "the best cover", node => this.used.has(node.index)),
      view("these and the store", node => this.used.has(node.index) || !node.consumed),
      view("all nodes", () => true),
    ].filter((each, position, all) => each.size !== all[position + 1]?.size);
    const isAmbiguous = this.roots.some(root => this.entries[root].count > 1n) || this.accepted && this.roots.length > 1;
    if (!isAmbiguous) return views;
    // The tree of a node that is clicked is shown within that of the whole text.
    const first = new Set(this.roots.slice(0, this.accepted ? 1 : undefined).flatMap(root => this.treeOf(root, 0n).map(item => item.child)));
    this.whole = first;
    return [{ name: "one tree", size: 0, followsTree: true, has: node => this.whole.has(node.index) || this.chosen?.has(node.index) }, ...views];
  }

  treeOf(root, number) {
    return pickTree(this.entries, this.words, root, number, LARGEST_TREE);
  }

  drawChart() {
    const words = this.words.slice(0, MAX_WORDS), { has } = this.views[this.view.selectedIndex];
    const wanted = this.nodes.filter(node => node.from <= node.to && node.to <= words.length && has(node));
    const nodes = wanted.sort((a, b) => (a.to - a.from) - (b.to - b.from) || a.rank - b.rank).slice(0, MAX_NODES);
    this.note.textContent = [words.length < this.words.length && `the first ${counted(MAX_WORDS, "word")}`,
      nodes.length < wanted.length && `the shortest ${counted(MAX_NODES, "node")}`].filter(Boolean).join(", ");
    this.room = this.chart.clientWidth;
    const room = Math.max(this.room - 24, 200), widths = columnWidths(this.chart, words, nodes, room);
    Object.assign(this, { buttons: [], cells: [], unknownWords: new Set(this.unknown) });
    this.chart.replaceChildren(...breakLines(widths, nodes, room).map(([from, to]) => this.drawLine(nodes, widths, from, to, to === words.length)));
    this.highlight();
  }

  drawLine(nodes, widths, from, to, isLast) {
    const left = 2 * from, right = isLast ? 2 * to : 2 * to - 1, line = element("div", "words");
    const placed = stack(nodes, left, right), rows = placed.reduce((most, { row }) => Math.max(most, row + 1), 0);
    const put = (cell, row, first, last = first) => {
      cell.style.gridArea = `${row} / ${first - left + 1} / auto / ${last - left + 2}`;
      return line.appendChild(cell);
    };
    for (const { node, row, first, last, isContinued, continues } of placed) {
      const button = put(this.button(node), rows - row, first, last);
      button.classList.toggle("continued", isContinued);
      button.classList.toggle("continues", continues);
      this.buttons.push([node.index, button]);
    }
    for (let at = from; at < to; at++) {
      const cell = put(element("bdi", "word", this.words[at]), rows + 1, 2 * at + 1);
      if (this.unknownWords.has(at)) Object.assign(cell, { className: "word unknown", title: "no rule knows this word" });
      this.cells.push(cell);
    }
    for (let at = from; at <= to; at++) put(element("span", "boundary", at), rows + 2, 2 * at);
    line.style.gridTemplateColumns = [...widths.slice(left, right + 1), 0].map(width => `${width}px`).join(" ");
    return line;
  }

  button(node) {
    const button = element("button", "node", node.name, element("small", "", shortened(node.attributes)));
    button.classList.toggle("used", this.used.has(node.index) || !this.accepted && !node.consumed);
    button.classList.toggle("consumed", node.consumed);
    button.classList.toggle("empty", node.from === node.to);
    const facts = [node.endless ? "endlessly many trees" : counted(node.count, "tree"),
      this.hasCosts && `least cost ${costText(node.cost ?? node.least)}`, node.consumed && "consumed by a rule"];
    button.title = `<${node.from}> ${node.name}${node.attributes} <${node.to}>\n${facts.filter(Boolean).join(", ")}`;
    button.onclick = () => {
      this.select(node.index, 0n);
      this.explain(node.why);
    };
    return button;
  }

  select(root, number) {
    this.pick(root, number);
    if (this.views[this.view.selectedIndex].followsTree) this.drawChart(); else this.highlight();
  }

  pick(root, number) {
    const node = this.entries[root], tree = this.treeOf(root, number);
    Object.assign(this, { root, number, chosen: new Set(tree.map(item => item.child)) });
    if (this.accepted && this.roots.includes(root)) this.whole = this.chosen;
    this.steps[0].disabled = number === 0n;
    this.steps[1].disabled = number + 1n === node.count;
    const total = node.count.toLocaleString("en") + (node.endless ? " without a loop" : "");
    const remark = tree.length === LARGEST_TREE ? `, its first ${counted(LARGEST_TREE, "node")}`
      : this.hasCosts ? `, cost ${costText(tree.cost)}${number === 0n && node.count > 1n ? ", the least" : ""}` : "";
    this.position.textContent = `${(number + 1n).toLocaleString("en")} of ${total}${remark}`;
    this.svg.setAttribute("aria-label", `a tree of ${node.name} from ${node.from} to ${node.to}`);
    drawTree(this.svg, this.entries, tree);
  }

  explain(position) {
    this.why.hidden = position === undefined;
    if (position !== undefined) this.reason.replaceChildren(drawReason(this.reasons, position, OPEN_LEVELS));
  }

  highlight() {
    const root = this.entries[this.root];
    for (const [index, button] of this.buttons) {
      button.classList.toggle("chosen", Boolean(this.chosen?.has(index)));
      button.setAttribute("aria-pressed", index === this.root);
    }
    const isPart = root && root.to - root.from < this.words.length;
    this.cells.forEach((cell, at) => cell.classList.toggle("under", Boolean(isPart) && root.from <= at && at < root.to));
  }
}

function draw(section) {
  const data = section.querySelector("script");
  if (data) new Workbench(section, JSON.parse(data.textContent));
}

// A long corpus is drawn as it is scrolled to.
const sections = [...document.querySelectorAll("section")];
const observer = new IntersectionObserver(entries => {
  for (const { target } of entries.filter(entry => entry.isIntersecting)) {
    observer.unobserve(target);
    draw(target);
  }
}, { rootMargin: "600px" });
sections.forEach((section, index) => index < DRAWN_AT_ONCE ? draw(section) : observer.observe(section));

const sentences = selector => new Set([...document.querySelectorAll(selector)].map(({ dataset }) => `${dataset.line} ${dataset.sentence}`)).size;
const accepted = sentences("section:has(.accepted)");
document.getElementById("summary").textContent =
  `${counted(sentences("section"), "sentence")}${accepted ? `, ${accepted.toLocaleString("en")} accepted` : ""}. ` +
  "Click a node for its trees. Amber nodes are in the tree shown, blue ones are other results, and italic ones were consumed.";
