//! `format/1,2,3`: running a template over its arguments.
//!
//! A built-in cannot call goals, as `~@` and `~p` need. So a first run that meets such a directive
//! writes nothing and gives back the goals. `lib/system/io.pl` runs them, and calls again with their output.

mod columns;
mod numbers;

use super::characters::char_of_code;
use super::open::TextSink;
use super::write::{self, Style};
use crate::runtime::{Context, on_behalf_of};
use crate::streams::Unit;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Exception, Number, Result};
use columns::Columns;
use dashu_int::IBig;
use std::vec::IntoIter;

builtins! {
    "$format"/5 => format,
}

const DEFAULT_PLACES: usize = 6;
const DEFAULT_COLUMN_WIDTH: usize = 8;

/// `'$format'(+Output, +Template, +Module:Arguments, +Texts, -Goals)`. Output is `current` or `to(Sink)`.
/// Texts is `[]` at first, and then what each of the Goals has written.
fn format(
    cx: &mut Context,
    [output, template, arguments, texts, goals]: [Cell; 5],
) -> Result<bool> {
    let output = output.is_compound().then(|| cx.heap.arg(output, 0));
    on_behalf_of(cx, "format", 2 + usize::from(output.is_some()), |cx| {
        let sink = output.and_then(|output| TextSink::of(cx, output));
        let stream = if sink.is_none() { Some(cx.output_arg(output, Unit::Text)?) } else { None };
        let template = cx.text_arg(template)?;
        let [module, arguments] =
            cx.heap.unpack(arguments, Atom::COLON).unwrap_or([Cell::NIL, arguments]);
        let module = module.as_atom().unwrap_or(Atom::USER);
        let arguments = match cx.heap.skip_list(arguments) {
            (_, Cell::NIL) => cx.list_arg(arguments)?,
            _ => vec![arguments],
        };
        let mut run = Run {
            out: Columns::starting_at(
                stream.map_or(0, |id| cx.system.streams()[id].position().column),
            ),
            arguments: arguments.into_iter(),
            texts: cx.list_arg(texts)?.into_iter(),
            goals: Vec::new(),
            cx,
        };
        let outcome = run.template(&template);
        let Run { out, goals: needed, .. } = run;
        if !needed.is_empty() {
            let needed = cx.heap.list(needed);
            return outcome.and_then(|()| cx.unify(goals, needed));
        }
        // What came before an error is written, as it shows where the template went wrong.
        let written = stream.map(|id| cx.put_text(id, out.text()));
        outcome?;
        written.transpose()?;
        Ok(cx.unify(goals, Cell::NIL)?
            && sink.map_or(Ok(true), |sink| sink.give(cx, module, out.text()))?)
    })
}

struct Run<'a, 'cx> {
    cx: &'a mut Context<'cx>,
    out: Columns,
    arguments: IntoIter<Cell>,
    texts: IntoIter<Cell>,
    goals: Vec<Cell>,
}

impl Run<'_, '_> {
    fn template(&mut self, mut template: &str) -> Result<()> {
        while let Some((text, rest)) = template.split_once('~') {
            self.out.push(text);
            let (count, rest) = self.count(rest)?;
            // The colon asks for a locale's digit groups, and there are no locales.
            let mut rest = rest.strip_prefix(':').unwrap_or(rest).chars();
            let letter =
                rest.next().ok_or_else(|| self.mistake("truncated format specification"))?;
            self.directive(letter, count)?;
            template = rest.as_str();
        }
        self.out.push(template);
        if self.arguments.len() == 0 { Ok(()) } else { Err(self.mistake("too many arguments")) }
    }

