//! logos's `#[token]`, `#[regex]` and `skip`.

use proc_macro2::TokenStream;

use super::subpatterns::Subpatterns;
use crate::spec::{Action, Rank, Rule, RuleKind};
use crate::syntax::derive::arguments::{Argument, Form, Text, Usage};
use crate::syntax::derive::patterns::{Patterns, regex_source, warn_if_pattern};
use crate::syntax::derive::{Errors, Handler};
use crate::syntax::regex::{Case, least_characters};

const USAGE: Usage = Usage(&[
    ("priority", "priority = 3"),
    ("callback", "callback = function"),
    ("ignore", "ignore(case)"),
    ("allow_greedy", "allow_greedy = true"),
]);

/// With the index of the variant.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Skip,
    Token(usize),
    Regex(usize),
}

pub(super) struct Written {
    kind: Kind,
    pub text: Text,
    callback: Option<TokenStream>,
    priority: Option<i64>,
    case: Case,
}

impl Written {
    /// From a literal and then options.
    pub fn parse(kind: Kind, arguments: &[Argument], errors: &mut Errors) -> Option<Self> {
        let text = arguments[0].text(errors)?;
        let mut rule = Self { kind, text, callback: None, priority: None, case: Case::Exact };
        for (index, argument) in arguments[1..].iter().enumerate() {
            match (argument.name().as_deref(), &argument.form) {
                (Some("priority"), Form::Assignment(_, value)) => {
                    rule.priority = value.integer(errors)
                }
                (Some("callback"), Form::Assignment(_, value)) => {
                    rule.callback = Some(value.tokens.clone())
                }
                (Some("allow_greedy"), Form::Assignment(..)) => {}
                (Some("ignore"), Form::List(_, flags)) => {
                    for flag in flags {
                        match flag.name().as_deref() {
                            Some("case") => rule.case = Case::Ignore,
                            Some("ascii_case") => rule.case = Case::IgnoreAscii,
                            _ => errors.at(flag.span, "expected `case` or `ascii_case`"),
                        }
                    }
                }
                (_, Form::Word(_) | Form::List(..) | Form::Other) if index == 0 => {
                    rule.callback = Some(argument.tokens.clone());
                }
                _ => USAGE.refuse(argument, errors),
            }
        }
        Some(rule)
    }

    /// `names` are those of the variants.
    pub fn translate(
        self,
        names: &[String],
        patterns: &mut Patterns,
        subpatterns: &mut Subpatterns,
        errors: &mut Errors,
    ) -> Option<(Rule, Handler)> {
        let Self { kind, text, callback, priority, case } = self;
        patterns.set_unicode(!text.is_byte_string);
        let as_pattern = |source: String| Text {
            bytes: source.into_bytes(),
            is_byte_string: false,
            ..text.clone()
        };
        let (mut pattern, is_ascii, (len, is_named)) = match kind {
            Kind::Token(_) => {
                warn_if_pattern(&text, errors);
                // In a lexer for bytes, only a pattern folds case by Unicode.
                let pattern = match std::str::from_utf8(&text.bytes) {
                    Ok(literal) if case == Case::Ignore && !text.is_byte_string => {
                        patterns
                            .regex(&as_pattern(regex_syntax::escape(literal)), case, errors)?
                            .pattern
                    }
                    _ if case == Case::Ignore => {
                        patterns.literal(&text, Case::IgnoreAscii, errors)?
                    }
                    _ => patterns.literal(&text, case, errors)?,
                };
                (pattern, text.bytes.is_ascii(), (text.bytes.len(), true))
            }
            Kind::Skip | Kind::Regex(_) => {
                let source = subpatterns.expand(&text, errors)?;
                let least = least_characters(&source);
                let translated = patterns.regex(&as_pattern(source), case, errors)?;
                (translated.pattern, translated.is_ascii, least)
            }
        };
        pattern.make_greedy();
        // logos refuses a tie. Where only 0.16 would see one, 0.13 counted named characters double.
        let (variant, kind) = match kind {
            Kind::Skip => (None, RuleKind::Skip),
            Kind::Token(index) | Kind::Regex(index) => {
                (Some(index), if is_named { RuleKind::Token } else { RuleKind::Regex })
            }
        };
        let name =
            variant.map_or_else(|| format!("skip {}", regex_source(&text)), |it| names[it].clone());
        let code = callback.as_ref().map(ToString::to_string).unwrap_or_default();
        let is_skip = |it: &str| {
            ["logos::skip", "::logos::skip", "|_|logos::Skip"].contains(&&*it.replace(' ', ""))
        };
        let skips = is_skip(&code) || variant.is_none() && callback.is_none();
        let priority = priority.unwrap_or(i64::try_from(len).unwrap_or(i64::MAX).saturating_mul(2));
        let rule = Rule {
            rank: Rank { depth: 0, priority, kind },
            is_ascii,
            action: Action {
                text: if skips { String::new() } else { code },
                skips,
                ..Action::default()
            },
            ..Rule::new(name, errors.locate(text.span), pattern)
        };
        Some((rule, Handler { variant, callback, after: None, span: text.span }))
    }
}
