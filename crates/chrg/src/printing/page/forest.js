// The trees of a packed forest, counted and picked by number without listing them.
//
// An entry is a node or, if it has no name, an item whose children stand in its place. It has `ways`,
// each {cost, children}. A child is the index of an entry, or a token {word, from, to}.
// Nothing here recurses, since a discourse makes trees deeper than a browser's stack.

const isEntry = child => typeof child === "number";

// Gives each entry its `count` of trees, the `least` cost of one, and a `rank` above those of its
// children. One that is derived from itself keeps only the ways that do not loop, and it and those
// above it are `endless`. The cheapest way comes first, so that tree 0 is the cheapest.
function countTrees(entries) {
  const waiting = entries.map(() => []), ready = [], partlyReady = [], cheapestReady = [];
  const finishWay = (index, way) => {
    const entry = entries[index];
    way.least = way.children.reduce((sum, child) => sum + (entries[child]?.least ?? 0), way.cost ?? 0);
    entry.finished.add(way);
    // A loop is best cut at a node that has its cheapest way.
    (entry.finished.size === entry.ways.length ? ready : way.least <= entry.cost + 1e-9 ? cheapestReady : partlyReady).push(index);
  };
  entries.forEach((entry, index) => {
    entry.finished = new Set();
    for (const way of entry.ways) {
      const children = way.children.filter(isEntry), wait = { index, way, missing: children.length };
      children.forEach(child => waiting[child].push(wait));
      if (wait.missing === 0) finishWay(index, way);
    }
  });
  for (let rank = 0, index; (index = ready.pop() ?? cheapestReady.pop() ?? partlyReady.pop()) !== undefined; ) {
    const entry = entries[index];
    if (entry.count) continue;
    const ways = entry.ways.filter(way => entry.finished.has(way)).sort((a, b) => a.least - b.least);
    entry.endless = ways.length < entry.ways.length || ways.some(way => way.children.some(child => entries[child]?.endless));
    Object.assign(entry, { ways, least: ways[0].least, rank: rank++, count: ways.reduce((sum, way) => sum + countWay(entries, way), 0n) });
    for (const wait of waiting[index]) {
      if (--wait.missing === 0 && !entries[wait.index].count) finishWay(wait.index, wait.way);
    }
  }
  // What is left was derived from itself alone, after something else had put it into the store.
  for (const entry of entries) if (!entry.count) Object.assign(entry, { ways: [{ children: [] }], count: 1n, least: 0, rank: entries.length });
}

function countWay(entries, way) {
  return way.children.reduce((product, child) => product * (entries[child]?.count ?? 1n), 1n);
}

// The constituents of a node in its tree with this number, each as {child, number}, and its rule's cost.
function pickConstituents(entries, index, number) {
  const constituents = [], pending = [{ child: index, number }];
  let cost = 0;
  for (let isTop = true; pending.length; isTop = false) {
    const next = pending.pop(), entry = entries[next.child];
    if (!isTop && (!entry || entry.name !== undefined)) {
      constituents.push(next);
      continue;
    }
    let rest = next.number;
    const way = entry.ways.find(way => {
      const count = countWay(entries, way);
      if (rest < count) return true;
      rest -= count;
    });
    cost += way.cost ?? 0;
    for (const child of [...way.children].reverse()) {
      const count = entries[child]?.count ?? 1n;
      pending.push({ child, number: rest % count });
      rest /= count;
    }
  }
  return { constituents, cost };
}

// The tree with this number, as a list in preorder of {child, parent, depth}, cut off after `most`.
// The words under a gap are leaves too.
function pickTree(entries, words, root, number, most) {
  const tree = Object.assign([], { cost: 0 }), pending = [{ child: root, number, parent: null, depth: 0 }];
  while (pending.length && tree.length < most) {
    const item = pending.pop(), node = entries[item.child];
    tree.push(item);
    if (!node) continue;
    const { constituents, cost } = pickConstituents(entries, item.child, item.number), children = [];
    let end = node.from;
    const fillTo = boundary => {
      for (; end < Math.min(boundary, node.to, words.length) && children.length < most; end++) children.push({ child: { word: words[end] } });
    };
    for (const constituent of constituents) {
      const { from, to } = entries[constituent.child] ?? constituent.child;
      fillTo(from);
      children.push(constituent);
      end = Math.max(end, to);
    }
    fillTo(node.to);
    tree.cost += cost;
    for (const child of children.reverse()) pending.push({ ...child, parent: item, depth: item.depth + 1 });
  }
  return tree;
}

// The indexes of the nodes in any tree of the roots.
function below(entries, roots) {
  const found = new Set(roots);
  for (const index of found) entries[index].ways.forEach(way => way.children.filter(isEntry).forEach(child => found.add(child)));
  return new Set([...found].filter(index => entries[index].name !== undefined));
}
