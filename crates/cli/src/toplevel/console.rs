//! Standard input, which the top level shares with the programs that it runs.
//!
//! Invariant: text that one of them has taken but does not use waits in `unread` for whoever reads
//! next. There are prompts only on a terminal.

use super::completion::Names;
use super::keys::{CONTROL_C, CONTROL_D, Keys};
use crate::output::Output;
use crate::{Status, report};
use chrg::{Extent, InterruptHandle, Query, TextReader};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Stdin, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const HISTORY_SIZE: usize = 1000;
const FIRST_WORDS: [&str; 3] = ["help", "exit", "quit"];

#[derive(Clone)]
pub struct Console {
    input: Arc<Mutex<Input>>,
    is_running: Arc<AtomicBool>,
}

struct Input {
    /// There is one if standard input is a terminal.
    editor: Option<Editor<Names, FileHistory>>,
    /// Otherwise it is decoded as a file is.
    piped: TextReader<Stdin>,
    unread: String,
    interrupt: Option<InterruptHandle>,
}

/// What the user wants after an answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Request {
    Next,
    Whole,
    Nothing,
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
            return match self.piped.next() {
                Some(Ok(line)) => Ok(line + "\n"),
                Some(Err(error)) => {
                    report::message(miette::Severity::Error, format!("standard input: {error}"));
                    Err(NoLine::End)
                }
                None => Err(NoLine::End),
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
        // History is optional, so a home folder that cannot be written is no error.
        editor.add_history_entry(query).ok();
        history_file().and_then(|file| editor.append_history(&file).ok());
    }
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
        let input = Input {
            editor,
            piped: TextReader::new(io::stdin()),
            unread: String::new(),
            interrupt: None,
        };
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
                // Whoever types one of these has not learnt of the full stop yet.
                Ok(line)
                    if text.is_empty()
                        && input.editor.is_some()
                        && FIRST_WORDS.contains(&line.trim()) =>
                {
                    format!("{}.\n", line.trim())
                }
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

    /// Shows `question`, and gives what the user asks for, which is one of `offered` or nothing.
    pub fn ask(&self, question: &str, offered: &[Request]) -> Request {
        let mut input = self.input();
        let keys = input.editor.as_ref().and_then(|_| Keys::open());
        Output::show(question);
        let request = match keys {
            Some(keys) => loop {
                let request = match keys.wait() {
                    Some(';' | ' ' | 'n' | '\t') if offered.contains(&Request::Next) => {
                        Request::Next
                    }
                    Some('w') if offered.contains(&Request::Whole) => Request::Whole,
                    Some(';' | ' ' | '\n' | '\r' | '.' | CONTROL_C | CONTROL_D) | None => {
                        Request::Nothing
                    }
                    Some(_) => continue,
                };
                break request;
            },
            None => {
                let line = input.line(&Output::take_unfinished_line()).unwrap_or_default();
                let meanings = [(";", Request::Next), ("w", Request::Whole)];
                let meant = meanings
                    .into_iter()
                    .find(|(text, request)| line.trim() == *text && offered.contains(request));
                meant.map_or_else(
                    || {
                        input.put_back(&line);
                        Request::Nothing
                    },
                    |(_, request)| request,
                )
            }
        };
        Output::show(if request == Request::Next { " ;\n" } else { "\n" });
        request
    }

    /// The user's command to the debugger. In a pipe that is a line of one letter or none, and any
    /// other line is left for the query that it begins.
    pub fn debugger_key(&self) -> Option<char> {
        let prompt = || io::stderr().write_all(b" ? ").ok();
        let mut input = self.input();
        if let Some(keys) = input.editor.as_ref().and_then(|_| Keys::open()) {
            prompt();
            return keys
                .wait()
                .map(|key| if matches!(key, CONTROL_C | CONTROL_D) { 'a' } else { key });
        }
        let line = input.line(" ? ").ok()?;
        let key = match line.trim().as_bytes() {
            [] => 'c',
            &[letter] if letter.is_ascii_lowercase() => char::from(letter),
            _ => {
                input.put_back(&line);
                return None;
            }
        };
        prompt();
        Some(key)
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
