//! Specs that pass the limits of direct code and of one-byte tables.

use lexgen_core::__private::spec::{ModeChange, ModeId, RuleKind};

use super::{RuleText, SpecText};

pub fn all() -> Vec<SpecText> {
    let text = |title, rules| SpecText::new(title, false, rules);
    let regexes = |patterns: &[&str]| patterns.iter().copied().map(RuleText::regex).collect();
    let token = |text: String| RuleText::new(RuleKind::Token, text);
    let letter = |index: u32| char::from_u32(0x3B1 + 37 * index).unwrap();
    let word = |index: u32| -> String {
        let digits = (index * 7919).to_string();
        digits.bytes().map(|digit| char::from(digit - b'0' + b'a')).collect()
    };
    let identifiers = [RuleText::regex("[a-z]+"), RuleText::new(RuleKind::Skip, " +")];
    let in_mode = |mode: u32| RuleText {
        modes: vec![ModeId(mode)],
        mode_change: Some(ModeChange::Begin(ModeId((mode + 1) % 40))),
        ..RuleText::regex(format!("[a-z]+{mode};"))
    };
    vec![
        text("deeper than direct code", regexes(&["[ab]{70}c+", "[ab]{25}", "a", "é{30}[^a]*"])),
        text("512 states in one tangle", regexes(&["[ab]*a[ab]{8}", "[abc]"])),
        text("loops with two ways in", regexes(&["(x|ya)(ba)*c", "(p|qa|rab)(cab)*", "[a-z]"])),
        text("300 classes", (0..300).map(|i| token(format!("{}{}", letter(i), i % 7))).collect()),
        text("400 hashed keywords", (1..=400).map(word).map(token).chain(identifiers).collect()),
        text("300 words without a host", (1..=300).map(word).map(token).collect()),
        text("40 modes", (0..40).map(in_mode).collect()),
        text("many doomed states at once", regexes(&["(a{13})+b", "(a{3})+c", "a"])),
        SpecText::new(
            "an edge and a class for each byte",
            true,
            (0..256).map(|byte| RuleText::regex(format!(r"\x{byte:02X}{{1,2}}"))).collect(),
        ),
        SpecText::new(
            "300 one-byte and two-byte tokens",
            true,
            (0..44)
                .map(|byte| format!(r"a\x{byte:02X}"))
                .chain((0..256).map(|byte| format!(r"\x{byte:02X}")))
                .map(RuleText::regex)
                .collect(),
        ),
    ]
}
