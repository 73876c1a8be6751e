//! C's conversions, which also tell the types of names from elsewhere.

use super::Translator;
use super::facts::{Note, Phase};
use super::stubs::Use;
use super::types::{INT, Type};
use super::value::{Level, Origin, Value};
use crate::import::c::syntax::Int;

impl Translator<'_> {
    /// The value as one of the type `wanted`, which may be moved.
    pub(super) fn convert(&mut self, value: Value, wanted: &Type) -> Option<Value> {
        self.facts.widen(wanted, &value.ty);
        let to = self.facts.resolve(wanted);
        let from = self.facts.resolve(&value.ty);
        let made = |code: String| value.derive(code, to.clone(), Level::Atom);
        Some(match (&from, &to) {
            (Type::Void, _) | (_, Type::Void) => return None,
            _ if from == to && self.resists_copying(&to) => return None,
            _ if from == to => Value { ty: to, ..value }.owned(),
            (Type::Null, Type::Foreign(_)) => Value::new("Default::default()", to),
            (_, Type::Foreign(key))
                if value.is_null()
                    && from != Type::Bool
                    && (self.has_members(key) || self.facts.phase <= Phase::Sure) =>
            {
                Value::new("Default::default()", to)
            }
            (_, Type::Foreign(key)) => {
                let kept = if from.is_text() {
                    Type::String
                } else {
                    from.element().map_or(from.clone(), |it| Type::Pointer(it.clone().into()))
                };
                self.facts.bind(key, kept)?;
                return self.convert(value, wanted);
            }
            (Type::Foreign(_), Type::Bool) => return self.truth(value),
            (Type::Foreign(key), _) => {
                self.facts.bind(key, if to.is_text() { Type::String } else { to.clone() })?;
                return self.convert(Value { ty: self.facts.resolve(&from), ..value }, wanted);
            }
            (_, Type::Bool) => return self.truth(value),
            (
                Type::Bool | Type::Int(_) | Type::Float(_) | Type::Mode,
                Type::Int(_) | Type::Float(_),
            ) => number(Value { ty: from, ..value }, to),
            (Type::Int(_), Type::Mode) => match value.constant {
                Some(index) => self.mode(usize::try_from(index).ok()?)?,
                None => {
                    self.uses.push(Use::Modes);
                    made(format!("{}[{} as usize]", self.unused("MODES"), value.at(Level::Cast)))
                }
            },
            (_, Type::Pointer(_)) if value.is_null() => {
                made(format!("<{}>::null()", self.rust_type(&to)))
            }
            (_, Type::File) if value.is_null() => made("c::File::default()".into()),
            (Type::Fresh, Type::Pointer(element)) => made(format!(
                "c::Ptr::<{}>::new(){}",
                self.rust_type(element),
                self.filling(element)
            )),
            (Type::Slice | Type::String, Type::Pointer(element)) if element.is_byte() => {
                if value.origin == Origin::Match {
                    self.facts.note(Note::TextEscapes);
                }
                made(format!("c::Ptr::to({})", value.clone().owned().code))
            }
            (Type::Pointer(a) | Type::Array(a, _), Type::Pointer(b))
                if a == b || a.is_byte() && b.is_byte() =>
            {
                Value { ty: to, ..value.owned() }
            }
            (_, Type::String) if from.is_text() => {
                made(format!("c::bytes({})", self.text(value.clone())?))
            }
            _ => return None,
        })
    }

    /// Code for an `impl c::Text`.
    pub(super) fn text(&mut self, value: Value) -> Option<String> {
        let value = self.guess(value, Type::String);
        match &value.origin {
            Origin::Copy(original) => Some(original.clone()),
            _ if value.is_borrowed && value.ty != Type::Slice => Some(format!("&{}", value.code)),
            _ => Some(value.code),
        }
        .filter(|_| value.ty.is_text())
    }

    /// Takes a value of an unknown type to be of the type `ty`, if it can be.
    pub(super) fn guess(&mut self, value: Value, ty: Type) -> Value {
        if let Type::Foreign(key) = self.facts.resolve(&value.ty) {
            self.facts.bind(&key, ty);
        }
        Value { ty: self.facts.resolve(&value.ty), ..value }
    }

    /// The value after the integer promotions.
    pub(super) fn promoted(&mut self, value: Value) -> Option<Value> {
        let value = self.guess(value, INT);
        let ty = value.ty.promoted()?;
        self.convert(value, &ty)
    }

    pub(super) fn truth(&mut self, value: Value) -> Option<Value> {
        let made = |code: String, level| value.derive(code, Type::Bool, level);
        Some(match self.facts.resolve(&value.ty) {
            _ if value.origin == Origin::Literal && value.constant.is_some() => {
                Value::boolean(!value.is_null())
            }
            Type::Bool => Value { ty: Type::Bool, ..value },
            Type::Int(_) => made(format!("{} != 0", value.at(Level::BitOr)), Level::Comparison),
            Type::Float(_) => made(format!("{} != 0.0", value.at(Level::BitOr)), Level::Comparison),
            Type::Mode => made(format!("{} as i32 != 0", value.at(Level::Cast)), Level::Comparison),
            Type::Pointer(_) | Type::Array(..) | Type::File => {
                made(format!("!{}.is_null()", value.at(Level::Atom)), Level::Prefix)
            }
            Type::Slice => Value::boolean(true),
            Type::Null => Value::boolean(false),
            Type::Foreign(key) if self.has_members(&key) => {
                let is_null = self.stub_method(value, "is_null", Vec::new(), true)?;
                let is_null = self.guess(is_null, Type::Bool);
                return self.truth(is_null).map(negated);
            }
            // A later use may say more.
            Type::Foreign(key) if self.facts.phase <= Phase::Sure => {
                self.facts.note(Note::Tested(key));
                made(value.code.clone(), Level::Atom)
            }
            Type::Foreign(key) => {
                self.facts.bind(&key, Type::Bool)?;
                Value { ty: Type::Bool, ..value }
            }
            _ => return None,
        })
    }

    /// Works the value out now, so that it can't meet the borrows and effects of what follows.
    pub(super) fn spill(&mut self, value: Value) -> Value {
        if value.constant.is_some()
            || matches!(value.ty, Type::Void | Type::Null | Type::Fresh | Type::Scanner)
            || matches!(value.origin, Origin::Text(_) | Origin::Literal)
        {
            return value;
        }
        let (name, value) = (self.temporary("value"), value.owned());
        let (annotation, code, ty) = match value.ty {
            Type::Slice => (String::new(), format!("c::bytes({})", value.code), Type::String),
            ty if ty.rank().is_some() && value.level != Level::Atom => {
                (format!(": {}", self.rust_type(&ty)), value.code, ty)
            }
            ty => (String::new(), value.code, ty),
        };
        self.line(format!("let {name}{annotation} = {code};"));
        Value { is_borrowed: true, declared: value.declared, ..Value::new(name, ty) }
    }
}

