//! The `#[logos(…)]` attributes of the enum.

use proc_macro2::TokenTree;
use quote::quote;
use syn::DeriveInput;
use syn::spanned::Spanned;

use super::subpatterns::Subpatterns;
use crate::spec::Recovery;
use crate::syntax::derive::Errors;
use crate::syntax::derive::arguments::{self, Argument, Form, Usage};
use crate::syntax::derive::options::{Options, SourceLifetime};

const USAGE: Usage = Usage(&[
    ("skip", "skip \"pattern\""),
    ("subpattern", "subpattern name = \"pattern\""),
    ("error", "error = Type` or `error(Type, callback)"),
    ("extras", "extras = Type"),
    ("type", "type T = Type"),
    ("utf8", "utf8 = false"),
    ("source", "source = [u8]"),
    ("lifetime", "lifetime = 's` or `lifetime = none"),
    ("crate", "crate = path"),
    ("export_dir", "export_dir = \"folder\""),
]);

#[derive(Default)]
pub(super) struct Settings {
    pub options: Options,
    /// Each a pattern and its rule options.
    pub skips: Vec<Vec<Argument>>,
    pub subpatterns: Subpatterns,
    pub is_utf8: Option<bool>,
}

impl Settings {
    pub fn parse(input: &DeriveInput, errors: &mut Errors) -> Self {
        let mut this = Self::default();
        (this.options.krate, this.options.is_logos) = (quote!(::logos), true);
        this.options.recovery = Recovery::Bytes;
        for attribute in &input.attrs {
            if attribute.path().is_ident("extras") {
                errors.at(attribute.path().span(), "write `#[logos(extras = Type)]`");
            } else if attribute.path().is_ident("logos") {
                for argument in arguments::of_attribute(attribute, errors).unwrap_or_default() {
                    this.set(&argument, errors);
                }
            }
        }
        let lifetimes: Vec<_> = input.generics.lifetimes().map(|it| &it.lifetime).collect();
        match &this.options.lifetime {
            Some(SourceLifetime::Named(name)) if !lifetimes.contains(&name) => {
                errors.at(name.span(), format!("the enum has no lifetime `{name}`"));
                this.options.lifetime = Some(SourceLifetime::None);
            }
            None if lifetimes.len() > 1 => {
                let error = errors.new_error(lifetimes[1].span(), "the enum has several lifetimes");
                errors.push(error.with_help(
                    "name the input's with `#[logos(lifetime = 'a)]`, or write `lifetime = none`",
                ));
                this.options.lifetime = Some(SourceLifetime::None);
            }
            _ => {}
        }
        this
    }

    fn set(&mut self, argument: &Argument, errors: &mut Errors) {
        let tokens: Vec<_> = argument.tokens.clone().into_iter().collect();
        let options = &mut self.options;
        // In `skip "re"`, `subpattern a = "re"` and `type T = A`, more follows a word.
        let rest = (tokens.len() > 1).then(|| Argument::new(&tokens[1..]));
        match (&*tokens[0].to_string(), &argument.form, rest.as_ref().map(|it| &it.form)) {
            ("skip", Form::List(_, arguments), _) if !arguments.is_empty() => {
                self.skips.push(arguments.clone())
            }
            ("skip", Form::Other, Some(_)) => self.skips.push(Vec::from_iter(rest)),
            ("subpattern", _, Some(Form::Assignment(name, value))) => {
                self.subpatterns.define(name, value, errors)
            }
            ("type", _, Some(Form::Assignment(name, value))) => {
                options.concrete_types.push((name.clone(), value.tokens.clone()))
            }
            ("error", Form::Assignment(_, value), _) => options.error = value.rust_type(errors),
            ("error", Form::List(..), _) => {
                let TokenTree::Group(inside) = &tokens[1] else { return };
                let parts = arguments::type_and_rest(inside.stream());
                let ([error] | [error, _]) = &parts[..] else {
                    return USAGE.refuse(argument, errors);
                };
                options.error = error.rust_type(errors);
                options.make_error = parts.get(1).map(|callback| match &callback.form {
                    Form::Assignment(name, value) if name == "callback" => value.tokens.clone(),
                    _ => callback.tokens.clone(),
                });
            }
            ("extras", Form::Assignment(_, value), _) => options.extras = value.rust_type(errors),
            ("crate", Form::Assignment(_, value), _) => options.krate = value.tokens.clone(),
            ("export_dir", Form::Assignment(..), _) => {}
            (name @ ("utf8" | "source"), Form::Assignment(_, value), _) => {
                match (name, &*value.tokens.to_string().replace(' ', "")) {
                    ("utf8", "true") | ("source", "str") => self.is_utf8 = Some(true),
                    ("utf8", "false") | ("source", "[u8]") => self.is_utf8 = Some(false),
                    ("utf8", _) => errors.at(value.span, "expected `true` or `false`"),
                    _ => {
                        let error = errors
                            .new_error(value.span, "lexgen-logos reads only a `str` or a `[u8]`");
                        errors.push(error.with_help("remove `source`, and give the lexer the text that your type holds; for bytes, write `utf8 = false`"));
                    }
                }
            }
            ("lifetime", Form::Assignment(_, value), _) => match SourceLifetime::parse(value) {
                None => USAGE.refuse(argument, errors),
                lifetime => options.lifetime = lifetime,
            },
            _ => USAGE.refuse(argument, errors),
        }
    }
}
