//! The rules on variants and in `#[lex(skip …)]`.

use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Meta, Variant};

use super::arguments::{self, Argument, Form, Text};
use super::attributes::Syntax;
use super::names::{self, VariantOptions};
use super::options::{Options, SourceLifetime};
use super::patterns::{Patterns, regex_source, warn_if_pattern};
use super::rule_options::{RuleOptions, is_about_matching};
use super::{Errors, closers, empty, fields};
use crate::spec::{Action, Closer, Pattern, Rank, Rule, RuleKind, Spec, probed_conditions};
use crate::syntax::regex::Case;

/// The Rust side of a rule.
#[derive(Clone)]
pub struct Handler {
    /// `None` for a rule that yields no token of its own.
    pub variant: Option<usize>,
    pub callback: Option<TokenStream>,
    pub after: Option<super::previous::After>,
    /// The span of the pattern.
    pub span: Span,
}

pub(super) struct RuleReader<'a> {
    pub spec: &'a mut Spec,
    pub options: &'a Options,
    pub patterns: &'a mut Patterns,
    pub errors: &'a mut Errors,
    pub handlers: Vec<Handler>,
}

impl RuleReader<'_> {
    /// Reads a `skip`: a pattern, then options.
    pub fn skip(&mut self, arguments: &[Argument]) {
        let first = self.spec.rules.len();
        self.rule(Syntax::Skip, None, arguments);
        self.spec.rules[first..]
            .iter_mut()
            .for_each(|it| it.display_name = Some("skipped text".into()));
    }

    /// Reads the variant's rules, and returns its display name.
    pub fn variant(&mut self, index: usize, variant: &Variant) -> String {
        let (first_rule, first_warning) = (self.spec.rules.len(), self.errors.warnings.len());
        let mut literals = Vec::new();
        for attribute in &variant.attrs {
            let Some(syntax) = Syntax::of(attribute) else { continue };
            if syntax == Syntax::Fallback {
                self.fallback(attribute, (index, variant));
                literals.push(None);
                continue;
            }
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
        let VariantOptions { name, allowed } = VariantOptions::parse(variant, self.errors);
        let display_name = names::display_name(variant, name, literal);
        for rule in &mut self.spec.rules[first_rule..] {
            (rule.display_name, rule.allowed) = (Some(display_name.clone()), allowed.clone());
        }
        let mut warnings = self.errors.warnings.split_off(first_warning);
        warnings.retain(|warning| !warning.lint.is_some_and(|lint| allowed.contains(&lint)));
        self.errors.warnings.append(&mut warnings);
        display_name
    }

    fn fallback(&mut self, attribute: &Attribute, variant: (usize, &Variant)) {
        let (errors_before, span) = (self.errors.diagnostics.len(), attribute.path().span());
        let arguments = match attribute.meta {
            Meta::Path(_) => Vec::new(),
            _ => arguments::of_attribute(attribute, self.errors).unwrap_or_default(),
        };
        for argument in arguments.iter().filter(|argument| is_about_matching(argument)) {
            let name = argument.name().unwrap_or_default();
            self.errors
                .at(argument.span, format!("a fallback has no pattern, so it takes no `{name}`"));
        }
        let options = RuleOptions::parse(&arguments, &self.options.modes, self.errors);
        let is_rival =
            |it: &&Rule| it.is_fallback && it.modes.iter().any(|mode| options.modes.contains(mode));
        if let Some(rival) = self.spec.rules.iter().find(is_rival) {
            self.errors.at(span, format!("`{}` is the fallback of this mode already", rival.name));
        }
        let (name, location) = (variant.1.ident.unraw().to_string(), self.errors.locate(span));
        let rule = Rule::new(name, location, Pattern::Alternation(Vec::new()));
        let rule = Rule { is_fallback: true, modes: options.modes.clone(), ..rule };
        let captures = self.captures(Some(variant), &options, Some(&rule.pattern), span);
        if self.errors.diagnostics.len() == errors_before {
            self.add(Rule { captures, ..rule }, Some(variant), options, span);
        }
    }

    /// Checks that the rule can fill its variant, if it has to, and gives the groups to read.
    fn captures(
        &mut self,
        variant: Option<(usize, &Variant)>,
        options: &RuleOptions,
        pattern: Option<&Pattern>,
        span: Span,
    ) -> Vec<String> {
        let Some((_, variant)) = variant.filter(|_| options.fills_variant()) else {
            return Vec::new();
        };
        if matches!(self.options.lifetime, Some(SourceLifetime::None))
            && fields::takes_text(variant)
        {
            let message = format!(
                "under `lifetime = none`, rule `{}` can't put its text in a field",
                variant.ident
            );
            self.errors.at(span, message);
        }
        fields::check(variant, pattern, self.spec.encoding, span, self.errors).unwrap_or_default()
    }

    fn add(
        &mut self,
        rule: Rule,
        variant: Option<(usize, &Variant)>,
        options: RuleOptions,
        span: Span,
    ) {
        let RuleOptions { callback, skips, mode_change, after, .. } = options;
        let variant = variant.filter(|_| !skips).map(|(index, _)| index);
        let action = Action {
            text: callback.as_ref().map(ToString::to_string).unwrap_or_default(),
            skips: variant.is_none() && callback.is_none(),
            mode_change,
            ..Action::default()
        };
        self.spec.rules.push(Rule { action, ..rule });
        self.handlers.push(Handler { variant, callback, after, span });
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
        let close = has_closer.then(|| match &arguments[1].form {
            Form::Assignment(name, value) if name == "close" && syntax == Syntax::Fenced => {
                Some((value.text(self.errors)?, true))
            }
            _ => Some((arguments[1].text(self.errors)?, false)),
        });
        let options = RuleOptions::parse(
            &arguments[1 + usize::from(has_closer)..],
            &self.options.modes,
            self.errors,
        );
        let is_misread = self.errors.diagnostics.len() > errors_before;
        let text = text?;
        let name = match variant {
            Some((_, variant)) => variant.ident.unraw().to_string(),
            None => format!("skip {}", regex_source(&text)),
        };
        let kind = match syntax {
            Syntax::Skip => RuleKind::Skip,
            Syntax::Regex | Syntax::Fenced | Syntax::Fallback => RuleKind::Regex,
            Syntax::Token | Syntax::Nested => RuleKind::Token,
        };
        let rule = self.matching(name, kind, &text, &options);
        let opener = rule.as_ref().map(|rule| &rule.pattern);
        let closer = close.flatten().and_then(|(close, is_pattern)| {
            self.patterns.check_encoding(&close, self.errors)?;
            match syntax {
                _ if is_pattern => {
                    let case = options.case.unwrap_or(self.options.case);
                    let pattern = self.patterns.translate(&close, case, true, self.errors)?;
                    closers::pattern(opener, &close, pattern, self.errors)
                }
                Syntax::Fenced => closers::fenced(opener, &close, self.errors),
                _ => self.nested(&text, &close, options.case),
            }
        });
        let captures = self.captures(variant.filter(|_| !is_misread), &options, opener, text.span);
        let rule = Rule { closer, captures, ..rule? };
        self.check_matching(&rule, text.span);
        if self.errors.diagnostics.len() > errors_before {
            return None;
        }
        if let Some((_, variant)) = variant.filter(|_| options.fills_variant()) {
            fields::warn_of_unused_groups(variant, &rule, &text, self.errors);
        }
        if syntax == Syntax::Token {
            warn_if_pattern(&text, self.errors);
        }
        self.add(rule, variant, options, text.span);
        Some(text)
    }

    fn nested(&mut self, open: &Text, close: &Text, case: Option<Case>) -> Option<Closer> {
        let has_case =
            |text: &Text| String::from_utf8_lossy(&text.bytes).contains(char::is_alphabetic);
        if case.is_some() || self.options.case != Case::Exact && (has_case(open) || has_case(close))
        {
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
        let case = options.case.unwrap_or(self.options.case);
        let main = match kind {
            RuleKind::Token => (self.patterns.literal(text, case, self.errors))
                .map(|pattern| (pattern, text.bytes.is_ascii())),
            RuleKind::Regex | RuleKind::Skip => {
                self.patterns.regex(text, case, self.errors).map(|it| (it.pattern, it.is_ascii))
            }
        };
        let mut all = |texts: &[Text]| {
            let pattern = |text| Some(self.patterns.regex(text, case, self.errors)?.pattern);
            texts.iter().map(pattern).collect::<Vec<_>>().into_iter().collect::<Option<Vec<_>>>()
        };
        let (and, except) = (all(&options.and), all(&options.except));
        let (followed_by, not_followed_by) =
            (all(options.followed_by.as_slice()), all(options.not_followed_by.as_slice()));
        let (pattern, is_ascii) = main?;
        Some(Rule {
            is_ascii,
            modes: options.modes.clone(),
            rank: Rank { depth: 0, priority: options.priority, kind },
            and: and?,
            except: except?,
            followed_by: followed_by?.pop(),
            not_followed_by: not_followed_by?.pop(),
            ..Rule::new(name, self.errors.locate(text.span), pattern)
        })
    }

    fn check_matching(&mut self, rule: &Rule, span: Span) {
        let excludes_empty = |except: &Pattern| except.is_nullable();
        if rule.pattern.is_nullable()
            && rule.and.iter().all(|and| and.is_nullable())
            && !rule.except.iter().any(excludes_empty)
        {
            let (cause, help) = empty::explain(&rule.pattern);
            let message = format!("rule `{}` matches the empty string, since {cause}", rule.name);
            let error = self.errors.new_error(span, message);
            self.errors.push(error.with_help(help));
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
