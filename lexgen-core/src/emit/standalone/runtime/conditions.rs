//! Settles the runtime's `cfg` conditions. Its features mean nothing in the user's crate.

use super::Needs;

/// A condition, with what is known taken out.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Truth {
    Always,
    Never,
    /// It still depends on the target or the profile.
    If(String),
}

/// For the inside of a `cfg` or `cfg_attr`: whether the item stays, and with what in its place.
pub(super) fn attribute(text: &str, needs: &Needs) -> Truth {
    let Some((name, arguments)) = call(text) else { return Truth::If(text.to_owned()) };
    let added = arguments[1..].join(", ");
    match (name, settle(arguments[0], needs)) {
        ("cfg", Truth::If(condition)) => Truth::If(format!("cfg({condition})")),
        ("cfg", truth) => truth,
        (_, Truth::Always) => Truth::If(added),
        (_, Truth::Never) => Truth::Always,
        (_, Truth::If(condition)) => Truth::If(format!("cfg_attr({condition}, {added})")),
    }
}

/// An expression for `cfg!(condition)`.
pub(super) fn value(condition: &str, needs: &Needs) -> String {
    match settle(condition, needs) {
        Truth::Always => "true".to_owned(),
        Truth::Never => "false".to_owned(),
        Truth::If(condition) => format!("cfg!({condition})"),
    }
}

fn settle(condition: &str, needs: &Needs) -> Truth {
    let known = |holds| if holds { Truth::Always } else { Truth::Never };
    let has = |part| needs.parts.0.contains(&part);
    let Some((operator, operands)) = call(condition) else {
        let (key, value) = condition.split_once('=').unwrap_or((condition, ""));
        return match (key.trim(), value.trim().trim_matches('"')) {
            ("feature", "safe") => known(needs.is_safe),
            ("feature", "lexer") => known(has("tokens")),
            ("feature", "std") => known(!has(super::NO_STD)),
            ("feature", feature) => known(feature == "alloc"),
            ("lexgen_omit", part) => known(!has(part)),
            ("test", _) => Truth::Never,
            _ => Truth::If(condition.to_owned()),
        };
    };
    let mut open = Vec::new();
    for operand in operands {
        match (operator, settle(operand, needs)) {
            ("all", Truth::Never) | ("not", Truth::Always) => return Truth::Never,
            ("any", Truth::Always) | ("not", Truth::Never) => return Truth::Always,
            (_, Truth::If(condition)) => open.push(condition),
            _ => {}
        }
    }
    match &open[..] {
        [] => known(operator == "all"),
        [only] if operator != "not" => Truth::If(only.clone()),
        _ => Truth::If(format!("{operator}({})", open.join(", "))),
    }
}

/// Splits `name(a, b)`.
fn call(text: &str) -> Option<(&str, Vec<&str>)> {
    let (name, inside) = text.strip_suffix(')')?.split_once('(')?;
    let commas = outermost(inside).filter(|&(_, c)| c == ',').map(|(at, _)| at);
    let mut start = 0;
    let pieces = commas
        .chain([inside.len()])
        .map(|end| inside[std::mem::replace(&mut start, end + 1)..end].trim());
    Some((name, pieces.filter(|piece| !piece.is_empty()).collect()))
}

/// The characters that lie outside all parentheses opened in `text`.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0;
    text.char_indices().filter(move |&(_, c)| {
        let is_outside = depth == 0;
        depth += i32::from(c == '(') - i32::from(c == ')');
        is_outside
    })
}

#[cfg(test)]
mod tests {
    use super::{Needs, Truth, attribute, value};
    use crate::emit::Parts;

    #[test]
    fn leaves_only_what_the_users_build_decides() {
        let [plain, safe] =
            [false, true].map(|is_safe| Needs { parts: Parts(vec!["cuts"]), is_safe });
        let vector = r#"cfg(all(target_arch = "x86_64", not(feature = "safe"),))"#;
        assert_eq!(attribute(vector, &safe), Truth::Never);
        assert_eq!(attribute(vector, &plain), Truth::If(r#"cfg(target_arch = "x86_64")"#.into()));
        assert_eq!(attribute(r#"cfg(any(test, feature = "std"))"#, &plain), Truth::Always);
        assert_eq!(
            attribute(r#"cfg_attr(feature = "safe", a(b))"#, &safe),
            Truth::If("a(b)".into())
        );
        assert_eq!(value(r#"not(lexgen_omit = "cuts")"#, &plain), "true");
        assert_eq!(value(r#"not(lexgen_omit = "keywords")"#, &plain), "false");
    }
}
