"""Matches, charts and trees as HTML for a notebook.

Invariants: there is no script and no style sheet, so they show wherever a notebook is rendered, on
a light or a dark page. All text is escaped, and what is too large to read is cut short.
"""

from __future__ import annotations

import unicodedata
import zlib
from collections.abc import Sequence
from html import escape
from typing import TYPE_CHECKING

from chrg._terms import Term, format_term

if TYPE_CHECKING:
    from chrg._matches import Matches
    from chrg._parse import Parse
    from chrg._trees import Node

_MAX_CHARACTERS = 20_000
_MAX_TOKENS = 200
_MAX_NODES = 300
_MAX_TERMS = 50
_MAX_LABELS = 2_000
_LONGEST_LABEL = 48

# The pixels of a tree: for a character, between neighbours, and between levels.
_CHARACTER, _GAP, _LEVEL = 8, 14, 42

_FAINT = "opacity:.7;font-size:.85em"


def _text(text: str) -> str:
    # A lone surrogate would stop the notebook from being saved.
    return escape(text.encode(errors="replace").decode())


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def _block(content: str, style: str = "overflow-x:auto") -> str:
    # Without these classes MathJax sets whatever stands between two dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{content}</div>'


def _remark(text: str) -> str:
    return f'<div style="{_FAINT};margin:.3em 0">{_text(text)}</div>'


def _fill(symbol: str) -> str:
    hue = zlib.crc32(symbol.encode()) % 360
    return (
        f"background:hsla({hue},70%,55%,.28);color:inherit;border-radius:.3em;padding:.15em .35em"
    )


def _label(symbol: str, attributes: Sequence[Term]) -> str:
    values = " · ".join(each if isinstance(each, str) else format_term(each) for each in attributes)
    return f"<b>{_text(symbol)}</b> {_text(_short(values))}".rstrip()


def marked_text(matches: Matches) -> str:
    """The text, with a label beside each match."""
    text, pieces, end = matches.text[:_MAX_CHARACTERS], [], 0
    for match in sorted(matches, key=lambda match: match.start):
        if end <= match.start and match.end <= len(text):
            label = _label(match.symbol, match.attributes)
            pieces.append(
                f'{_text(text[end : match.start])}<mark style="{_fill(match.symbol)}">'
                f'{_text(match.text)} <span style="{_FAINT}">{label}</span></mark>'
            )
            end = match.end
    pieces.append(_text(text[end:]))
    if len(text) < len(matches.text):
        pieces.append(_remark(f"… and {len(matches.text) - len(text)} more characters"))
    if matches.error or not matches.has_answer:
        pieces.append(_remark(str(matches.error or "no answer")))
    return _block("".join(pieces), "line-height:2;white-space:pre-wrap")


def _layers(nodes: Sequence[Node], width: int) -> list[list[Node]]:
    """Rows of nodes, in which each node is above all shorter ones that it overlaps."""
    layers: list[list[Node]] = []
    heights = [0] * width
    for node in sorted(nodes, key=lambda node: len(node.tokens)):
        height = max(heights[position] for position in node.tokens)
        if height == len(layers):
            layers.append([])
        layers[height].append(node)
        heights[node.tokens.start : node.tokens.stop] = [height + 1] * len(node.tokens)
    return layers


