//! The arguments that `chrg parse` and `chrg find` both take.

use crate::watch::Watch;
use chrg::{Encoding, InputFormat, NumberFormat, TokenMode, Tokenizer};
use clap::ValueEnum;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[group(id = "corpus")]
pub struct Arguments {
    /// A CHR Grammar, a grammar in NLTK's .cfg, .pcfg or .fcfg format, or the bundled `english`
    pub grammar: PathBuf,
    /// The text. Without it, each line or record of --input or of standard input is one
    #[arg(allow_negative_numbers = true)]
    pub text: Vec<String>,

    /// Read the texts from FILE, or from standard input if FILE is -
    #[arg(short, long, value_name = "FILE", conflicts_with = "text", help_heading = "Input")]
    pub input: Option<PathBuf>,
    /// How the input holds its texts [default: lines]
    #[arg(long, value_name = "FORMAT", value_enum, help_heading = "Input")]
    input_format: Option<Format>,
    /// The column or field that holds the text [default: text]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub field: Option<String>,
    /// A column or field that is copied to the output as `id`
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub id: Option<String>,
    /// The input's encoding, such as windows-1251 [default: Unicode, or else a guess]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Input")]
    pub encoding: Option<Encoding>,
    /// Take all lines or records as one text, and not each in a fresh store
    #[arg(long, help_heading = "Input")]
    pub whole: bool,
    /// Cut each text into sentences, and parse each in a fresh store
    #[arg(long, help_heading = "Input")]
    pub sentences: bool,
    /// How the text is cut into tokens
    #[arg(long, value_name = "MODE", value_enum, default_value_t = Tokens::Words, help_heading = "Input")]
    tokens: Tokens,
    /// Put the tokens in lower case
    #[arg(long, help_heading = "Input")]
    lowercase: bool,
    /// How numbers are written [default: english]
    #[arg(long, value_name = "FORMAT", value_enum, help_heading = "Input")]
    numbers: Option<Numbers>,

    /// Run GOAL in each text's store before its first token
    #[arg(long, value_name = "GOAL", allow_hyphen_values = true, help_heading = "Parsing")]
    pub before: Option<String>,
    /// Run GOAL in each text's store after its last token
    #[arg(long, value_name = "GOAL", allow_hyphen_values = true, help_heading = "Parsing")]
    pub after: Option<String>,
    /// How many texts to parse at a time [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Parsing")]
    pub jobs: Option<u16>,

    /// Show the rules and words that made each result
    #[arg(long, help_heading = "Output")]
    pub why: bool,
    #[command(flatten, next_help_heading = "Output")]
    pub watch: Watch,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Each line that is not blank is a text
    Lines,
    /// A JSON object on each line
    #[value(alias = "ndjson")]
    Jsonl,
    /// A table with a header, and a comma, a semicolon, a tab or a bar between its columns
    #[value(alias = "tsv")]
    Csv,
    /// Tagged words, as Universal Dependencies has them
    Conllu,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Tokens {
    /// Words by Unicode's rules. Each punctuation mark is a token, and numbers are numbers
    Words,
    /// What stands between white space, as atoms
    Space,
    /// Each character as an atom, white space included
    Chars,
    /// Each character as its code, which is what "text" in a rule means by default
    Codes,
    /// Prolog terms with white space or commas between them, or one list of terms
    Terms,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Numbers {
    /// 1,250.5
    English,
    /// 1.250,5
    European,
    /// 1'250.5
    Swiss,
    /// 1,25,000.5
    Indian,
    /// Numerals are atoms, like other words
    None,
}

impl Arguments {
    /// What is allowed, and is probably not what was meant.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if let [text] = &self.text[..]
            && text.contains(['.', '/'])
            && Path::new(text).is_file()
        {
            warnings
                .push(format!("{text} is taken as the sentence; --input {text} reads the file"));
        }
        let ending = self.input.as_ref().and_then(|path| path.extension()?.to_str());
        let named =
            ending.and_then(|ending| Format::from_str(ending, true).ok()?.to_possible_value());
        if let Some(format) = named.filter(|_| self.input_format.is_none()) {
            let format = format.get_name();
            warnings.push(format!(
                "each line is taken as a text; --input-format {format} reads records"
            ));
        } else if self.format() == InputFormat::Lines && (self.field.is_some() || self.id.is_some())
        {
            warnings.push("--field and --id have no effect without --input-format".into());
        }
        if self.numbers.is_some() && self.tokens != Tokens::Words {
            warnings.push("--numbers has no effect without --tokens words".into());
        }
        warnings
    }

    pub fn format(&self) -> InputFormat {
        match self.input_format {
            None | Some(Format::Lines) => InputFormat::Lines,
            Some(Format::Jsonl) => InputFormat::JsonLines,
            Some(Format::Csv) => InputFormat::Csv,
            Some(Format::Conllu) => InputFormat::Conllu,
        }
    }

    pub fn tokenizer(&self, tokenizer: Tokenizer) -> Tokenizer {
        let mode = match self.tokens {
            Tokens::Words => TokenMode::Words,
            Tokens::Space => TokenMode::Space,
            Tokens::Chars => TokenMode::Chars,
            Tokens::Codes => TokenMode::Codes,
            Tokens::Terms => TokenMode::Terms,
        };
        let numbers = match self.numbers {
            None | Some(Numbers::English) => NumberFormat::English,
            Some(Numbers::European) => NumberFormat::European,
            Some(Numbers::Swiss) => NumberFormat::Swiss,
            Some(Numbers::Indian) => NumberFormat::Indian,
            Some(Numbers::None) => NumberFormat::None,
        };
        tokenizer.mode(mode).lowercase(self.lowercase).numbers(numbers)
    }

    /// Whether numerals are read as English only because nothing else was said.
    pub fn assumes_english_numbers(&self) -> bool {
        self.numbers.is_none() && self.tokens == Tokens::Words
    }

    /// Whether anything is to see the rules fire, or the store that they fill.
    pub fn needs_store(&self) -> bool {
        self.before.is_some() || self.after.is_some() || self.why || self.watch.is_on()
    }

    pub fn is_one_text(&self) -> bool {
        self.whole || !self.text.is_empty()
    }

    /// Whether the records have ids.
    pub fn has_ids(&self) -> bool {
        let format = self.format();
        !self.whole
            && (format == InputFormat::Conllu || format != InputFormat::Lines && self.id.is_some())
    }

    /// What a page calls the grammar.
    pub fn title(&self) -> String {
        self.grammar.file_name().unwrap_or_default().display().to_string()
    }
}

fn encoding(label: &str) -> Result<Encoding, &'static str> {
    Encoding::for_label(label).ok_or(
        "expected a label of the Encoding Standard, such as utf-8, utf-16le, windows-1251, latin2 or shift_jis",
    )
}

pub fn how_many(text: &str) -> Result<usize, &'static str> {
    match text {
        "all" => Ok(usize::MAX),
        _ => text
            .parse()
            .ok()
            .filter(|&number| number > 0)
            .ok_or("expected a number above zero, or `all`"),
    }
}
