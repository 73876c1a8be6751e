//! A shortest input that reaches each state, in characters that print well.

use std::fmt::Write;

use super::{Alphabet, ClassId, Dfa, Entry, StateId};
use crate::spec::{Encoding, ModeId, Symbol};
use crate::util::sort::SharedSort;

/// Inputs for the states that can be reached from some modes.
pub struct Examples<'a> {
    dfa: &'a Dfa,
    /// The states reached, shortest input first.
    pub order: Vec<StateId>,
    links: Vec<Option<Link>>,
    symbols: Vec<Symbol>,
}

#[derive(Clone, Copy)]
enum Link {
    Start(ModeId, ClassId),
    Edge(StateId, ClassId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub mode: ModeId,
    /// The symbol that must come before the text; empty at the start of input.
    pub before: Vec<u8>,
    pub text: Vec<u8>,
}

impl<'a> Examples<'a> {
    pub fn new(dfa: &'a Dfa, is_wanted: impl Fn(ModeId) -> bool) -> Self {
        let symbols = dfa.alphabet.plainest_symbols();
        let mut this =
            Self { dfa, order: Vec::new(), links: vec![None; dfa.state_count()], symbols };
        let classes = this.plainest_classes();
        for before in [dfa.alphabet.edge()].into_iter().chain(classes.iter().copied()) {
            for (index, &entry) in dfa.entries.iter().enumerate() {
                if let Entry::Mode(mode) = entry {
                    if is_wanted(mode) {
                        this.visit(
                            dfa.start(index, dfa.context_after(before)),
                            Link::Start(mode, before),
                        );
                    }
                }
            }
        }
        let mut visited = 0;
        while let Some(&state) = this.order.get(visited) {
            for &class in &classes {
                this.visit(dfa.next(state, class), Link::Edge(state, class));
            }
            visited += 1;
        }
        this
    }

    fn visit(&mut self, state: StateId, link: Link) {
        if state != StateId::DEAD && self.links[state.index()].is_none() {
            self.links[state.index()] = Some(link);
            self.order.push(state);
        }
    }

    /// All classes, those that print best first.
    pub fn plainest_classes(&self) -> Vec<ClassId> {
        let mut classes: Vec<_> = self.dfa.alphabet.classes().collect();
        classes.order_by(|class| oddness(self.dfa.alphabet.encoding, self.symbols[class.index()]));
        classes
    }

    /// One symbol of `class` as input, or nothing for the edge.
    pub fn text_of(&self, class: ClassId) -> Vec<u8> {
        self.dfa.alphabet.encoding.encode(self.symbols.get(class.index()).copied())
    }

    pub fn reaching(&self, mut state: StateId) -> Option<Example> {
        let mut symbols = Vec::new();
        loop {
            match self.links[state.index()]? {
                Link::Edge(source, class) => {
                    symbols.push(self.symbols[class.index()]);
                    state = source;
                }
                Link::Start(mode, before) => {
                    let text = self.dfa.alphabet.encoding.encode(symbols.into_iter().rev());
                    return Some(Example { mode, before: self.text_of(before), text });
                }
            }
        }
    }
}

impl Alphabet {
    /// By class: the symbol of it that is easiest to read and type.
    pub fn plainest_symbols(&self) -> Vec<Symbol> {
        const TRIED_PER_RANGE: usize = 256;
        let mut best = vec![(u8::MAX, 0); self.class_count()];
        for &(first, last, class) in self.ranges() {
            let best = &mut best[class.index()];
            if first < 0x80 || best.0 > WIDE_LETTER {
                for symbol in (first..=last).take(TRIED_PER_RANGE) {
                    *best = (*best).min((oddness(self.encoding, symbol), symbol));
                }
            }
        }
        best.into_iter().map(|(_, symbol)| symbol).collect()
    }
}

const WIDE_LETTER: u8 = 7;

fn oddness(encoding: Encoding, symbol: Symbol) -> u8 {
    match char::from_u32(symbol) {
        Some('a'..='z') => 0,
        Some('0'..='9') => 1,
        Some('A'..='Z') => 2,
        Some('"' | '\\') => 5,
        Some('!'..='~') => 3,
        Some(' ') => 4,
        Some('\n' | '\t') => 6,
        Some(wide @ '\u{C0}'..) if encoding == Encoding::Text && wide.is_alphanumeric() => {
            WIDE_LETTER
        }
        _ => 8,
    }
}

/// Input as a Rust string literal would show it, with `\xFF` for a byte that isn't UTF-8.
pub fn quote_input(input: &[u8]) -> String {
    let mut quoted = String::from('"');
    for chunk in input.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' => quoted.push('\''),
                _ => quoted.extend(character.escape_debug()),
            }
        }
        for byte in chunk.invalid() {
            _ = write!(quoted, "\\x{byte:02X}");
        }
    }
    quoted + "\""
}
