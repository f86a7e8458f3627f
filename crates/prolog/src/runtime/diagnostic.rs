//! Errors and warnings about a program, with the place in its text that they point at.

use miette::{
    LabeledSpan, MietteError, MietteSpanContents, NamedSource, SourceCode, SourceSpan, SpanContents,
};
use std::fmt::{self, Display};
use std::ops::Range;
use std::sync::Arc;

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The program is probably not what its author meant.
    Warning,
    /// Part of the program could not be loaded or run.
    Error,
}

/// An error or a warning. As a [`miette::Diagnostic`] it shows the source with the culprit underlined.
///
/// It displays as `file:line:column: message`, or as just the message if it has no place.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    severity: Severity,
    message: String,
    help: Option<String>,
    label: Option<String>,
    place: Option<(NamedSource<Text>, Range<usize>)>,
}

/// A source whose columns count characters, where miette would count bytes.
#[derive(Clone, Debug)]
struct Text(Arc<str>);

fn column_after(before: &str) -> usize {
    before.chars().rev().take_while(|&character| character != '\n').count()
}

impl SourceCode for Text {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        lines_before: usize,
        lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let part = self.0.read_span(span, lines_before, lines_after)?;
        let column = self.0.get(..part.span().offset()).map_or(part.column(), column_after);
        let (line, lines) = (part.line(), part.line_count());
        Ok(Box::new(MietteSpanContents::new(part.data(), *part.span(), line, column, lines)))
    }
}

impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Details {
            severity,
            message: message.into(),
            help: None,
            label: None,
            place: None,
        }))
    }

    pub fn with_help(mut self, help: impl Into<Option<String>>) -> Diagnostic {
        self.0.help = help.into();
        self
    }

    /// Points at the bytes `span` of `text`, which is the source called `name`.
    pub fn at(mut self, name: &str, text: Arc<str>, span: Range<usize>) -> Diagnostic {
        self.0.place = Some((NamedSource::new(name, Text(text)), span));
        self
    }

    /// The diagnostic for a syntax error in `text`, which is the source called `name`.
    pub fn of_syntax(error: &chrg_syntax::SyntaxError, name: &str, text: Arc<str>) -> Diagnostic {
        let help = miette::Diagnostic::help(error).map(|help| help.to_string());
        let mut diagnostic =
            Diagnostic::new(Severity::Error, format!("syntax error: {error}")).with_help(help);
        let label = miette::Diagnostic::labels(error).and_then(|mut labels| labels.next());
        diagnostic.0.label = label.and_then(|label| label.label().map(str::to_owned));
        diagnostic.at(name, text, error.span().start..error.span().end)
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The likely mend.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The name of the file or text that it points into.
    pub fn file(&self) -> Option<&str> {
        self.0.place.as_ref().map(|(source, _)| source.name())
    }

    /// The culprit's bytes in that text, as decoded to UTF-8 with `\n` for line ends.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.place.as_ref().map(|(_, span)| span.clone())
    }

    /// The line and the column, in characters, where the culprit begins. Both count from 1.
    pub fn line_and_column(&self) -> Option<(usize, usize)> {
        let (source, span) = self.0.place.as_ref()?;
        let before = source.inner().0.get(..span.start)?;
        Some((before.matches('\n').count() + 1, column_after(before) + 1))
    }
}

impl Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((file, (line, column))) = self.file().zip(self.line_and_column()) {
            write!(out, "{file}:{line}:{column}: ")?;
        }
        out.write_str(self.message())
    }
}

impl std::error::Error for Diagnostic {}

impl miette::Diagnostic for Diagnostic {
    fn severity(&self) -> Option<miette::Severity> {
        Some(match self.0.severity {
            Severity::Warning => miette::Severity::Warning,
            Severity::Error => miette::Severity::Error,
        })
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        self.0.help.as_ref().map(|help| Box::new(help) as _)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        self.0.place.as_ref().map(|(source, _)| source as _)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = LabeledSpan::new_primary_with_span(self.0.label.clone(), self.span()?);
        Some(Box::new(std::iter::once(label)))
    }
}
