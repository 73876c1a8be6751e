use crate::{Language, Matcher};

#[derive(Clone, Copy, PartialEq)]
pub enum Alphabet {
    Bytes,
    Text,
}

/// The source of `enum Token`. `options` go into `#[lex(…)]`.
pub fn lexgen_enum(language: &Language, options: &[&str]) -> String {
    let skips = language.skips.iter().map(|skip| format!("skip = {skip:?}"));
    let options: Vec<String> = options.iter().map(|&option| option.into()).chain(skips).collect();
    let head = format!("#[derive(lexgen::Lex, Clone, Copy)]\n#[lex({})]\n", options.join(", "));
    token_enum(&head, language, |matcher| match matcher {
        Matcher::Literal(text) => format!("token({text:?})"),
        Matcher::LiteralIgnoringCase(text) => format!("token({text:?}, ignore_ascii_case)"),
        Matcher::Pattern(pattern) => format!("regex({pattern:?})"),
    })
}

/// The source of `enum Token`.
pub fn logos_enum(language: &Language, alphabet: Alphabet) -> String {
    let (utf8, flags) = if alphabet == Alphabet::Text { (true, "") } else { (false, "(?-u)") };
    let pattern = |pattern: &str| {
        format!("{:?}, priority = 1, allow_greedy = true", format!("{flags}{pattern}"))
    };
    let skips: String =
        language.skips.iter().map(|skip| format!("#[logos(skip({}))]\n", pattern(skip))).collect();
    let head = format!("#[derive(logos::Logos, Clone, Copy)]\n#[logos(utf8 = {utf8})]\n{skips}");
    token_enum(&head, language, |matcher| match matcher {
        Matcher::Literal(text) => format!("token({text:?})"),
        // `ignore(case)` would fold all of Unicode, which is more work than the other lexers do.
        Matcher::LiteralIgnoringCase(text) => format!("regex(\"(?i-u){text}\")"),
        Matcher::Pattern(text) => format!("regex({})", pattern(text)),
    })
}

fn token_enum(head: &str, language: &Language, attribute: impl Fn(&Matcher) -> String) -> String {
    let variant = |(name, matcher): &(String, Matcher)| {
        format!("    #[{}]\n    {name},\n", attribute(matcher))
    };
    format!(
        "{head}pub enum Token {{\n{}}}\n",
        language.tokens().iter().map(variant).collect::<String>()
    )
}
