//! Exported grammars, run by this engine as the plain CHR that they are.

use chrg::{Engine, Error};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// What marks a program that needs more than plain CHR.
const NOT_EXPORTED: [&str; 9] = [
    "syntax_tree(",
    "(readings, on)",
    "(unification, on)",
    "best_tree(",
    "cheapest(",
    "findall_constraints(",
    "chrg_features",
    "library(english)",
    "repeated(",
];

fn workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn quiet() -> Engine {
    Engine::builder().output(std::io::sink()).build()
}

fn export(name: &str, text: &str) -> Result<String, Error> {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    fs::write(folder.path().join("other.pl"), ":- module(other, []).\n").unwrap();
    Ok(quiet().export_file(folder.path().join(name))?.0)
}

fn running(program: &str) -> Engine {
    let mut engine = quiet();
    let warnings = engine
        .consult_str("exported.pl", program)
        .unwrap_or_else(|error| panic!("{error}\n{program}"));
    assert!(warnings.is_empty(), "{warnings:?}\n{program}");
    engine
}

/// Each answer with its parts sorted, as only a grammar's store has its tokens last and no `all/2`.
fn answers(engine: &mut Engine, query: &str) -> Vec<Vec<String>> {
    let (notation, mut found) = (Engine::new().notation(), Vec::new());
    for answer in engine.query(query) {
        let mut parts = match answer {
            Ok(answer) => notation.show_answer(&answer),
            Err(Error::Exception(exception)) => vec![format!("{:?}", exception.formal())],
            Err(error) => panic!("{query}: {error}"),
        };
        parts.retain(|part| !part.starts_with("all(") && part != "true");
        parts.sort();
        found.push(parts);
    }
    found
}

fn assert_same_answers(path: &Path) {
    let (mut original, mut exported) = (quiet(), running(&quiet().export_file(path).unwrap().0));
    original.consult_file(path).unwrap();
    let text = fs::read_to_string(path).unwrap();
    let queries: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("%?-")).collect();
    assert!(!queries.is_empty(), "{}", path.display());
    for query in queries {
        assert_eq!(
            answers(&mut exported, query),
            answers(&mut original, query),
            "{}: {query}",
            path.display()
        );
    }
}

#[test]
fn exports_give_the_answers_of_their_grammars() {
    for folder in ["testsuite/export", "bench/grammar", "bench/chr", "examples"] {
        let paths = fs::read_dir(workspace(folder)).unwrap().map(|entry| entry.unwrap().path());
        let is_exportable = |text: String| !NOT_EXPORTED.iter().any(|mark| text.contains(mark));
        let paths = paths.filter(|path| fs::read_to_string(path).is_ok_and(is_exportable));
        paths
            .filter(|path| {
                path.extension().is_some_and(|ending| ending == "pl" || ending == "chrg")
            })
            .for_each(|path| assert_same_answers(&path));
    }
}

#[test]
fn context_free_grammars_keep_their_names() {
    let mut engine = running(&quiet().export_file(workspace("testsuite/cfg/names.cfg")).unwrap().0);
    assert_eq!(answers(&mut engine, "parse([all,is,',',well]), acceptc(S)"), [["S = close"]]);
}

#[test]
fn rules_are_written_with_their_source_and_its_names() {
    let grammar = ":- chrg_symbols word/1, pair/2.
[N0] ::> N0 \\== \"no\" | word(N0).
word(Left),
   word(Right) <:> pair(Left, Right).
";
    let expected = "
% [N0] ::> N0 \\== \"no\" | word(N0)
token(N1, N2, N0) ==> N0 \\== \"no\" | word(N1, N2, N0).

% word(Left),
%    word(Right) <:> pair(Left, Right)
word(N0, N1, Left), word(N1, N2, Right) <=> pair(N0, N2, Left, Right).
";
    let program = export("g.pl", grammar).unwrap();
    assert!(program.contains(expected), "{program}");
}

#[test]
fn goals_wait_for_the_rules_and_do_not_end_the_export() {
    let grammar = ":- initialization(main).\n:- chrg_symbols s/0.\n:- parse([a]), halt.\n[a] ::> s.\nmain :- halt.\n";
    let program = export("g.pl", grammar).unwrap();
    assert!(
        program.ends_with(":- initialization parse([a]), halt.\n:- initialization main.\n"),
        "{program}"
    );
}

#[test]
fn a_file_keeps_its_own_definitions() {
    let grammar = ":- chrg_symbols s/0.\n[a] ::> s.\nparse(W) :- token(0, 1, W).\nreading(a, b).\ngo :- reading(_, _).\n";
    let mut engine = running(&export("g.pl", grammar).unwrap());
    assert_eq!(answers(&mut engine, "go, parse(a)"), [["s(0,1)", "token(0,1,a)"]]);
}

#[test]
fn what_cannot_be_exported_is_an_error_at_its_place() {
    let cases = [
        ("[a] ::> s.\nt(T) :- once(syntax_tree(s, T)).", (3, 14), "a call of syntax_tree/2"),
        ("[a] ::> {remove_constraint(s(_,_))}, s.", (2, 10), "a call of remove_constraint/1"),
        (
            ":- chrg_option(readings, on).\n[a] ::> s.",
            (1, 1),
            "a grammar with the option `readings` on",
        ),
        ("[a] /- \\+ [b] ::> s.", (2, 1), "a grammar with negative contexts"),
        (":- chrg_symbols member/0.\n[a] ::> s, member.", (2, 1), "the constraint member/2"),
        ("[a] ::> s.\n:- use_module(other).", (1, 1), "a module that another file loads"),
    ];
    for (rest, place, subject) in cases {
        let Err(Error::Load(load)) = export("g.pl", &format!(":- chrg_symbols s/0.\n{rest}\n"))
        else {
            panic!("{rest}")
        };
        let errors: Vec<_> = load
            .errors()
            .map(|error| (error.line_and_column(), error.message().to_owned()))
            .collect();
        assert_eq!(errors, [(Some(place), format!("{subject} cannot be exported"))]);
    }
}

#[test]
fn generated_benchmarks_load_and_export() {
    let folder = TempDir::new().unwrap();
    for (name, rules, size, result) in
        [("lexicon", 20, 5, "Result = 5"), ("context_free", 100, 3, "Result = 123")]
    {
        let (mut generator, path) = (quiet(), folder.path().join(name));
        generator.consult_file(workspace(&format!("bench/generators/{name}.pl"))).unwrap();
        generator.set_output(fs::File::create(&path).unwrap());
        assert!(generator.run(format!("generate({rules})").as_str()).unwrap());
        let mut original = quiet();
        assert!(original.consult_file(&path).unwrap().is_empty());
        for mut engine in [original, running(&quiet().export_file(&path).unwrap().0)] {
            let query = format!("findall(_R, bench({size}, _R), [Result])");
            assert_eq!(answers(&mut engine, &query), [[result]], "{name}");
        }
    }
}
