//! Standard input, which the top level shares with the programs that it runs.
//!
//! Invariant: text that one of them has taken but does not use waits in `unread` for whoever reads
//! next. There are prompts only on a terminal.

use super::completion::Names;
use super::keys::Keys;
use crate::Status;
use crate::output::Output;
use chrg::{Extent, InterruptHandle, Query};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const HISTORY_SIZE: usize = 1000;

#[derive(Clone)]
pub struct Console {
    input: Arc<Mutex<Input>>,
    is_running: Arc<AtomicBool>,
}

struct Input {
    /// There is one if standard input is a terminal.
    editor: Option<Editor<Names, FileHistory>>,
    unread: String,
    interrupt: Option<InterruptHandle>,
}

/// Why there is no line.
enum NoLine {
    End,
    Cancelled,
}

impl Input {
    /// The next line, with its line end.
    fn line(&mut self, prompt: &str) -> Result<String, NoLine> {
        if !self.unread.is_empty() {
            let length = self.unread.find('\n').map_or(self.unread.len(), |end| end + 1);
            return Ok(self.unread.drain(..length).collect());
        }
        let Some(editor) = &mut self.editor else {
            let mut bytes = Vec::new();
            return match io::stdin().lock().read_until(b'\n', &mut bytes) {
                Ok(0) | Err(_) => Err(NoLine::End),
                Ok(_) => Ok(decode(bytes)),
            };
        };
        match editor.readline(prompt) {
            Ok(line) => Ok(line + "\n"),
            Err(ReadlineError::Interrupted) => Err(NoLine::Cancelled),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Err(NoLine::Cancelled)
            }
            Err(_) => Err(NoLine::End),
        }
    }

    fn put_back(&mut self, text: &str) {
        self.unread.insert_str(0, text);
    }

    fn remember(&mut self, query: &str) {
        let Some(editor) = &mut self.editor else { return };
        // History is a comfort: a home folder that cannot be written is no reason to complain.
        editor.add_history_entry(query).ok();
        history_file().and_then(|file| editor.append_history(&file).ok());
    }
}

/// A line that is not UTF-8 is taken as Latin-1.
fn decode(bytes: Vec<u8>) -> String {
    let line = String::from_utf8(bytes)
        .unwrap_or_else(|error| error.into_bytes().into_iter().map(char::from).collect());
    line.trim_start_matches('\u{feff}').replace("\r\n", "\n")
}

fn history_file() -> Option<PathBuf> {
    match std::env::var_os("CHRG_HISTORY") {
        Some(file) => (!file.is_empty()).then(|| file.into()),
        None => std::env::home_dir().map(|home| home.join(".chrg_history")),
    }
}

fn editor() -> rustyline::Result<Editor<Names, FileHistory>> {
    let config =
        Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_SIZE)?;
    let mut editor = Editor::with_config(config.build())?;
    history_file().and_then(|file| editor.load_history(&file).ok());
    Ok(editor)
}

impl Console {
    pub fn new() -> Console {
        let editor = if io::stdin().is_terminal() { editor().ok() } else { None };
        let input = Input { editor, unread: String::new(), interrupt: None };
        Console { input: Arc::new(Mutex::new(input)), is_running: Arc::default() }
    }

    fn input(&self) -> MutexGuard<'_, Input> {
        self.input.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_terminal(&self) -> bool {
        self.input().editor.is_some()
    }

    /// Has Ctrl-C stop the running goal. When none is running, it ends the process as usual.
    pub fn interrupt_with(&self, handle: InterruptHandle) {
        self.input().interrupt = Some(handle.clone());
        let is_running = Arc::clone(&self.is_running);
        let on_signal = move || match is_running.load(Ordering::Relaxed) {
            true => handle.interrupt(),
            false => std::process::exit(Status::INTERRUPTED.0),
        };
        // Without a handler Ctrl-C still ends the process.
        ctrlc::set_handler(on_signal).ok();
    }

    pub fn while_running<T>(&self, goal: impl FnOnce() -> T) -> T {
        self.is_running.store(true, Ordering::Relaxed);
        let result = goal();
        self.is_running.store(false, Ordering::Relaxed);
        result
    }

    /// What `read/1` and `[user]` read from.
    pub fn for_programs(&self) -> impl BufRead + Send + 'static {
        BufReader::new(ProgramInput { console: self.clone(), line: io::Cursor::default() })
    }

    /// The text of the next query, from as many lines as it takes. `names` gives what Tab completes.
    pub fn next_query(&self, names: impl FnOnce() -> Vec<String>) -> Option<String> {
        let mut input = self.input();
        if let Some(editor) = &mut input.editor {
            editor.set_helper(Some(Names(names())));
        }
        let mut text = String::new();
        loop {
            let line = match input.line(if text.is_empty() { "?- " } else { "|  " }) {
                // A script cannot know that an answer was the last.
                Ok(line) if text.is_empty() && line.trim() == ";" => continue,
                Ok(line) => line,
                Err(NoLine::Cancelled) => {
                    text.clear();
                    continue;
                }
                Err(NoLine::End) => return Some(text).filter(|text| !text.is_empty()),
            };
            let may_decide = text.is_empty() || line.contains(['.', '/']);
            text.push_str(&line);
            match if may_decide { Query::extent(&text) } else { Extent::Unfinished } {
                Extent::Blank => text.clear(),
                Extent::Unfinished => {}
                Extent::Complete(length) => {
                    let rest = text.split_off(length);
                    if Query::extent(&rest) != Extent::Blank {
                        input.put_back(&rest);
                    }
                    input.remember(text.trim());
                    return Some(text);
                }
            }
        }
    }

    /// Shows `question`, and tells whether the user asks for another answer.
    pub fn wants_more(&self, question: &str) -> bool {
        let mut input = self.input();
        let wants_more = match input.editor.as_ref().and_then(|_| Keys::open()) {
            Some(keys) => {
                Output::show(question);
                keys.wants_more()
            }
            None => {
                Output::show(question);
                let line = input.line(&Output::take_unfinished_line()).unwrap_or_default();
                let is_request = line.trim() == ";";
                if !is_request {
                    input.put_back(&line);
                }
                is_request
            }
        };
        Output::show(if wants_more { " ;\n" } else { "\n" });
        wants_more
    }
}

/// Gives a program one line at a time, so that it takes none of the queries that follow.
struct ProgramInput {
    console: Console,
    line: io::Cursor<String>,
}

impl Read for ProgramInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.fill_buf()?.is_empty() {
            let mut input = self.console.input();
            // The editor draws the whole line anew, so the program's own prompt must be a part of it.
            let prompt = Some(Output::take_unfinished_line()).filter(|prompt| !prompt.is_empty());
            let line = input.line(prompt.as_deref().unwrap_or("|: "));
            if let (Err(NoLine::Cancelled), Some(handle)) = (&line, &input.interrupt) {
                handle.interrupt();
            }
            self.line = io::Cursor::new(line.unwrap_or_default());
        }
        self.line.read(buffer)
    }
}
