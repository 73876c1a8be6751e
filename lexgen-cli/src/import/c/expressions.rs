//! Expressions, by precedence climbing.

use super::Parser;
use super::syntax::{Expr, Int, TypeName};
use super::tokens::{Kind, unquote};

/// From the loosest to the tightest.
const LEVELS: [&str; 10] =
    ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"];

impl Parser {
    pub(super) fn expression(&mut self) -> Option<Expr> {
        self.attempt(|this| {
            let mut expr = this.assignment()?;
            while this.eat(",") {
                this.deeper()?;
                expr = Expr::Binary(",", expr.into(), this.assignment()?.into());
            }
            Some(expr)
        })
    }

    /// What may stand after the `=` of a declaration, or as an argument.
    pub(super) fn assignment(&mut self) -> Option<Expr> {
        self.attempt(|this| {
            if this.eat("{") {
                return this.list("}", Self::assignment).map(Expr::List);
            }
            let left = this.binary(0)?;
            if this.eat("?") {
                let then = this.expression()?;
                this.expect(":")?;
                return Some(Expr::Conditional([left, then, this.assignment()?].into()));
            }
            Some(match this.one_of("= += -= *= /= %= &= ^= |= <<= >>=") {
                Some(operator) => Expr::Assign(
                    &operator[..operator.len() - 1],
                    left.into(),
                    this.assignment()?.into(),
                ),
                None => left,
            })
        })
    }

    pub(super) fn binary(&mut self, loosest: usize) -> Option<Expr> {
        let mut left = self.attempt(Self::unary)?;
        while let Some((level, operator)) =
            (loosest..LEVELS.len()).find_map(|level| Some((level, self.one_of(LEVELS[level])?)))
        {
            self.deeper()?;
            let right = self.attempt(|this| this.binary(level + 1))?;
            left = Expr::Binary(operator, left.into(), right.into());
        }
        Some(left)
    }

    fn unary(&mut self) -> Option<Expr> {
        self.deeper()?;
        if let Some(operator) = self.one_of("! ~ - + * & ++ --") {
            return Some(Expr::Unary(operator, self.unary()?.into()));
        }
        // flex's `BEGIN` ends in a `*`, so it needs no parentheses.
        if let Some(name) = self.one_of("BEGIN delete") {
            self.attempt(|this| this.expect("[").and_then(|()| this.expect("]")));
            let call = Expr::Call(Expr::Name(name.into()).into(), vec![self.unary()?]);
            return matches!(self.peek(0), ";" | "," | ")" | ":" | "}" | "").then_some(call);
        }
        if self.eat("sizeof") {
            let ty = self.attempt(Self::cast).map(|ty| Expr::Construct(ty, Vec::new()));
            return Some(Expr::SizeOf(ty.or_else(|| self.unary())?.into()));
        }
        if self.eat("new") {
            let ty = self.type_name_before_arguments()?;
            let arguments =
                if self.eat("(") { self.list(")", Self::assignment)? } else { Vec::new() };
            return Some(Expr::New(ty, arguments));
        }
        match self.attempt(Self::cast) {
            Some(ty) => Some(Expr::Construct(ty, vec![self.unary()?])),
            None => self.postfix(),
        }
    }

    fn cast(&mut self) -> Option<TypeName> {
        self.expect("(")?;
        let is_known = self.starts_type();
        let ty = self.type_name_before_arguments()?;
        self.expect(")")?;
        let starts_operand = self.kind(0).is_some_and(|kind| kind != Kind::Punct);
        (is_known
            || matches!(ty, TypeName::Pointer(_))
            || starts_operand && matches!(ty, TypeName::Named(_)))
        .then_some(ty)
    }

    fn postfix(&mut self) -> Option<Expr> {
        let mut expr = self.primary()?;
        while let Some(operator) = self.one_of("( [ . -> ++ --") {
            self.deeper()?;
            expr = match operator {
                "(" => Expr::Call(expr.into(), self.list(")", Self::assignment)?),
                "[" => {
                    let index = self.expression()?;
                    self.expect("]")?;
                    Expr::Index(expr.into(), index.into())
                }
                "." => Expr::Member(expr.into(), self.name()?),
                "->" => Expr::Member(Expr::Unary("*", expr.into()).into(), self.name()?),
                _ => Expr::Postfix(operator, expr.into()),
            };
        }
        Some(expr)
    }

    fn primary(&mut self) -> Option<Expr> {
        if self.eat("(") {
            let inner = self.expression()?;
            return self.expect(")").map(|()| inner);
        }
        if self.one_of("static_cast const_cast reinterpret_cast").is_some() {
            self.expect("<")?;
            let ty = self.type_name()?;
            self.expect(">")?;
            return Some(Expr::Construct(ty, vec![self.primary()?]));
        }
        let constructed = self.attempt(|this| {
            let ty = this.starts_type().then(|| this.specifiers())??.1;
            this.expect("(").map(|()| ty)
        });
        if let Some(ty) = constructed {
            return Some(Expr::Construct(ty, self.list(")", Self::assignment)?));
        }
        let text = self.peek(0).to_owned();
        let expr = match self.kind(0)? {
            Kind::Number => number(&text)?,
            Kind::Char => Expr::Char(<[u8; 1]>::try_from(unquote(&text)?).ok()?[0]),
            Kind::String => {
                let mut bytes = Vec::new();
                while self.kind(0) == Some(Kind::String) {
                    bytes.extend(unquote(self.peek(0))?);
                    self.at += 1;
                }
                return Some(Expr::Text(bytes));
            }
            Kind::Constant => Expr::Name(text),
            _ if matches!(&*text, "ECHO" | "REJECT") => Expr::Name(text),
            _ => {
                let path = self.path()?;
                let arguments =
                    self.attempt(|this| this.template_arguments().filter(|_| this.peek(0) == "("));
                return Some(Expr::Name(path + &arguments.unwrap_or_default()));
            }
        };
        self.at += 1;
        Some(expr)
    }
}

fn number(text: &str) -> Option<Expr> {
    let text = text.to_ascii_lowercase();
    if !text.starts_with("0x") && text.contains(['.', 'e']) {
        let value =
            text.trim_end_matches(['f', 'l']).parse::<f64>().ok().filter(|it| it.is_finite())?;
        return Some(Expr::Float(format!("{value:?}"), if text.ends_with('f') { 32 } else { 64 }));
    }
    let (digits, suffix) = text.split_at(text.trim_end_matches(['u', 'l']).len());
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x', ..] => (&digits[2..], 16),
        [b'0', b'b', ..] => (&digits[2..], 2),
        [b'0', ..] => (digits, 8),
        _ => (digits, 10),
    };
    let value = u64::from_str_radix(digits, radix).ok()?;
    let (is_unsigned, is_long) = (suffix.contains('u'), suffix.contains('l'));
    let ty = match value {
        ..0x8000_0000 if !is_unsigned && !is_long => Int::Signed(32),
        ..0x1_0000_0000 if !is_long && (is_unsigned || radix != 10) => Int::Unsigned(32),
        ..0x8000_0000_0000_0000 if !is_unsigned => Int::Signed(64),
        _ => Int::Unsigned(64),
    };
    Some(Expr::Integer(value.into(), ty))
}
