//! `printf`, `scanf` and C++'s `<<`.

use super::calls::Want;
use super::facts::Note;
use super::types::{INT, Type};
use super::value::{Level, Origin, Value};
use super::{FrameKind, Translator};
use crate::import::c::syntax::{Expr, Int};

/// A piece of a format.
enum Part<'t> {
    Text(&'t [u8]),
    /// What stands between the `%` and the letter, and the letter.
    Conversion(&'t str, u8),
}

fn parts(mut template: &[u8]) -> Option<Vec<Part<'_>>> {
    let mut parts = Vec::new();
    while let Some(start) = template.iter().position(|&byte| byte == b'%') {
        let rest = &template[start + 1..];
        let len = rest.iter().position(|byte| !b"-+ #'.*0123456789hlLqjzt".contains(byte))?;
        parts.push(Part::Text(&template[..start]));
        parts.push(match rest[len] {
            b'%' => Part::Text(b"%"),
            letter => Part::Conversion(std::str::from_utf8(&rest[..len]).ok()?, letter),
        });
        template = &rest[len + 1..];
    }
    parts.push(Part::Text(template));
    Some(parts)
}

/// The type that a conversion reads.
fn type_for(middle: &str, letter: u8) -> Option<Type> {
    let bits = if middle.contains(['l', 'L', 'q', 'j', 'z', 't']) { 64 } else { 32 };
    match letter {
        b'd' | b'i' | b'c' => Some(Type::Int(Int::Signed(bits))),
        b'u' | b'o' | b'x' | b'X' => Some(Type::Int(Int::Unsigned(bits))),
        b'e' | b'E' | b'f' | b'F' | b'g' | b'G' => Some(Type::Float(64)),
        b's' => Some(Type::String),
        _ => None,
    }
}

/// The format as `print!` writes it, if that prints the same. It can't print bytes.
fn rust_format(parts: &[Part]) -> Option<String> {
    let piece = |part: &Part| match *part {
        Part::Text(text) => {
            Some(std::str::from_utf8(text).ok()?.replace('{', "{{").replace('}', "}}"))
                .filter(|it| !it.contains('\0'))
        }
        Part::Conversion(middle, letter @ (b'd' | b'i' | b'u' | b'o' | b'x' | b'X')) => {
            let middle = middle.trim_end_matches(['l', 'z']);
            let (side, width) = middle
                .strip_prefix('-')
                .map_or(("", middle), |width| ("<", width.trim_start_matches('0')));
            let radix =
                if b"diu".contains(&letter) { String::new() } else { char::from(letter).into() };
            let is_plain = width.len() < 4
                && width.bytes().all(|it| it.is_ascii_digit())
                && !width.starts_with("00");
            is_plain.then(|| format!("{{:{side}{width}{radix}}}").replace(":}", "}"))
        }
        Part::Conversion(..) => None,
    };
    parts.iter().map(piece).collect()
}

