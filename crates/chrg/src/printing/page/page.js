// What the scripts of all pages use.
//
// Invariant: what comes from the text or the grammar reaches the page as text nodes, never as markup.

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

const counted = (count, noun, plural = `${noun}s`) => `${count.toLocaleString("en")} ${count == 1 ? noun : plural}`;
