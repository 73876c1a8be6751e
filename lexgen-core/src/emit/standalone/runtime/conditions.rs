//! Settles the runtime's `cfg` conditions. Its features mean nothing in the user's crate.

/// A condition, with what is known taken out.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Truth {
    Always,
    Never,
    /// It still depends on the target or the profile.
    If(String),
}

/// For a `cfg` or `cfg_attr`: whether the item stays, and with what in the attribute's place.
pub(super) fn attribute(text: &str, is_safe: bool) -> Truth {
    let Some((name, arguments)) = call(&text["#[".len()..text.len() - 1]) else {
        return Truth::If(text.to_owned());
    };
    let added = arguments[1..].join(", ");
    match (name, settle(arguments[0], is_safe)) {
        ("cfg", Truth::If(condition)) => Truth::If(format!("#[cfg({condition})]")),
        ("cfg", truth) => truth,
        (_, Truth::Always) => Truth::If(format!("#[{added}]")),
        (_, Truth::Never) => Truth::Always,
        (_, Truth::If(condition)) => Truth::If(format!("#[cfg_attr({condition}, {added})]")),
    }
}

/// Settles each `cfg!(…)` in a line.
pub(super) fn line(text: &str, is_safe: bool) -> String {
    let Some((before, rest)) = text.split_once("cfg!(") else { return text.to_owned() };
    let len = outermost(rest).find(|&(_, c)| c == ')').map_or(rest.len(), |(at, _)| at);
    let value = match settle(&rest[..len], is_safe) {
        Truth::Always => "true".to_owned(),
        Truth::Never => "false".to_owned(),
        Truth::If(condition) => format!("cfg!({condition})"),
    };
    format!("{before}{value}{}", line(rest.get(len + 1..).unwrap_or_default(), is_safe))
}

fn settle(condition: &str, is_safe: bool) -> Truth {
    let known = |holds| if holds { Truth::Always } else { Truth::Never };
    let Some((operator, operands)) = call(condition) else {
        return match condition.strip_prefix("feature = ") {
            Some("\"safe\"") => known(is_safe),
            Some(feature) => known(matches!(feature, "\"std\"" | "\"alloc\"" | "\"lexer\"")),
            None if condition == "test" => Truth::Never,
            None => Truth::If(condition.to_owned()),
        };
    };
    let mut open = Vec::new();
    for operand in operands {
        match (operator, settle(operand, is_safe)) {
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
    use super::{Truth, attribute, line};

    #[test]
    fn leaves_only_what_the_users_build_decides() {
        let vector = r#"#[cfg(all(target_arch = "x86_64", not(feature = "safe"),))]"#;
        assert_eq!(attribute(vector, true), Truth::Never);
        assert_eq!(attribute(vector, false), Truth::If(r#"#[cfg(target_arch = "x86_64")]"#.into()));
        assert_eq!(attribute(r#"#[cfg(any(test, feature = "std"))]"#, false), Truth::Always);
        assert_eq!(
            attribute(r#"#[cfg_attr(feature = "safe", a(b))]"#, true),
            Truth::If("#[a(b)]".into())
        );
        assert_eq!(
            line(r#"if cfg!(not(feature = "alloc")) && f(x) {"#, true),
            "if false && f(x) {"
        );
    }
}
