//! Bytes to lines, records, sentences and tokens with features. This crate knows nothing of Prolog.
//!
//! | From | To | By |
//! | --- | --- | --- |
//! | bytes | text, or lines | [`decode`], [`TextReader`] |
//! | lines | records of CSV, JSON Lines or CoNLL-U | `Records`, with the feature `records` |
//! | a text | sentences | [`sentences`] |
//! | a text | tokens and their values | [`Tokenizer`] |
//! | a token | its features | [`Feature`] |

mod decode;
mod features;
mod numerals;
mod record;
#[cfg(feature = "records")]
mod records;
mod sentences;
mod tokens;

pub use decode::{DecodeError, Encoding, Guess, TextReader, decode, decode_noting};
pub use features::{Feature, nfc, straight_quotes};
pub use numerals::{NumberFormat, Numeral, numeral};
pub use record::{Id, Record, TaggedWord};
#[cfg(feature = "records")]
pub use records::{InputFormat, RecordError, Records};
pub use sentences::sentences;
pub use tokens::{Mode, Spans, Tokenizer, Value, is_blank};
