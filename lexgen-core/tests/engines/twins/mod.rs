//! Slow matchers that are plainly right, to hold the clever ones against.

pub mod dfa;
pub mod minimizer;
pub mod nfa;
pub mod oracle;
pub mod pattern;

use std::cmp::Reverse;

use lexgen_core::__private::spec::{Encoding, ModeChange, ModeId, RuleId, Spec, Symbol};

/// The winning rule and the end of its match.
pub type Best = Option<(RuleId, usize)>;

/// An input cut into symbols. The twins count positions in symbols.
pub struct Decoded<'a> {
    pub bytes: &'a [u8],
    pub symbols: Vec<Symbol>,
    /// By position, the end included.
    pub offsets: Vec<usize>,
}

impl<'a> Decoded<'a> {
    pub fn new(encoding: Encoding, bytes: &'a [u8]) -> Self {
        let (mut offsets, symbols): (Vec<_>, _) = match encoding {
            Encoding::Bytes => bytes.iter().map(|&byte| Symbol::from(byte)).enumerate().unzip(),
            Encoding::Text => {
                let characters = std::str::from_utf8(bytes).unwrap().char_indices();
                characters.map(|(offset, character)| (offset, Symbol::from(character))).unzip()
            }
        };
        offsets.push(bytes.len());
        Self { bytes, symbols, offsets }
    }

    pub fn behind(&self, at: usize) -> Option<Symbol> {
        Some(self.symbols[at.checked_sub(1)?])
    }

    pub fn ahead(&self, at: usize) -> Option<Symbol> {
        self.symbols.get(at).copied()
    }
}

/// The longest of the matches that the rules of `mode` offer, with ties settled as documented.
pub fn best(spec: &Spec, mode: ModeId, offer: impl Fn(RuleId) -> Option<usize>) -> Best {
    let rules = spec.rule_ids().filter(|&rule| spec.rule(rule).modes.contains(&mode));
    rules.filter_map(|rule| Some((rule, offer(rule)?))).max_by_key(|&(rule, end)| {
        let rank = spec.rule(rule).rank;
        (end, rank.priority, rank.kind, Reverse(rule))
    })
}

/// Every match of the input as its rule's number or 0, and its text.
pub fn lex(
    spec: &Spec,
    input: &Decoded,
    best: impl Fn(ModeId, usize) -> Best,
) -> Vec<(usize, Vec<u8>)> {
    let (mut matches, mut modes, mut start) = (Vec::new(), vec![ModeId(0)], 0);
    while start < input.symbols.len() {
        let top = modes.len() - 1;
        let found = best(modes[top], start);
        let (mut number, end) = found.map_or((0, start + 1), |(rule, end)| (rule.index() + 1, end));
        match found.and_then(|(rule, _)| spec.rule(rule).action.mode_change) {
            Some(ModeChange::Begin(mode)) => modes[top] = mode,
            Some(ModeChange::Push(mode)) => modes.push(mode),
            Some(ModeChange::Pop) if top == 0 => number = 0,
            Some(ModeChange::Pop) => modes.truncate(top),
            None => {}
        }
        matches.push((number, input.bytes[input.offsets[start]..input.offsets[end]].to_vec()));
        start = end;
    }
    matches
}
