// The summary and the filter of a page of matches.
//
// Invariant: only the texts that have been scrolled to are in the document, so that a corpus of any
// length is quick to show and to filter.

const TEXTS_AT_ONCE = 100;

const [main, form, search, show, summary] = ["main", "#filter", "#search", "#show", "#summary"].map(selector => document.querySelector(selector));
const texts = [...main.children].map(article => ({ article, matches: [...article.querySelectorAll("ruby")], hasError: Boolean(article.querySelector(".error")) }));
const more = Object.assign(element("button", ""), { id: "more", onclick: () => showMore() });
const symbols = new Map();
let chosen = [], shown = 0;

for (const match of texts.flatMap(text => text.matches)) {
  const name = match.dataset.symbol;
  // Turning by the golden angle keeps any number of hues well apart.
  if (!symbols.has(name)) symbols.set(name, { count: 0, hue: (250 + 137.5 * symbols.size) % 360 });
  symbols.get(name).count++;
}
for (const [name, symbol] of [...symbols].sort(([, a], [, b]) => b.count - a.count)) {
  symbol.box = Object.assign(element("input", ""), { type: "checkbox", checked: true });
  const label = element("label", "", symbol.box, name, element("small", "", symbol.count.toLocaleString("en")));
  label.style.setProperty("--hue", symbol.hue);
  document.getElementById("symbols").append(label);
}

const isOn = match => symbols.get(match.dataset.symbol).box.checked;
const folded = text => text.normalize().toLowerCase();

// The text without the labels that stand in it, and then the labels.
function searchable({ article, matches }) {
  const pieces = [...article.querySelector("p").childNodes].map(piece => (piece.querySelector?.("mark") ?? piece).textContent);
  return folded([article.firstChild.textContent, pieces.join(""), ...matches.map(match => match.title)].join("\n"));
}

function showMore(count = TEXTS_AT_ONCE) {
  for (const { article, matches } of chosen.slice(shown, shown += count)) {
    for (const match of matches) {
      match.style.setProperty("--hue", symbols.get(match.dataset.symbol).hue);
      match.classList.toggle("off", !isOn(match));
    }
    main.append(article);
  }
  more.hidden = shown >= chosen.length;
  more.textContent = `${counted(Math.max(0, chosen.length - shown), "more text")}`;
}

function filter() {
  const sought = folded(search.value.trim());
  const passes = { all: () => true, with: text => text.matches.some(isOn), without: text => !text.matches.some(isOn), errors: text => text.hasError }[show.value];
  chosen = texts.filter(text => passes(text) && (!sought || (text.searchable ??= searchable(text)).includes(sought)));
  const matches = chosen.reduce((sum, text) => sum + text.matches.filter(isOn).length, 0);
  const withMatch = chosen.filter(text => text.matches.some(isOn)).length, errors = chosen.filter(text => text.hasError).length;
  summary.textContent = `${counted(matches, "match", "matches")} in ` +
    (texts.length === 1 ? "1 text." : `${withMatch.toLocaleString("en")} of ${counted(chosen.length, "text")}.`) +
    (errors ? ` ${counted(errors, "text")} had an error.` : "") +
    (chosen.length < texts.length ? ` The filter hides ${counted(texts.length - chosen.length, "text")}.` : "");
  main.replaceChildren();
  shown = 0;
  showMore();
}

main.after(more);
main.classList.add("paged");
Object.assign(form, { hidden: false, oninput: filter, onsubmit: event => event.preventDefault() });
search.hidden = show.hidden = texts.length < 2;
new IntersectionObserver(entries => entries.at(-1).isIntersecting && showMore(), { rootMargin: "800px" }).observe(more);
addEventListener("beforeprint", () => showMore(chosen.length));
filter();

// With reasons, a click on a match shows them under its text.
function explain({ target, key }) {
  const match = target.closest("ruby[data-why]");
  if (!match || key && key !== "Enter") return;
  const article = match.closest("article"), earlier = article.querySelector(".why");
  earlier?.remove();
  if (earlier?.textContent !== match.dataset.why) article.append(element("pre", "why", match.dataset.why));
}
Object.assign(main, { onclick: explain, onkeydown: explain });
