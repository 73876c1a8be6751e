//! Finds the actions that print only through the scanner, whose output it may then hold back.
//!
//! Any other code may write to standard output, and must find there all that was printed before.
//! So an action is quiet only if each thing that it calls is known to print nothing.

use super::action::body_end;
use crate::syntax::flex::FlexFile;
use crate::syntax::flex::code::{Kind, Token, is_among, significant_tokens};
use crate::util::hash::Map;

const SILENT_MACROS: &str = "write writeln format format_args vec matches concat reject terminate";
const KEYWORDS: &str = "if else while for in match return break let mut as loop";
/// Those of `yy`, and the commonest of the standard library.
const SILENT_FUNCTIONS: &str = "echo text str len is_empty span offset lineno set_lineno start_position \
    end_position more less unput unput_all at_bol set_bol mode begin push pop top depth write write_all \
    unwrap unwrap_or unwrap_or_default expect ok is_some is_none is_ok is_err parse from into clone to_vec \
    to_owned to_string as_bytes as_str as_slice bytes chars iter rev skip take count sum collect copied \
    enumerate next first last get contains starts_with ends_with strip_prefix strip_suffix split_at \
    trim trim_start trim_end repeat replace push_str extend extend_from_slice clear insert entry \
    or_default or_insert min max abs pow wrapping_add wrapping_sub wrapping_mul saturating_sub \
    from_utf8 from_utf8_lossy from_str_radix escape_ascii escape_debug to_uppercase to_lowercase \
    to_ascii_uppercase to_ascii_lowercase";
/// These are silent if they are given a closure, whose code is then looked at.
const TAKING_CLOSURES: &str = "map filter for_each all any position flat_map";

pub(super) fn is_print(name: &str) -> bool {
    matches!(name, "print" | "println")
}

pub(super) struct Quiet<'a> {
    /// The spec's own functions and macros, and whether all of that name are silent.
    defined: Map<&'a str, bool>,
}

impl<'a> Quiet<'a> {
    pub fn new(file: &'a FlexFile) -> Self {
        let blocks =
            file.top.iter().chain(&file.prologue).chain(&file.locals).chain(&file.user_code);
        let tokens: Vec<_> = blocks.flat_map(|code| significant_tokens(&code.text)).collect();
        let (mut this, mut index) = (Self { defined: Map::default() }, 0);
        while let [before, name, next, ..] = &tokens[index..] {
            index += 1;
            if before.text == "fn" && name.kind == Kind::Word {
                let end = body_end(&tokens, index);
                // It may call only those in front of it, which settles recursion too.
                let is_silent =
                    this.is_silent(&tokens[index + 1..end], false) && tokens[end - 1].text == "}";
                *this.defined.entry(name.text).or_insert(true) &= is_silent;
                index = end;
            } else if before.text == "!" && next.text == "{"
                || is_print(name.text) && next.text != "!"
            {
                // A macro that is defined or imported.
                this.defined.insert(name.text, false);
            }
        }
        this
    }

    pub fn action(&self, code: &str) -> bool {
        let tokens: Vec<_> = significant_tokens(code).collect();
        // `print!` comes to borrow from `yy`, which these might have borrowed.
        let may_print = !tokens.windows(2).any(|it| {
            it[0].text == "|"
                || it[0].text == "&" && it[1].text == "mut"
                || it[0].text == "let" && it[1].text == "yy"
        });
        self.is_silent(&tokens, may_print)
    }

    fn is_silent(&self, tokens: &[Token], may_print: bool) -> bool {
        let text = |index: usize| tokens.get(index).map_or("", |token| token.text);
        let mut words = tokens
            .iter()
            .enumerate()
            .filter(|(_, it)| it.kind == Kind::Word && !is_among(it.text, KEYWORDS));
        words.all(|(index, Token { text: name, .. })| {
            match (text(index + 1), text(index + 2), text(index + 3)) {
                ("!", "(" | "[" | "{", _) if is_print(name) => {
                    may_print
                        && text(index.wrapping_sub(1)) != ":"
                        && !self.defined.contains_key(name)
                }
                ("!", "(" | "[" | "{", _) => {
                    is_among(name, SILENT_MACROS) && !self.defined.contains_key(name)
                }
                ("(", first, _) | (":", first @ ":", "<") => match self.defined.get(name) {
                    Some(&is_silent) => is_silent,
                    None => {
                        is_among(name, SILENT_FUNCTIONS)
                            || name.starts_with(char::is_uppercase)
                            || first == "|" && is_among(name, TAKING_CLOSURES)
                    }
                },
                _ => true,
            }
        })
    }
}

/// Whether it writes to the scanner's output or with `print!`.
pub(super) fn writes(code: &str) -> bool {
    significant_tokens(code).any(|it| matches!(it.text, "echo" | "output") || is_print(it.text))
}

#[cfg(test)]
mod tests {
    use super::Quiet;
    use crate::syntax::flex::{Overrides, decode, parse};

    #[test]
    fn trusts_only_what_it_knows() {
        let spec = "%%\n%%\nfn twice(n: u8) -> u8 { n * 2 }\nfn show() { print!(\"a\") }\nfn len() { show() }\n";
        let (file, _) = parse(&decode(spec.as_bytes()).unwrap(), &Overrides::default());
        let quiet = Quiet::new(&file);
        for code in [
            "yy.echo(); yy.extra += twice(1)",
            "if (a) { print!(\"{}\", yy.str().parse::<u8>()?) }",
            "return Some(1)",
        ] {
            assert!(quiet.action(code), "{code}");
        }
        for code in [
            "show()",
            "a.len()",
            "log::<u8>()",
            "dbg!(1)",
            "a.map(show)",
            "std::print!()",
            "a.map(|b| print!())",
        ] {
            assert!(!quiet.action(code), "{code}");
        }
    }
}
