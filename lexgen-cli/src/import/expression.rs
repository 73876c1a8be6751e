//! The C values that have one plain meaning: tokens, start conditions, bytes and counts.

use super::c_syntax::{C, is_name, macro_definition, without_parentheses};
use super::writer::Writer;
use lexgen_core::__private::emit::scanner::mode_identifiers;
use lexgen_core::__private::syntax::flex::FlexFile;
use std::collections::{HashMap, HashSet};

/// Longer expressions are left to the user, which bounds the recursion.
const MAX_WORDS: usize = 100;

pub struct Names<'a> {
    /// What Rust code calls each start condition.
    modes: HashMap<&'a str, String>,
    /// Names that the spec's C assigns to or defines as code, so they are no tokens.
    variables: HashSet<&'a str>,
    /// In the order in which they are first returned.
    tokens: Vec<&'a str>,
    known_tokens: HashSet<&'a str>,
    returns_bytes: bool,
    returns_anything: bool,
}

impl<'a> Names<'a> {
    pub fn new(file: &'a FlexFile) -> Self {
        let mut variables =
            HashSet::from(["EOF", "YYEOF", "YY_NULL", "YY_START", "NULL", "nullptr"]);
        variables.extend(["yytext", "yyleng", "yylineno", "yylval", "true", "false"]);
        let actions = file.actions.iter().map(|action| &action.code);
        for code in file.top.iter().chain(&file.prologue).chain(&file.locals).chain(actions.clone())
        {
            let words = C::new(&code.text).words;
            let mut in_enum = false;
            for (index, &word) in words.iter().enumerate() {
                in_enum = word == "enum" || (in_enum && word != ";");
                match words[index..] {
                    [_, "=", next, ..] if next != "=" && !in_enum => variables.insert(word),
                    ["int" | "char" | "auto" | "long" | "unsigned", name, ..] => {
                        variables.insert(name)
                    }
                    _ => macro_definition(word)
                        .is_some_and(|(name, body)| !is_constant(&body) && variables.insert(name)),
                };
            }
        }
        let mut names = Self {
            modes: file
                .spec
                .modes
                .iter()
                .map(|mode| mode.name.as_str())
                .zip(mode_identifiers(&file.spec))
                .collect(),
            variables,
            tokens: Vec::new(),
            known_tokens: HashSet::new(),
            returns_bytes: false,
            returns_anything: false,
        };
        // A variant's name depends on all the others, so they must be known before any is written.
        actions.chain(&file.locals).for_each(|code| names.note_returns(&C::new(&code.text).words));
        names
    }

    /// Collects the tokens that `words` return, also from statements that stay C.
    fn note_returns(&mut self, words: &[&'a str]) {
        for statement in words.split(|&word| word == ";") {
            let Some(index) = statement.iter().position(|&word| word == "return") else { continue };
            let value = without_parentheses(&statement[index + 1..]);
            self.returns_anything |= !matches!(value, [] | ["0" | "EOF" | "YYEOF" | "YY_NULL"]);
            let choices = match value {
                [.., "?", first, ":", second] => vec![vec![*first], vec![*second]],
                // The call stays C, but its token is known: `located(NAME, …)`.
                [_, "(", name, "," | ")", ..]
                    if is_capitals(name)
                        && !self.modes.contains_key(name)
                        && made_token(value).is_none() =>
                {
                    vec![vec![*name]]
                }
                _ => vec![made_token(value).map_or(value.to_vec(), |(name, _)| vec![name])],
            };
            for choice in choices {
                self.returns_bytes |= byte(&choice).is_some();
                let name = self.token_name(&choice).filter(|name| self.known_tokens.insert(name));
                self.tokens.extend(name);
            }
        }
    }

    pub fn is_token(&self, name: &str) -> bool {
        self.known_tokens.contains(name)
    }

    /// `NAME`, or C++'s `parser::token::NAME`.
    fn token_name<'w>(&self, value: &[&'w str]) -> Option<&'w str> {
        let (&name, path) = value.split_last()?;
        let is_path = path.chunks(3).all(|part| matches!(part, [name, ":", ":"] if is_name(name)));
        (is_path && is_name(name) && !self.variables.contains(name)).then_some(name)
    }

    pub fn token(&self, value: &[&str]) -> Option<String> {
        // A lone argument is the location, which `yy.span()` replaces.
        let made = made_token(value).filter(|(name, arguments)| {
            self.is_token(name) && !arguments.contains(&",") && !arguments.contains(&"yytext")
        });
        match self.token_name(value).or(made.map(|(name, _)| name)) {
            Some(name) => Some(format!("Token::{}", self.variant(name))),
            None => Some(format!("Token::{}({})", self.unused("Char"), byte(value)?)),
        }
    }

    fn variant(&self, name: &str) -> String {
        if is_keyword(name) { self.unused(&format!("{name}_")) } else { name.to_owned() }
    }

    fn unused(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while self.is_token(&name) {
            name.push('_');
        }
        name
    }

    /// Says whether the spec returns anything, and so needs the enum.
    pub fn write_enum(&self, out: &mut Writer) -> bool {
        if self.returns_anything {
            out.line("#[allow(non_camel_case_types, clippy::upper_case_acronyms)]");
            out.line("#[derive(Clone, Copy, Debug, PartialEq, Eq)]");
            out.line("pub enum Token {");
            self.tokens.iter().for_each(|name| out.line(&format!("{},", self.variant(name))));
            if self.returns_bytes {
                out.line(&format!("{}(u8),", self.unused("Char")));
            }
            out.line("}");
        }
        self.returns_anything
    }

    pub fn mode(&self, words: &[&str]) -> Option<String> {
        match without_parentheses(words) {
            ["0"] => Some("INITIAL".to_owned()),
            ["YY_START" | "YYSTATE"] => Some("yy.mode()".to_owned()),
            [name] => self.modes.get(name).cloned(),
            _ => None,
        }
    }

    /// Comparisons of start conditions, bytes or counts, joined by `&&` or by `||`.
    pub fn condition(&self, words: &[&str]) -> Option<String> {
        let words = Some(without_parentheses(words)).filter(|words| words.len() <= MAX_WORDS)?;
        // A difference may be negative in C, and would overflow a `usize`.
        let count = |words: &[&str]| count(words).filter(|_| !words.contains(&"-"));
        let is_mixed = words.contains(&"|") && words.contains(&"&");
        for operator in ["||", "&&", "==", "!=", "<=", ">=", "<", ">"] {
            let mut runs = words.windows(operator.len());
            let Some(index) = runs.position(|run| run.concat() == operator) else { continue };
            let (left, right) = (&words[..index], &words[index + operator.len()..]);
            let (left, right) = match operator {
                "||" | "&&" if is_mixed => None,
                "||" | "&&" => self.condition(left).zip(self.condition(right)),
                // C's `char` may be signed, so only equality carries over.
                "==" | "!=" => (count(left).zip(count(right)))
                    .or_else(|| self.mode(left).zip(self.mode(right)))
                    .or_else(|| byte(left).zip(byte(right))),
                _ => count(left).zip(count(right)),
            }?;
            return Some(format!("{left} {operator} {right}"));
        }
        None
    }
}