    /// The number that a directive begins with, and the text after it.
    fn count<'t>(&mut self, text: &'t str) -> Result<(Option<usize>, &'t str)> {
        if let Some(rest) = text.strip_prefix('*') {
            let count = self.argument()?.as_int().and_then(|count| usize::try_from(count).ok());
            return Ok((
                Some(count.ok_or_else(|| self.mistake("no or negative integer for `*' argument"))?),
                rest,
            ));
        } else if let Some(rest) = text.strip_prefix('`') {
            let mut rest = rest.chars();
            return Ok((rest.next().map(|character| character as usize), rest.as_str()));
        }
        let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        Ok(((!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)), rest))
    }

    fn directive(&mut self, letter: char, count: Option<usize>) -> Result<()> {
        if letter != 't' {
            // A count is a number of characters, of up to four bytes, in each of two copies.
            self.make_room(count.unwrap_or(0).saturating_mul(8))?;
        }
        let text = match letter {
            '~' => "~".to_owned(),
            'n' => "\n".repeat(count.unwrap_or(1)),
            'N' => "\n".repeat(usize::from(self.out.column() > 0)),
            'i' => self.argument().map(|_| String::new())?,
            't' | '|' | '+' => return self.column_directive(letter, count),
            'a' | 's' | 'c' => self.text_directive(letter, count)?,
            'w' | 'q' | 'k' | 'p' | 'W' | '@' => self.term_directive(letter)?,
            'd' | 'D' | 'I' | 'r' | 'R' => self.integer_directive(letter, count)?,
            'e' | 'f' | 'g' | 'h' => {
                self.float_directive(letter, count.unwrap_or(DEFAULT_PLACES))?
            }
            _ => {
                let letter = self.cx.atom(&letter.to_string());
                return Err(self.cx.existence_error("format_character", letter));
            }
        };
        self.make_room(text.len())?;
        self.out.push(&text);
        Ok(())
    }

    fn column_directive(&mut self, letter: char, count: Option<usize>) -> Result<()> {
        match letter {
            't' => {
                let fill = count.map_or(Some(' '), |code| char_of_code(code.try_into().ok()?));
                self.out
                    .fill_here(fill.ok_or_else(|| self.cx.representation_error("character_code"))?);
            }
            '|' => self.out.stop_at(count.unwrap_or(self.out.column())),
            _ => self.out.stop_at(self.out.last_stop() + count.unwrap_or(DEFAULT_COLUMN_WIDTH)),
        }
        Ok(())
    }

    fn text_directive(&mut self, letter: char, count: Option<usize>) -> Result<String> {
        let term = self.argument()?;
        let text = match letter {
            _ if term.is_var() => return Err(self.cx.instantiation_error()),
            'a' if term.is_atomic() => Some(write::plain(self.cx, term)?),
            'c' => term
                .as_int()
                .and_then(char_of_code)
                .map(|code| code.to_string().repeat(count.unwrap_or(1))),
            // Double quotes give codes, so "text" for ~a is meant as text.
            _ => self.cx.text_arg(term).ok(),
        };
        text.ok_or_else(|| self.wrong_type(letter, term))
    }

    fn term_directive(&mut self, letter: char) -> Result<String> {
        let term = self.argument()?;
        let goal = match letter {
            'w' => return write::plain(self.cx, term),
            'q' => return write::quoted(self.cx, term),
            'k' => return write::canonical(self.cx, term),
            'p' if !write::has_portray(self.cx) => return write::quoted(self.cx, term),
            'p' => self.cx.compound("print", &[term]),
            'W' => {
                let options = self.argument()?;
                match Style::of(self.cx, options)? {
                    style if style.portrays => self.cx.compound("write_term", &[term, options]),
                    style => return style.text(self.cx, term),
                }
            }
            _ => self.cx.compound("@", &[term]),
        };
        self.texts.next().map(|text| self.cx.text_arg(text)).unwrap_or_else(|| {
            self.goals.push(goal);
            Ok(String::new())
        })
    }

    fn integer_directive(&mut self, letter: char, count: Option<usize>) -> Result<String> {
        let term = self.argument()?;
        let number = self.cx.evaluate(term)?;
        let value: IBig = number.to_big().ok_or_else(|| self.wrong_type(letter, term))?;
        let radix = match (letter, count) {
            ('d' | 'D' | 'I', _) => 10,
            (_, Some(radix @ 2..=36)) => radix,
            (_, Some(radix)) => return Err(self.cx.domain_error("radix", Cell::count(radix))),
            (_, None) => return Err(self.mistake("no default radix")),
        };
        self.cx.interruptibly(number.bits(), move || match letter {
            'd' => numbers::decimal(&value, count.unwrap_or(0), 0, ','),
            'D' => numbers::decimal(&value, count.unwrap_or(0), 3, ','),
            'I' => numbers::decimal(&value, 0, count.unwrap_or(3), '_'),
            'r' => value.in_radix(radix as _).to_string(),
            _ => value.in_radix(radix as _).to_string().to_uppercase(),
        })
    }

    fn float_directive(&mut self, letter: char, places: usize) -> Result<String> {
        let term = self.argument()?;
        let number = self.cx.evaluate(term)?;
        let notation = match letter {
            'e' => numbers::scientific,
            'f' => numbers::fixed,
            'g' => numbers::general,
            _ => {
                let float = self.cx.heap.put_number(Number::Float(number.to_float()));
                return write::plain(self.cx, float);
            }
        };
        self.cx.interruptibly(number.bits(), move || notation(&number, places))
    }

    fn argument(&mut self) -> Result<Cell> {
        self.arguments.next().ok_or_else(|| self.mistake("not enough arguments"))
    }

    fn make_room(&mut self, bytes: usize) -> Result<()> {
        let wanted = self.out.text().len().saturating_add(bytes);
        if wanted > self.cx.room() { Err(self.cx.resource_error("memory")) } else { Ok(()) }
    }

    fn mistake(&mut self, what: &str) -> Exception {
        let what = self.cx.atom(what);
        let formal = self.cx.compound("format", &[what]);
        self.cx.error(formal)
    }

    fn wrong_type(&mut self, letter: char, culprit: Cell) -> Exception {
        let letter = self.cx.atom(&letter.to_string());
        let formal = self.cx.compound("format_argument_type", &[letter, culprit]);
        self.cx.error(formal)
    }
}
