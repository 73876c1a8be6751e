//! Arithmetic and comparisons.
//!
//! Integers wrap, as they do in C in practice. Only a signed sum with a small term is written with
//! `+` or `-`, since counters are clearer that way and don't overflow.

use super::Translator;
use super::conversions::negated;
use super::facts::{Note, Phase};
use super::types::{INT, Type};
use super::value::{Level, Origin, Value};
use crate::import::c::syntax::{Expr, Int, fold};

pub(super) fn common_type(a: &Type, b: &Type) -> Option<Type> {
    let (a, b) = (a.promoted()?, b.promoted()?);
    Some(if a.rank() < b.rank() { b } else { a })
}

fn level_of(operator: &str) -> Level {
    match operator {
        "*" | "/" | "%" => Level::Product,
        "+" | "-" => Level::Sum,
        "<<" | ">>" => Level::Shift,
        "&" => Level::BitAnd,
        "^" => Level::BitXor,
        "|" => Level::BitOr,
        _ => Level::Comparison,
    }
}

fn infix(left: &Value, operator: &str, right: &Value, ty: Type) -> Value {
    let level = level_of(operator);
    // Rust takes a `<` after a type for the start of its arguments.
    let is_loose =
        left.level == Level::Comparison || operator.starts_with('<') && left.code.contains(" as ");
    let left_code = left.at(if is_loose { Level::Prefix } else { level });
    let right_code = if right.level <= level { right.at(Level::Atom) } else { right.code.clone() };
    Value {
        level,
        has_effect: left.has_effect || right.has_effect,
        ..Value::new(format!("{left_code} {operator} {right_code}"), ty)
    }
}

pub(super) fn is_small(value: &Value) -> bool {
    value.origin == Origin::MatchLen || value.constant.is_some_and(|it| it.abs() < 1 << 16)
}

