//! Reading the clauses of a source one by one, with the settings that last until it ends.

use super::{Load, Place};
use crate::runtime::{Context, Diagnostic, Extension, Severity, always};
use chrg_syntax::{Atom, DoubleQuotes, Node, OpScope, Operators, Read, Tree};
use chrg_wam::{Attributes, Cell, Result};
use std::borrow::Cow;

builtins! {
    "$begin_load"/2 => begin_load,
    "$end_load"/1 => end_load,
    "$include"/1 => include,
    "$next_term"/1 => next_term,
    "$loading"/3 => loading,
    "$load_context"/2 => |cx, [module, extension]| {
        let name = match cx.system.operators.extension {
            Extension::None => "none",
            Extension::Chr => "chr",
            Extension::Chrg => "chrg",
        };
        let on = cx.atom(name);
        Ok(cx.machine.heap.unify(module, Cell::atom(cx.system.source_module)) && cx.heap.unify(extension, on))
    },
    "$at_end_of_load"/1 => at_end_of_load,
    "$had_syntax_error"/0 => |cx, []| Ok(cx.system.loader().loads.last().is_some_and(|load| load.has_syntax_error)),
}

/// The declarations that plain Prolog cannot read, and what each turns on.
pub(super) const DECLARATIONS: [(&str, Extension); 13] = [
    ("chr_constraint", Extension::Chr),
    ("chr_constraints", Extension::Chr),
    ("chr_type", Extension::Chr),
    ("handler", Extension::Chrg),
    ("constraints", Extension::Chrg),
    ("grammar_symbols", Extension::Chrg),
    ("grammar_symbol", Extension::Chrg),
    ("abducibles", Extension::Chrg),
    ("chrg_symbol", Extension::Chrg),
    ("chrg_symbols", Extension::Chrg),
    ("chrg_features", Extension::Chrg),
    ("chrg_abducible", Extension::Chrg),
    ("chrg_abducibles", Extension::Chrg),
];

