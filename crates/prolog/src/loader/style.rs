//! The warnings about a clause as it is written, which `style_check/1` turns on and off.

use super::SourceId;
use super::reading::DECLARATIONS;
use crate::runtime::{Context, Diagnostic, Extension, Severity, always};
use chrg_syntax::{Atom, DoubleQuotes, Node, Tree};
use chrg_wam::{Cell, Result};

builtins! {
    "$style_check"/2 => style_check,
}

impl Context<'_> {
    pub(super) fn check_style(&mut self, tree: &Tree, source: SourceId) {
        let is_declaration =
            |name| DECLARATIONS.iter().any(|(word, _)| *word == self.atoms.text(name));
        let is_directive = matches!(tree.nodes.last(), Some(&Node::Compound { name, arity: 1 })
            if name == Atom::NECK || self.system.operators.extension > Extension::None && is_declaration(name));
        if self.system.loader().style.string_literals
            && self.system.read_flags.double_quotes == DoubleQuotes::Codes
        {
            self.warn_of_string_literals(tree, source);
        }
        if self.system.loader().style.singleton && !is_directive {
            self.warn_of_singletons(tree, source);
        }
    }

    fn warn_of_singletons(&mut self, tree: &Tree, source: SourceId) {
        for variable in tree.variables.iter().filter(|variable| variable.occurrences == 1) {
            let name = self.atoms.text(variable.name);
            if !name.starts_with('_') {
                let diagnostic = Diagnostic::new(
                    Severity::Warning,
                    format!("the variable {name} occurs only once"),
                )
                .with_help(format!(
                    "check its spelling: _{name} stands for anything, and '{name}' is an atom"
                ));
                self.report_span(source, variable.first.start..variable.first.end, diagnostic);
            }
        }
    }
}

/// `'$style_check'(+Name, +On)`. It fails for a name that stands for no warning here.
fn style_check(cx: &mut Context, [name, on]: [Cell; 2]) -> Result<bool> {
    let (name, style) = (cx.atom_arg(name)?, &mut cx.system.loader_mut().style);
    let setting = match cx.machine.atoms.text(name) {
        "singleton" => &mut style.singleton,
        "discontiguous" => &mut style.discontiguous,
        "string_literals" => &mut style.string_literals,
        _ => return Ok(false),
    };
    always(|| *setting = on == Cell::atom(Atom::TRUE))
}
