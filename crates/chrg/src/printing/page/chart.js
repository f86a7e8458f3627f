// Draws each sentence's chart and trees from the JSON in its section.

const DRAWN_AT_ONCE = 10;
// A chart with more dead ends than this opens without them.
const MOST_DEAD_ENDS = 40;
// Browsers lay out no grid much wider, and nobody reads a larger tree.
const MOST_WORDS = 2000, LARGEST_TREE = 5000;
const LONGEST_ATTRIBUTES = 28;
const ROW = 46, GAP = 18;

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const shortened = text => text.length > LONGEST_ATTRIBUTES ? [...text].slice(0, LONGEST_ATTRIBUTES - 2).join("") + "…)" : text;

// The lowest row for each node that lies above every smaller node over any of its words. Columns
// alternate between boundaries and words, so that a node with no words has a place too.
function stack(nodes, indexes) {
  const heights = [], width = index => nodes[index].to - nodes[index].from;
  const order = [...indexes].sort((a, b) => width(a) - width(b) || nodes[a].rank - nodes[b].rank);
  return order.map(index => {
    const { from, to } = nodes[index], [first, last] = from < to ? [2 * from + 1, 2 * to - 1] : [2 * from, 2 * from];
    let row = 0;
    for (let column = first; column <= last; column++) row = Math.max(row, heights[column] ?? 0);
    for (let column = first; column <= last; column++) heights[column] = row + 1;
    return { index, row, first, last };
  });
}

// Words stand in one line, and each label over the middle of its children.
function drawTree(svg, nodes, tree) {
  for (const item of tree) {
    const node = nodes[item.child];
    item.text = node
      ? shape("text", {}, node.name, shape("tspan", { class: "attributes" }, shortened(node.attributes)))
      : shape("text", { class: "leaf" }, item.child.word);
    item.children = [];
    item.parent?.children.push(item);
  }
  svg.replaceChildren(...tree.map(item => item.text));
  for (const item of [...tree].reverse()) {
    let edge = 0;
    for (const child of item.children) {
      child.x = edge + child.left;
      edge = child.x + child.right + GAP;
    }
    const half = item.text.getComputedTextLength() / 2;
    item.over = item.children.length ? (item.children[0].x + item.children.at(-1).x) / 2 : 0;
    item.left = Math.max(half, item.over);
    item.right = Math.max(half, edge - GAP - item.over);
  }
  const bottom = Math.max(...tree.map(item => item.depth + (isNode(item.child) ? 1 : 0)));
  for (const item of tree) {
    const { parent } = item;
    item.x = parent ? item.x + parent.x - parent.over : item.left + 2;
    item.y = 16 + ROW * (isNode(item.child) ? item.depth : bottom);
    item.text.setAttribute("x", item.x);
    item.text.setAttribute("y", item.y);
    if (!parent) continue;
    const knee = parent.y + ROW - 15;
    svg.append(shape("line", { x1: parent.x, y1: parent.y + 7, x2: item.x, y2: knee }));
    if (item.y - 15 > knee) svg.append(shape("line", { x1: item.x, y1: knee, x2: item.x, y2: item.y - 15, "stroke-dasharray": "2 3" }));
  }
  svg.setAttribute("width", tree[0].left + tree[0].right + 4);
  svg.setAttribute("height", 24 + ROW * bottom);
}

class Workbench {
  constructor(section, data) {
    Object.assign(this, data);
    countTrees(this.nodes);
    this.used = below(this.nodes, this.roots);
    this.buttons = new Map();
    this.chart = element("div", "chart");
    this.svg = shape("svg", { class: "tree", role: "img", width: 0, height: 0 });
    this.position = element("span", "position", "click a node");
    this.steps = [["‹", "previous tree", -1n], ["›", "next tree", 1n]].map(([sign, title, step]) =>
      Object.assign(element("button", "", sign), { title, disabled: true, onclick: () => this.select(this.root, this.number + step) }));

    const deadEnds = this.nodes.length - this.used.size;
    this.showsAll = Object.assign(element("input", ""), { type: "checkbox", checked: deadEnds <= MOST_DEAD_ENDS, onchange: () => this.drawChart() });
    const toggle = deadEnds ? [element("label", "", this.showsAll, counted(deadEnds, "unused node"))] : [];
    const cut = this.words.length > MOST_WORDS ? [`the first ${counted(MOST_WORDS, "word")}`] : [];
    const panel = (title, controls, content) =>
      element("div", "panel", element("div", "bar", element("h3", "", title), ...controls), element("div", "scroll", content));
    const panels = [panel("Chart", [...toggle, ...cut], this.chart)];
    if (this.nodes.length) panels.push(panel("Tree", [...this.steps, this.position], this.svg));
    section.querySelector("header").after(element("div", "panels", ...panels));

    this.drawChart();
    if (this.accepted && this.roots.length) this.select(this.roots[0], 0n);
  }

