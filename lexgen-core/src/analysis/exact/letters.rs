//! One symbol for each kind that some machines tell apart.

use std::collections::BTreeMap;

use super::Machine;
use crate::automata::{Alphabet, ClassId};
use crate::spec::{Encoding, Symbol, SymbolSet};

/// The plainest first. If any machine reads text, they are characters.
pub struct Letters<const N: usize>(pub Vec<Letter<N>>);

pub struct Letter<const N: usize> {
    pub text: Vec<u8>,
    /// By machine: the classes that it reads. One for bytes reads several for a wide character.
    pub classes: [Vec<ClassId>; N],
}

impl<const N: usize> Letters<N> {
    pub fn new(machines: &[Machine; N], only_ascii: bool) -> Self {
        let alphabets = machines.each_ref().map(|machine| &machine.dfa.alphabet);
        let has_text = alphabets.iter().any(|alphabet| alphabet.encoding == Encoding::Text);
        let encoding = if has_text { Encoding::Text } else { Encoding::Bytes };
        let ascii = SymbolSet::range(0, 0x7F);
        let mut sets = Vec::new();
        for alphabet in alphabets {
            let classes = alphabet.classes().map(|class| alphabet.symbols(|other| other == class));
            if alphabet.encoding == encoding {
                sets.extend(classes);
            } else {
                sets.extend(classes.map(|class| class.intersection(&ascii)));
                sets.extend(wide_characters_by_bytes(alphabet));
            }
        }
        sets.extend(only_ascii.then_some(ascii));
        let mut symbols = Alphabet::new(encoding, &sets).plainest_symbols();
        symbols.retain(|&symbol| !only_ascii || symbol < 0x80);
        symbols.sort_by_key(|&symbol| (rank(symbol), symbol));
        let letter = |symbol| {
            let text = encoding.encode([symbol]);
            let classes = alphabets.map(|alphabet| match alphabet.encoding {
                Encoding::Text => vec![alphabet.class_of(symbol)],
                Encoding::Bytes => classes_of_bytes(alphabet, &text),
            });
            Letter { text, classes }
        };
        Self(symbols.into_iter().map(letter).collect())
    }
}

fn rank(symbol: Symbol) -> usize {
    let c = char::from_u32(symbol).unwrap_or_default();
    let is_plain = [
        c.is_ascii_lowercase(),
        c.is_ascii_alphanumeric(),
        c.is_ascii_graphic(),
        c == ' ',
        c == '\n',
        c.is_alphabetic(),
    ];
    is_plain.iter().take_while(|&&is_plain| !is_plain).count()
}

/// The characters above ASCII, grouped by the classes of their bytes.
fn wide_characters_by_bytes(alphabet: &Alphabet) -> impl Iterator<Item = SymbolSet> {
    // Characters come in blocks of 64 that differ only in their last byte.
    let last_bytes_differ = alphabet.classes_in(&SymbolSet::range(0x80, 0xBF)).len() > 1;
    let block = if last_bytes_differ { 1 } else { 64 };
    let mut groups = BTreeMap::<_, Vec<(Symbol, Symbol)>>::new();
    for first in ('\u{80}'..=char::MAX).step_by(block) {
        let classes = classes_of_bytes(alphabet, first.encode_utf8(&mut [0; 4]).as_bytes());
        let first = Symbol::from(first);
        groups.entry(classes).or_default().push((first, first + block as Symbol - 1));
    }
    groups.into_values().map(SymbolSet::from_ranges)
}

fn classes_of_bytes(alphabet: &Alphabet, bytes: &[u8]) -> Vec<ClassId> {
    bytes.iter().map(|&byte| alphabet.class_of(byte.into())).collect()
}
