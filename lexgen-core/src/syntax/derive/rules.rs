//! The rules on variants and in `#[lex(skip …)]`.

use proc_macro2::{Span, TokenStream};
use syn::Variant;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::arguments::{self, Argument, Text};
use super::attributes::Syntax;
use super::options::ModeIds;
use super::patterns::{Patterns, regex_source};
use super::rule_options::RuleOptions;
use super::{Errors, closers, fields, names};
use crate::spec::probed_conditions;
use crate::spec::{Action, Closer, Pattern, Rank, Rule, RuleKind, Spec};
use crate::syntax::regex::Case;

/// The Rust side of a rule.
pub struct Handler {
    /// `None` for a rule that yields no token of its own.
    pub variant: Option<usize>,
    pub callback: Option<TokenStream>,
    /// The span of the pattern.
    pub span: Span,
}

pub(super) struct RuleReader<'a> {
    pub spec: &'a mut Spec,
    pub modes: &'a ModeIds,
    pub patterns: &'a mut Patterns,
    pub errors: &'a mut Errors,
    pub handlers: Vec<Handler>,
}

impl RuleReader<'_> {
    /// Reads a `skip`: a pattern, then options.
    pub fn skip(&mut self, arguments: &[Argument]) {
        self.rule(Syntax::Skip, None, arguments);
    }

    /// Reads the variant's rules, and returns its display name.
    pub fn variant(&mut self, index: usize, variant: &Variant) -> String {
        let mut literals = Vec::new();
        for attribute in &variant.attrs {
            let Some(syntax) = Syntax::of(attribute) else { continue };
            match (syntax, arguments::of_attribute(attribute, self.errors).as_deref()) {
                (Syntax::Nested | Syntax::Fenced, Some(few @ ([] | [_]))) => {
                    let span = few.first().map_or(attribute.path().span(), |opener| opener.span);
                    self.errors.at(span, "expected two string literals: an opener and a closer");
                }
                (_, Some([])) => self
                    .errors
                    .at(attribute.path().span(), "expected a string literal in the parentheses"),
                (_, Some(arguments)) => {
                    let text = self.rule(syntax, Some((index, variant)), arguments);
                    literals.push(text.filter(|_| syntax == Syntax::Token));
                }
                (_, None) => {}
            }
        }
        let literal = if let [only] = &literals[..] { only.as_ref() } else { None };
        names::display_name(variant, literal, self.errors)
    }

    /// Adds the rule, unless it has a mistake: half a rule would make others seem to lose. Returns
    /// its pattern.
    fn rule(
        &mut self,
        syntax: Syntax,
        variant: Option<(usize, &Variant)>,
        arguments: &[Argument],
    ) -> Option<Text> {
        let errors_before = self.errors.diagnostics.len();
        let has_closer = matches!(syntax, Syntax::Nested | Syntax::Fenced);
        let text = arguments[0].text(self.errors);
        let close = has_closer.then(|| arguments[1].text(self.errors)).flatten();
        let options =
            RuleOptions::parse(&arguments[1 + usize::from(has_closer)..], self.modes, self.errors);
        let is_misread = self.errors.diagnostics.len() > errors_before;
        let text = text?;
        let name = match variant {
            Some((_, variant)) => variant.ident.unraw().to_string(),
            None => format!("skip {}", regex_source(&text)),
        };
        let kind = match syntax {
            Syntax::Skip => RuleKind::Skip,
            Syntax::Regex | Syntax::Fenced => RuleKind::Regex,
            Syntax::Token | Syntax::Nested => RuleKind::Token,
        };
        let rule = self.matching(name, kind, &text, &options);
        let opener = rule.as_ref().map(|rule| &rule.pattern);
        let closer =
            close.and_then(|close| self.closer(syntax, &text, opener, &close, options.case));
        let variant = variant.filter(|_| !options.skips);
        let filled = variant.filter(|_| options.callback.is_none() && !is_misread);
        let captures = filled.and_then(|(_, variant)| {
            fields::check(variant, opener, self.spec.encoding, text.span, self.errors)
        });
        let action = Action {
            text: options.callback.as_ref().map(ToString::to_string).unwrap_or_default(),
            skips: variant.is_none() && options.callback.is_none(),
            may_reject: false,
            mode_change: options.mode_change,
        };
        let rule = Rule { closer, captures: captures.unwrap_or_default(), action, ..rule? };
        self.check_matching(&rule, text.span);
        (self.errors.diagnostics.len() == errors_before).then(|| {
            let (variant, callback) = (variant.map(|(index, _)| index), options.callback);
            self.spec.rules.push(rule);
            self.handlers.push(Handler { variant, callback, span: text.span });
            text
        })
    }

    fn closer(
        &mut self,
        syntax: Syntax,
        open: &Text,
        opener: Option<&Pattern>,
        close: &Text,
        case: Case,
    ) -> Option<Closer> {
        self.patterns.check_encoding(close, self.errors)?;
        if syntax == Syntax::Fenced {
            return closers::fenced(opener, close, self.errors);
        }
        if case != Case::Exact {
            self.errors.at(open.span, "a nested token can't ignore case");
        }
        closers::nested(open, close, self.errors)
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
        let excludes_empty = |except: &Pattern| except.is_nullable();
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
}
