//! The top level, through a pseudo-terminal. Each step waits for what a user would wait for.

use crate::{Folder, GRAMMAR, PARSED};
use rexpect::session::{Options, PtySession, spawn_with_options};

/// This only keeps a test that has gone wrong from waiting for ever.
const TIMEOUT_MS: u64 = 60_000;
const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

struct Terminal(PtySession);

impl Terminal {
    fn start(folder: &Folder, arguments: &[&str]) -> Terminal {
        let mut command = folder.command(arguments);
        command.env("TERM", "xterm");
        let options = Options { timeout_ms: Some(TIMEOUT_MS), strip_ansi_escape_codes: false };
        Terminal(spawn_with_options(command, options).unwrap())
    }

    /// Waits for `text`, and gives what came before it.
    #[track_caller]
    fn sees(&mut self, text: &str) -> String {
        self.0.exp_string(&text.replace('\n', "\r\n")).unwrap()
    }

    fn types(&mut self, keys: &str) -> &mut Terminal {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
        self
    }

    #[track_caller]
    fn at_prompt(&mut self, keys: &str) -> &mut Terminal {
        self.sees("?- ");
        self.types(keys)
    }

    #[track_caller]
    fn leaves(&mut self, keys: &str) -> String {
        self.at_prompt(keys).0.exp_eof().unwrap();
        format!("{:?}", self.0.process.wait().unwrap())
    }
}

#[test]
fn the_dialogue_comes_out_line_for_line() {
    let folder = Folder::with(&[("g.pl", GRAMMAR)]);
    let mut terminal = Terminal::start(&folder, &["g.pl"]);
    terminal.sees("Ctrl-D leaves");
    terminal.at_prompt("parse([owls,hoot]).\r").sees(&format!("\n{PARSED}\n"));
    assert!(terminal.leaves("halt(3).\r").ends_with(", 3)"));
}

#[test]
fn one_key_asks_for_more_or_declines() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::start(&folder, &["-q"]);
    assert!(!terminal.sees("?- ").contains("chrg"));
    terminal.types("between(1, 9, X).\r").sees("X = 1 ?");
    terminal.types(";").sees(" ;\nX = 2 ?");
    terminal.types(";\r").sees(" ;\nX = 3 ?");
    terminal.types(";").sees(" ;\nX = 4 ?");
    assert_eq!(terminal.types("\r").sees("\n\n"), "");
    terminal.at_prompt("repeat.\r").sees("true ?");
    assert!(terminal.types(CONTROL_C).leaves(CONTROL_D).ends_with(", 0)"));
}

#[test]
fn a_query_takes_several_lines_and_can_be_given_up() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::start(&folder, &[]);
    terminal.at_prompt("X is 6 *\r").sees("|  ");
    terminal.types("7.\r").sees("X = 42.\n");
    terminal.at_prompt("wrong(\r").sees("|  ");
    terminal.types(CONTROL_C).at_prompt("X is 1 + 1.\rY is 1 + 2.\r").sees("X = 2.\n");
    terminal.sees("Y = 3.\n");
}

#[test]
fn control_c_stops_any_goal() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::start(&folder, &[]);
    for goal in ["repeat, catch((repeat, fail), _, true), fail", "sleep(1000)"] {
        terminal.at_prompt(&format!("X is 6 * 7, print(X), nl, {goal}.\r")).sees("42\n");
        terminal.types(CONTROL_C).sees("interrupted");
    }
    for goal in ["read(_)", "[user]"] {
        terminal.at_prompt(&format!("{goal}.\r")).sees("|: ");
        terminal.types(CONTROL_C).sees("interrupted");
    }
    terminal.at_prompt("X is 1 + 1.\r").sees("X = 2.\n");
}