/// `text` from its first token on.
pub(super) fn skip_layout(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text {
            _ if text.starts_with('%') || text.starts_with("#!") => "\n",
            _ if text.starts_with("/*") => "*/",
            _ => return text,
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}

/// Whether the clause at the front of `text` begins with `word` as a prefix operator.
pub(super) fn begins_with(text: &str, word: &str) -> bool {
    let text = skip_layout(text);
    let text = text.strip_prefix(":-").map_or(text, skip_layout);
    text.strip_prefix(word).is_some_and(|rest| rest.len() > skip_layout(rest).len())
}

/// What the clause at the front of `text` needs, if it is one of the [`DECLARATIONS`].
fn extension_declared(text: &str) -> Option<Extension> {
    DECLARATIONS.iter().find(|(word, _)| begins_with(text, word)).map(|&(_, extension)| extension)
}

impl Context<'_> {
    /// The clause at a place, under the operators and flags that hold now in `module`.
    pub(super) fn read_at(&mut self, place: Place, module: Atom) -> Read {
        let mut read = self.read_as_written(place, module);
        // Tokens are in NFC, so the words of a grammar must be.
        if self.system.operators.extension == Extension::Chrg
            && !self.is_plain_ascii(place, read.next)
            && let Ok(Some(tree)) = &mut read.term
        {
            for node in &mut tree.nodes {
                if let Node::Atom(name) | Node::Compound { name, .. } = node
                    && let Cow::Owned(composed) = chrg_text::nfc(self.atoms.text(*name))
                {
                    *name = self.atoms.intern(&composed);
                }
            }
        }
        read
    }

    /// Whether the text from a place up to `end` can only spell names of ASCII.
    fn is_plain_ascii(&self, place: Place, end: usize) -> bool {
        let source = &self.system.loader()[place.source];
        let text = source.text.get(place.offset..end).filter(|_| source.terms.is_none());
        text.is_some_and(|text| text.is_ascii() && !text.contains('\\'))
    }

    fn read_as_written(&mut self, place: Place, module: Atom) -> Read {
        let source = &self.system.loader()[place.source];
        match &source.terms {
            Some(terms) => {
                Read { term: Ok(terms.get(place.offset).cloned()), next: place.offset + 1 }
            }
            None if source.text.is_char_boundary(place.offset) => {
                let text = source.text.clone();
                let read = self.read_text(&text, place.offset, module, None);
                match read.term {
                    Ok(_) => read,
                    Err(_) => self.read_as_sicstus(&text, place.offset, module).unwrap_or(read),
                }
            }
            // The file has changed since the place was taken.
            None => Read { term: Ok(None), next: place.offset },
        }
    }

    /// The clause at `offset`, with `more` operators behind those of `module`.
    pub(super) fn read_text(
        &mut self,
        text: &str,
        offset: usize,
        module: Atom,
        more: Option<&Operators>,
    ) -> Read {
        let (mut tables, flags) = (self.system.operators.visible(module), self.system.read_flags);
        tables.extend(more);
        chrg_syntax::read_term(text, offset, &mut self.machine.atoms, OpScope(&tables), flags)
    }

    /// The next clause of a bundled grammar, if that needs no reading. Like any library, it turns
    /// nothing on by what it mentions.
    fn next_packed(&mut self) -> Option<Cell> {
        let place = *self.system.loader().loads.last()?.reading.last()?;
        let packed = self.system.loader()[place.source].packed.clone()?;
        let (term, next) = self.unpack(&packed, place.offset)?;
        let load = self.system.loader_mut().loads.last_mut()?;
        (load.place, load.reading.last_mut()?.offset) = (place, next);
        Some(term)
    }

    /// The next clause of the load. Syntax errors are reported and passed over.
    fn next_tree(&mut self) -> Option<Tree> {
        loop {
            let load = self.system.loader().loads.last()?;
            let (place, module) = (*load.reading.last()?, load.module);
            let text = self.system.loader()[place.source].text.clone();
            if place.offset == 0 {
                self.warn_of_guessed_encoding(place.source);
                self.read_if_cfg(place.source);
            }
            let read = self.read_at(place, module);
            if read.term.is_err()
                && let Some(needed) = extension_declared(&text[place.offset..])
                && needed > self.system.operators.extension
            {
                self.turn_on(needed);
                continue;
            }
            let is_skipping = self.is_skipping();
            let load = self.system.loader_mut().loads.last_mut()?;
            load.reading.last_mut()?.offset = read.next;
            match read.term {
                Ok(Some(tree)) if !matches!(tree.nodes[..], [Node::Atom(Atom::END_OF_FILE)]) => {
                    load.place = place;
                    return Some(tree);
                }
                // The source's own place stays, as `[user]` goes on from there when it has more text.
                Ok(None) if load.reading.len() == 1 => return None,
                Ok(_) => drop(load.reading.pop()),
                Err(_) if is_skipping => {}
                Err(error) => {
                    load.has_syntax_error = true;
                    let diagnostic = Diagnostic::of_syntax(
                        &error,
                        &self.system.loader()[place.source].name,
                        text,
                    );
                    self.system.report(diagnostic);
                }
            }
        }
    }
}

/// Begins to load a source into a module. It fails for a source that is being loaded already.
fn begin_load(cx: &mut Context, [source, module]: [Cell; 2]) -> Result<bool> {
    let (source, module) = (cx.source_arg(source)?, cx.atom_arg(module)?);
    if cx.system.loader().loads.iter().any(|load| load.source == source) {
        return Ok(false);
    }
    cx.unload(source);
    let system = &mut *cx.system;
    system.has_changed = true;
    let (place, outer) = (
        Place { source, offset: 0 },
        (system.operators.extension, system.read_flags, system.loader().style),
    );
    let (reading, branches, initializations) = (vec![place], Vec::new(), Vec::new());
    system.source_module = module;
    system.loader_mut().loads.push(Load {
        source,
        reading,
        place,
        module,
        last_predicate: None,
        has_syntax_error: false,
        mentioned: Default::default(),
        branches,
        initializations,
        outer,
    });
    let source = &mut system.loader_mut()[source];
    source.loaded_into = Some(module);
    // A file begins as plain Prolog. What is typed in goes on as the top level stands.
    let extension = match source.name.rsplit_once('.') {
        Some((_, "chr")) => Extension::Chr,
        Some((_, "chrg")) => Extension::Chrg,
        _ if source.file.is_none() && source.name.starts_with("user:") => outer.0,
        _ => Extension::None,
    };
    if source.bundled.is_some() {
        system.read_flags = Default::default();
        system.loader_mut().style.string_literals = false;
    }
    system.operators.extension = Extension::None;
    always(|| cx.turn_on(extension))
}

