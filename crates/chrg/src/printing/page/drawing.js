// The layout of a chart over lines of words, and of a tree.

const LONGEST_ATTRIBUTES = 28;
const ROW = 38, GAP = 14;
// A tree shrinks no further to fit the page, and is scrolled instead.
const MIN_SCALE = 0.55;
// The room beside a word and beside a label, in pixels.
const WORD_PADDING = 16, LABEL_PADDING = 26;

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const shortened = text => text.length > LONGEST_ATTRIBUTES ? [...text].slice(0, LONGEST_ATTRIBUTES - 2).join("") + "…)" : text;

// A function from a text to its width in an element of this class.
function ruler(parent, className) {
  const sample = parent.appendChild(element("span", className)), canvas = document.createElement("canvas").getContext("2d");
  const { fontSize, fontFamily } = getComputedStyle(sample);
  canvas.font = `${fontSize} ${fontFamily}`;
  sample.remove();
  return text => canvas.measureText(text).width;
}

// Columns alternate between boundaries and words, so that a node with no words has a place too.
const columnsOf = ({ from, to }) => from < to ? [2 * from + 1, 2 * to - 1] : [2 * from, 2 * from];

// The width of each column: enough for its word, and for each label over it. `nodes` are narrowest first.
function columnWidths(parent, words, nodes, room) {
  const [wordWidth, labelWidth] = [ruler(parent, "word"), ruler(parent, "node")];
  const widths = [0, ...words.flatMap(word => [wordWidth(word) + WORD_PADDING, 0])];
  for (const node of nodes) {
    const [first, last] = columnsOf(node);
    let lack = labelWidth(node.name + shortened(node.attributes)) + LABEL_PADDING;
    for (let column = first; column <= last && lack > 0; column++) lack -= widths[column];
    for (let column = first; column <= last && lack > 0; column += 2) widths[column] += lack / ((last - first) / 2 + 1);
  }
  return widths.map(width => Math.min(width, room));
}

// The boundaries [from, to] of each line. One that is two thirds full ends where it cuts the fewest nodes.
function breakLines(widths, nodes, room) {
  const end = (widths.length - 1) / 2, changes = new Array(end + 2).fill(0), lines = [];
  for (const { from, to } of nodes) if (from < to) { changes[from + 1]++; changes[to]--; }
  let open = 0;
  const cuts = changes.map(change => open += change);
  for (let from = 0; from < end || lines.length === 0; from = lines.at(-1)[1]) {
    let to = Math.min(from + 1, end), used = widths[2 * from] + (widths[2 * from + 1] ?? 0), best = null;
    for (; to < end && used + widths[2 * to] + widths[2 * to + 1] + widths[2 * to + 2] <= room; to++) {
      if (used > room * 2 / 3 && (best === null || cuts[to] <= cuts[best])) best = to;
      used += widths[2 * to] + widths[2 * to + 1];
    }
    lines.push([from, to < end && best !== null && cuts[best] < cuts[to] ? best : to]);
  }
  return lines;
}

// The part of each node that is in the columns from `left` to `right`, in the lowest row that lies
// above every earlier node over any of its columns.
function stack(nodes, left, right) {
  const heights = [], placed = [];
  for (const node of nodes) {
    const [begin, end] = columnsOf(node), first = Math.max(begin, left + (begin < left ? 1 : 0)), last = Math.min(end, right);
    if (first > last) continue;
    let row = 0;
    for (let column = first; column <= last; column++) row = Math.max(row, heights[column - left] ?? 0);
    for (let column = first; column <= last; column++) heights[column - left] = row + 1;
    placed.push({ node, row, first, last, isContinued: begin < first, continues: last < end });
  }
  return placed;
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
  // Text is measured at its natural size.
  svg.removeAttribute("viewBox");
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
  const bottom = Math.max(...tree.map(item => item.depth + (isEntry(item.child) ? 1 : 0)));
  for (const item of tree) {
    const { parent } = item;
    item.x = parent ? item.x + parent.x - parent.over : item.left + 2;
    item.y = 16 + ROW * (isEntry(item.child) ? item.depth : bottom);
    item.text.setAttribute("x", item.x);
    item.text.setAttribute("y", item.y);
    if (!parent) continue;
    const knee = parent.y + ROW - 15;
    svg.append(shape("line", { x1: parent.x, y1: parent.y + 7, x2: item.x, y2: knee }));
    if (item.y - 15 > knee) svg.append(shape("line", { x1: item.x, y1: knee, x2: item.x, y2: item.y - 15, "stroke-dasharray": "2 3" }));
  }
  const width = tree[0].left + tree[0].right + 4;
  svg.setAttribute("viewBox", `0 0 ${width} ${24 + ROW * bottom}`);
  svg.style.width = `clamp(${width * MIN_SCALE}px, 100%, ${width}px)`;
}
