//! Input that is not Unicode, or not quite.

use chrg_text::{Encoding, TextReader, decode_noting};

/// The text, and the guess with its line. A stream gives the same.
fn read(bytes: &[u8]) -> (String, Option<(&'static str, usize)>) {
    let (text, guess) = decode_noting(bytes).unwrap();
    let mut reader = TextReader::new(bytes);
    let lines: Vec<String> = reader.by_ref().map(Result::unwrap).collect();
    assert_eq!(lines, text.lines().collect::<Vec<_>>());
    assert_eq!(reader.take_guess(), guess);
    (text, guess.map(|guess| (guess.encoding, guess.line)))
}

#[test]
fn a_legacy_encoding_is_guessed_and_named() {
    for (encoding, text) in [
        (encoding_rs::WINDOWS_1251, "id\nСова охотится ночью.\nДа\n"),
        (encoding_rs::SHIFT_JIS, "id\nフクロウは夜に狩りをします。\n"),
        (encoding_rs::GBK, "id\n猫头鹰在夜里捕捉田野里的老鼠。\n"),
        (encoding_rs::WINDOWS_1252, "id\nnaïve\n"),
        (encoding_rs::WINDOWS_1252, "id\n“Déjà vu”, said Zoë’s niño: 5 €, £3 – ½ price\n"),
    ] {
        assert_eq!(read(&encoding.encode(text).0), (text.into(), Some((encoding.name(), 2))));
    }
    assert_eq!(read("Сова\r\n".as_bytes()), ("Сова\n".into(), None));
}

#[test]
fn a_stray_byte_spoils_one_character() {
    let bytes = [b"ok\r\n", "café ".as_bytes(), b"\xff", " Сова".as_bytes()].concat();
    assert_eq!(read(&bytes), ("ok\ncafé ÿ Сова".into(), Some(("windows-1252", 2))));
}

#[test]
fn a_nul_does_not_make_a_file_utf16() {
    for text in ["hoot\0\nowls hoot\n", "hoo\0\nowls\n", "a\0b\n", "owls\n\0", "é\0\n\0 and more\n"]
    {
        assert_eq!(read(text.as_bytes()), (text.into(), None));
    }
}

#[test]
fn a_named_encoding_is_not_second_guessed() {
    let read = |label, bytes: &[u8]| {
        let mut reader = TextReader::new(bytes).encoding(Encoding::for_label(label).unwrap());
        (reader.next().unwrap().unwrap(), reader.take_guess().map(|guess| guess.to_string()))
    };
    assert_eq!(read("koi8_r", b"\xe4\xc1\n"), ("Да".into(), None));
    assert_eq!(read("latin-1", b"\xc3\xa9"), ("Ã©".into(), None));
    let warning = "line 1 has bytes that are not UTF-8, which become U+FFFD";
    assert_eq!(read("utf8", b"a\xffb"), ("a\u{fffd}b".into(), Some(warning.into())));
    assert_eq!(Encoding::for_label("klingon"), None);
}
