// The trees of a packed forest, counted and picked by number without listing them.
//
// A node has `ways`, each a list of children. A child is the index of a node, or {word, at}.
// Nothing here recurses, since a discourse makes trees deeper than a browser's stack.

const isNode = child => typeof child === "number";

// Gives each node its `count` of trees and a `rank` above those of its children. A node that is
// derived from itself keeps only the ways that do not loop, and it and those above it are `endless`.
function countTrees(nodes) {
  const waiting = nodes.map(() => []), ready = [], partlyReady = [];
  const finishWay = (index, way) => {
    nodes[index].finished.add(way);
    (nodes[index].finished.size === nodes[index].ways.length ? ready : partlyReady).push(index);
  };
  nodes.forEach((node, index) => {
    node.finished = new Set();
    for (const way of node.ways) {
      const children = way.filter(isNode), entry = { index, way, missing: children.length };
      children.forEach(child => waiting[child].push(entry));
      if (entry.missing === 0) finishWay(index, way);
    }
  });
  for (let rank = 0; ready.length || partlyReady.length; ) {
    const index = ready.pop() ?? partlyReady.pop(), node = nodes[index];
    if (node.count) continue;
    const ways = node.ways.filter(way => node.finished.has(way));
    node.endless = ways.length < node.ways.length || ways.flat().some(child => nodes[child]?.endless);
    node.ways = ways;
    node.count = ways.reduce((sum, way) => sum + countWay(nodes, way), 0n);
    node.rank = rank++;
    for (const entry of waiting[index]) {
      if (--entry.missing === 0 && !nodes[entry.index].count) finishWay(entry.index, entry.way);
    }
  }
  // What is left was derived from itself alone, after something else had put it into the store.
  for (const node of nodes) if (!node.count) Object.assign(node, { ways: [[]], count: 1n, rank: nodes.length });
}

function countWay(nodes, way) {
  return way.reduce((product, child) => product * (nodes[child]?.count ?? 1n), 1n);
}

// The tree with this number, as a list in preorder of {child, parent, depth}, cut off after `most`.
function pickTree(nodes, root, number, most) {
  const tree = [], pending = [{ child: root, number, parent: null, depth: 0 }];
  while (pending.length && tree.length < most) {
    const item = pending.pop();
    tree.push(item);
    if (!isNode(item.child)) continue;
    let rest = item.number;
    const way = nodes[item.child].ways.find(way => {
      const count = countWay(nodes, way);
      if (rest < count) return true;
      rest -= count;
    });
    for (const child of [...way].reverse()) {
      const count = nodes[child]?.count ?? 1n;
      pending.push({ child, number: rest % count, parent: item, depth: item.depth + 1 });
      rest /= count;
    }
  }
  return tree;
}

// The indexes of the nodes in any tree of the roots.
function below(nodes, roots) {
  const found = new Set(roots);
  for (const index of found) nodes[index].ways.flat().filter(isNode).forEach(child => found.add(child));
  return found;
}