#[test]
fn lines_are_edited_completed_and_remembered() {
    let folder = Folder::with(&[("a.pl", "unmistakable_name(X, Y) :- Y is X + 1.")]);
    let mut terminal = Terminal::start(&folder, &["a.pl"]);
    terminal.at_prompt("unmis\t(1, Y).\r").sees("Y = 2.\n");
    terminal.at_prompt(&format!("{UP}{}0\r", LEFT.repeat(5))).sees("Y = 11.\n");
    terminal.leaves(CONTROL_D);
    Terminal::start(&folder, &["a.pl"]).at_prompt(&format!("{UP}\r")).sees("Y = 11.\n");
}

#[test]
fn rules_can_be_typed_in_and_files_loaded_again() {
    let folder = Folder::with(&[("a.pl", "version(1).")]);
    let mut terminal = Terminal::start(&folder, &["a.pl"]);
    terminal.at_prompt("[user].\r");
    for line in [":- chr_constraint go/0, got/1.\r", "go <=> version(V), got(V).\r", CONTROL_D] {
        terminal.sees("|: ");
        terminal.types(line).sees("\n");
    }
    terminal.at_prompt("go.\r").sees("got(1).\n");
    folder.write("a.pl", "version(2).");
    terminal.at_prompt("[a], go.\r").sees("got(2).\n");
}

#[test]
fn a_programs_own_prompt_stays() {
    let folder =
        Folder::with(&[("a.pl", "greet :- write('Name? '), read(N), format('Hello ~w~n', [N]).")]);
    let mut terminal = Terminal::start(&folder, &["a.pl"]);
    terminal.at_prompt("greet.\r").sees("Name? ");
    terminal.sees("Name? ");
    assert!(!terminal.types("ann.\r").sees("Hello ann\ntrue.\n").contains("|: "));
}

#[test]
fn a_grammar_with_no_top_symbol_is_remarked_on() {
    let clauses = format!("{GRAMMAR}verb, [that], sentence ::> verb.\n");
    let folder = Folder::with(&[("g.pl", &clauses)]);
    Terminal::start(&folder, &["parse", "g.pl", "owls"]).sees("--start SYMBOL names one");
}

#[test]
fn a_huge_answer_is_shortened_until_a_key_asks_for_it_whole() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::start(&folder, &[]);
    let shortened = terminal.at_prompt("numlist(1, 5000, L).\r").sees("w shows the whole answer ?");
    assert!(shortened.contains("L = [1,2,3,") && !shortened.contains("4999"), "{shortened}");
    terminal.types("w").sees(",4999,5000].\n");
    terminal.at_prompt("numlist(1, 5000, L) ; L = short.\r").sees("whole answer ?");
    assert!(!terminal.types(";").sees("L = short.\n").contains("4999"));
}

#[test]
fn tab_completes_the_name_of_a_file() {
    let folder = Folder::with(&[("unmistakable.pl", "loaded(1)."), ("Odd one.pl", "loaded(2).")]);
    let mut terminal = Terminal::start(&folder, &[]);
    terminal.at_prompt("[unm\t], loaded(X).\r").sees("X = 1.\n");
    terminal.at_prompt("consult(Od\t), loaded(X).\r").sees("X = 2.\n");
    terminal.at_prompt("X = './unm\t.\r").sees("X = './unmistakable.pl'.\n");
}

#[test]
fn first_words_need_no_full_stop() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::start(&folder, &["-q"]);
    terminal.at_prompt("help\r").sees("why_not(");
    terminal.at_prompt("quit\r").sees("`halt.`");
}

#[test]
fn one_key_steers_the_debugger() {
    let folder = Folder::with(&[("a.pl", "top :- inner, write(done).\ninner.")]);
    let mut terminal = Terminal::start(&folder, &["a.pl"]);
    terminal.at_prompt("trace, top.\r").sees("Call: (1) top ? ");
    terminal.types("\r").sees("creep\n  Call: (2) inner ? ");
    assert!(!terminal.types("l").sees("done\ntrue.\n").contains("Exit"));
    terminal.at_prompt("top.\r").sees("Call: (1) top ? ");
    terminal.types(CONTROL_C).sees("abort");
    terminal.at_prompt("notrace, top.\r").sees("done\ntrue.\n");
}
