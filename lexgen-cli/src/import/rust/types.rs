//! The types of values, and how Rust writes them.

use super::Translator;
use super::facts::Note;
use super::stubs::Use;
use crate::import::c::syntax::{Int, TypeName};

pub(super) const INT: Type = Type::Int(Int::Signed(32));
pub(super) const CHAR: Type = Type::Int(Int::Char);
pub(super) const SIZE: Type = Type::Int(Int::Unsigned(64));

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Type {
    Void,
    Bool,
    Int(Int),
    Float(u32),
    Pointer(Box<Type>),
    Array(Box<Type>, Option<i128>),
    /// A literal or `yytext`, as a `&str` or a `&[u8]`.
    Slice,
    /// C++'s, and any text that is kept elsewhere.
    String,
    File,
    Mode,
    /// `yyscan_t` and its kin, for which `yy` stands.
    Scanner,
    Null,
    /// What `malloc` gives.
    Fresh,
    Record(String),
    /// From a header. The key says whose type it is.
    Foreign(String),
}

impl Int {
    pub(super) fn bits(self) -> u32 {
        match self {
            Self::Char => 8,
            Self::Signed(bits) | Self::Unsigned(bits) => bits,
        }
    }

    pub(super) fn is_unsigned(self) -> bool {
        matches!(self, Self::Unsigned(_))
    }

    pub(super) fn rust(self) -> String {
        format!("{}{}", if matches!(self, Self::Signed(_)) { 'i' } else { 'u' }, self.bits())
    }

    /// The value of this type that has the same low bits.
    pub(super) fn wrap(self, number: i128) -> i128 {
        let unused = 128 - self.bits();
        if self.is_unsigned() {
            ((number as u128) << unused >> unused) as i128
        } else {
            number << unused >> unused
        }
    }
}

impl Type {
    pub fn text() -> Self {
        Self::Pointer(CHAR.into())
    }

    pub fn element(&self) -> Option<&Self> {
        match self {
            Self::Pointer(element) | Self::Array(element, _) => Some(element),
            _ => None,
        }
    }

    pub fn is_byte(&self) -> bool {
        matches!(self, Self::Int(Int::Char | Int::Unsigned(8)))
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Self::Slice | Self::String) || self.element().is_some_and(Self::is_byte)
    }

    pub fn is_copy(&self) -> bool {
        self.rank().is_some() || matches!(self, Self::Mode | Self::Slice)
    }

    /// Orders the numbers as the usual arithmetic conversions do.
    pub fn rank(&self) -> Option<u32> {
        match self {
            Self::Bool => Some(0),
            Self::Int(int) => Some(int.bits() + u32::from(int.is_unsigned())),
            Self::Float(bits) => Some(100 + bits),
            _ => None,
        }
    }

    /// The type in which arithmetic is done on it.
    pub fn promoted(&self) -> Option<Self> {
        match self {
            Self::Mode => Some(INT),
            _ => Some(if self.rank()? < 32 { INT } else { self.clone() }),
        }
    }

    pub fn mentions(&self, key: &str) -> bool {
        matches!(self, Self::Foreign(own) if own == key)
            || self.element().is_some_and(|it| it.mentions(key))
    }
}