impl Translator<'_> {
    pub(super) fn print_call(
        &mut self,
        name: &str,
        arguments: &[Expr],
        want: Want,
    ) -> Option<Value> {
        let (function, leading, rest) = match (name, arguments) {
            ("printf", rest) => (name, Vec::new(), rest),
            ("fprintf", [to, rest @ ..]) if to.name() == Some("stdout") => {
                ("printf", Vec::new(), rest)
            }
            ("fprintf", [to, rest @ ..]) if to.name() == Some("stderr") => {
                ("eprintf", Vec::new(), rest)
            }
            ("fprintf", [to, rest @ ..]) => (name, vec![self.parameter(to, "to: File")?], rest),
            ("sprintf", [to, rest @ ..]) => (name, vec![self.parameter(to, "to: Ptr<u8>")?], rest),
            ("snprintf", [to, room, rest @ ..]) => (
                name,
                vec![self.parameter(to, "to: Ptr<u8>")?, self.parameter(room, "room: u64")?],
                rest,
            ),
            _ => return None,
        };
        // gcc works arguments out from the last to the first, and programs come to rely on it.
        let mut values =
            rest.iter().rev().map(|it| self.argument(it)).collect::<Option<Vec<_>>>()?;
        let template = values.pop()?;
        values.reverse();
        self.print(function, leading, template, values, want)
    }

    fn print(
        &mut self,
        function: &str,
        mut leading: Vec<String>,
        template: Value,
        mut values: Vec<Value>,
        want: Want,
    ) -> Option<Value> {
        if let Origin::Text(bytes) = &template.origin {
            if self.frame.kind == FrameKind::Main && !bytes.ends_with(b"\n") {
                self.facts.note(Note::Prompts);
            }
            let (parts, mut given) = (parts(bytes)?, std::mem::take(&mut values).into_iter());
            for part in &parts {
                let &Part::Conversion(middle, letter) = part else { continue };
                for ty in middle.matches('*').map(|_| Some(INT)).chain([type_for(middle, letter)]) {
                    let (ty, value) = (ty?, given.next()?);
                    let value = self.guess(value, ty.clone());
                    let is_float = |ty: &Type| matches!(ty, Type::Float(_));
                    (is_float(&ty) == is_float(&value.ty) && ty.is_text() == value.ty.is_text())
                        .then_some(())?;
                    values.push(if ty.is_text() { value } else { self.convert(value, &ty)? });
                }
            }
            if let (Some(format), "printf" | "eprintf", Want::Nothing) =
                (rust_format(&parts), function, want)
            {
                let (format, ending) =
                    format.strip_suffix('\n').map_or((&*format, ""), |line| (line, "ln"));
                let format =
                    (!format.is_empty() || ending.is_empty()).then(|| format!("{format:?}"));
                let codes: Vec<_> = format
                    .into_iter()
                    .chain(values.into_iter().map(|it| it.pinned().code))
                    .collect();
                return Some(Value::effect(
                    format!("{}{ending}!({})", function.trim_end_matches('f'), codes.join(", ")),
                    Type::Void,
                ));
            }
        }
        let mut codes = Vec::new();
        for value in values {
            let value = match value.ty {
                Type::Float(_) => self.convert(value, &Type::Float(64))?,
                ref ty if ty.is_text() => value.owned(),
                _ => self.promoted(value)?,
            };
            let is_typed =
                value.level == Level::Atom || value.level == Level::Cast || value.ty.is_text();
            let value = value.pinned();
            codes.push(match is_typed {
                true => format!("{}.into()", value.at(Level::Atom)),
                false => {
                    format!("({} as {}).into()", value.at(Level::Cast), self.rust_type(&value.ty))
                }
            });
        }
        leading.extend([self.text(template)?, format!("&[{}]", codes.join(", "))]);
        Some(Value::effect(format!("c::{function}({})", leading.join(", ")), INT))
    }

    pub(super) fn is_output(expr: &Expr) -> bool {
        match expr {
            Expr::Binary("<<", left, _) => Self::is_output(left),
            _ => matches!(expr.name(), Some("cout" | "cerr")),
        }
    }

    /// `cout << a << b`.
    pub(super) fn output(&mut self, mut expr: &Expr) -> Option<Value> {
        let mut operands = Vec::new();
        while let Expr::Binary(_, left, right) = expr {
            operands.push(&**right);
            expr = left;
        }
        let function = if expr.name() == Some("cout") { "printf" } else { "eprintf" };
        let (mut template, mut values) = (Vec::new(), Vec::new());
        for operand in operands.into_iter().rev() {
            let (lines, value) = match operand {
                Expr::Name(name) if name == "endl" => (Vec::new(), Value::text(b"\n")),
                &Expr::Char(byte @ 1..) => (Vec::new(), Value::text(&[byte])),
                _ => self.apart(|this| this.argument(operand))?,
            };
            // What it does comes after what stands before it is printed.
            if !lines.is_empty() && !template.is_empty() {
                let printed = self.print(
                    function,
                    Vec::new(),
                    Value::text(&std::mem::take(&mut template)),
                    std::mem::take(&mut values),
                    Want::Nothing,
                )?;
                self.discard(printed);
            }
            self.lines.extend(lines);
            if let Origin::Text(text) = &value.origin {
                template.extend(
                    text.iter().flat_map(|&byte| vec![byte; 1 + usize::from(byte == b'%')]),
                );
                continue;
            }
            template.extend(
                match &value.ty {
                    ty if ty.is_text() => "%s",
                    Type::Int(int) if int.bits() == 8 => "%c",
                    Type::Int(Int::Unsigned(_)) => "%lu",
                    Type::Int(Int::Signed(64)) => "%ld",
                    Type::Int(_) | Type::Bool | Type::Mode => "%d",
                    Type::Float(_) => "%g",
                    _ => return None,
                }
                .bytes(),
            );
            values.push(value);
        }
        self.print(function, Vec::new(), Value::text(&template), values, Want::Nothing)
    }

    pub(super) fn scan_call(
        &mut self,
        name: &str,
        source: &Expr,
        template: &Expr,
        slots: &[Expr],
    ) -> Option<Value> {
        let source = self.argument(source)?;
        let source =
            self.convert(source, if name == "fscanf" { &Type::File } else { &Type::String })?;
        let Expr::Text(bytes) = template else { return None };
        let is_kept =
            |part: &Part| matches!(part, Part::Conversion(middle, _) if !middle.contains('*'));
        let (parts, mut codes, mut places) = (parts(bytes)?, Vec::new(), Vec::new());
        let mut conversions = parts.iter().filter(|part| is_kept(part));
        for slot in slots {
            let &Part::Conversion(middle, letter) = conversions.next()? else { return None };
            let ty = match type_for(middle, if letter == b'[' { b's' } else { letter })? {
                Type::Float(_) if !middle.contains(['l', 'L']) => Type::Float(32),
                _ if letter == b'c' => super::types::CHAR,
                ty => ty,
            };
            let target = match slot {
                _ if ty.is_text() => {
                    codes.push(format!("c::Slot::Text({})", self.parameter(slot, "to: Ptr<u8>")?));
                    continue;
                }
                Expr::Unary("&", operand) => self.target(operand)?,
                _ => self.target(&Expr::Unary("*", slot.clone().into()))?,
            };
            let target = self.guess(target, ty.clone());
            let is_float = |ty: &Type| matches!(ty, Type::Float(_));
            let (place, rust) = (self.writable(&target)?, self.rust_type(&target.ty));
            // Two places behind pointers may be in the same memory.
            let clashes = |other: &String| {
                *other == place || other.contains(".at(") || place.contains(".at(")
            };
            (is_float(&ty) == is_float(&target.ty)
                && target.ty.rank()? > 0
                && rust != "i8"
                && !places.iter().any(clashes))
            .then_some(())?;
            codes.push(format!("c::Slot::{}(&mut {place})", rust.to_uppercase()));
            self.note_value_set(&place);
            places.push(place);
        }
        Some(Value::effect(
            format!(
                "c::{name}({}, {}, &mut [{}])",
                source.code,
                Value::text(bytes).code,
                codes.join(", ")
            ),
            INT,
        ))
    }
}
