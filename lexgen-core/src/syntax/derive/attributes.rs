//! The attributes that hold a rule.

use syn::Attribute;

/// The ways to write a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Skip,
    Token,
    Regex,
    Nested,
    Fenced,
    Fallback,
}

impl Syntax {
    pub fn of(attribute: &Attribute) -> Option<Self> {
        match &*attribute.path().get_ident()?.to_string() {
            "token" => Some(Self::Token),
            "regex" => Some(Self::Regex),
            "nested" => Some(Self::Nested),
            "fenced" => Some(Self::Fenced),
            "fallback" => Some(Self::Fallback),
            _ => None,
        }
    }
}

pub fn is_rule(attribute: &Attribute) -> bool {
    Syntax::of(attribute).is_some()
}
