//! Uses of what the spec takes from elsewhere. `header.rs` writes one marked stub for each name.

use super::calls::Want;
use super::facts::Note;
use super::places::receiver;
use super::types::{INT, Type};
use super::value::{Level, Origin, Value};
use super::{FrameKind, Translator};
use crate::import::c::syntax::{Expr, Statement};

/// These reach into flex's own scanner or C's own stack, which no stub can do.
const BEYOND_STUBS: &str = "yy_act yy_c_buf_p yy_cp yy_bp yy_hold_char yy_start yy_init yy_n_chars yyg \
    YY_CURRENT_BUFFER_LVALUE yy_start_stack_ptr setjmp sigsetjmp va_start va_arg cin";

#[derive(Clone, PartialEq)]
pub(super) enum Use {
    /// One of the spec's own, by its name in Rust.
    Constant(String),
    ForeignConstant(String),
    Variable(String),
    Type(String),
    /// A function that the spec only declares.
    Prototype(String),
    Call(Call),
    /// The owner's key and the field's name.
    Field(String, String),
    Macro(String),
    FlexField(&'static str),
    Modes,
    Yylex,
    /// The code looks at what `yylex` returns.
    TokenNumbers,
    FromNumber,
}

#[derive(Clone, PartialEq)]
pub(super) struct Call {
    /// The key of a method's type.
    pub owner: Option<String>,
    pub c_name: String,
    pub name: String,
    /// Each with whether it is passed as `&mut`.
    pub parameters: Vec<(Type, bool)>,
    pub result: Option<Type>,
}

impl Translator<'_> {
    pub fn has_stubs(&self) -> bool {
        let is_stub = |it: &Use| {
            matches!(
                it,
                Use::ForeignConstant(_)
                    | Use::Variable(_)
                    | Use::Prototype(_)
                    | Use::Call(_)
                    | Use::Macro(_)
            )
        };
        self.uses.iter().chain(&self.lasting_uses).any(is_stub)
    }

    /// Tokens and names in capitals are taken for constants, unless they are assigned to.
    pub(super) fn is_foreign_constant(&self, name: &str, is_returned: bool) -> bool {
        let looks_like_one = name.contains("::")
            || name.trim_start_matches('_').starts_with(char::is_uppercase)
                && !name.contains(char::is_lowercase);
        (is_returned || looks_like_one || self.facts.has(Note::Token(name.into())))
            && !self.facts.has(Note::Changed(name.into()))
            && !self.types.contains_key(&format!("extern {name}"))
            && !matches!(name, "yylval" | "yylloc" | "yyextra")
    }

    pub(super) fn type_of_variable(&self, name: &str) -> Type {
        let declared = match name {
            "yyextra" => self.types.get(name),
            "yylval" => self.types.get("extern yylval").or(self.types.get("YYSTYPE")),
            _ => self.types.get(&format!("extern {name}")),
        };
        match declared.map(|it| (it, self.facts.resolve(it))) {
            Some((_, Type::Pointer(record)))
                if matches!(*record, Type::Record(_)) && name == "yylval" =>
            {
                *record
            }
            Some((ty, _)) => ty.clone(),
            None => Type::Foreign(name.to_owned()),
        }
    }

    pub(super) fn stub_name(&mut self, name: &str) -> Option<Value> {
        BEYOND_STUBS.split_whitespace().all(|it| it != name).then_some(())?;
        let (rust, declared) = (self.spelled(name), self.type_of_variable(name));
        if self.facts.has(Note::Token(name.into())) && self.is_foreign_constant(name, false) {
            self.guess(Value::new("", declared.clone()), INT);
        }
        let ty = self.facts.resolve(&declared);
        if self.is_foreign_constant(name, false) {
            self.uses.push(Use::ForeignConstant(name.to_owned()));
            let code = if ty == INT { rust } else { format!("{rust}()") };
            return Some(Value {
                declared,
                origin: Origin::Constant(name.to_owned()),
                ..Value::new(code, ty)
            });
        }
        self.scanner()?;
        self.uses.push(Use::Variable(name.to_owned()));
        Some(Value {
            declared,
            variable: Some(name.to_owned()),
            ..Value::place(format!("yy.extra.{rust}"), ty)
        })
    }

    /// The constant that holds a token's number.
    pub(super) fn foreign_number(&mut self, token: &str) -> String {
        let value = self.stub_name(token).and_then(|it| self.convert(it, &INT));
        value
            .filter(|it| it.level == Level::Atom && !it.code.contains(['(', '.']))
            .map_or("-1".into(), |it| it.code)
    }

    fn key_of(ty: &Type) -> Option<String> {
        match ty {
            Type::Foreign(key) => Some(key.clone()),
            _ => None,
        }
    }

