//! Expressions. Assignments in them become statements that go in front.

use super::Translator;
use super::calls::Want;
use super::conversions::negated;
use super::types::{CHAR, SIZE, Type};
use super::value::{Level, Origin, Value};
use crate::import::c::syntax::{Expr, Int, TypeName};
use crate::import::writer::Line;

impl Translator<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Option<Value> {
        let value = match expr {
            Expr::Integer(number, int) => Value::integer(*number, *int),
            Expr::Float(digits, bits) => {
                Value { origin: Origin::Literal, ..Value::new(digits, Type::Float(*bits)) }
            }
            Expr::Char(byte) => Value::integer((*byte).into(), Int::Char),
            Expr::Text(bytes) => Value::text(bytes),
            Expr::Name(name) => self.name(name)?,
            Expr::Unary("!", operand) => negated(self.condition(operand)?),
            Expr::Unary("*", operand) => self.dereference(operand)?,
            Expr::Unary("&", operand) => self.address(operand)?,
            Expr::Unary(operator @ ("++" | "--"), operand) => {
                self.step(operator, operand, false)?
            }
            Expr::Unary(operator, operand) => self.signed(operator, operand)?,
            Expr::Postfix(operator, operand) => self.step(operator, operand, true)?,
            Expr::Binary(",", first, second) => {
                self.effect(first).and_then(|()| self.value(second))?
            }
            Expr::Binary(operator @ ("&&" | "||"), left, right) => {
                self.logical(operator, left, right)?
            }
            Expr::Binary("<<", ..) if Self::is_output(expr) => self.output(expr)?,
            Expr::Binary(operator, left, right) => {
                let (left, right) = (self.operand(left)?, self.value(right)?);
                self.binary(operator, left, right)?
            }
            Expr::Assign(operator, target, value) => self.assignment(operator, target, value)?,
            Expr::Conditional(parts) => self.conditional(parts)?,
            Expr::Call(callee, arguments) => self.call(callee, arguments, Want::Value)?,
            Expr::Index(base, index) => {
                let (base, index) = (self.value(base)?, self.argument(index)?);
                self.element(base, index)?
            }
            Expr::Member(owner, name) => {
                self.value(owner).and_then(|owner| self.member(owner, name))?
            }
            Expr::Construct(ty, arguments) => self.construct(ty, arguments)?,
            Expr::New(ty, arguments) => self.allocate(ty, arguments)?,
            Expr::SizeOf(operand) => self.size_of(operand)?,
            Expr::List(_) => return None,
        };
        Some(Value { ty: self.facts.resolve(&value.ty), ..value })
    }

    /// A value that has no effect left.
    pub(super) fn argument(&mut self, expr: &Expr) -> Option<Value> {
        let value = self.value(expr)?;
        Some(if value.has_effect { self.spill(value) } else { value })
    }

    /// A left operand. Pointers and strings are borrowed by what is done to them.
    fn operand(&mut self, expr: &Expr) -> Option<Value> {
        let value = self.value(expr)?;
        Some(if value.has_effect && !value.ty.is_copy() { self.spill(value) } else { value })
    }

    pub(super) fn converted(&mut self, expr: &Expr, ty: &Type) -> Option<Value> {
        let value = self.value(expr)?;
        self.convert(value, ty)
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Option<Value> {
        let value = self.value(expr)?;
        self.truth(value)
    }

    pub(super) fn constant(&mut self, expr: &Expr) -> Option<i128> {
        self.probe(expr)?.constant
    }

    /// The value, without writing anything.
    pub(super) fn probe(&mut self, expr: &Expr) -> Option<Value> {
        let mut found = None;
        self.attempt(|this| {
            found = this.value(expr);
            None::<()>
        });
        found
    }

    /// An expression whose value isn't used.
    pub(super) fn effect(&mut self, expr: &Expr) -> Option<()> {
        let value = match expr {
            Expr::Postfix(operator, operand) => self.step(operator, operand, false)?,
            Expr::Call(callee, arguments) => self.call(callee, arguments, Want::Nothing)?,
            Expr::Construct(TypeName::Void, operands) => {
                return operands.iter().try_for_each(|it| self.effect(it));
            }
            Expr::Binary(",", first, second) => {
                return self.effect(first).and_then(|()| self.effect(second));
            }
            Expr::Conditional(parts) => return self.branches(parts, Self::effect),
            Expr::Binary("<<", ..) if !Self::is_output(expr) => {
                return self.write_to_stream(expr).map(drop);
            }
            // It may be a macro from a header, which does anything.
            Expr::Name(name) if self.is_foreign(name) => self.stub_macro(name, &[])?,
            _ => self.value(expr)?,
        };
        self.discard(value);
        Some(())
    }

    /// `stream << a << b`, where the stream is from elsewhere. Gives the stream.
    fn write_to_stream(&mut self, expr: &Expr) -> Option<Value> {
        let Expr::Binary("<<", stream, written) = expr else {
            let stream = self.value(expr)?;
            return Some(if stream.has_effect { self.spill_for_change(stream) } else { stream });
        };
        let (stream, written) = (self.write_to_stream(stream)?, self.argument(written)?);
        self.stub_operator(&stream, "<<", written).map(|()| stream)
    }

    pub(super) fn discard(&mut self, value: Value) {
        match value.level {
            _ if !value.has_effect => {}
            Level::Atom => self.line(format!("{};", value.code)),
            _ => self.line(format!("let _ = {};", value.code)),
        }
    }

    /// `a ? b : c` as a statement.
    pub(super) fn branches(
        &mut self,
        [condition, then, otherwise]: &[Expr; 3],
        write: fn(&mut Self, &Expr) -> Option<()>,
    ) -> Option<()> {
        let condition = self.condition(condition)?;
        self.line(format!("if {} {{", condition.code));
        write(self, then)?;
        self.line("} else {");
        write(self, otherwise)?;
        self.line("}");
        Some(())
    }

    fn logical(&mut self, operator: &str, left: &Expr, right: &Expr) -> Option<Value> {
        let left = self.condition(left)?;
        let right = self.apart(|this| this.condition(right)).map(with_statements)?;
        let level = if operator == "&&" { Level::And } else { Level::Or };
        let right_code =
            if right.code.starts_with('{') { right.code.clone() } else { right.at(level) };
        let joined =
            left.derive(format!("{} {operator} {right_code}", left.at(level)), Type::Bool, level);
        Some(Value { has_effect: left.has_effect || right.has_effect, ..joined })
    }

    fn conditional(&mut self, [condition, then, otherwise]: &[Expr; 3]) -> Option<Value> {
        let condition = self.condition(condition)?;
        let sides =
            [self.apart(|this| this.value(then))?, self.apart(|this| this.value(otherwise))?];
        let [a, b] = [&sides[0].1, &sides[1].1];
        let is_str = |value: &Value| value.code.starts_with('"');
        let ty = match (&a.ty, &b.ty) {
            (Type::Slice, Type::Slice) if is_str(a) && is_str(b) => Type::Slice,
            (Type::String, _) | (_, Type::String) => Type::String,
            (Type::Slice, _) | (_, Type::Slice) => Type::text(),
            (Type::Pointer(it) | Type::Array(it, _), _)
            | (_, Type::Pointer(it) | Type::Array(it, _)) => Type::Pointer(it.clone()),
            (Type::File, _) | (_, Type::File) => Type::File,
            (Type::Foreign(_), other) | (other, Type::Foreign(_)) if *other != Type::Null => {
                other.clone()
            }
            (a, b) if a == b => a.clone(),
            (a, b) => super::operators::common_type(a, b)?,
        };
        let mut has_effect = condition.has_effect;
        let [then, otherwise] = sides.map(|(lines, value)| {
            let is_plain = value.ty == super::types::INT
                && value.constant.is_some_and(|it| (0..128).contains(&it))
                && value.ty == ty;
            let value = self.convert(value, &ty)?;
            let value = with_statements((lines, if is_plain { value } else { value.pinned() }));
            has_effect |= value.has_effect;
            Some(value.code)
        });
        let code = format!("if {} {{ {} }} else {{ {} }}", condition.code, then?, otherwise?);
        Some(Value { level: Level::Block, has_effect, ..Value::new(code, ty) })
    }

    /// A cast, or a call of a constructor.
    fn construct(&mut self, name: &TypeName, arguments: &[Expr]) -> Option<Value> {
        if let TypeName::Void = name {
            return arguments.iter().try_for_each(|it| self.effect(it)).map(|()| Value::nothing());
        }
        let ty = self.type_of(name)?;
        match (self.facts.resolve(&ty), arguments) {
            (Type::String, []) => Some(Value::new("Vec::<u8>::new()", Type::String)),
            (ty, []) => Some(Value::new(self.zero(&ty), ty)),
            (Type::String, [first, second]) => self.string_of_two(first, second),
            (Type::Foreign(_), [only]) if matches!(name, TypeName::Pointer(_)) => {
                self.converted(only, &ty)
            }
            (Type::Foreign(_), _) => self.construct_foreign(&ty, arguments),
            (resolved, [only]) => {
                let value = self.value(only)?;
                // `(char *)yytext` is still only read.
                if value.ty == Type::Slice && resolved.element() == Some(&CHAR) {
                    Some(value)
                } else {
                    self.convert(value, &ty)
                }
            }
            _ => None,
        }
    }

    pub(super) fn construct_foreign(&mut self, ty: &Type, arguments: &[Expr]) -> Option<Value> {
        let Type::Foreign(key) = ty else { return None };
        let made =
            self.stub_call(&format!("new_{}", key.strip_prefix("type ")?), arguments, Want::Value)?;
        self.convert(made, ty)
    }

    fn allocate(&mut self, name: &TypeName, arguments: &[Expr]) -> Option<Value> {
        let ty = self.type_of(name)?;
        match self.facts.resolve(&ty) {
            Type::Array(element, _) => {
                self.convert(Value::new("", Type::Fresh), &Type::Pointer(element))
            }
            Type::Scanner => Some(Value::new("yy", Type::Scanner)).filter(|_| arguments.is_empty()),
            Type::Foreign(_) => self.construct(name, arguments),
            ty => {
                let value = self.construct(name, arguments)?.pinned();
                Some(value.derive(
                    format!("c::Ptr::to([{}])", value.code),
                    Type::Pointer(ty.into()),
                    Level::Atom,
                ))
            }
        }
    }

    fn size_of(&mut self, operand: &Expr) -> Option<Value> {
        let (ty, origin) = match operand {
            Expr::Construct(name, _) => (self.type_of(name)?, Origin::Other),
            _ => self.probe(operand).map(|value| (value.declared, value.origin))?,
        };
        let size = match origin {
            Origin::Text(bytes) => bytes.len() as i128 + 1,
            Origin::Literal if ty == CHAR => 4,
            _ => self.layout(&ty)?.0,
        };
        self.convert(Value::integer(size, Int::Unsigned(64)), &SIZE)
    }
}

/// One expression that runs the lines first.
fn with_statements((lines, value): (Vec<Line>, Value)) -> Value {
    if lines.is_empty() {
        return value;
    }
    let statements: String =
        lines.iter().filter_map(|line| Some(format!("{} ", line.code()?))).collect();
    Value {
        level: Level::Block,
        ..Value::effect(format!("{{ {statements}{} }}", value.code), value.ty)
    }
}
