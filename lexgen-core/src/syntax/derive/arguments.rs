//! Splits an attribute into its arguments.
//!
//! Callbacks and types stay tokens for the compiler to judge. Parsing them would take all of `syn`,
//! which would add seconds to every user's first build.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, Lit, Meta};

use super::Errors;

#[derive(Clone)]
pub struct Argument {
    pub tokens: TokenStream,
    pub span: Span,
    pub form: Form,
}

#[derive(Clone)]
pub enum Form {
    /// `name`
    Word(Ident),
    /// `name = value`
    Assignment(Ident, Box<Argument>),
    /// `name(arguments)`
    List(Ident, Vec<Argument>),
    Other,
}

/// A string, byte string or character literal.
#[derive(Clone)]
pub struct Text {
    pub bytes: Vec<u8>,
    pub is_byte_string: bool,
    /// As the source has it, escapes and all.
    pub written: String,
    pub span: Span,
}

pub fn of_attribute(attribute: &Attribute, errors: &mut Errors) -> Option<Vec<Argument>> {
    let Meta::List(list) = &attribute.meta else {
        errors.at(attribute.path().span(), "expected arguments in parentheses");
        return None;
    };
    Some(split(list.tokens.clone()))
}

/// The arguments of `error(Type, function)`.
pub(super) fn type_and_rest(tokens: TokenStream) -> Vec<Argument> {
    split_from(tokens, true)
}

fn split(tokens: TokenStream) -> Vec<Argument> {
    split_from(tokens, false)
}

fn split_from(tokens: TokenStream, starts_with_type: bool) -> Vec<Argument> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let mut rest = &tokens[..];
    let mut arguments = Vec::new();
    while !rest.is_empty() {
        let len = argument_len(rest, starts_with_type && arguments.is_empty());
        if len > 0 {
            arguments.push(Argument::new(&rest[..len]));
        }
        rest = rest.get(len + 1..).unwrap_or_default();
    }
    arguments
}

/// Up to the first comma outside a closure's parameters and outside generic arguments.
fn argument_len(tokens: &[TokenTree], is_type: bool) -> usize {
    let punct = |index: usize| match tokens.get(index) {
        Some(TokenTree::Punct(punct)) => punct.as_char(),
        _ => ' ',
    };
    let is_word = |index: usize, word: &str| matches!(&tokens[index], TokenTree::Ident(ident) if ident == word);
    let mut value_start = if punct(1) == '=' { 2 } else { 0 };
    // Only in a type is `<` sure to be a bracket.
    let mut in_type = is_type
        || value_start > 0 && (is_word(0, "error") || is_word(0, "extras"))
        || is_word(0, "type");
    let mut in_parameters = false;
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate().skip(value_start) {
        let previous = punct(index.wrapping_sub(1));
        match punct(index) {
            ',' if depth == 0 && !in_parameters => return index,
            '|' if index == value_start => in_parameters = true,
            '|' if in_parameters => (in_parameters, value_start) = (false, index + 1),
            '<' if depth > 0 || in_type || previous == ':' || index == value_start => depth += 1,
            '>' if previous == '-' => in_type = true,
            '>' if depth > 0 => depth -= 1,
            ' ' if index == value_start && is_word(index, "move") => value_start += 1,
            ' ' if matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace) => {
                in_type = false
            }
            _ => {}
        }
    }
    tokens.len()
}

impl Argument {
    /// From at least one token.
    pub(super) fn new(tokens: &[TokenTree]) -> Self {
        let form = match tokens {
            // What a declarative macro puts around its arguments.
            [TokenTree::Group(group)]
                if group.delimiter() == Delimiter::None && !group.stream().is_empty() =>
            {
                return Self::new(&group.stream().into_iter().collect::<Vec<_>>());
            }
            [TokenTree::Ident(name)] => Form::Word(name.clone()),
            [TokenTree::Ident(name), TokenTree::Group(group)]
                if group.delimiter() == Delimiter::Parenthesis =>
            {
                Form::List(name.clone(), split(group.stream()))
            }
            [TokenTree::Ident(name), TokenTree::Punct(equals), value @ ..]
                if equals.as_char() == '='
                    && !value.is_empty()
                    && !is_comparison(equals.spacing(), &value[0]) =>
            {
                Form::Assignment(name.clone(), Box::new(Self::new(value)))
            }
            _ => Form::Other,
        };
        Self { tokens: tokens.iter().cloned().collect(), span: tokens[0].span(), form }
    }

