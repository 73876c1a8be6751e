//! The tree.

use std::ops::Range;

/// An integer type, as on 64-bit Linux.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Int {
    /// Plain `char`. It is signed, but kept in a `u8`.
    Char,
    Signed(u32),
    Unsigned(u32),
}

#[derive(Clone, Debug)]
pub enum TypeName {
    Void,
    Bool,
    Auto,
    Int(Int),
    Float(u32),
    Named(String),
    Pointer(Box<TypeName>),
    /// A reference through which something may be changed.
    Reference,
    Array(Box<TypeName>, Option<Box<Expr>>),
    Function {
        result: Box<TypeName>,
        parameters: Vec<Declarator>,
        is_variadic: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Expr {
    Integer(i128, Int),
    /// Its digits and its bits.
    Float(String, u32),
    Char(u8),
    Text(Vec<u8>),
    Name(String),
    Unary(&'static str, Box<Expr>),
    Postfix(&'static str, Box<Expr>),
    Binary(&'static str, Box<Expr>, Box<Expr>),
    /// The operator is the one before the `=`, and may be empty.
    Assign(&'static str, Box<Expr>, Box<Expr>),
    Conditional(Box<[Expr; 3]>),
    Call(Box<Expr>, Vec<Expr>),
    Index(Box<Expr>, Box<Expr>),
    /// `a->b` is `(*a).b`.
    Member(Box<Expr>, String),
    /// A cast has one argument.
    Construct(TypeName, Vec<Expr>),
    New(TypeName, Vec<Expr>),
    SizeOf(Box<Expr>),
    List(Vec<Expr>),
}

#[derive(Clone, Debug)]
pub struct Declarator {
    /// Empty where C allows that.
    pub name: String,
    pub ty: TypeName,
    pub value: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Plain,
    Static,
    Extern,
    Typedef,
}

#[derive(Clone, Debug)]
pub enum Definition {
    /// `is_whole` is false if some member couldn't be read.
    Record {
        name: String,
        members: Vec<Declarator>,
        is_union: bool,
        is_whole: bool,
    },
    Enum(Vec<(String, Option<Expr>)>),
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub storage: Storage,
    pub definitions: Vec<Definition>,
    pub declarators: Vec<Declarator>,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub form: Form,
    pub place: Range<usize>,
    /// The macro that all of it comes from.
    pub from_macro: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Form {
    Unreadable,
    Expr(Expr),
    Declaration(Declaration),
    Function(Declarator, Vec<Statement>),
    Block(Vec<Statement>),
    If(Expr, Box<Statement>, Option<Box<Statement>>),
    /// `while` and `for`.
    Loop {
        condition: Option<Expr>,
        step: Option<Expr>,
        body: Box<Statement>,
    },
    DoWhile(Box<Statement>, Expr),
    Switch(Expr, Vec<Statement>),
    /// `None` is `default`. Like a label, it is a statement of its own.
    Case(Option<Expr>),
    Label(String),
    Goto(String),
    Break,
    Continue,
    Return(Option<Expr>),
}

impl Statement {
    pub fn children(&self) -> Vec<&Self> {
        match &self.form {
            Form::Function(_, body) | Form::Block(body) | Form::Switch(_, body) => {
                body.iter().collect()
            }
            Form::If(_, then, otherwise) => {
                [then].into_iter().chain(otherwise).map(|it| &**it).collect()
            }
            Form::Loop { body, .. } | Form::DoWhile(body, _) => vec![body],
            _ => Vec::new(),
        }
    }

    /// Whether it or a statement in it passes, looking only into those that `enters` takes.
    pub fn has(&self, passes: &dyn Fn(&Form) -> bool, enters: fn(&Form) -> bool) -> bool {
        passes(&self.form)
            || enters(&self.form) && self.children().iter().any(|it| it.has(passes, enters))
    }
}

impl Expr {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Name(name) => Some(name),
            _ => None,
        }
    }
}

/// A binary operator on numbers without bounds.
pub fn fold(operator: &str, a: i128, b: i128) -> Option<i128> {
    let count = || u32::try_from(b).ok().filter(|&count| count < 64);
    Some(match operator {
        "+" => a.wrapping_add(b),
        "-" => a.wrapping_sub(b),
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b)?,
        "%" => a.checked_rem(b)?,
        "<<" => a << count()?,
        ">>" => a >> count()?,
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "<" => (a < b).into(),
        "<=" => (a <= b).into(),
        ">" => (a > b).into(),
        ">=" => (a >= b).into(),
        "&&" => (a != 0 && b != 0).into(),
        "||" => (a != 0 || b != 0).into(),
        _ => return None,
    })
}
