//! The engine against a reference interpreter, on generated programs: the same firings in the same
//! order, and the same answers, with the optimisations on, off, and off one at a time.
//!
//! `CHRG_CASES` sets how many programs each test tries.

mod generate;
mod program;
mod reference;
mod screens;

use chrg::Engine;
use generate::Case;
use program::{KINDS, Term, conjunction, joined};

const SHOWN: usize = 4;

const SUPPORT: &str = "
is_bound(X) :- nonvar(X).
show(Variables) :-
    findall_constraints(_, Found),
    maplist(constraint, Found, Constraints),
    append(Variables, Constraints, All),
    copy_term_nat(All, Copy),
    term_variables(Copy, Free),
    foldl(name_variable, Free, 0, _),
    write(Copy), nl.
constraint(Constraint # _, Constraint).
name_variable(v(N), N, Next) :- Next is N + 1.
";

const OPTIMIZATIONS: [&str; 17] = [
    "indexes",
    "stand_in_indexes",
    "ranges",
    "late_storage",
    "update_in_place",
    "early_guards",
    "screens",
    "empty_partners",
    "ages",
    "symmetry",
    "occurrence_filter",
    "rule_tables",
    "shared_prefixes",
    "lazy_sharing",
    "guard_analysis",
    "guard_keys",
    "guard_failures",
];

fn on_engine(base: &Engine, text: &str, query: &str) -> String {
    let mut engine = base.clone();
    engine.consult_str("generated", text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let answer = engine.once(query).unwrap_or_else(|error| panic!("{error}\n{text}\n?- {query}"));
    answer.unwrap().get("Output").unwrap().as_atom().unwrap().to_owned()
}

/// Runs generated cases. Gives how many the reference could finish, and of how many.
fn compare(
    cases: u64,
    generate: fn(u64) -> Case,
    max_steps: usize,
    normal_form: fn(&str) -> String,
) -> (u64, u64) {
    let cases = std::env::var("CHRG_CASES").map_or(cases, |count| count.parse().unwrap());
    let engines = [false, true].map(|eagerly| {
        let mut engine = Engine::builder().collect_eagerly(eagerly).step_limit(10_000_000).build();
        engine.consult_str("support.chr", SUPPORT).unwrap();
        engine.run("with_output_to(atom(_), show([_]))").unwrap();
        engine
    });
    // With this many more rules, a constraint gets its code only when it is first called or woken.
    let filler = ":- chr_constraint unused/0.\n".to_owned() + &"unused <=> true.\n".repeat(200);
    let mut finished = 0;
    for seed in 0..cases {
        let Case { rules, query } = generate(seed);
        let Ok(expected) = reference::run(&rules, &query, SHOWN, max_steps) else { continue };
        finished += 1;
        let declaration = joined(KINDS.map(|(name, arity)| format!("{name}/{arity}")), ", ");
        let variables = joined((0..SHOWN).map(Term::Var), ",");
        let goal = format!("{}, show([{variables}]), fail ; true", conjunction(&query));
        let one_off = OPTIMIZATIONS[seed as usize % OPTIMIZATIONS.len()];
        let filler = if seed % 8 == 0 { &*filler } else { "" };
        for (number, (option, state)) in [
            ("optimizations", "on"),
            ("optimizations", "off"),
            (one_off, "off"),
            ("lazy_sharing", "off"),
        ]
        .iter()
        .enumerate()
        {
            let text = format!(
                ":- chr_constraint {declaration}.\n:- chr_option({option}, {state}).\n{}\nquery :- {goal}.\n{filler}",
                joined(&rules, "\n")
            );
            let found = on_engine(
                &engines[(seed as usize + number) % 2],
                &text,
                "with_output_to(atom(Output), query)",
            );
            assert_eq!(normal_form(&found), normal_form(&expected), "seed {seed}:\n{text}");
        }
    }
    (finished, cases)
}

#[test]
fn any_program_fires_and_answers_as_the_reference_does() {
    let (finished, cases) = compare(1500, generate::general, 3000, str::to_owned);
    assert!(2 * finished > cases, "only {finished} of {cases} programs ended");
}

/// Sharing may put a firing off when the input is out of order, so the stores are compared as sets.
#[test]
fn long_rules_that_share_prefixes_derive_what_the_reference_does() {
    let as_set = |output: &str| {
        let mut constraints: Vec<&str> =
            output.trim().trim_matches(['[', ']', ')']).split("),").collect();
        constraints.sort_unstable();
        constraints.join(" ")
    };
    let (finished, cases) = compare(120, generate::grammar, 100_000, as_set);
    assert!(2 * finished > cases, "only {finished} of {cases} programs ended");
}

#[test]
fn rules_that_share_a_table_fire_as_the_reference_has_them() {
    let (finished, cases) = compare(150, generate::lexicon, 30_000, str::to_owned);
    assert_eq!(finished, cases);
}

#[test]
fn a_crowded_store_finds_what_the_reference_does() {
    let (finished, cases) = compare(12, generate::crowd, 20_000_000, str::to_owned);
    assert_eq!(finished, cases);
}
