//! Character classes: `[^a-z[:digit:]]`.

use super::lexer::Lexer;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::spec::{Symbol, SymbolSet};
use crate::syntax::slips;

type Test = fn(&u8) -> bool;

const NAMED_CLASSES: [(&str, Test); 12] = [
    ("alnum", u8::is_ascii_alphanumeric),
    ("alpha", u8::is_ascii_alphabetic),
    ("blank", |byte| matches!(byte, b' ' | b'\t')),
    ("cntrl", u8::is_ascii_control),
    ("digit", u8::is_ascii_digit),
    ("graph", u8::is_ascii_graphic),
    ("lower", u8::is_ascii_lowercase),
    ("print", |byte| matches!(byte, b' '..=b'~')),
    ("punct", u8::is_ascii_punctuation),
    ("space", |byte| matches!(byte, b' ' | b'\t'..=b'\r')),
    ("upper", u8::is_ascii_uppercase),
    ("xdigit", u8::is_ascii_hexdigit),
];

enum Item {
    Symbol(Symbol, Location),
    /// A `-` that isn't first, last or escaped.
    Dash,
    Set(SymbolSet),
}

impl Lexer<'_, '_> {
    /// The rest of the class whose `[` is at `start`.
    pub(super) fn class(&mut self, start: usize) -> SymbolSet {
        let is_negated = self.reader.eat("^");
        let items = self.class_items(start);
        let mut rest = items.as_slice();
        let mut ranges = Vec::new();
        self.warn_of_slips(&items);
        while let [item, later @ ..] = rest {
            rest = later;
            let set = match (item, later) {
                (
                    &Item::Symbol(first, at),
                    [Item::Dash, end @ (Item::Symbol(..) | Item::Dash), ..],
                ) => {
                    rest = &later[2..];
                    match *end {
                        Item::Symbol(last, until) => {
                            self.range(first, last, Location { end: until.end.max(at.end), ..at })
                        }
                        _ => self.range(first, b'-'.into(), at),
                    }
                }
                (&Item::Symbol(symbol, _), _) => self.folded(SymbolSet::single(symbol)),
                (Item::Dash, _) => SymbolSet::single(b'-'.into()),
                (Item::Set(set), _) => set.clone(),
            };
            ranges.extend_from_slice(set.ranges());
        }
        let set = SymbolSet::from_ranges(ranges);
        if is_negated { self.complement(&set) } else { set.intersection(&self.all_symbols()) }
    }

    fn warn_of_slips(&mut self, items: &[Item]) {
        let (mut ranges, mut places, mut rest) = (Vec::new(), Vec::new(), items);
        while !rest.is_empty() {
            let &[Item::Symbol(first, from), Item::Dash, Item::Symbol(last, to), ..] = rest else {
                rest = &rest[1..];
                continue;
            };
            // Whoever writes an end by its number means it.
            if let (Ok(first), Ok(last), ..3, ..3) =
                (u8::try_from(first), u8::try_from(last), from.end - from.start, to.end - to.start)
            {
                ranges.push([first, last].map(char::from));
                places.push(Location { end: to.end.max(from.end), ..from });
            }
            rest = &rest[3..];
        }
        for (index, warning) in slips::in_ranges(&ranges) {
            self.problems.push(Diagnostic { location: places[index], ..warning });
        }
    }

    fn class_items(&mut self, bracket: usize) -> Vec<Item> {
        let mut items = Vec::new();
        let mut has_warned = false;
        while !self.problems.is_fatal() {
            let start = self.reader.position();
            match self.take_on_line() {
                None => {
                    let message = "this character class is never closed";
                    self.fail::<()>(bracket, message, "to match a bracket, write `\\[`");
                    return Vec::new();
                }
                Some(']') if !items.is_empty() => break,
                Some('-') if !items.is_empty() && self.reader.peek() != Some(']') => {
                    items.push(Item::Dash);
                }
                Some('[') if self.at_named_class() => {
                    items.push(Item::Set(self.named_class(start)))
                }
                Some('\\') if self.at_property() => items.push(Item::Set(self.property(start))),
                Some(c) => {
                    let symbols = self.symbols(c, start);
                    if symbols.len() > 1 && !std::mem::replace(&mut has_warned, true) {
                        let fix = "write it outside the class";
                        self.warn_of_bytes(start, "the class matches each on its own", fix);
                    }
                    let location = self.reader.since(start);
                    items.extend(symbols.into_iter().map(|symbol| Item::Symbol(symbol, location)));
                }
            }
        }
        items
    }

    fn range(&mut self, first: Symbol, last: Symbol, location: Location) -> SymbolSet {
        if first > last {
            let error = Diagnostic::error(location, "this range runs backwards");
            self.report(error.with_help("to match a `-`, put it last or write `\\-`"));
            return SymbolSet::default();
        }
        let range = SymbolSet::range(first, last);
        if !self.flags.ignore_case {
            return range;
        }
        if self.options.unicode {
            self.spend(range.len() / 100);
            return self.folded(range);
        }
        // flex swaps the case of the two ends, and only if both are letters.
        let is_letter = |symbol: Symbol| (symbol as u8).is_ascii_alphabetic();
        let swapped = (is_letter(first) && is_letter(last)).then_some((first ^ 0x20, last ^ 0x20));
        let set = range.union(&SymbolSet::from_ranges(swapped));
        if set != set.with_both_ascii_cases() {
            let message = "case is ignored, but this range holds some letters in one case only";
            self.problems.push(Diagnostic::warning(location, message));
        }
        set
    }

    fn at_named_class(&self) -> bool {
        let mut ahead = self.reader.ahead().peekable();
        let has_colon = ahead.next() == Some(':');
        ahead.next_if_eq(&'^');
        has_colon
            && ahead.peek().is_some_and(char::is_ascii_alphabetic)
            && ahead.skip_while(char::is_ascii_alphabetic).take(2).eq(":]".chars())
    }

    fn named_class(&mut self, start: usize) -> SymbolSet {
        self.reader.eat(":");
        let is_negated = self.reader.eat("^");
        let name = self.reader.take_while(usize::MAX, |c| c != ':').to_ascii_lowercase();
        self.reader.eat(":]");
        let location = self.reader.since(start);
        let Some((_, test)) = NAMED_CLASSES.iter().find(|(known, _)| *known == name) else {
            let error = Diagnostic::error(location, format!("unknown class `[:{name}:]`"));
            self.report(error.with_suggestion(&name, NAMED_CLASSES.map(|(known, _)| known)));
            return SymbolSet::default();
        };
        let set: SymbolSet = (0..0x80).filter(test).map(Symbol::from).collect();
        let folded = if self.flags.ignore_case { set.with_both_ascii_cases() } else { set.clone() };
        if !is_negated {
            return folded;
        }
        if folded != set {
            let message = format!("`[:^{name}:]` matches nothing while case is ignored");
            self.problems.push(Diagnostic::warning(location, message));
            return SymbolSet::default();
        }
        self.complement(&set)
    }
}
