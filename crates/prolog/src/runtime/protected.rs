//! The predicates that no program may define: the built-ins and control constructs of ISO Prolog.

use crate::runtime::Context;
use chrg_syntax::Atoms;
use chrg_wam::Functor;
use rustc_hash::FxHashSet;

/// The names with each arity, from 0.
const NAMES: [&str; 9] = [
    "! true fail false repeat halt nl flush_output at_end_of_stream",
    "call \\+ once throw halt var nonvar atom number integer float atomic compound callable ground \
     acyclic_term asserta assertz retract retractall abolish current_predicate current_input \
     current_output set_input set_output close flush_output at_end_of_stream get_char peek_char \
     put_char get_code peek_code put_code get_byte peek_byte put_byte nl read write writeq \
     write_canonical",
    ", ; | -> *-> : :- call = \\= == \\== @< @=< @> @>= =.. is =:= =\\= < =< > >= copy_term \
     unify_with_occurs_check subsumes_term term_variables sort keysort clause close stream_property \
     set_stream_position get_char peek_char put_char get_code peek_code put_code get_byte peek_byte \
     put_byte read read_term write writeq write_canonical write_term char_conversion \
     current_char_conversion atom_length atom_chars atom_codes char_code number_chars number_codes \
     set_prolog_flag current_prolog_flag",
    "call catch compare functor arg findall bagof setof open read_term write_term op current_op \
     atom_concat",
    "call open",
    "call sub_atom",
    "call",
    "call",
    "call",
];

pub(super) fn functors(atoms: &mut Atoms) -> FxHashSet<Functor> {
    let names = NAMES
        .iter()
        .enumerate()
        .flat_map(|(arity, names)| names.split(' ').map(move |name| (name, arity)));
    names.map(|(name, arity)| Functor::new(atoms.intern(name), arity)).collect()
}

impl Context<'_> {
    /// Whether this is an ISO built-in or a control construct.
    pub fn is_protected(&self, functor: Functor) -> bool {
        self.system.protected.contains(&functor)
    }
}
