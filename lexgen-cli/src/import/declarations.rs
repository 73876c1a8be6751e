//! The C outside actions. What only served the C compiler is kept as a remark.

use super::c_syntax::{C, macro_definition};
use super::expression::{Names, is_constant};
use super::writer::Writer;

/// Says whether the code has a `main` that only runs the scanner.
pub fn port(code: &str, names: &Names, out: &mut Writer) -> bool {
    let c = C::new(code);
    let mut rest = c.all();
    let mut has_main = false;
    loop {
        c.comments_before(rest.start).for_each(|comment| out.comment(comment));
        if rest.is_empty() {
            return has_main;
        }
        let item = rest.start..c.statement_end(rest.clone(), 0);
        let words = &c.words[item.clone()];
        let is_main = is_plain_main(words);
        if is_main || needs_no_port(words, names) {
            out.remark(c.text(&item));
        } else {
            out.unported(c.text(&item));
        }
        has_main |= is_main;
        rest.start = item.end;
    }
}

fn needs_no_port(words: &[&str], names: &Names) -> bool {
    match words {
        [directive] if directive.starts_with('#') => match macro_definition(directive) {
            Some((name, body)) => {
                name.starts_with("YY_NO_") || (names.is_token(name) && is_constant(&body))
            }
            None => true,
        },
        [";"] | ["using", "namespace", ..] => true,
        // The token enum takes its place.
        ["enum", "{", list @ .., "}", ";"] | ["enum", _, "{", list @ .., "}", ";"] => list
            .split(|&word| word == ",")
            .filter_map(<[_]>::first)
            .all(|name| names.is_token(name)),
        ["extern", .., ";"] => !words.contains(&"{"),
        // A prototype.
        [.., ")", ";"] => !words.contains(&"=") && words[1] != "(",
        _ => matches!(
            body_of("yywrap", words),
            Some(["return", "1", ";"] | ["return", "(", "1", ")", ";"])
        ),
    }
}

fn is_plain_main(words: &[&str]) -> bool {
    let bodies = ["yylex();", "yylex();return0;", "yylex();return(0);", "returnyylex();"];
    body_of("main", words).is_some_and(|body| bodies.contains(&body.concat().as_str()))
}

fn body_of<'w, 'a>(function: &str, words: &'w [&'a str]) -> Option<&'w [&'a str]> {
    let words = words.strip_prefix(&["int"]).or(words.strip_prefix(&["void"])).unwrap_or(words);
    let brace = words.iter().position(|&word| word == "{")?;
    words[brace + 1..].strip_suffix(&["}"]).filter(|_| words[0] == function)
}
