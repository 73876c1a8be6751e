//! The rules on variants and in `#[lex(skip …)]`.

use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Fields, Type, Variant};

use super::Errors;
use super::arguments::{self, Argument, Text};
use super::patterns::{Patterns, regex_source};
use super::rule_options::RuleOptions;
use crate::automata::probed_conditions;
use crate::spec::{Action, Encoding, Rank, Rule, RuleKind, Spec};

pub(super) const RULE_ATTRIBUTES: [&str; 2] = ["token", "regex"];

/// The Rust side of a rule.
pub(super) struct Handler {
    /// `None` for a rule that yields no token of its own.
    pub variant: Option<usize>,
    pub callback: Option<TokenStream>,
    /// The span of the pattern.
    pub span: Span,
}

pub(super) struct RuleReader<'a> {
    pub spec: &'a mut Spec,
    pub patterns: &'a mut Patterns,
    pub errors: &'a mut Errors,
    pub handlers: Vec<Handler>,
}

impl RuleReader<'_> {
    /// Reads a `skip`: a pattern, then options.
    pub fn skip(&mut self, arguments: &[Argument]) {
        self.rule(RuleKind::Skip, None, arguments);
    }

    pub fn variant(&mut self, index: usize, variant: &Variant) {
        for attribute in &variant.attrs {
            let path = attribute.path();
            let kind = match path.get_ident() {
                Some(name) if name == "token" => RuleKind::Token,
                Some(name) if name == "regex" => RuleKind::Regex,
                Some(name) if name == "lex" => {
                    self.errors.at(path.span(), "`#[lex]` belongs on the enum");
                    continue;
                }
                _ => continue,
            };
            match arguments::of_attribute(attribute, self.errors).as_deref() {
                Some([]) => {
                    self.errors.at(path.span(), "expected a string literal in the parentheses")
                }
                Some(arguments) => _ = self.rule(kind, Some((index, variant)), arguments),
                None => {}
            }
        }
    }

    /// Adds the rule, unless it has a mistake: half a rule would make others seem to lose.
    fn rule(
        &mut self,
        kind: RuleKind,
        variant: Option<(usize, &Variant)>,
        arguments: &[Argument],
    ) -> Option<()> {
        let errors_before = self.errors.diagnostics.len();
        let text = arguments[0].text(self.errors);
        let options = RuleOptions::parse(&arguments[1..], self.spec, self.errors);
        let text = text?;
        let name = match variant {
            Some((_, variant)) => variant.ident.unraw().to_string(),
            None => format!("skip {}", regex_source(&text)),
        };
        let variant = variant.filter(|_| !options.skips);
        if let (Some((_, variant)), None) = (variant, &options.callback)
            && self.errors.diagnostics.len() == errors_before
        {
            self.check_fields(variant, text.span);
        }
        let mut rule = self.matching(name, kind, &text, &options)?;
        rule.action = Action {
            text: options.callback.as_ref().map(ToString::to_string).unwrap_or_default(),
            skips: variant.is_none() && options.callback.is_none(),
            may_reject: false,
            mode_change: options.mode_change,
        };
        self.check_matching(&rule, text.span);
        (self.errors.diagnostics.len() == errors_before).then(|| {
            self.spec.rules.push(rule);
            self.handlers.push(Handler {
                variant: variant.map(|(index, _)| index),
                callback: options.callback,
                span: text.span,
            });
        })
    }

    /// The rule without its action.
    fn matching(
        &mut self,
        name: String,
        kind: RuleKind,
        text: &Text,
        options: &RuleOptions,
    ) -> Option<Rule> {
        let pattern = match kind {
            RuleKind::Token => self.patterns.literal(text, options.case, self.errors),
            RuleKind::Regex | RuleKind::Skip => {
                self.patterns.regex(text, options.case, self.errors)
            }
        };
        let mut all = |texts: &[Text]| {
            let patterns: Vec<_> = texts
                .iter()
                .map(|text| self.patterns.regex(text, options.case, self.errors))
                .collect();
            patterns.into_iter().collect::<Option<Vec<_>>>()
        };
        let (and, except) = (all(&options.and), all(&options.except));
        let (followed_by, not_followed_by) =
            (all(options.followed_by.as_slice()), all(options.not_followed_by.as_slice()));
        Some(Rule {
            modes: options.modes.clone(),
            rank: Rank { priority: options.priority, kind },
            and: and?,
            except: except?,
            followed_by: followed_by?.pop(),
            not_followed_by: not_followed_by?.pop(),
            ..Rule::new(name, self.errors.locate(text.span), pattern?)
        })
    }

    fn check_matching(&mut self, rule: &Rule, span: Span) {
        let excludes_empty = |except: &crate::spec::Pattern| except.is_nullable();
        if rule.pattern.is_nullable()
            && rule.and.iter().all(|and| and.is_nullable())
            && !rule.except.iter().any(excludes_empty)
        {
            let message = format!("rule `{}` can match nothing, the empty string", rule.name);
            let error = self.errors.new_error(span, message);
            self.errors.push(
                error.with_help("a token needs at least one character: use `+` where it has `*`"),
            );
        }
        if rule.pattern.has_lazy_repeat() && probed_conditions(rule) != [None, None] {
            let error = self
                .errors
                .new_error(span, "a rule with a lazy repeat can look only one character ahead");
            self.errors
                .push(error.with_help("replace the lazy repeat by a greedy one with `except`"));
        }
    }

    /// Without a callback, only the matched text can fill a field.
    fn check_fields(&mut self, variant: &Variant, span: Span) {
        let wanted = if self.spec.encoding == Encoding::Text { "&str" } else { "&[u8]" };
        let is_filled = match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                slice_encoding(&fields.unnamed[0].ty) == Some(self.spec.encoding)
            }
            fields => fields.is_empty(),
        };
        if !is_filled {
            let error = self.errors.new_error(
                span,
                format!("rule `{}` needs a callback to fill its variant", variant.ident),
            );
            let help = format!(
                "add one such as `|lex| lex.slice().parse()`; only a single `{wanted}` field needs none"
            );
            self.errors.push(error.with_help(help));
        }
    }
}

/// Which kind of input `ty` is a slice of, if it is `&str` or `&[u8]`.
fn slice_encoding(ty: &Type) -> Option<Encoding> {
    let is_named = |ty: &Type, name| matches!(bare(ty), Type::Path(ty) if ty.path.segments.last().is_some_and(|last| last.ident == name));
    let Type::Reference(reference) = bare(ty) else { return None };
    match bare(&reference.elem) {
        Type::Slice(slice) => is_named(&slice.elem, "u8").then_some(Encoding::Bytes),
        other => is_named(other, "str").then_some(Encoding::Text),
    }
}

/// The type inside parentheses, visible or not.
pub(super) fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        other => other,
    }
}
