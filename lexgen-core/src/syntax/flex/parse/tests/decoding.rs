use crate::spec::Pattern;
use crate::syntax::flex::{Overrides, decode, parse};

const CLEAN: &str = "/* é */\n%%\na ;\n";

#[test]
fn every_encoding_gives_the_same_text() {
    let windows = format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"));
    let files: [Vec<u8>; 7] = [
        windows.clone().into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.chars().map(|c| c as u8).collect(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        CLEAN.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    for bytes in files {
        assert_eq!(decode(&bytes).unwrap().text, CLEAN);
    }
}

#[test]
fn latin1_in_a_pattern_is_its_byte_with_a_warning() {
    let (file, problems) = parse(&decode(b"%%\n\xE9 ;").unwrap(), &Overrides::default());
    assert_eq!(file.spec.rules[0].pattern, Pattern::symbol(0xE9u8));
    assert!(problems[0].message.contains("Latin-1"));
}

#[test]
fn says_why_bytes_are_no_spec() {
    assert!(decode(b"\x7FELF\n\x02\0").unwrap_err().contains("line 2 holds a NUL"));
    assert!(decode(b"\xFF\xFEa\0b").unwrap_err().contains("UTF-16"));
}