/// The name and the arguments in Bison's `parser::make_NAME(…)`.
fn made_token<'w, 'a>(value: &'w [&'a str]) -> Option<(&'a str, &'w [&'a str])> {
    let (path, arguments) = value.split_at(value.iter().position(|&word| word == "(")?);
    let name = path.last()?.strip_prefix("make_").filter(|name| is_capitals(name))?;
    let inside = without_parentheses(arguments);
    (inside.len() < arguments.len() && !path.contains(&"?")).then_some((name, inside))
}

fn is_capitals(word: &str) -> bool {
    is_name(word) && !word.contains(char::is_lowercase)
}

/// A character constant, or a character of the text.
pub fn byte(words: &[&str]) -> Option<String> {
    match without_parentheses(words) {
        _ if words.len() > MAX_WORDS => None,
        ["(", "int" | "char", ")", value @ ..] | ["(", "unsigned", "char", ")", value @ ..] => {
            byte(value)
        }
        ["*", "yytext"] => Some("yy.text()[0]".to_owned()),
        // Further in, C might mean the NUL that ends the text.
        ["yytext", "[", index @ .., "]"] if matches!(index, ["0"] | ["yyleng", "-", "1"]) => {
            Some(format!("yy.text()[{}]", count(index)?))
        }
        [constant] => {
            let value = character(constant.strip_prefix('\'')?.strip_suffix('\'')?)?;
            Some(if value == b'"' {
                "b'\"'".to_owned()
            } else {
                format!("b'{}'", value.escape_ascii())
            })
        }
        _ => None,
    }
}

fn character(inside: &str) -> Option<u8> {
    Some(match *inside.as_bytes() {
        [byte] => byte,
        [b'\\', b'0'..=b'7', ..] => u8::from_str_radix(&inside[1..], 8).ok()?,
        [b'\\', b'x', ..] => u8::from_str_radix(&inside[2..], 16).ok()?,
        [b'\\', letter] => {
            let index = b"abfnrtv\\'\"?".iter().position(|&known| known == letter)?;
            b"\x07\x08\x0C\n\r\t\x0B\\'\"?"[index]
        }
        _ => return None,
    })
}

/// Sums and differences of decimal numbers and the text's length.
pub fn count(words: &[&str]) -> Option<String> {
    match without_parentheses(words) {
        _ if words.len() > MAX_WORDS => None,
        ["(", "int" | "size_t" | "yy_size_t", ")", value @ ..] => count(value),
        ["yyleng"] | ["strlen", "(", "yytext", ")"] => Some("yy.len()".to_owned()),
        [number] => number.parse::<u16>().ok().map(|n| n.to_string()).filter(|n| n == number),
        [left @ .., operator @ ("+" | "-"), right] => {
            Some(format!("{} {operator} {}", count(left)?, count(&[right])?))
        }
        _ => None,
    }
}

pub fn is_constant(body: &[&str]) -> bool {
    matches!(without_parentheses(body), [number] | ["-", number] if number.starts_with(|c: char| c.is_ascii_digit()))
}

fn is_keyword(name: &str) -> bool {
    let keywords = "_ Self abstract as async await become box crate dyn final fn gen impl in let loop \
        macro match mod move mut override priv pub ref self super trait try type typeof unsafe \
        unsized use virtual where yield";
    keywords.split(' ').any(|keyword| keyword == name)
}
