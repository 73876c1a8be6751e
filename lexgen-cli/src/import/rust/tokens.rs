//! What actions return, and the enum `Token`.

use super::calls::Want;
use super::facts::Note;
use super::stubs::Use;
use super::types::{CHAR, INT, Type};
use super::value::{Origin, Value};
use super::{FrameKind, Translator};
use crate::import::c::syntax::{Expr, Form, Statement};
use crate::import::writer::Line;

const VALUES: &str = "yy.extra.yylval";

struct Variant {
    /// In C, with its path.
    name: String,
    fields: Vec<Type>,
    /// Known if the spec defines it.
    number: Option<i128>,
}

fn last_word(path: &str) -> &str {
    path.rsplit("::").next().unwrap_or(path)
}

/// Whether it is the location that bison's `make_` functions take last. `yy.span()` replaces that.
fn is_location(expr: &Expr) -> bool {
    match expr {
        Expr::Name(name) | Expr::Member(_, name) => name
            .to_lowercase()
            .split(['_', ':'])
            .any(|word| word.ends_with("loc") || word.ends_with("location")),
        Expr::Unary("*", inner) => is_location(inner),
        Expr::Call(callee, arguments) => arguments.is_empty() && is_location(callee),
        _ => false,
    }
}

impl Translator<'_> {
    pub(super) fn note_value_set(&mut self, place: &str) {
        let is_value = place.strip_prefix(VALUES).is_some_and(|rest| {
            (rest.is_empty() || rest.starts_with('.')) && !rest.contains(['(', '['])
        });
        if is_value && self.frame.kind == FrameKind::Action {
            self.frame.values_set.push(place.to_owned());
        }
    }

    /// The user needs the variants for the C that is left, too.
    pub(super) fn note_tokens_in(&mut self, statement: &Statement) {
        if let (Form::Return(Some(value)), FrameKind::Action) = (&statement.form, &self.frame.kind)
        {
            self.attempt(|this| this.give_token(value).filter(|()| false));
        }
        statement.children().into_iter().for_each(|it| self.note_tokens_in(it));
    }

    fn variant_name(&self, name: &str) -> String {
        self.spelled(last_word(name))
    }

    fn own_variant(&self, name: &str) -> String {
        let is_taken = |name: &String| {
            self.facts.notes.iter().any(|it| matches!(it, Note::Token(it) if last_word(it) == name))
        };
        std::iter::successors(Some(name.to_owned()), |it| Some(format!("{it}_")))
            .find(|it| !is_taken(it))
            .unwrap_or_default()
    }

    fn carried(&self, token: &str) -> Vec<String> {
        let places = self.facts.about(last_word(token)).filter_map(|it| {
            if let Note::Carries(_, place) = it { Some(place.clone()) } else { None }
        });
        places.collect()
    }

    fn part_of_values(&mut self, place: &str) -> Option<Value> {
        let values = self.target(&Expr::Name("yylval".into()))?;
        place[VALUES.len()..]
            .split('.')
            .skip(1)
            .try_fold(values, |owner, name| self.member(owner, name))
    }

    fn made_with(&self, token: &str) -> Option<usize> {
        self.facts
            .about(last_word(token))
            .find_map(|it| if let Note::Made(_, count) = it { Some(*count) } else { None })
    }

    pub(super) fn give_token(&mut self, expr: &Expr) -> Option<()> {
        let value = match expr {
            Expr::Conditional(parts) => return self.branches(parts, Self::give_token),
            Expr::Binary(",", first, second) => {
                return self.effect(first).and_then(|()| self.give_token(second));
            }
            Expr::Call(callee, arguments) => {
                let made = callee
                    .name()
                    .filter(|it| self.is_foreign(it))
                    .and_then(|it| last_word(it).strip_prefix("make_"));
                match made.filter(|name| {
                    !name.is_empty()
                        && (callee.name() != Some(&format!("make_{name}"))
                            || name.starts_with(char::is_uppercase))
                }) {
                    Some(name) => return self.make_token(name, arguments),
                    None => self.call(callee, arguments, Want::Token)?,
                }
            }
            Expr::Name(name) if self.is_foreign(name) && self.is_foreign_constant(name, true) => {
                return self.named_token(name);
            }
            _ => self.value(expr)?,
        };
        let code = match &value.origin {
            _ if value.ty == Type::Record("Token".into()) => format!("return {};", value.code),
            _ if value.is_null() => "terminate!();".into(),
            Origin::Constant(name)
                if value.constant.is_some()
                    && self.scopes[0].get(name).is_some_and(|it| it.code == value.code) =>
            {
                self.uses.pop();
                return self.named_token(name);
            }
            _ if value.ty == CHAR => {
                self.facts.note(Note::ReturnsChars);
                format!("return Token::{}({});", self.own_variant("Char"), value.code)
            }
            _ => {
                self.facts.note(Note::ReturnsNumbers);
                self.uses.push(Use::FromNumber);
                let number = self.convert(value, &INT)?;
                self.line(format!("match Token::from_number({}) {{", number.code));
                self.line("Some(token) => return token,");
                self.line("None => terminate!(),");
                "}".into()
            }
        };
        self.line(code);
        Some(())
    }

    fn named_token(&mut self, name: &str) -> Option<()> {
        self.made_with(name).is_none_or(|count| count == 0).then_some(())?;
        self.facts.note(Note::Token(name.to_owned()));
        for place in self.frame.values_set.clone() {
            self.facts.note(Note::Carries(last_word(name).to_owned(), place));
        }
        let places = self.carried(name);
        let just_set = match (&places[..], self.lines.last().and_then(Line::code)) {
            ([only], Some(last)) if !self.facts.has(Note::ReadsValues) => last
                .strip_prefix(&format!("{only} = "))
                .map(|it| it.trim_end_matches(';').to_owned()),
            _ => None,
        };
        let fields = match just_set {
            Some(value) => self.lines.pop().map(|_| vec![value])?,
            None => places
                .iter()
                .map(|it| Some(self.part_of_values(it)?.owned().code))
                .collect::<Option<_>>()?,
        };
        self.return_variant(name, &fields);
        Some(())
    }

    /// bison's `make_NAME(values…, location)`.
    fn make_token(&mut self, name: &str, mut arguments: &[Expr]) -> Option<()> {
        if let [values @ .., last] = arguments {
            arguments = if is_location(last) { values } else { arguments };
        }
        self.facts.note(Note::Token(name.to_owned()));
        self.facts.note(Note::Made(name.to_owned(), arguments.len()));
        (self.made_with(name) == Some(arguments.len()) && self.carried(name).is_empty())
            .then_some(())?;
        let field = |(index, argument)| {
            Some(self.converted(argument, &Type::Foreign(format!("token {name} {index}")))?.code)
        };
        let fields = arguments.iter().enumerate().map(field).collect::<Option<Vec<_>>>()?;
        self.return_variant(name, &fields);
        Some(())
    }

    fn return_variant(&mut self, name: &str, fields: &[String]) {
        let fields =
            if fields.is_empty() { String::new() } else { format!("({})", fields.join(", ")) };
        self.line(format!("return Token::{}{fields};", self.variant_name(name)));
    }

    fn token_names(&self) -> Vec<String> {
        let mut seen = std::collections::HashSet::new();
        let names = self
            .facts
            .notes
            .iter()
            .filter_map(|it| if let Note::Token(name) = it { Some(name) } else { None });
        names
            .filter(|name| {
                !self.facts.has(Note::Changed((*name).clone())) && seen.insert(last_word(name))
            })
            .cloned()
            .collect()
    }

    fn variant(&mut self, name: String) -> Variant {
        let made = (0..self.made_with(&name).unwrap_or(0))
            .map(|index| Type::Foreign(format!("token {} {index}", last_word(&name))));
        let mut fields: Vec<_> = made.map(|ty| self.facts.resolve(&ty)).collect();
        fields
            .extend(self.carried(&name).iter().filter_map(|it| Some(self.part_of_values(it)?.ty)));
        Variant { number: self.number_of(&name), name, fields }
    }

    fn number_of(&self, token: &str) -> Option<i128> {
        self.scopes[0].get(token)?.constant
    }

    pub fn has_tokens(&self) -> bool {
        let gives_others = [Note::ReturnsChars, Note::ReturnsNumbers, Note::ReturnsFromStub]
            .into_iter()
            .any(|it| self.facts.has(it));
        gives_others || !self.token_names().is_empty()
    }

    /// Whether a parser's header must give their numbers.
    pub fn has_foreign_tokens(&self) -> bool {
        self.token_names().iter().any(|it| self.number_of(it).is_none())
    }

    pub(super) fn token_enum(&mut self) {
        let variants: Vec<_> = self.token_names().into_iter().map(|it| self.variant(it)).collect();
        let char_variant = self.facts.has(Note::ReturnsChars).then(|| self.own_variant("Char"));
        let other = self.facts.has(Note::ReturnsNumbers).then(|| self.own_variant("Other"));
        let mut numbers = std::collections::HashSet::new();
        let is_numbered = char_variant.is_none()
            && other.is_none()
            && !variants.is_empty()
            && variants.iter().all(|it| {
                it.fields.is_empty()
                    && it.number.is_some_and(|it| i32::try_from(it).is_ok() && numbers.insert(it))
            });
        let is_plain = variants
            .iter()
            .flat_map(|it| &it.fields)
            .all(|it| it.is_copy() && !matches!(it, Type::Float(_)));
        self.line("#[allow(non_camel_case_types, clippy::upper_case_acronyms)]");
        self.line(if is_plain {
            "#[derive(Clone, Copy, Debug, PartialEq, Eq)]"
        } else {
            "#[derive(Clone, Debug, PartialEq)]"
        });
        self.line("pub enum Token {");
        for variant in &variants {
            let fields: Vec<_> = variant.fields.iter().map(|it| self.rust_type(it)).collect();
            let rest = match variant.number {
                Some(number) if is_numbered => format!(" = {number}"),
                _ if fields.is_empty() => String::new(),
                _ => format!("({})", fields.join(", ")),
            };
            self.line(format!("{}{rest},", self.variant_name(&variant.name)));
        }
        self.lines.extend(char_variant.iter().map(|it| Line::Code(format!("{it}(u8),"))));
        self.lines.extend(other.iter().map(|it| Line::Code(format!("{it}(i32),"))));
        self.line("}");

        let reads_numbers = self.uses.contains(&Use::FromNumber);
        let gives_numbers = self.uses.contains(&Use::TokenNumbers)
            || !variants.is_empty() && variants.iter().all(|it| it.number.is_some());
        if !reads_numbers && !gives_numbers {
            return;
        }
        let numbers: Vec<_> = variants
            .iter()
            .map(|it| {
                it.number
                    .map_or_else(|| self.foreign_number(&it.name), |it| (it as i32).to_string())
            })
            .collect();
        let mut code = String::from("\n#[allow(dead_code, unreachable_patterns)]\nimpl Token {\n");
        if gives_numbers {
            code += "/// What flex's `yylex` returns for it.\npub fn number(&self) -> i32 {\nmatch *self {\n";
            for (variant, number) in variants.iter().zip(&numbers) {
                code += &format!(
                    "Self::{}{} => {number},\n",
                    self.variant_name(&variant.name),
                    if variant.fields.is_empty() { "" } else { "(..)" }
                );
            }
            code.extend(
                char_variant.iter().map(|it| format!("Self::{it}(byte) => (byte as i8).into(),\n")),
            );
            code.extend(other.iter().map(|it| format!("Self::{it}(number) => number,\n")));
            code += "}\n}\n";
        }
        if reads_numbers {
            code += "\n/// `None` for 0, which ends the scan.\npub fn from_number(number: i32) -> Option<Self> {\nSome(match number {\n0 => return None,\n";
            for (variant, number) in
                variants.iter().zip(&numbers).filter(|it| it.0.fields.is_empty())
            {
                code += &format!("{number} => Self::{},\n", self.variant_name(&variant.name));
            }
            code.extend(
                char_variant.iter().map(|it| format!("1..=127 => Self::{it}(number as u8),\n")),
            );
            code += &format!("_ => Self::{}(number),\n}})\n}}\n", other.unwrap_or_default());
        }
        self.text_lines(&(code + "}"));
    }
}
