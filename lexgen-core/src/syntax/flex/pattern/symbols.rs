//! What characters, escapes and strings stand for, as bytes or as code points.

use super::lexer::{Lexer, Token};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Encoding, Lint, Symbol, SymbolSet};
use crate::syntax::slips;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

impl Lexer<'_, '_> {
    /// An unquoted character, which may be several bytes.
    pub(super) fn literal(&mut self, c: char, start: usize) {
        let symbols = self.symbols(c, start);
        if symbols.len() > 1 && self.reader.peek().is_some_and(|next| "*+?".contains(next)) {
            self.warn_of_bytes(start, "only its last byte is repeated", "put it in quotes");
        }
        for symbol in symbols {
            self.push(Token::Char(self.folded(SymbolSet::single(symbol))), start);
        }
    }

    /// The rest of a quoted string.
    pub(super) fn string(&mut self, quote: usize) -> Vec<SymbolSet> {
        let mut symbols = Vec::new();
        while !self.reader.eat("\"") {
            let start = self.reader.position();
            let Some(c) = self.take_on_line() else {
                self.fail::<()>(
                    quote,
                    "this string is never closed",
                    "to match a quote, write `\\\"`",
                );
                break;
            };
            symbols.extend(self.symbols(c, start));
        }
        symbols.into_iter().map(|symbol| self.folded(SymbolSet::single(symbol))).collect()
    }

    pub(super) fn take_on_line(&mut self) -> Option<char> {
        self.reader.peek().filter(|&c| c != '\n').and_then(|_| self.reader.take())
    }

    /// The symbols of the character `c` just taken, or of the escape that it starts.
    pub(super) fn symbols(&mut self, c: char, start: usize) -> Vec<Symbol> {
        let symbols = if c == '\\' { self.escape(start) } else { self.encode(c, start) };
        let escaped = || match self.options.unicode {
            true => c.escape_unicode().to_string(),
            false => symbols.iter().map(|byte| format!("\\x{byte:02X}")).collect(),
        };
        if let Some(warning) = slips::unseen(c, escaped).filter(|_| !slips::is_joiner(c)) {
            self.problems.push(Diagnostic { location: self.reader.since(start), ..warning });
        }
        if self.options.seven_bit && symbols.iter().any(|&symbol| symbol > 0x7F) {
            let message = "a 7-bit scanner can't match this character";
            self.fail::<()>(start, message, "remove `%option 7bit` or `-7`");
        }
        symbols
    }

    fn encode(&mut self, c: char, start: usize) -> Vec<Symbol> {
        if c.is_ascii() {
            return vec![c.into()];
        }
        let location = self.reader.since(start);
        if self.source.is_latin1_at(start) {
            let byte = format!("\\x{:02X}", u32::from(c));
            let unit = if self.options.unicode { "character" } else { "single byte" };
            let message =
                format!("this line isn't UTF-8: read as Latin-1, this is the {unit} `{byte}`");
            let help = format!("save the spec as UTF-8 to match UTF-8 input, or write `{byte}`");
            self.problems.push(Diagnostic::warning(location, message).with_help(help));
        } else if !self.options.unicode {
            return c.to_string().bytes().map(Symbol::from).collect();
        }
        vec![c.into()]
    }

    fn escape(&mut self, start: usize) -> Vec<Symbol> {
        let is_unicode = self.options.unicode;
        let octal = self.reader.take_while(3, |c| c.is_digit(8));
        if let Ok(value) = Symbol::from_str_radix(&octal, 8) {
            return vec![if is_unicode { value } else { value & 0xFF }];
        }
        let symbol = match self.take_on_line() {
            None => b'\\',
            Some('a') => 0x07,
            Some('b') => 0x08,
            Some('f') => 0x0C,
            Some('n') => b'\n',
            Some('r') => b'\r',
            Some('t') => b'\t',
            Some('v') => 0x0B,
            Some('x') => {
                let digits = self.reader.take_while(2, |c| c.is_ascii_hexdigit());
                u8::from_str_radix(&digits, 16).unwrap_or(0)
            }
            Some('u') if is_unicode && self.reader.eat("{") => {
                return self.code_point(start).into_iter().collect();
            }
            Some(c) => {
                if c == 'u' && self.reader.peek() == Some('{') {
                    let message = "without `%option unicode`, `\\u` is the letter `u`";
                    self.problems.push(Diagnostic::warning(self.reader.since(start), message));
                }
                self.warn_if_meant_as_class(c, start);
                return self.encode(c, start);
            }
        };
        vec![symbol.into()]
    }