    pub(super) fn stub_field(&mut self, owner: &Type, name: &str) -> Option<Type> {
        let key = Self::key_of(owner).filter(|key| key.len() < 200)?;
        let ty = Type::Foreign(format!("{key}.{name}"));
        self.facts.note(Note::HasFields(key.clone()));
        self.facts.note(Note::Field(key.clone(), name.to_owned()));
        // A struct can't hold itself.
        (!self.holds(&ty, &key, &mut Vec::new())).then_some(())?;
        self.uses.push(Use::Field(key, name.to_owned()));
        Some(ty)
    }

    fn holds(&self, ty: &Type, wanted: &str, seen: &mut Vec<String>) -> bool {
        let Some(key) = Self::key_of(&self.facts.resolve(ty)).filter(|key| !seen.contains(key))
        else {
            return false;
        };
        seen.push(key.clone());
        key == wanted || self.facts.about(&key).any(|note| matches!(note, Note::Field(_, name) if self.holds(&Type::Foreign(format!("{key}.{name}")), wanted, seen)))
    }

    pub(super) fn stub_call(
        &mut self,
        name: &str,
        arguments: &[Expr],
        want: Want,
    ) -> Option<Value> {
        BEYOND_STUBS.split_whitespace().all(|it| it != name).then_some(())?;
        let mut values = Vec::new();
        for argument in arguments {
            values.push(match argument {
                _ if self.is_scanner(argument) => (Value::new("yy", Type::Scanner), false),
                Expr::Unary("&", operand) if !matches!(**operand, Expr::Index(..)) => {
                    (self.target(operand)?, true)
                }
                _ => (self.argument(argument)?, false),
            });
        }
        self.stub_function(name, values, want)
    }

    /// Each argument comes with whether the callee may change it.
    pub(super) fn stub_function(
        &mut self,
        name: &str,
        mut arguments: Vec<(Value, bool)>,
        want: Want,
    ) -> Option<Value> {
        let count = arguments.len();
        arguments.retain(|it| it.0.ty != Type::Scanner);
        let takes_scanner = arguments.len() < count;
        let is_object = |it: &Value| {
            matches!(&it.ty, Type::Foreign(key) if self.has_members(key))
                && it.place.as_ref().is_some_and(|it| !it.contains(".at("))
        };
        if let (Some(object), false) = (
            arguments.iter().position(|it| is_object(&it.0)),
            takes_scanner || arguments.iter().any(|it| it.1),
        ) {
            arguments[object].1 = true;
        }
        let changed: Vec<_> =
            arguments.iter().filter(|it| it.1).map(|it| it.0.code.clone()).collect();
        let overlap = |a: &String| {
            changed.iter().filter(|b| a.starts_with(*b) || b.contains(".get(")).count() > 1
        };
        (!changed.iter().any(|it| overlap(it) || takes_scanner && it.contains("yy.")))
            .then_some(())?;
        if takes_scanner {
            self.scanner()?;
            arguments.insert(0, (Value::new("yy", Type::Scanner), false));
        }
        self.pass(None, name, arguments, !changed.is_empty(), want)
    }

    pub(super) fn stub_method(
        &mut self,
        owner: Value,
        name: &str,
        arguments: Vec<Value>,
        is_used: bool,
    ) -> Option<Value> {
        let key = Self::key_of(&self.facts.resolve(&owner.ty)).filter(|key| key.len() < 200)?;
        self.facts.note(Note::HasMethods(key.clone()));
        let arguments: Vec<_> = arguments
            .into_iter()
            .filter(|it| it.ty != Type::Scanner)
            .map(|it| (it, false))
            .collect();
        let place = self.writable(&owner);
        let is_guarded = place.as_ref().is_some_and(|it| it.contains(".at("));
        let code = match &place {
            Some(place) => receiver(place).to_owned(),
            None => owner.clone().owned().at(Level::Atom),
        };
        let call = self.pass(
            Some(key),
            name,
            arguments,
            is_guarded,
            if is_used { Want::Value } else { Want::Nothing },
        )?;
        let call = Value { code: format!("{code}.{}", call.code), ..call };
        // The borrow of memory behind a pointer must end before the next one starts.
        Some(if is_guarded && is_used { self.spill(call) } else { call })
    }

    /// An operator of C++ that changes its left side.
    pub(super) fn stub_operator(
        &mut self,
        target: &Value,
        operator: &str,
        value: Value,
    ) -> Option<()> {
        let names = [
            ("<<", "write"),
            ("+", "add_assign"),
            ("-", "sub_assign"),
            ("|", "or_assign"),
            ("&", "and_assign"),
        ];
        let name = names.iter().find(|it| it.0 == operator)?.1;
        let call = match target.ty {
            Type::String => self.stub_function(
                &format!("string_{name}"),
                vec![(target.clone(), true), (value, false)],
                Want::Nothing,
            )?,
            _ => self.stub_method(target.clone(), name, vec![value], false)?,
        };
        self.discard(call);
        Some(())
    }

