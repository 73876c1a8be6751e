//! Variables, elements and members, and assignment to them.

use super::facts::{Note, Phase};
use super::operators::is_small;
use super::types::{CHAR, INT, Type};
use super::value::{Level, Origin, Value};
use super::{Deed, FrameKind, Translator};
use crate::import::c::syntax::{Expr, Int};

impl Translator<'_> {
    pub(super) fn look_up(&self, name: &str) -> Option<&Value> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name))
    }

    pub(super) fn name(&mut self, name: &str) -> Option<Value> {
        if name == "yylval" && !self.frame.is_target_of_assignment {
            self.facts.note(Note::ReadsValues);
        }
        let Some(mut value) = self.look_up(name).cloned() else {
            return if self.is_foreign(name) { self.stub_name(name) } else { self.flex_name(name) };
        };
        value.ty = self.facts.resolve(&value.declared);
        if let Origin::Constant(_) = value.origin {
            self.uses.push(super::Use::Constant(value.code.clone()));
        } else if let Some(field) = value.code.strip_prefix("yy.extra.") {
            if self.frame.kind == FrameKind::Initializer && self.scopes.len() == 1 {
                let name = field.split('.').next()?;
                self.facts.note(Note::Initializes(name.to_owned()));
                if let Origin::Element(pointer) = &mut value.origin {
                    *pointer = format!("{name}.clone()");
                }
                value.code = field.to_owned();
            } else {
                self.scanner()?;
            }
        }
        Some(value)
    }

    /// How a variable that Rust calls `code` is used.
    pub(super) fn variable(&mut self, code: &str, key: String, ty: &Type) -> Value {
        let value = match self.facts.has(Note::Boxed(key.clone())) {
            true => cell(&Value::place(code, Type::Void), "0", ty.clone()),
            false => Value {
                origin: Origin::Variable,
                variable: Some(key),
                ..Value::place(code, ty.clone())
            },
        };
        Value { ty: self.facts.resolve(ty), ..value }
    }

    pub(super) fn dereference(&mut self, operand: &Expr) -> Option<Value> {
        let value = self.value(operand)?;
        match &value.ty {
            Type::Foreign(key) => self.facts.note(Note::Shared(key.clone())),
            // `yyextra`, `yylval` and the scanner are held by value.
            Type::Record(_) | Type::Scanner => {}
            Type::Int(_) | Type::Float(_) if operand.name() == Some("yylval") => {}
            _ => return self.element(value, Value::integer(0, Int::Signed(32))),
        }
        Some(value)
    }

    pub(super) fn element(&mut self, base: Value, index: Value) -> Option<Value> {
        let mut base = if base.has_effect { self.spill(base) } else { base };
        if let Type::Foreign(key) = &base.ty {
            if self.has_members(key) || index.ty.is_text() {
                return self.stub_method(base, "at", vec![index], true);
            }
            let element = Type::Foreign(format!("{key}[]"));
            if self.facts.phase <= Phase::Sure {
                return Some(Value::place("", element));
            }
            base = self.guess(base, Type::Array(element.into(), None));
        }
        let index = self.index(index)?;
        let origin = if base.origin == Origin::Match { Origin::Match } else { Origin::Other };
        match &base.ty {
            Type::Slice | Type::String => {
                let place = base
                    .place
                    .as_ref()
                    .filter(|_| !index.contains("yy") && !index.contains(&base.code))
                    .map(|it| format!("{}[({index}) as usize]", receiver(it)));
                let code = format!("c::byte({}, {index})", self.text(base.clone())?);
                Some(Value { place, origin, variable: base.variable, ..Value::new(code, CHAR) })
            }
            ty => {
                if self.frame.is_target_of_assignment {
                    self.note_write_through(&base);
                }
                Some(cell(&base, &index, ty.element()?.clone()))
            }
        }
    }

    pub(super) fn note_write_through(&mut self, pointer: &Value) {
        if pointer.origin == Origin::Match {
            self.facts.note(Note::OwnsText);
            self.frame.deeds.push(Deed::WritesText);
        } else if matches!(&pointer.ty, Type::Pointer(it) if it.is_byte()) {
            self.facts.note(Note::WritesThroughPointer);
        }
    }

    pub(super) fn member(&mut self, owner: Value, name: &str) -> Option<Value> {
        let own = self.records.iter().find(|it| owner.ty == Type::Record(it.name.clone()));
        let declared = match own.and_then(|record| record.members.iter().find(|it| it.name == name))
        {
            Some(member) => member.ty.clone(),
            None => self.stub_field(&owner.ty, name)?,
        };
        if let (Type::Foreign(key), true) = (&owner.ty, self.frame.is_target_of_assignment) {
            self.facts.note(Note::Written(key.clone()));
        }
        let name = self.spelled(name);
        let member = owner.derive(
            format!("{}.{name}", owner.at(Level::Atom)),
            self.facts.resolve(&declared),
            Level::Atom,
        );
        let place = owner.place.map(|it| format!("{}.{name}", receiver(&it)));
        Some(Value {
            declared,
            place,
            is_borrowed: owner.is_borrowed,
            variable: owner.variable,
            ..member
        })
    }

    pub(super) fn address(&mut self, operand: &Expr) -> Option<Value> {
        if let Expr::Index(base, index) = operand {
            let (base, index) = (self.argument(base)?, self.argument(index)?);
            return self.offset("+", base, index);
        }
        let value = self.value(operand)?;
        let code = match (&value.ty, &value.origin, &value.variable) {
            (Type::Scanner | Type::Array(..), ..) => return Some(value),
            (Type::Foreign(_), ..) => return None,
            (_, Origin::Element(pointer), _) => pointer.clone(),
            (_, Origin::Variable, Some(key)) if key.starts_with(|c: char| c.is_ascii_digit()) => {
                self.facts.note(Note::Boxed(key.clone()));
                String::new()
            }
            _ => return None,
        };
        Some(Value::new(code, Type::Pointer(value.ty.into())))
    }

    /// What is about to be written to.
    pub(super) fn target(&mut self, expr: &Expr) -> Option<Value> {
        let outer = std::mem::replace(&mut self.frame.is_target_of_assignment, true);
        let target = self.value(expr);
        self.frame.is_target_of_assignment = outer;
        let target = target?;
        if let Origin::Match | Origin::MatchLen = target.origin {
            self.note_write_through(&Value { origin: Origin::Match, ..target.clone() });
        }
        if let Origin::Constant(name) = &target.origin {
            self.facts.note(Note::Changed(name.clone()));
        }
        Some(target)
    }

    /// The code of a place that is to be changed.
    pub(super) fn writable(&mut self, target: &Value) -> Option<String> {
        if let Some(key) = &target.variable {
            self.facts.note(Note::Changed(key.clone()));
        }
        target.place.clone().filter(|_| !target.has_effect)
    }

    /// `++` or `--`.
    pub(super) fn step(
        &mut self,
        operator: &str,
        operand: &Expr,
        gives_old: bool,
    ) -> Option<Value> {
        let target = self.target(operand)?;
        let target = self.guess(target, INT);
        let old = gives_old.then(|| self.spill(target.clone()));
        self.update(&operator[1..], &target, Value::integer(1, Int::Signed(32)))?;
        Some(old.unwrap_or(target))
    }

    pub(super) fn assignment(
        &mut self,
        operator: &str,
        target: &Expr,
        value: &Expr,
    ) -> Option<Value> {
        let value = self.value(value)?;
        // Text that is put where a pointer from elsewhere points makes that a string.
        if let (Expr::Unary("*", pointer), true) = (target, value.ty.is_text()) {
            let pointer = self.probe(pointer)?;
            self.guess(pointer, Type::Pointer(Type::String.into()));
        }
        let place = self.target(target)?;
        match operator {
            _ if place.ty == Type::Scanner => (value.ty == Type::Scanner).then_some(())?,
            "" => self.store(&place, value)?,
            _ => self.update(operator, &place, value)?,
        }
        Some(Value { ty: self.facts.resolve(&place.declared), ..place })
    }

    pub(super) fn store(&mut self, target: &Value, value: Value) -> Option<()> {
        let value = match &target.ty {
            Type::Array(..) if target.declared == target.ty => return None,
            Type::String if value.ty.is_byte() => {
                value.derive(format!("vec![{}]", value.code), Type::String, Level::Atom)
            }
            _ => self.convert(value, &target.declared)?,
        };
        if target.origin == Origin::Line {
            let line = if value.has_effect { self.spill(value) } else { value };
            self.line(format!("yy.set_lineno({} as usize);", line.pinned().at(Level::Cast)));
            return Some(());
        }
        let place = self.writable(target)?;
        self.line(format!("{place} = {};", value.code));
        self.after_store(&place);
        Some(())
    }

    /// `+=` and its kin.
    fn update(&mut self, operator: &str, target: &Value, value: Value) -> Option<()> {
        let value = if value.has_effect { self.spill(value) } else { value };
        let is_string_like = operator == "+" && (value.ty.is_text() || value.ty == CHAR);
        let target = match (&target.ty, &value.ty) {
            (Type::Foreign(_), Type::Foreign(_)) if self.facts.phase <= Phase::Sure => {
                return Some(());
            }
            _ => self.guess(target.clone(), if is_string_like { Type::String } else { INT }),
        };
        if target.ty == Type::String && operator == "+" {
            return self.append(&target, value);
        }
        if let Type::Foreign(key) = &target.ty {
            return self.has_members(key).then(|| self.stub_operator(&target, operator, value))?;
        }
        let is_counting = matches!(operator, "+" | "-")
            && is_small(&value)
            && matches!(target.ty, Type::Int(Int::Signed(32..)));
        let is_floating = matches!(operator, "+" | "-" | "*" | "/")
            && matches!(target.ty, Type::Float(_))
            && value.ty.rank() <= target.ty.rank();
        let is_masking = matches!(operator, "|" | "&" | "^") && matches!(target.ty, Type::Int(_));
        if (is_counting || is_floating || is_masking) && target.origin != Origin::Line {
            let (value, place) = (self.convert(value, &target.ty)?, self.writable(&target)?);
            self.line(format!("{place} {operator}= {};", value.code));
            return Some(());
        }
        let result = self.binary(operator, target.clone(), value)?;
        self.store(&Value { declared: target.ty.clone(), ..target }, result)
    }
}

fn cell(pointer: &Value, index: &str, ty: Type) -> Value {
    let code = pointer.at(Level::Atom);
    let address =
        if index == "0" { format!("{code}.clone()") } else { format!("{code}.offset({index})") };
    Value {
        place: Some(format!("*{code}.at({index})")),
        origin: Origin::Element(address),
        ..Value::new(format!("{code}.get({index})"), ty)
    }
}

/// A place, for a `.` to follow.
pub(super) fn receiver(place: &str) -> &str {
    place.strip_prefix('*').unwrap_or(place)
}