def chart(parse: Parse, verdict: str) -> str:
    """The nodes over their words, and what else the answer has."""
    tokens, failure = parse.tokens[:_MAX_TOKENS], parse.failure
    nodes = parse.nodes
    if len(nodes) > _MAX_NODES:
        nodes, verdict = parse.cover, f"{verdict}; the best cover of {len(nodes)} nodes"
    if len(tokens) < len(parse.tokens):
        verdict += f"; the first {len(tokens)} of {len(parse.tokens)} tokens"
    cells = []
    shown = [node for node in nodes if node.tokens and node.tokens.stop <= len(tokens)]
    layers = _layers(shown, len(tokens))
    for row, layer in enumerate(reversed(layers), 1):
        cells += [
            f'<div style="grid-area:{row}/{node.tokens.start + 1}/auto/{node.tokens.stop + 1};'
            f'{_fill(node.symbol)};font-size:.85em">{_label(node.symbol, node.attributes)}</div>'
            for node in layer
        ]
    for position, token in enumerate(tokens):
        style = f"grid-area:{len(layers) + 1}/{position + 1};padding:0 .2em"
        if failure and position in failure.tokens:
            style += ";text-decoration:underline wavy #d33"
        cells.append(f'<div style="{style}">{_text(_short(token.text))}</div>')
    grid = "display:inline-grid;gap:3px;text-align:center;white-space:nowrap"
    pieces = [f'<div style="{grid}">{"".join(cells)}</div>', _remark(verdict)]
    if failure:
        pieces.append(f'<pre style="white-space:pre-wrap">{_text(failure.report)}</pre>')
    for name, terms in ("abducibles", parse.abducibles), ("constraints", parse.constraints):
        if terms:
            listed = [_short(format_term(term)) for term in terms[:_MAX_TERMS]]
            more = ", …" * (len(terms) > _MAX_TERMS)
            pieces.append(f"<div>{name}: <code>{_text(', '.join(listed))}{more}</code></div>")
    return _block("".join(pieces))


def _width(label: str) -> int:
    columns = sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in label)
    return columns * _CHARACTER + _GAP


def tree(outline: Sequence[tuple[int, str, bool]], cost: float | None) -> str:
    """A tree drawn from the top down, with its words in one line. `outline` has parents first."""
    if len(outline) > _MAX_LABELS:
        return _block(_remark(f"a tree of {len(outline)} nodes and words, too large to draw"))
    labels = [_short(label) for _, label, _ in outline]
    children: list[list[int]] = [[] for _ in outline]
    path: list[int] = []
    for part, (depth, _, _) in enumerate(outline):
        path[depth:] = [part]
        if depth:
            children[path[depth - 1]].append(part)

    # Each subtree has a strip that is as wide as its label or its children's strips.
    parts = range(len(outline))
    widths, lefts, middles = [0.0 for _ in parts], [0.0 for _ in parts], [0.0 for _ in parts]
    for part in reversed(parts):
        widths[part] = max(_width(labels[part]), sum(widths[child] for child in children[part]))
    for part in parts:
        left = lefts[part] + (widths[part] - sum(widths[child] for child in children[part])) / 2
        for child in children[part]:
            lefts[child], left = left, left + widths[child]
    for part in reversed(parts):
        ends = [middles[child] for child in children[part][:1] + children[part][-1:]]
        wanted = sum(ends) / 2 if ends else lefts[part] + widths[part] / 2
        margin = _width(labels[part]) / 2
        middles[part] = min(max(wanted, lefts[part] + margin), lefts[part] + widths[part] - margin)

    lowest = max(depth for depth, _, _ in outline)
    tops = [_LEVEL * (lowest if is_word else depth) for depth, _, is_word in outline]
    lines = "".join(
        f"M{middles[part]:.0f} {tops[part] + 20}L{middles[child]:.0f} {tops[part] + _LEVEL}"
        f"V{tops[child]}"
        for part in parts
        for child in children[part]
    )
    texts = "".join(
        f'<text x="{middles[part]:.0f}" y="{tops[part] + 14}" '
        f'font-weight="{"normal" if outline[part][2] else "bold"}">{_text(labels[part])}</text>'
        for part in parts
    )
    picture = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{widths[0]:.0f}" '
        f'height="{_LEVEL * lowest + 22}" style="max-width:none" fill="currentColor" '
        'font-family="monospace" font-size="13" text-anchor="middle">'
        f'<path d="{lines}" fill="none" stroke="currentColor" opacity=".5"/>{texts}</svg>'
    )
    return _block(picture + ("" if cost is None else _remark(f"cost {cost:g}")))