    /// Writes the call from its name on. `works_ahead` says that the arguments must be worked out first.
    fn pass(
        &mut self,
        owner: Option<String>,
        c_name: &str,
        arguments: Vec<(Value, bool)>,
        works_ahead: bool,
        want: Want,
    ) -> Option<Value> {
        let (mut codes, mut parameters) = (Vec::new(), Vec::new());
        for (value, is_changed) in arguments {
            let value = match value.ty {
                Type::Void | Type::Fresh => return None,
                Type::Slice => self.convert(value, &Type::String)?,
                _ => value,
            };
            parameters.push((value.ty.clone(), is_changed));
            codes.push(match is_changed {
                true => format!("&mut {}", self.writable(&value)?),
                false if works_ahead => self.spill(value).owned().pinned().code,
                false => value.owned().pinned().code,
            });
        }
        let subject =
            format!("{}{c_name}()", owner.as_ref().map_or(String::new(), |it| format!("{it}.")));
        let changed: String = parameters
            .iter()
            .map(|it| {
                if it.1 {
                    '&'
                } else if it.0 == Type::Scanner {
                    'y'
                } else {
                    '-'
                }
            })
            .collect();
        let note = Note::Called(subject.clone(), format!("{changed}{}", want == Want::Token));
        self.facts.note(note.clone());
        let name = match self
            .facts
            .about(&subject)
            .filter(|it| matches!(it, Note::Called(..)))
            .position(|it| *it == note)?
        {
            0 => self.spelled(c_name),
            way => self.unused(&format!("{}_{}", self.spelled(c_name), way + 1)),
        };
        let declared = match want {
            Want::Nothing => Type::Void,
            Want::Value => Type::Foreign(subject),
            Want::Token => {
                self.facts.note(Note::ReturnsFromStub);
                Type::Record("Token".into())
            }
        };
        let (code, result) = (
            format!("{name}({})", codes.join(", ")),
            (want != Want::Nothing).then(|| declared.clone()),
        );
        self.uses.push(Use::Call(Call {
            owner,
            c_name: c_name.to_owned(),
            name,
            parameters,
            result,
        }));
        Some(Value { ty: self.facts.resolve(&declared), ..Value::effect(code, declared) })
    }

    /// A statement that is a call of a macro which can't be translated, if its arguments are single words.
    pub(super) fn call_of_macro(&mut self, statement: &Statement) -> Option<()> {
        let name = statement
            .from_macro
            .as_ref()
            .filter(|it| self.context.own_macros.contains_key(&***it))?;
        let rest = self.context.text[statement.place.clone()]
            .strip_prefix(name)?
            .trim_end_matches(';')
            .trim();
        let inside =
            if rest.is_empty() { rest } else { rest.strip_prefix('(')?.strip_suffix(')')? };
        let arguments: Vec<_> =
            inside.split(',').map(str::trim).filter(|it| !it.is_empty()).collect();
        let is_word = |text: &str| {
            text.bytes().all(|it| {
                it.is_ascii_alphabetic()
                    || it == b'_'
                    || it.is_ascii_digit() && !text.starts_with(char::is_numeric)
            }) || text.parse::<u32>().is_ok()
        };
        let is_text = |text: &str| {
            text.len() > 1
                && text.starts_with('"')
                && text.ends_with('"')
                && !text[1..text.len() - 1].contains(['"', '\\'])
                && text.is_ascii()
        };
        arguments.iter().all(|it| is_word(it) || is_text(it)).then_some(())?;
        let call = self.stub_macro(name, &arguments)?;
        self.discard(call);
        Some(())
    }

    /// Such macros are defined in front of the first rule, where they can use `yy` and return tokens.
    pub(super) fn stub_macro(&mut self, name: &str, arguments: &[&str]) -> Option<Value> {
        (self.frame.kind == FrameKind::Action && self.scopes.len() > 2).then_some(())?;
        self.uses.push(Use::Macro(name.to_owned()));
        Some(Value::effect(
            format!("{}!({})", self.spelled(name), arguments.join(", ")),
            Type::Void,
        ))
    }

    /// The struct that stands for a type from elsewhere.
    pub(super) fn stub_type(&mut self, key: &str) -> String {
        if let Some((_, name)) = self.stub_types.iter().find(|it| it.0 == key) {
            return name.clone();
        }
        let last = key
            .trim_start_matches("type ")
            .trim_end_matches(['(', ')', '[', ']'])
            .rsplit('.')
            .next()
            .unwrap_or(key);
        let words = last
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|it| it.starts_with(char::is_alphabetic));
        let name: String = words.map(|word| word[..1].to_uppercase() + &word[1..]).collect();
        let name = self.type_identifier(if name.is_empty() { "Foreign" } else { &name });
        self.stub_types.push((key.to_owned(), name.clone()));
        name
    }
}
