//! C++'s `string`, as a `Vec<u8>`.

use super::Translator;
use super::calls::Want;
use super::places::receiver;
use super::types::{CHAR, SIZE, Type};
use super::value::{Level, Value};
use crate::import::c::syntax::{Expr, Int};

impl Translator<'_> {
    /// Text or a character, as a `Vec<u8>` of its own.
    fn owned_piece(&mut self, value: Value) -> Option<String> {
        match value.ty {
            Type::Int(_) => Some(format!("vec![{}]", self.convert(value, &CHAR)?.pinned().code)),
            _ => Some(self.convert(value, &Type::String)?.code),
        }
    }

    pub(super) fn append(&mut self, target: &Value, value: Value) -> Option<()> {
        let (method, mut added) = match value.ty {
            Type::Int(_) => ("push", self.convert(value, &CHAR)?),
            _ => ("extend", self.convert(value, &Type::String)?),
        };
        let place = self.writable(target)?;
        if added.has_effect || place.contains(".at(") {
            added = self.spill(added).owned();
        }
        self.line(format!("{}.{method}({});", receiver(&place), added.code));
        Some(())
    }

    pub(super) fn string_operator(
        &mut self,
        operator: &str,
        left: Value,
        right: Value,
    ) -> Option<Value> {
        match operator {
            // If it is a `char *` from elsewhere, a number moves it.
            "+" if [&left, &right].iter().all(|it| it.ty.is_text() || it.ty.is_byte()) => {
                Some(Value::new(
                    format!("[{}, {}].concat()", self.owned_piece(left)?, self.owned_piece(right)?),
                    Type::String,
                ))
            }
            "==" | "!=" | "<" | "<=" | ">" | ">=" => {
                let code =
                    format!("c::strcmp({}, {}) {operator} 0", self.text(left)?, self.text(right)?);
                Some(Value { level: Level::Comparison, ..Value::new(code, Type::Bool) })
            }
            _ => None,
        }
    }

    /// `string(text, len)` or `string(count, c)`.
    pub(super) fn string_of_two(&mut self, first: &Expr, second: &Expr) -> Option<Value> {
        let (first, second) = (self.argument(first)?, self.argument(second)?);
        let code = match first.ty {
            Type::Int(_) => format!(
                "vec![{}; {} as usize]",
                self.convert(second, &CHAR)?.code,
                first.at(Level::Cast)
            ),
            Type::String => return None,
            _ => format!("c::first({}, {})", self.text(first)?, self.convert(second, &SIZE)?.code),
        };
        Some(Value::new(code, Type::String))
    }

    pub(super) fn string_method(
        &mut self,
        string: Value,
        name: &str,
        arguments: &[Expr],
        want: Want,
    ) -> Option<Value> {
        let string = if string.has_effect { self.spill(string) } else { string };
        let (code, number) = (string.at(Level::Atom), |it| Value::integer(it, Int::Signed(32)));
        let len = string.derive(format!("{code}.len() as u64"), SIZE, Level::Cast);
        Some(match (name, arguments) {
            ("length" | "size", []) => len,
            ("empty", []) => Value::new(format!("{code}.is_empty()"), Type::Bool),
            ("c_str" | "data", []) => string,
            ("front", []) => self.element(string, number(0))?,
            ("back", []) => {
                self.binary("-", len, number(1)).and_then(|last| self.element(string, last))?
            }
            ("at", [index]) => {
                self.argument(index).and_then(|index| self.element(string, index))?
            }
            ("substr", [start, len @ ..]) if len.len() < 2 => {
                let mut size = |expr| {
                    self.argument(expr).and_then(|it| self.convert(it, &SIZE)).map(|it| it.code)
                };
                let (start, len) =
                    (size(start)?, len.first().map_or(Some("u64::MAX".into()), size)?);
                Value::new(
                    format!("c::substr({}, {start}, {len})", self.text(string)?),
                    Type::String,
                )
            }
            ("clear" | "pop_back", []) => Value::effect(
                format!(
                    "{}.{}()",
                    receiver(&self.writable(&string)?),
                    name.trim_end_matches("_back")
                ),
                Type::Void,
            ),
            ("push_back" | "append" | "assign", [_] | [_, _]) if want == Want::Nothing => {
                let added = match arguments {
                    [first, second] => self.string_of_two(first, second)?,
                    _ => self.value(&arguments[0])?,
                };
                if name == "assign" {
                    self.store(&string, added)?
                } else {
                    self.append(&string, added)?
                }
                Value::nothing()
            }
            _ => {
                let arguments: Option<Vec<_>> =
                    arguments.iter().map(|it| Some((self.argument(it)?, false))).collect();
                let all = [(string, want == Want::Nothing)].into_iter().chain(arguments?).collect();
                self.stub_function(&format!("string_{name}"), all, want)?
            }
        })
    }
}
