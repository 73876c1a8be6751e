//! The dialect of logos 0.13 to 0.16, for `#[derive(Logos)]`. Where they differ, 0.16 holds.

mod options;
mod rules;
mod subpatterns;

use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Fields};

use self::options::Settings;
use self::rules::{Kind, Written};
use super::patterns::Patterns;
use super::{Derive, Errors, arguments, variants};
use crate::spec::Lint;

impl Derive {
    pub fn parse_logos(input: DeriveInput, max_states: Option<usize>, errors: &mut Errors) -> Self {
        let Settings { mut options, skips, mut subpatterns, is_utf8 } =
            Settings::parse(&input, errors);
        if !matches!(input.data, Data::Enum(_)) {
            errors.at(input.ident.span(), "`Logos` can only be derived for an enum");
        }
        let mut written: Vec<_> =
            skips.iter().filter_map(|it| Written::parse(Kind::Skip, it, errors)).collect();
        for (index, variant) in variants(&input).enumerate() {
            for attribute in &variant.attrs {
                let kind = match attribute.path().get_ident().map(ToString::to_string).as_deref() {
                    Some("token") => Kind::Token(index),
                    Some("regex") => Kind::Regex(index),
                    Some(old @ ("error" | "end")) if is_bare(attribute) => {
                        let message = format!(
                            "`#[{old}]` is from logos 0.12, which lexgen-logos doesn't follow"
                        );
                        let error = errors.new_error(attribute.path().span(), message);
                        errors.push(error.with_help("remove it: the lexer yields `Result<Token, Error>`, and `None` at the end"));
                        continue;
                    }
                    _ => continue,
                };
                if matches!(variant.fields, Fields::Named(_)) || variant.fields.len() > 1 {
                    errors.at(
                        variant.ident.span(),
                        "a variant with a rule can have one unnamed field at most",
                    );
                    break;
                }
                match arguments::of_attribute(attribute, errors).as_deref() {
                    Some([]) => errors.at(
                        attribute.path().span(),
                        "expected a string literal in the parentheses",
                    ),
                    Some(arguments) => written.extend(Written::parse(kind, arguments, errors)),
                    None => {}
                }
            }
        }
        // Before 0.16 one byte string made a lexer for bytes.
        let has_bytes = written
            .iter()
            .map(|it| &it.text)
            .chain(subpatterns.texts())
            .any(|it| it.is_byte_string);
        options.is_bytes = is_utf8.map_or(has_bytes, |is_utf8| !is_utf8);
        options.max_states = max_states;
        let mut spec = options.empty_spec(errors);
        let mut patterns = Patterns::new(&spec, &[], errors);
        let mut handlers = Vec::new();
        let names: Vec<_> = variants(&input).map(|variant| variant.ident.to_string()).collect();
        for rule in written {
            if let Some((rule, handler)) =
                rule.translate(&names, &mut patterns, &mut subpatterns, errors)
            {
                spec.rules.push(rule);
                handlers.push(handler);
            }
        }
        spec.definitions = subpatterns.into_definitions(errors);
        for diagnostic in errors.diagnostics.iter_mut().chain(&mut errors.warnings) {
            diagnostic.message =
                diagnostic.message.replace("#[lex(bytes)]", "#[logos(utf8 = false)]");
        }
        // A slip in a subpattern would come again with each rule that uses it.
        errors
            .warnings
            .dedup_by(|a, b| a.message == b.message && a.lint != Some(Lint::PatternInToken));
        Self { input, spec, options, handlers, display_names: names, entry_offsets: Vec::new() }
    }
}

/// `#[error("…")]` is another derive's.
fn is_bare(attribute: &syn::Attribute) -> bool {
    matches!(attribute.meta, syn::Meta::Path(_))
}
