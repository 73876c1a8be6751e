//! A translated expression.

use super::types::{CHAR, Type};
use crate::import::c::syntax::Int;

/// How tightly Rust binds an expression.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Level {
    Block,
    Or,
    And,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
    Prefix,
    Atom,
}

#[derive(Clone, Debug)]
pub(super) struct Value {
    pub code: String,
    /// Resolved.
    pub ty: Type,
    /// The type as it was declared or guessed.
    pub declared: Type,
    pub level: Level,
    pub constant: Option<i128>,
    /// Whether `code` names a place, out of which nothing may be moved.
    pub is_borrowed: bool,
    /// Whether it changes something, or borrows `yy` to do so.
    pub has_effect: bool,
    /// What to write to assign to it.
    pub place: Option<String>,
    /// The key of the variable that it is, or is a member of.
    pub variable: Option<String>,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Origin {
    Other,
    /// Rust infers its type.
    Literal,
    /// A string literal, and its bytes.
    Text(Vec<u8>),
    Variable,
    /// The constant of this name in C.
    Constant(String),
    /// What a pointer points to, and that pointer.
    Element(String),
    /// A fresh copy of this text.
    Copy(String),
    /// `yytext`, or a part of it.
    Match,
    MatchLen,
    Line,
}

impl Value {
    pub fn new(code: impl Into<String>, ty: Type) -> Self {
        let (code, declared) = (code.into(), ty.clone());
        let (constant, is_borrowed, has_effect, place, variable) = Default::default();
        Self {
            code,
            ty,
            declared,
            level: Level::Atom,
            constant,
            is_borrowed,
            has_effect,
            place,
            variable,
            origin: Origin::Other,
        }
    }

    /// A value that is worked out from this one.
    pub fn derive(&self, code: impl Into<String>, ty: Type, level: Level) -> Self {
        Self { level, has_effect: self.has_effect, ..Self::new(code, ty) }
    }

    pub fn place(code: impl Into<String>, ty: Type) -> Self {
        let value = Self::new(code, ty);
        Self { place: Some(value.code.clone()), is_borrowed: true, ..value }
    }

    pub fn effect(code: impl Into<String>, ty: Type) -> Self {
        Self { has_effect: true, ..Self::new(code, ty) }
    }

    pub fn nothing() -> Self {
        Self::new("", Type::Void)
    }

    pub fn integer(number: i128, int: Int) -> Self {
        let number = int.wrap(number);
        let code = match number as u8 {
            byte if Type::Int(int) == CHAR && byte != 0 => format!("b'{}'", byte.escape_ascii()),
            _ => number.to_string(),
        };
        let level = if code.starts_with('-') { Level::Prefix } else { Level::Atom };
        Self {
            level,
            constant: Some(number),
            origin: Origin::Literal,
            ..Self::new(code, Type::Int(int))
        }
    }

    pub fn boolean(is_true: bool) -> Self {
        Self {
            constant: Some(is_true.into()),
            origin: Origin::Literal,
            ..Self::new(is_true.to_string(), Type::Bool)
        }
    }

    pub fn text(bytes: &[u8]) -> Self {
        let code = match std::str::from_utf8(bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\".as_slice()", bytes.escape_ascii()),
        };
        Self { origin: Origin::Text(bytes.to_vec()), ..Self::new(code, Type::Slice) }
    }

    /// In parentheses, unless it binds at least as tightly as `level`.
    pub fn at(&self, level: Level) -> String {
        if self.level < level { format!("({})", self.code) } else { self.code.clone() }
    }

    /// The same with a type that Rust needn't infer.
    pub fn pinned(mut self) -> Self {
        if self.origin == Origin::Literal && self.code.ends_with(|c: char| c.is_ascii_digit()) {
            match self.ty {
                Type::Int(int) => self.code += &format!("_{}", int.rust()),
                Type::Float(bits) => self.code += &format!("_f{bits}"),
                _ => {}
            }
            self.origin = Origin::Other;
        }
        self
    }

    pub fn owned(self) -> Self {
        match self.is_borrowed && !self.ty.is_copy() {
            true => self.derive(format!("{}.clone()", self.code), self.ty.clone(), Level::Atom),
            false => self,
        }
    }

    /// Whether it is 0 or a null pointer.
    pub fn is_null(&self) -> bool {
        self.ty == Type::Null || self.constant == Some(0) && self.ty != Type::Mode
    }
}
