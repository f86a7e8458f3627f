//! The standard streams as the host sets them, and the words in which exceptions reach it.

use chrg::{Engine, Error, Limit};
use miette::Diagnostic;
use std::io::{self, BufReader, Read, Write};
use std::sync::mpsc::{Receiver, channel};

/// A pipe that has no more than has been sent so far, and fails where a real one would wait.
struct Pipe(Receiver<&'static [u8]>);

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.try_recv().map_err(io::Error::other)?.read(buffer)
    }
}

/// A writer that always fails in one way.
struct Failing(io::ErrorKind);

impl Write for Failing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The first argument of the `error/2` that was thrown.
fn formal(result: Result<bool, Error>) -> String {
    let Err(Error::Exception(exception)) = result else {
        panic!("expected an exception, found {result:?}")
    };
    exception.formal().unwrap().to_string()
}

#[test]
fn reading_waits_for_no_line_beyond_the_clause() {
    let (sender, receiver) = channel::<&[u8]>();
    let mut engine = Engine::builder().input(BufReader::new(Pipe(receiver))).build();
    sender.send(b"f('a. b', % c.\r\n").unwrap();
    sender.send(b"  caf\xE9). g.\r\n").unwrap();
    assert!(engine.run("read(f('a. b', café)), read(g), get_char('\\n')").unwrap());
    assert!(formal(engine.run("get_char(_)")).starts_with("io_error(read,"));
}

#[test]
fn a_long_line_is_split_inside_no_character_or_number() {
    for padding in 65_530..65_540 {
        let line = " ".repeat(padding) + "1.5 - 語.\n";
        let mut engine = Engine::builder().input(io::Cursor::new(line)).build();
        assert!(engine.run("read(1.5 - 語)").unwrap(), "{padding}");
    }
}

#[test]
fn clauses_can_be_consulted_from_standard_input() {
    let mut engine = Engine::builder().input(&b"p(1). p(\n2).\nend_of_file.\nafter.\n"[..]).build();
    assert!(engine.run("[user], findall(X, p(X), [1, 2]), read(after)").unwrap());
}

#[test]
fn a_closed_pipe_halts_and_any_other_failure_is_an_error() {
    let writing =
        |kind| Engine::builder().output(Failing(kind)).build().run("repeat, write(a), fail");
    assert!(matches!(writing(io::ErrorKind::BrokenPipe), Err(Error::Halted(0))));
    assert!(formal(writing(io::ErrorKind::StorageFull)).starts_with("io_error(write,"));
}

#[test]
fn a_clone_shares_the_standard_streams_and_no_others() {
    let (written, output) = io::pipe().unwrap();
    let mut original = Engine::builder().output(output).build();
    assert!(
        original
            .run("write(a), open_null_stream(S), set_stream(S, alias(own)), set_output(S)")
            .unwrap()
    );
    assert!(original.clone().run("\\+ is_stream(own), format('~Nb')").unwrap());
    drop(original);
    assert_eq!(io::read_to_string(written).unwrap(), "a\nb");
}

#[test]
fn captured_output_is_bounded_and_ends_with_its_goal() {
    let (written, output) = io::pipe().unwrap();
    let mut engine = Engine::builder().memory_limit(8 << 20).output(output).build();
    let error = engine.run("with_output_to(atom(_), (repeat, tab(100000), fail))").unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Memory));
    assert!(matches!(engine.run("with_output_to(atom(_), abort)"), Err(Error::Interrupted)));
    assert!(engine.run("with_output_to(atom(_), tab(1000000)), write(back)").unwrap());
    drop(engine);
    assert_eq!(io::read_to_string(written).unwrap(), "back");
}

#[test]
fn a_sandbox_refuses_every_way_to_files_and_processes() {
    let mut engine = Engine::builder().sandbox(true).build();
    let goals = [
        "tell('missing/file')",
        "exists_file(missing)",
        "exists_directory(missing)",
        "access_file(missing, read)",
        "size_file(missing, _)",
        "delete_file(missing)",
        "rename_file(missing, other)",
        "make_directory('missing/folder')",
        "delete_directory(missing)",
        "directory_files(missing, _)",
        "working_directory(Here, Here)",
        "absolute_file_name(missing, _)",
        "tmp_file(name, _)",
        "shell('exit 0')",
    ];
    for goal in goals {
        assert!(formal(engine.run(goal)).starts_with("permission_error("), "{goal}");
    }
}

#[test]
fn an_unknown_procedure_suggests_what_was_meant() {
    let mut engine = Engine::new();
    engine.consult_str("family.pl", "grandparent(a, b).  kin:cousin(a, c).").unwrap();
    let mut help = |goal: &str| engine.run(goal).unwrap_err().help().map(|help| help.to_string());
    assert_eq!(help("grandparnet(_, _)").unwrap(), "did you mean grandparent/2?");
    assert_eq!(help("grandparent(_)").unwrap(), "did you mean grandparent/2?");
    assert_eq!(help("list_to_asoc(_, _)").unwrap(), "did you mean list_to_assoc/2?");
    assert_eq!(
        help("cousin(_, _)").unwrap(),
        "the module kin defines it, but it is not imported here"
    );
    assert_eq!(help("zyzzyva"), None);
    assert_eq!(help("main"), None);
}