/// Ends the newest load, and gives its initialization goals as `Goal-Place`.
fn end_load(cx: &mut Context, [goals]: [Cell; 1]) -> Result<bool> {
    for (_, place) in cx
        .system
        .loader_mut()
        .loads
        .last_mut()
        .map(|load| std::mem::take(&mut load.branches))
        .unwrap_or_default()
    {
        let diagnostic = Diagnostic::new(Severity::Error, "this `:- if` has no `:- endif`");
        cx.report_at(Some(place), super::Culprit::Clause, diagnostic);
    }
    let (was_bundled, is_swi) = (cx.system.loader().is_in_bundled(), cx.is_swi_dialect());
    let Some(load) = cx.system.loader_mut().loads.pop() else { return Ok(false) };
    let system = &mut *cx.system;
    system.source_module = system.loader().loads.last().map_or(Atom::USER, |load| load.module);
    let (extension, flags, style) = load.outer;
    system.loader_mut().style = style;
    // Strings hold for a module, as every value of the flag does in SWI-Prolog. Others end with their file.
    let is_modules = is_swi || system.read_flags.double_quotes == DoubleQuotes::String;
    if was_bundled {
        system.read_flags = flags;
    } else if !is_modules || load.module != system.source_module {
        system.read_flags.double_quotes = flags.double_quotes;
    }
    // A file that loads a grammar, and the top level afterwards, can use its notation.
    system.operators.extension = system.operators.extension.max(extension);
    let initializes = system.loader().initializes;
    let pairs = load.initializations.iter().filter(|_| initializes).map(|(goal, place)| {
        let pair = [cx.heap.load(goal), cx.put_place(Some(*place))];
        cx.heap.compound(Atom::MINUS, &pair)
    });
    let pairs: Vec<Cell> = pairs.collect();
    let pairs = cx.heap.list(pairs);
    cx.unify(goals, pairs)
}

/// Goes on reading in another source. It fails for one that is being read already.
fn include(cx: &mut Context, [source]: [Cell; 1]) -> Result<bool> {
    let (source, loader) = (cx.source_arg(source)?, cx.system.loader_mut());
    let Some(load) = loader
        .loads
        .last_mut()
        .filter(|load| load.reading.iter().all(|place| place.source != source))
    else {
        return Ok(false);
    };
    load.reading.push(Place { source, offset: 0 });
    let owner = load.source;
    always(|| loader[owner].includes.push(source))
}

/// The next clause. It fails at the end of the text.
fn next_term(cx: &mut Context, [term]: [Cell; 1]) -> Result<bool> {
    if let Some(unpacked) = cx.next_packed() {
        return cx.unify(term, unpacked);
    }
    let Some((tree, (_, place))) = cx.next_tree().zip(cx.system.loader().position()) else {
        return Ok(false);
    };
    if !cx.is_skipping() {
        cx.notice_query(&tree);
        cx.check_style(&tree, place.source);
    }
    let (read, _) = cx.put_tree(&tree)?;
    cx.unify(term, read)
}

/// `'$loading'(-Source, -Reading, -Ended)`: the source being consulted, the one being read (which
/// differs in an included file), and whether `end_of_file` has been read.
fn loading(cx: &mut Context, [source, reading, ended]: [Cell; 3]) -> Result<bool> {
    let Some(load) = cx.system.loader().loads.last() else { return Ok(false) };
    let [outer, inner] =
        [load.source, load.place.source].map(|source| Cell::count(source.0 as usize));
    let has_ended = Cell::atom(if load.reading.is_empty() { Atom::TRUE } else { Atom::FALSE });
    Ok(cx.heap.unify(source, outer)
        && cx.heap.unify(reading, inner)
        && cx.heap.unify(ended, has_ended))
}

/// Keeps a goal for the end of the load. It fails if nothing is being loaded.
fn at_end_of_load(cx: &mut Context, [goal]: [Cell; 1]) -> Result<bool> {
    let goal = cx.heap.store(goal, Attributes::Drop);
    Ok(cx
        .system
        .loader_mut()
        .loads
        .last_mut()
        .map(|load| load.initializations.push((goal, load.place)))
        .is_some())
}
