//! Every way of saving a text gives the same text, whole or line by line.

use std::io::{self, Read};

use chrg_text::{DecodeError, TextReader, decode};
use proptest::prelude::*;
use proptest::sample::select;

/// Gives one byte at a time, which splits every character and line end that can be split.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[track_caller]
fn check(bytes: &[u8], text: &str) {
    assert_eq!(decode(bytes).as_deref(), Ok(text));
    let lines: Vec<_> = text.lines().collect();
    assert_eq!(TextReader::new(bytes).map(Result::unwrap).collect::<Vec<_>>(), lines);
    assert_eq!(TextReader::new(Trickle(bytes)).map(Result::unwrap).collect::<Vec<_>>(), lines);
}

#[test]
fn unicode_with_any_mark_and_line_end() {
    let long = "mot(été).\n".repeat(10_000);
    for text in ["", "a.", "\n", "café(€).\n\n😀.\n", "中文的句子没有空格\n第二行", &long]
    {
        for line_end in ["\n", "\r\n", "\r"] {
            for mark in ["", "\u{feff}"] {
                let saved = format!("{mark}{}", text.replace('\n', line_end));
                check(saved.as_bytes(), text);
                check(&saved.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), text);
                let little: Vec<_> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
                if saved == line_end {
                    // A streaming reader ends the line at the first byte, before it can tell UTF-16.
                    assert_eq!(decode(&little).as_deref(), Ok(text));
                } else {
                    check(&little, text);
                }
            }
        }
    }
}

#[test]
fn a_line_that_is_not_utf8_is_windows_1252() {
    check(b"caf\xe9(\x80).\r\n", "café(€).\n");
    check(b"\xc3\xa9.\n\xe9.", "é.\né.");
}

#[test]
fn a_binary_file_is_one_error() {
    let every_byte: Vec<u8> = (0..=255).collect();
    let elf = b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0";
    let png = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0";
    for bytes in [&every_byte, &every_byte[1..], elf, png, &[0; 100]] {
        assert_eq!(decode(bytes), Err(DecodeError));
        let errors: Vec<_> = TextReader::new(bytes).map(|line| line.unwrap_err().kind()).collect();
        assert_eq!(errors, [io::ErrorKind::InvalidData]);
    }
}

#[test]
fn a_line_comes_before_more_input_is_asked_for() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::BrokenPipe.into())
        }
    }
    let lines = TextReader::new(b"one\r".chain(Broken)).map(|line| line.map_err(|e| e.kind()));
    assert_eq!(lines.collect::<Vec<_>>(), [Ok("one".into()), Err(io::ErrorKind::BrokenPipe)]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 10_000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(13211),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_decode_alike_whole_and_in_lines(
        bytes in prop::collection::vec(select(&b"a \n\r\0\xc3\xa9\xff\xfe\xd8"[..]), 0..12),
    ) {
        let whole = decode(&bytes).map(|text| text.lines().map(String::from).collect());
        let lines: Result<Vec<_>, _> = TextReader::new(&bytes[..]).collect();
        prop_assert_eq!(whole.ok(), lines.ok());
    }
}