  drawChart() {
    const words = this.words.slice(0, MOST_WORDS), unknown = new Set(this.unknown);
    const fits = ({ from, to }) => from <= to && to <= words.length;
    const shown = [...this.nodes.keys()].filter(index => fits(this.nodes[index]) && (this.showsAll.checked || this.used.has(index)));
    const placed = stack(this.nodes, shown), rows = placed.reduce((most, { row }) => Math.max(most, row + 1), 0);
    const cells = document.createDocumentFragment();
    const put = (cell, row, first, last = first) => {
      cell.style.gridArea = `${row} / ${first + 1} / auto / ${last + 2}`;
      return cells.appendChild(cell);
    };
    this.buttons = new Map(placed.map(({ index, row, first, last }) => [index, put(this.button(index), rows - row, first, last)]));
    this.cells = words.map((word, at) => {
      const cell = put(element("bdi", "word", word), rows + 1, 2 * at + 1);
      if (unknown.has(at)) Object.assign(cell, { className: "word unknown", title: "no rule knows this word" });
      return cell;
    });
    for (let at = 0; at <= words.length; at++) put(element("span", "boundary", at), rows + 2, 2 * at);
    const hasEmpty = new Set(placed.filter(({ first }) => first % 2 === 0).map(({ first }) => first / 2));
    const boundary = at => hasEmpty.has(at) ? "auto" : "0";
    this.chart.style.gridTemplateColumns = words.map((_, at) => `${boundary(at)} auto `).join("") + boundary(words.length);
    this.chart.replaceChildren(cells);
    this.highlight();
  }

  button(index) {
    const node = this.nodes[index], button = element("button", "node", node.name, element("small", "", shortened(node.attributes)));
    button.classList.toggle("used", this.used.has(index));
    button.classList.toggle("consumed", node.consumed);
    button.classList.toggle("empty", node.from === node.to);
    const trees = node.endless ? "endlessly many trees" : counted(node.count, "tree");
    button.title = `<${node.from}> ${node.name}${node.attributes} <${node.to}>\n${trees}${node.consumed ? ", consumed by a rule" : ""}`;
    button.onclick = () => this.select(index, 0n);
    return button;
  }

  select(root, number) {
    const node = this.nodes[root];
    Object.assign(this, { root, number, tree: pickTree(this.nodes, root, number, LARGEST_TREE) });
    this.steps[0].disabled = number === 0n;
    this.steps[1].disabled = number + 1n === node.count;
    const total = node.count.toLocaleString("en") + (node.endless ? " without a loop" : "");
    const cut = this.tree.length === LARGEST_TREE ? `, its first ${counted(LARGEST_TREE, "node")}` : "";
    this.position.textContent = `${(number + 1n).toLocaleString("en")} of ${total}${cut}`;
    this.svg.setAttribute("aria-label", `a tree of ${node.name} from ${node.from} to ${node.to}`);
    drawTree(this.svg, this.nodes, this.tree);
    this.highlight();
  }

  highlight() {
    const chosen = new Set(this.tree?.map(item => item.child)), root = this.nodes[this.root];
    for (const [index, button] of this.buttons) {
      button.classList.toggle("chosen", chosen.has(index));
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

const lines = selector => new Set([...document.querySelectorAll(selector)].map(({ dataset }) => `${dataset.line} ${dataset.sentence}`)).size;
document.getElementById("summary").textContent =
  `${counted(lines("section"), "sentence")}, ${lines("section:has(.accepted)").toLocaleString("en")} accepted. ` +
  "Click a node for its trees. Amber nodes are in the tree shown, blue ones in another parse or in the best cover, and italic ones were consumed.";