impl Translator<'_> {
    /// It may still need to be resolved.
    pub(super) fn type_of(&mut self, name: &TypeName) -> Option<Type> {
        Some(match name {
            TypeName::Void => Type::Void,
            TypeName::Bool => Type::Bool,
            TypeName::Int(int) => Type::Int(*int),
            TypeName::Float(bits) => Type::Float(*bits),
            TypeName::Named(name) => match (self.types.get(name), &**name) {
                (Some(own), _) => own.clone(),
                (_, "string") => Type::String,
                (_, "YY_BUFFER_STATE") => Type::File,
                (_, "yyscan_t" | "yyguts_t" | "FlexLexer" | "yyFlexLexer") => Type::Scanner,
                (_, "FILE" | "va_list" | "jmp_buf") => return None,
                _ => {
                    self.uses.push(Use::Type(name.clone()));
                    Type::Foreign(format!("type {name}"))
                }
            },
            TypeName::Pointer(target) => match &**target {
                TypeName::Named(name) if name == "FILE" => Type::File,
                target => {
                    Type::Pointer(Box::new(self.type_of(target).filter(|it| *it != Type::Void)?))
                }
            },
            TypeName::Array(element, len) => {
                let len = len.as_ref().and_then(|len| self.constant(len));
                Type::Array(self.stored_type(element)?.into(), len)
            }
            TypeName::Auto | TypeName::Reference | TypeName::Function { .. } => return None,
        })
    }

    /// The type of a member or an element.
    pub(super) fn stored_type(&mut self, name: &TypeName) -> Option<Type> {
        self.type_of(name)
            .filter(|ty| !matches!(self.facts.resolve(ty), Type::Void | Type::Scanner))
    }

    pub(super) fn rust_type(&mut self, ty: &Type) -> String {
        match self.facts.resolve(ty) {
            Type::Void | Type::Null | Type::Fresh => "()".into(),
            Type::Bool => "bool".into(),
            Type::Int(int) => int.rust(),
            Type::Float(bits) => format!("f{bits}"),
            Type::Pointer(element) | Type::Array(element, _) => {
                format!("c::Ptr<{}>", self.rust_type(&element))
            }
            Type::Slice | Type::String => "Vec<u8>".into(),
            Type::File => "c::File".into(),
            Type::Mode => format!("{}ScannerMode", self.context.prefix),
            Type::Scanner => format!("&mut {}Scanner", self.context.prefix),
            Type::Record(name) => name,
            Type::Foreign(key) if self.has_members(&key) => self.stub_type(&key),
            Type::Foreign(_) => "c::Unknown".into(),
        }
    }

    pub(super) fn has_members(&self, key: &str) -> bool {
        self.facts.has(Note::HasFields(key.into())) || self.facts.has(Note::HasMethods(key.into()))
    }

    /// A name for a struct that hides nothing that the code needs.
    pub(super) fn type_identifier(&self, name: &str) -> String {
        const TAKEN: &str = "c std Token Extra Scanner ScannerMode ScanError ScanErrorKind Vec String Option Result \
            Default Clone Copy Box From Into Sized Send Iterator PartialEq Eq str u8 u16 u32 u64 i8 i16 i32 i64 f32 f64 usize";
        let mut name = self.spelled(name);
        let is_taken = |name: &str| {
            TAKEN
                .split_whitespace()
                .any(|it| it == name || name.strip_prefix(&self.context.prefix) == Some(it))
                || self.records.iter().any(|it| it.name == name)
                || self.stub_types.iter().any(|it| it.1 == name)
        };
        while is_taken(&name) {
            name.push('_');
        }
        name
    }

    /// What a variable holds before anything is put into it.
    pub(super) fn zero(&mut self, ty: &Type) -> String {
        match self.facts.resolve(ty) {
            Type::Bool => "false".into(),
            Type::Int(_) => "0".into(),
            Type::Float(_) => "0.0".into(),
            Type::Array(element, _) => format!("c::Ptr::new(){}", self.filling(&element)),
            Type::Pointer(_) => "c::Ptr::null()".into(),
            Type::String => "Vec::new()".into(),
            ty => format!("{}::default()", self.rust_type(&ty)),
        }
    }

    /// The rows of an array of arrays must exist, where pointers would be null.
    pub(super) fn filling(&mut self, element: &Type) -> String {
        match element {
            Type::Array(..) => format!(".filled_with(|| {})", self.zero(element)),
            _ => String::new(),
        }
    }

    /// The size and the alignment.
    pub(super) fn layout(&self, ty: &Type) -> Option<(i128, i128)> {
        let scalar = |bits: u32| Some((i128::from(bits / 8), i128::from(bits / 8)));
        match ty {
            Type::Bool => scalar(8),
            Type::Int(int) => scalar(int.bits()),
            Type::Float(bits) => scalar(*bits),
            Type::Pointer(_) | Type::File | Type::Slice => scalar(64),
            Type::Array(element, len) => self
                .layout(element)
                .and_then(|(size, alignment)| Some((size.checked_mul((*len)?)?, alignment))),
            Type::Record(name) => self.records.iter().find(|it| it.name == *name)?.layout,
            _ => None,
        }
    }

    /// Whether a clone would share what a copy in C doesn't, or not share what it does.
    pub(super) fn resists_copying(&self, ty: &Type) -> bool {
        match ty {
            Type::Record(name) => self.records.iter().any(|it| it.name == *name && it.has_arrays),
            Type::Foreign(key) => {
                self.facts.has(Note::Shared(key.clone()))
                    && self.facts.has(Note::Written(key.clone()))
            }
            _ => false,
        }
    }
}
