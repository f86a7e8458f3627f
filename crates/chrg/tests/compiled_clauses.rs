//! Compiled clauses against the interpreter behind `call/1`, on generated programs: the same output
//! and answers in the same order, with each optimisation of the clause compiler on and off.
//!
//! `CHRG_CASES` sets how many programs are tried.

use chrg::Engine;
use fastrand::Rng;

const PREDICATES: usize = 4;
const ARITY: usize = 3;

/// Stands for the name of the predicates, so that one text serves for each way to run them.
const NAME: &str = "$NAME";

struct Generator(Rng);

impl Generator {
    fn pick<'a>(&mut self, options: &[&'a str]) -> &'a str {
        options[self.0.usize(..options.len())]
    }

    fn variable(&mut self) -> String {
        format!("_V{}", self.0.usize(..6))
    }

    fn term(&mut self, depth: usize) -> String {
        match self.0.usize(..if depth == 0 { 8 } else { 11 }) {
            0..=4 => self.variable(),
            5..=7 => self.pick(&["0", "1", "2", "a", "[]", "1.5", "100000000000000000000"]).into(),
            8 => format!("[{}|{}]", self.term(depth - 1), self.term(depth - 1)),
            9 => format!("f({})", self.term(depth - 1)),
            _ => format!("g({},{})", self.term(depth - 1), self.term(depth - 1)),
        }
    }

    fn arguments(&mut self) -> String {
        (0..ARITY).map(|_| self.term(2)).collect::<Vec<_>>().join(",")
    }

    /// Arithmetic stands behind type tests, since which of two errors comes first is not defined.
    fn arithmetic(&mut self) -> String {
        let (x, y) = (self.variable(), self.variable());
        let right = [&y[..], "1", "-2", "1152921504606846975"][self.0.usize(..4)];
        let goal = match self.0.bool() {
            true => format!("{x} {} {right}", self.pick(&["<", "=<", ">", ">=", "=:=", "=\\="])),
            false => format!("{} is {x} {} {right}", self.variable(), self.pick(&["+", "-", "*"])),
        };
        format!("(number({x}), number({y}), {goal})")
    }

    /// A goal that calls only predicates below `level`, so that every program ends.
    fn goal(&mut self, level: usize, depth: usize) -> String {
        let mut inner = || self.goal(level, depth - 1);
        let [a, b, c] = if depth == 0 { Default::default() } else { [inner(), inner(), inner()] };
        let (x, term) = (self.variable(), self.term(1));
        match self.0.usize(..if depth == 0 { 14 } else { 28 }) {
            0..=2 if level > 0 => format!("{NAME}{}({})", self.0.usize(..level), self.arguments()),
            0..=3 => format!("{x} = {term}"),
            4 => format!("{x} {} {term}", self.pick(&["==", "\\==", "\\="])),
            5 => format!(
                "{}({x})",
                self.pick(&["var", "nonvar", "atomic", "compound", "integer", "ground"])
            ),
            6..=7 => self.arithmetic(),
            8 => "!".into(),
            9 => self.pick(&["true", "true", "fail"]).into(),
            10 => format!("write({})", self.0.usize(..10)),
            11 => format!("member({x}, [1,{term}])"),
            12 => format!("freeze({x}, {})", self.pick(&["write(w)", "fail", "(true;true)"])),
            13 => format!("between(0, 1, _V{})", self.0.usize(6..8)),
            14..=17 => format!("({a}, {b})"),
            18..=19 => format!("({a} ; {b})"),
            20..=21 => format!("({a} -> {b} ; {c})"),
            22 => format!("({a} *-> {b} ; {c})"),
            23 => format!("({a} -> {b})"),
            24 => format!("{}(({a}))", self.pick(&["\\+", "once", "ignore", "call"])),
            25 => format!("forall(({a}), ({b}))"),
            26 => format!("(findall({term}, ({a}), _L{depth}{level}) -> {x} = _L{depth}{level})"),
            _ => format!("catch((({a}), throw(ball)), ball, ({b}))"),
        }
    }

    /// The program three times: as static clauses, as dynamic ones, and as terms for `call/1`.
    fn program(&mut self) -> String {
        let mut text = String::new();
        for level in 0..PREDICATES {
            let clauses: Vec<(String, String)> = (0..self.0.usize(1..5))
                .map(|_| {
                    (self.arguments(), format!("{}, {}", self.goal(level, 0), self.goal(level, 2)))
                })
                .collect();
            text += &format!(":- dynamic dynamic{level}/{ARITY}.\n");
            for name in ["static", "dynamic"] {
                for (head, body) in &clauses {
                    text += &format!("{name}{level}({head}) :- {body}.\n").replace(NAME, name);
                }
            }
            let branch = |(number, (head, body)): (usize, &(String, String))| {
                format!("(h(A,B,C) = h({head}), {body})")
                    .replace("_V", &format!("_V{number}_"))
                    .replace("_L", &format!("_L{number}_"))
            };
            let branches: Vec<String> = clauses.iter().enumerate().map(branch).collect();
            text += &format!("called{level}(A,B,C) :- interpret(({})).\n", branches.join(" ; "))
                .replace(NAME, "called");
        }
        text
    }
}

const SUPPORT: &str = "
interpret(Goal) :- call(Goal).
trace(Goal, Output) :- with_output_to(atom(Output), catch(forall(limit(50, Goal), show(Goal)), error(Error, _), show(Error))).
show(Goal) :-
    (   cyclic_term(Goal) -> write(cyclic)
    ;   Goal =.. [_|Arguments], copy_term_nat(Arguments, Copy), numbervars(Copy, 0, _), print(Copy)
    ), nl.
";

#[test]
fn compiled_clauses_do_what_interpreted_ones_do() {
    let cases = std::env::var("CHRG_CASES").map_or(300, |count| count.parse().unwrap());
    let engines = ["true", "set_prolog_flag(gc_eagerly, true)"].into_iter().map(str::to_owned);
    let off = ["switching", "early_tests", "inlining"]
        .map(|name| format!("set_prolog_flag(optimize_{name}, false)"));
    let prepare = |setting: String| {
        let mut engine = Engine::new();
        engine.consult_str("support", SUPPORT).unwrap();
        assert!(
            engine.run(format!("{setting}, trace((freeze(X, true), member(X, [1])), _)")).unwrap()
        );
        engine
    };
    let engines: Vec<Engine> = engines.chain(off).map(prepare).collect();
    let mut answers = 0;
    for seed in 0..cases {
        let mut generator = Generator(Rng::with_seed(seed));
        let (text, mut engine) =
            (generator.program(), engines[seed as usize % engines.len()].clone());
        engine.consult_str("generated", &text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        for level in (0..PREDICATES).cycle().take(4 * PREDICATES) {
            let arguments = generator.arguments();
            let [called, fixed, dynamic] = ["called", "static", "dynamic"].map(|name| {
                let answer =
                    engine.once(format!("trace({name}{level}({arguments}), Output)")).unwrap();
                answer.unwrap().get("Output").unwrap().as_atom().unwrap().to_owned()
            });
            assert_eq!(
                (&fixed, &dynamic),
                (&called, &called),
                "seed {seed}, level {level}, {arguments}:\n{text}"
            );
            answers += called.matches('\n').count() as u64;
        }
    }
    assert!(answers > cases, "only {answers} answers in {cases} programs");
}