impl Translator<'_> {
    /// `+`, `-` or `~`.
    pub(super) fn signed(&mut self, operator: &str, operand: &Expr) -> Option<Value> {
        let value = self.value(operand).and_then(|it| self.promoted(it))?;
        let made = |code: String, level| value.derive(code, value.ty.clone(), level);
        Some(match (operator, &value.ty, value.constant) {
            ("+", ..) => value,
            ("-", &Type::Int(int), Some(constant)) => Value::integer(-constant, int),
            ("~", &Type::Int(int), Some(constant)) => Value::integer(!constant, int),
            ("~", Type::Int(_), _) => made(format!("!{}", value.at(Level::Prefix)), Level::Prefix),
            ("-", Type::Int(int), _) => {
                made(format!("{}::wrapping_neg({})", int.rust(), value.code), Level::Atom)
            }
            ("-", ..) => {
                made(format!("-{}", value.clone().pinned().at(Level::Atom)), Level::Prefix)
            }
            _ => return None,
        })
    }

    pub(super) fn binary(&mut self, operator: &str, left: Value, right: Value) -> Option<Value> {
        let compares = level_of(operator) == Level::Comparison;
        let right = if right.has_effect && !(left.ty.rank().is_some() && right.ty.is_copy()) {
            self.spill(right)
        } else {
            right
        };
        let is_foreign = |value: &Value| matches!(value.ty, Type::Foreign(_));
        if let "==" | "!=" = operator {
            let is_handle = |it: &Value| it.ty.promoted().is_none();
            if let Some((tested, _)) = [(&left, &right), (&right, &left)]
                .into_iter()
                .find(|(a, b)| is_handle(a) && b.is_null())
            {
                let is_set = self.truth(tested.clone())?;
                return Some(if operator == "==" { negated(is_set) } else { is_set });
            }
            if is_foreign(&left) && is_foreign(&right) {
                let same = left.ty.clone();
                let right = if right.ty == same { right } else { self.convert(right, &same)? };
                return Some(infix(&left, operator, &right, Type::Bool));
            }
        }
        if is_foreign(&left)
            && is_foreign(&right)
            && operator == "+"
            && self.facts.phase <= Phase::Sure
        {
            // They may be strings.
            return self.convert(right, &left.ty);
        }
        let like = |other: &Value| match &other.ty {
            ty if ty.is_text() => Type::String,
            ty if compares && !matches!(ty, Type::Foreign(_)) && !ty.is_byte() => ty.clone(),
            ty => ty.promoted().unwrap_or(INT),
        };
        let (for_left, for_right) = (
            like(&right),
            if left.ty.is_text() && left.ty != Type::String && !compares {
                INT
            } else {
                like(&left)
            },
        );
        let (left, right) = (self.guess(left, for_left), self.guess(right, for_right));
        match (&left.ty, &right.ty) {
            (Type::String, _) | (_, Type::String) => self.string_operator(operator, left, right),
            (Type::File, Type::File) | (Type::Mode, Type::Mode) | (Type::Bool, Type::Bool)
                if matches!(operator, "==" | "!=") =>
            {
                Some(infix(&left, operator, &right, Type::Bool))
            }
            (a, b) if a.promoted().is_some() && b.promoted().is_some() => {
                self.arithmetic(operator, left, right)
            }
            (_, Type::Int(_) | Type::Bool) => self.offset(operator, left, right),
            (Type::Int(_), _) if operator == "+" => self.offset(operator, right, left),
            _ => self.two_pointers(operator, left, right),
        }
    }

    fn arithmetic(&mut self, operator: &str, left: Value, right: Value) -> Option<Value> {
        let is_ascii = |value: &Value| {
            value.origin == Origin::Literal
                && value.constant.is_some_and(|it| (0..128).contains(&it))
        };
        if matches!(operator, "==" | "!=")
            && left.ty.is_byte()
            && (is_ascii(&right) || right.ty == left.ty)
        {
            let right = if right.ty.is_byte() { right } else { self.convert(right, &left.ty)? };
            return Some(infix(&left, operator, &right, Type::Bool));
        }
        let level = level_of(operator);
        let ty = if level == Level::Shift {
            left.ty.promoted()?
        } else {
            common_type(&left.ty, &right.ty)?
        };
        let has_small_term = is_small(&left) || is_small(&right);
        let (mut left, right) = (
            self.convert(left, &ty)?,
            if level == Level::Shift { self.promoted(right)? } else { self.convert(right, &ty)? },
        );
        let result = if level == Level::Comparison { Type::Bool } else { ty.clone() };
        let Type::Int(int) = ty else {
            let left = if matches!(right.origin, Origin::Literal) { left.pinned() } else { left };
            return matches!(level, Level::Comparison | Level::Sum | Level::Product)
                .then(|| infix(&left, operator, &right, result));
        };
        let exact = left.constant.zip(right.constant).and_then(|(a, b)| fold(operator, a, b));
        let is_bad_count =
            right.constant.is_none_or(|count| !(0..int.bits().into()).contains(&count));
        match exact {
            Some(exact) if result == Type::Bool => return Some(Value::boolean(exact != 0)),
            Some(exact)
                if int.wrap(exact) != exact
                    || left.origin == Origin::Literal && right.origin == Origin::Literal
                    || level == Level::Shift =>
            {
                return Some(Value::integer(exact, int));
            }
            Some(_) => {
                return Some(Value { constant: exact, ..infix(&left, operator, &right, result) });
            }
            None => {}
        }
        let may_be_huge = left.code.contains("wrapping_") || right.code.contains("wrapping_");
        let method = match operator {
            "/" | "%" if right.constant == Some(0) => return None,
            "+" | "-" if !int.is_unsigned() && has_small_term && !may_be_huge => "",
            "+" => "add",
            "-" => "sub",
            "*" => "mul",
            "<<" if is_bad_count => "shl",
            ">>" if is_bad_count => "shr",
            _ => "",
        };
        if method.is_empty() {
            if level == Level::Shift {
                left = left.pinned();
            }
            return Some(infix(&left, operator, &right, result));
        }
        let right = if level == Level::Shift {
            self.convert(right, &Type::Int(Int::Unsigned(32)))?
        } else {
            right
        };
        let code = match left.level == Level::Atom && left.constant.is_none() {
            true => format!("{}.wrapping_{method}({})", left.code, right.code),
            false => format!("{}::wrapping_{method}({}, {})", int.rust(), left.code, right.code),
        };
        Some(Value { has_effect: left.has_effect || right.has_effect, ..Value::new(code, result) })
    }

    pub(super) fn offset(&mut self, operator: &str, pointer: Value, count: Value) -> Option<Value> {
        let count = self.index(count)?;
        if pointer.origin == Origin::Match
            && pointer.ty == Type::Slice
            && operator == "+"
            && !count.contains('-')
        {
            return Some(Value { code: format!("c::after({}, {count})", pointer.code), ..pointer });
        }
        let pointer = self.pointer(pointer)?;
        let count = match operator {
            "+" => count,
            "-" if count.bytes().all(|it| it.is_ascii_digit()) => format!("-{count}"),
            "-" => format!("-(({count}) as i64)"),
            _ => return None,
        };
        let moved = pointer.derive(
            format!("{}.offset({count})", pointer.at(Level::Atom)),
            Type::Pointer(pointer.ty.element()?.clone().into()),
            Level::Atom,
        );
        Some(Value {
            origin: if pointer.origin == Origin::Match { Origin::Match } else { Origin::Other },
            ..moved
        })
    }

    /// The value as a `c::Ptr`, which may be borrowed.
    pub(super) fn pointer(&mut self, value: Value) -> Option<Value> {
        let origin = value.origin.clone();
        match value.ty {
            Type::Slice => Some(Value { origin, ..self.convert(value, &Type::text())? }),
            _ => value.ty.element().is_some().then_some(value),
        }
    }

    pub(super) fn index(&mut self, index: Value) -> Option<String> {
        let index = self.promoted(index).filter(|it| matches!(it.ty, Type::Int(_)))?;
        Some(
            if index.constant.is_some_and(|it| it.abs() >= 1 << 31) {
                index.pinned()
            } else {
                index
            }
            .code,
        )
    }

    fn two_pointers(&mut self, operator: &str, left: Value, right: Value) -> Option<Value> {
        if left.origin == Origin::Match || right.origin == Origin::Match {
            self.facts.note(Note::OwnsText);
        }
        let (left, right) = (self.pointer(left)?, self.pointer(right)?);
        if self.rust_type(&left.ty) != self.rust_type(&right.ty) {
            return None;
        }
        let distance =
            format!("{}.offset_from(&{})", left.at(Level::Atom), right.at(Level::Prefix));
        let distance = left.derive(distance, Type::Int(Int::Signed(64)), Level::Atom);
        match operator {
            "-" => Some(distance),
            "==" | "!=" => Some(infix(&left, operator, &right, Type::Bool)),
            "<" | "<=" | ">" | ">=" => {
                self.arithmetic(operator, distance, Value::integer(0, Int::Signed(64)))
            }
            _ => None,
        }
    }
}