    /// In most other dialects, the derive's among them, these escapes are classes.
    fn warn_if_meant_as_class(&mut self, letter: char, start: usize) {
        let members = match letter.to_ascii_lowercase() {
            'd' => "0-9",
            's' => "[:space:]",
            'w' => "[:alnum:]_",
            _ => return,
        };
        let not = if letter.is_ascii_uppercase() { "^" } else { "" };
        let message = format!("in a flex file, `\\{letter}` is the letter `{letter}`");
        let warning = Diagnostic::warning(self.reader.since(start), message);
        self.problems.push(warning.with_help(format!("the class is `[{not}{members}]`")));
    }

    fn code_point(&mut self, start: usize) -> Option<Symbol> {
        let digits = self.reader.take_while(usize::MAX, |c| c.is_ascii_alphanumeric());
        let is_closed = self.reader.eat("}");
        let value = Symbol::from_str_radix(&digits, 16).ok();
        value.filter(|&value| is_closed && char::from_u32(value).is_some()).or_else(|| {
            let help = "write a hexadecimal number up to 10FFFF, and no surrogate: `\\u{1F980}`";
            self.fail(start, "this is no Unicode character", help)
        })
    }

    /// Whether the backslash just taken starts `\p` or `\P`.
    pub(super) fn at_property(&self) -> bool {
        self.options.unicode && matches!(self.reader.peek(), Some('p' | 'P'))
    }

    pub(super) fn property(&mut self, start: usize) -> SymbolSet {
        let is_negated = self.reader.take() == Some('P');
        let name = if self.reader.eat("{") {
            let name = self.reader.take_while(100, |c| c != '}' && c != '\n');
            if self.reader.eat("}") { name } else { String::new() }
        } else {
            self.reader.take_while(1, |c| c.is_ascii_alphabetic())
        };
        let set = property(&name).or_else(|| {
            let help =
                "name a category, script or property: `\\p{Lu}`, `\\p{Greek}`, `\\p{XID_Start}`";
            self.fail(start, "unknown Unicode property", help)
        });
        let set = self.folded(set.unwrap_or_default());
        self.spend(set.ranges().len() / 8);
        if is_negated { self.complement(&set) } else { set }
    }

    /// Adds the other case, if case is being ignored.
    pub(super) fn folded(&self, set: SymbolSet) -> SymbolSet {
        if !self.flags.ignore_case {
            return set;
        }
        if !self.options.unicode {
            return set.with_both_ascii_cases();
        }
        let ranges = set.ranges().iter().filter_map(|&(first, last)| {
            Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
        });
        let mut class = ClassUnicode::new(ranges);
        class.case_fold_simple();
        symbols_of(&class)
    }

    pub(super) fn all_symbols(&self) -> SymbolSet {
        if self.options.unicode { Encoding::Text } else { Encoding::Bytes }.symbols()
    }

    pub(super) fn complement(&self, set: &SymbolSet) -> SymbolSet {
        self.all_symbols().difference(set)
    }

    /// Warns that the character since `start` is split into its UTF-8 bytes.
    pub(super) fn warn_of_bytes(&mut self, start: usize, consequence: &str, fix: &str) {
        let message = format!("this character is several bytes, and {consequence}");
        let warning = Diagnostic::trap(Lint::NonAsciiClass, self.reader.since(start), message);
        self.problems.push(warning.with_help(format!("add `%option unicode`, or {fix}")));
    }
}

fn property(name: &str) -> Option<SymbolSet> {
    match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(symbols_of(class)),
        HirKind::Literal(only) => {
            Some(std::str::from_utf8(&only.0).ok()?.chars().map(Symbol::from).collect())
        }
        _ => None,
    }
}

fn symbols_of(class: &ClassUnicode) -> SymbolSet {
    let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
    SymbolSet::from_ranges(ranges).intersection(&Encoding::Text.symbols())
}