pub(super) fn negated(value: Value) -> Value {
    let made = |code: String, level| value.derive(code, Type::Bool, level);
    match (value.constant, value.level, value.code.strip_suffix(" != 0")) {
        (Some(constant), ..) => Value::boolean(constant == 0),
        (_, Level::Comparison, Some(left)) => made(format!("{left} == 0"), Level::Comparison),
        (_, Level::Prefix, _) if !value.code[1..].starts_with(['!', '*']) => {
            made(value.code[1..].into(), Level::Atom)
        }
        _ => made(format!("!{}", value.at(Level::Prefix)), Level::Prefix),
    }
}

fn number(value: Value, to: Type) -> Value {
    let cast = |types: &str| {
        value.derive(
            format!("{} as {types}", value.clone().pinned().at(Level::Cast)),
            to.clone(),
            Level::Cast,
        )
    };
    let is_literal = value.origin == Origin::Literal;
    let sign = if value.ty == Type::Int(Int::Char) { "i8 as " } else { "" };
    match (&to, value.constant) {
        (&Type::Int(int), Some(constant @ 1..0x80))
            if is_literal && value.code.starts_with('b') && int.bits() > 8 =>
        {
            Value {
                constant: Some(constant),
                ..value.derive(format!("{} as {}", &value.code[1..], int.rust()), to, Level::Cast)
            }
        }
        (&Type::Int(int), Some(constant)) if is_literal => Value::integer(constant, int),
        (&Type::Int(int), constant) => {
            let constant = constant.map(|it| int.wrap(it));
            let converted = match value.ty {
                _ if value.ty.is_byte() && to.is_byte() => {
                    value.derive(value.code.clone(), to.clone(), value.level)
                }
                // Rust would saturate.
                Type::Float(_) if int.bits() < 32 || int == Int::Unsigned(32) => {
                    cast(&format!("i64 as {}", int.rust()))
                }
                _ if int.bits() == 8 => cast(&int.rust()),
                _ => cast(&format!("{sign}{}", int.rust())),
            };
            Value { constant, ..converted }
        }
        (Type::Float(_), Some(constant)) if is_literal => Value {
            origin: Origin::Literal,
            ..value.derive(format!("{constant}.0"), to, value.level)
        },
        (Type::Float(bits), _) if matches!(value.ty, Type::Bool | Type::Mode) => {
            cast(&format!("i32 as f{bits}"))
        }
        (Type::Float(bits), _) => cast(&format!("{sign}f{bits}")),
        _ => value,
    }
}
