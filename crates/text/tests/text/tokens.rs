//! Tokens, numerals, features and sentences.

use chrg_text::{Feature, Mode, NumberFormat, Numeral, Tokenizer, Value, is_blank, sentences};
use proptest::prelude::*;
use unicode_segmentation::UnicodeSegmentation;

fn values(tokenizer: Tokenizer, text: &str) -> String {
    let show = |span| match tokenizer.value(&text[span]) {
        Value::Word(word) => format!("<{word}>"),
        Value::Number(Numeral::Integer(digits)) => digits.into_owned(),
        Value::Number(Numeral::Float(value)) => format!("{value:?}"),
        Value::Code(code) => u32::from(code).to_string(),
    };
    let show: &dyn Fn(std::ops::Range<usize>) -> String = &show;
    tokenizer.spans(text).map(show).collect::<Vec<_>>().join(" ")
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2000))]

    #[test]
    fn words_end_where_unicode_says(text in "([ab1_.,;:'\" -]|[\\x00-\\x7f]|[é\u{301}’\u{a0}א中\u{200d}😀]){0,12}") {
        let expected: Vec<&str> = text.split(is_blank).flat_map(str::split_word_bounds).collect();
        let found: Vec<&str> = Tokenizer::default().spans(&text).map(|span| &text[span]).collect();
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn sentences_leave_out_nothing_but_white_space(text in "(Mr|Ltd|é|A|b|1|[.!…。\")]|[ \n\u{a0}]){0,14}") {
        let joined: String = sentences(&text).map(|span| &text[span]).collect();
        prop_assert_eq!(joined.replace(is_blank, ""), text.replace(is_blank, ""));
    }
}

#[test]
fn each_number_format_has_its_own_marks() {
    let read = |numbers, text| values(Tokenizer { numbers, ..Tokenizer::default() }, text);
    assert_eq!(read(NumberFormat::English, "1.250 1,250.5 1,5 0,250"), "1.25 1250.5 <1,5> <0,250>");
    assert_eq!(
        read(NumberFormat::European, "1.250 1.250,5 1,5 1.5 12\u{202f}500,25€ 3\u{a0}12"),
        "1250 1250.5 1.5 <1.5> 12500.25 <€> 3 12"
    );
    assert_eq!(read(NumberFormat::Swiss, "1'250.5 1’000"), "1250.5 1000");
    assert_eq!(read(NumberFormat::Indian, "1,25,000 125,000 1,2,000"), "125000 125000 <1,2,000>");
    assert_eq!(read(NumberFormat::None, "007 1.5"), "<007> <1.5>");
}

#[test]
fn words_are_composed_and_characters_are_left_alone() {
    let read = |mode| values(Tokenizer { mode, ..Tokenizer::default() }, "e\u{301}");
    assert_eq!([Mode::Words, Mode::Space].map(read), ["<é>", "<é>"]);
    assert_eq!(read(Mode::Codes), "101 769");
}

#[test]
fn features_follow_from_the_text() {
    let of =
        |feature: Feature, written| feature.value(written, true, &mut String::new()).to_owned();
    let lower =
        ["DON’T", "Cafe\u{301}", "Straße", "ΟΔΟΣ", "007"].map(|word| of(Feature::Lower, word));
    assert_eq!(lower, ["don't", "café", "strasse", "οδοσ", "007"]);
    let shapes =
        ["Birchwood", "E\u{301}te", "12,50000", "B2b"].map(|word| of(Feature::Shape, word));
    assert_eq!(shapes, ["Xxxxx", "Xxx", "dd,dddd", "Xdx"]);
}

#[test]
fn sentences_end_at_stops_but_not_at_abbreviations() {
    for marked in [
        "Ms. Ida Holm paid Elm Row Ltd. $40!|She was glad.",
        "It went to Elm Row Ltd.|Payment is due at 5 p.m. Monday, i.e. soon.",
        "J. A. Holm lives on Elm St.|The U.S. Senate met in St. Paul.",
        "See No. 5 and fig. 2.|I said no.|It is 3.5.|4 is enough.",
        "\"Why?\" she asked.|\"Because.\"|Well... so be it.",
        "owls hoot.|mice run?|yes",
        "1. Buy tea at example.org.|2. Drink it.",
        "A heading\n\n|Its first\nline",
    ] {
        let text = marked.replace('|', " ");
        let found: Vec<&str> = sentences(&text).map(|span| &text[span]).collect();
        assert_eq!(found, marked.split('|').map(str::trim).collect::<Vec<_>>());
    }
    assert_eq!(sentences("下雨了。走吧！").collect::<Vec<_>>(), [0..12, 12..21]);
}