    /// The name that it starts with, if it has the form of an option.
    pub fn name(&self) -> Option<String> {
        match &self.form {
            Form::Word(name) | Form::Assignment(name, _) | Form::List(name, _) => {
                Some(name.to_string())
            }
            Form::Other => None,
        }
    }

    pub fn text(&self, errors: &mut Errors) -> Option<Text> {
        let (bytes, is_byte_string) = match syn::parse2(self.tokens.clone()) {
            Ok(Lit::Str(text)) => (text.value().into_bytes(), false),
            Ok(Lit::ByteStr(bytes)) => (bytes.value(), true),
            Ok(Lit::Char(character)) => (character.value().to_string().into_bytes(), false),
            Ok(Lit::Byte(byte)) => (vec![byte.value()], true),
            _ => (self.concatenated(errors)?.into_bytes(), false),
        };
        Some(Text { bytes, is_byte_string, written: self.tokens.to_string(), span: self.span })
    }

    /// The value of `concat!(…)` or `stringify!(…)`. The compiler expands neither for a derive.
    fn concatenated(&self, errors: &mut Errors) -> Option<String> {
        let tokens: Vec<_> = self.tokens.clone().into_iter().collect();
        let call = match &tokens[..] {
            [.., TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(inside)]
                if bang.as_char() == '!' =>
            {
                Some((name.to_string(), inside.stream()))
            }
            _ => None,
        };
        let mut piece = |piece: &Self| match syn::parse2(piece.tokens.clone()) {
            Ok(Lit::Str(text)) => Some(text.value()),
            Ok(Lit::Char(character)) => Some(character.value().to_string()),
            Ok(Lit::Int(number)) => Some(number.base10_digits().to_owned()),
            Ok(Lit::Float(number)) => Some(number.base10_digits().to_owned()),
            Ok(Lit::Bool(flag)) => Some(flag.value.to_string()),
            _ => piece.concatenated(errors),
        };
        match call {
            Some((name, inside)) if name == "concat" => {
                split(inside).iter().map(&mut piece).collect()
            }
            Some((name, inside)) if name == "stringify" => Some(inside.to_string()),
            Some((name, _)) => {
                errors.at(
                    self.span,
                    format!("a derive can't expand `{name}!`, but only `concat!` and `stringify!`"),
                );
                None
            }
            None => {
                errors.at(self.span, "expected a string literal");
                None
            }
        }
    }

    pub fn integer<N: std::str::FromStr<Err: std::fmt::Display>>(
        &self,
        errors: &mut Errors,
    ) -> Option<N> {
        let Ok(Lit::Int(integer)) = syn::parse2(self.tokens.clone()) else {
            errors.at(self.span, "expected an integer");
            return None;
        };
        integer.base10_parse().map_err(|_| errors.at(self.span, "this number is out of range")).ok()
    }

    /// Only a literal is refused here: the compiler couldn't even parse the code around it.
    pub fn rust_type(&self, errors: &mut Errors) -> Option<TokenStream> {
        if syn::parse2::<Lit>(self.tokens.clone()).is_ok() {
            errors.at(self.span, "expected a type, without quotes");
            return None;
        }
        Some(self.tokens.clone())
    }

    pub fn word(&self, errors: &mut Errors) -> Option<&Ident> {
        match &self.form {
            Form::Word(word) => Some(word),
            _ => {
                errors.at(self.span, "expected a name");
                None
            }
        }
    }
}

fn is_comparison(spacing: Spacing, next: &TokenTree) -> bool {
    spacing == Spacing::Joint && matches!(next, TokenTree::Punct(punct) if punct.as_char() == '=')
}

/// The names of some options, each with an example of its use.
pub struct Usage(pub &'static [(&'static str, &'static str)]);

impl Usage {
    /// Reports an argument that none of the options accepted.
    pub fn refuse(&self, argument: &Argument, errors: &mut Errors) {
        let names: Vec<_> = self.0.iter().map(|&(name, _)| name).collect();
        let Some(name) = argument.name() else {
            return errors.at(argument.span, format!("expected one of `{}`", names.join("`, `")));
        };
        match self.0.iter().find(|(known, _)| *known == name) {
            Some((_, example)) => errors.at(argument.span, format!("expected `{example}`")),
            None => errors.unknown(argument.span, "option", &name, names.into_iter()),
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(known, _)| *known == name)
    }
}
