//! Statements and items.

use super::Parser;
use super::syntax::{Form, Statement, TypeName};
use super::tokens::group_end;

impl Parser {
    /// A statement or an item. What can't be read is passed over.
    pub(super) fn recovering(&mut self, is_item: bool) -> Statement {
        let start = self.at;
        let form =
            self.attempt(if is_item { Self::item } else { Self::form }).unwrap_or_else(|| {
                self.skip_statement();
                Form::Unreadable
            });
        let (mut tokens, first) = (&self.tokens[start..self.at], &self.tokens[start]);
        let place = first.place.start..tokens[tokens.len() - 1].place.end.max(first.place.end);
        if tokens.len() > 1 && tokens[tokens.len() - 1].is(";") {
            tokens = &tokens[..tokens.len() - 1];
        }
        let from_macro = first
            .macros
            .first()
            .filter(|_| tokens[tokens.len() - 1].place.start == first.place.start);
        Statement { form, place, from_macro: from_macro.map(|name| name.to_string()) }
    }

    pub(super) fn skip_statement(&mut self) {
        let start = self.at;
        while self.at < self.tokens.len() && (self.at == start || self.peek(0) != "}") {
            let is_block = self.peek(0) == "{";
            let ends = self.peek(0) == ";";
            self.at = group_end(&self.tokens, self.at).unwrap_or(self.tokens.len());
            let goes_on = matches!(self.peek(0), "else" | "catch")
                || is_block && matches!(self.peek(0), ";" | ",");
            if (ends || is_block) && !goes_on {
                return;
            }
        }
    }

    fn item(&mut self) -> Option<Form> {
        if self.eat(";") {
            return Some(Form::Block(Vec::new()));
        }
        // An attribute of C++.
        if self.peek(0) == "[" {
            self.at = group_end(&self.tokens, self.at)?;
        }
        if self.peek(0) == "using" && self.peek(2) != "=" {
            self.skip_statement();
            return Some(Form::Block(Vec::new()));
        }
        let mut declaration = self.declaration()?;
        let is_function = matches!(&declaration.declarators[..], [only] if matches!(only.ty, TypeName::Function { .. }));
        if is_function && self.eat("{") {
            return Some(Form::Function(declaration.declarators.pop()?, self.block()?));
        }
        self.expect(";").map(|()| Form::Declaration(declaration))
    }

    /// The statements after a `{`.
    fn block(&mut self) -> Option<Vec<Statement>> {
        let mut statements = Vec::new();
        while !self.eat("}") {
            self.kind(0)?;
            statements.push(self.recovering(false));
        }
        Some(group_macros(statements))
    }

    fn body(&mut self) -> Option<Box<Statement>> {
        self.kind(0)?;
        Some(self.recovering(false))
            .filter(|it| !matches!(it.form, Form::Label(_) | Form::Case(_)))
            .map(Box::new)
    }

    fn parenthesized(&mut self) -> Option<super::syntax::Expr> {
        self.expect("(")?;
        self.expression().filter(|_| self.eat(")"))
    }

    fn form(&mut self) -> Option<Form> {
        if self.is_name(0) && self.peek(1) == ":" {
            return self.name().filter(|_| self.eat(":")).map(Form::Label);
        }
        let form = match self
            .one_of("; { if while do for switch case default goto break continue return")
        {
            Some(";") => return Some(Form::Block(Vec::new())),
            Some("{") => return self.block().map(Form::Block),
            Some("if") => {
                let (condition, then) = (self.parenthesized()?, self.body()?);
                return Some(Form::If(
                    condition,
                    then,
                    if self.eat("else") { Some(self.body()?) } else { None },
                ));
            }
            Some("while") => {
                return Some(Form::Loop {
                    condition: Some(self.parenthesized()?),
                    step: None,
                    body: self.body()?,
                });
            }
            Some("for") => return self.for_loop(),
            Some("switch") => {
                let subject = self.parenthesized()?;
                return self.expect("{").and_then(|()| Some(Form::Switch(subject, self.block()?)));
            }
            Some("case") => {
                return self.binary(0).filter(|_| self.eat(":")).map(|it| Form::Case(Some(it)));
            }
            Some("default") => return self.expect(":").map(|()| Form::Case(None)),
            Some("do") => {
                let body = self.body()?;
                self.expect("while")?;
                Form::DoWhile(body, self.parenthesized()?)
            }
            Some("goto") => Form::Goto(self.name()?),
            Some("break") => Form::Break,
            Some("continue") => Form::Continue,
            Some(_) => Form::Return(self.expression()),
            None if self.starts_declaration() => Form::Declaration(self.declaration()?),
            None => Form::Expr(self.expression()?),
        };
        // flex's `REJECT` is a block.
        let is_closed = matches!(&form, Form::Expr(expr) if expr.name() == Some("REJECT"));
        (self.eat(";") || is_closed || self.kind(0).is_none()).then_some(form)
    }

    /// A block of its first clause and the loop.
    fn for_loop(&mut self) -> Option<Form> {
        self.expect("(")?;
        let first = self.body().filter(|it| !matches!(it.form, Form::Unreadable))?;
        let condition = self.expression();
        self.expect(";")?;
        let step = self.expression();
        self.expect(")")?;
        let body = self.body()?;
        let (place, from_macro) =
            (first.place.end.min(body.place.start)..body.place.end, first.from_macro.clone());
        Some(Form::Block(vec![
            *first,
            Statement { form: Form::Loop { condition, step, body }, place, from_macro },
        ]))
    }
}

/// Makes one block of the statements that one macro call stands for, unless they declare something.
pub(super) fn group_macros(statements: Vec<Statement>) -> Vec<Statement> {
    let can_nest = |it: &Statement| {
        it.from_macro.is_some()
            && !matches!(
                it.form,
                Form::Declaration(_) | Form::Function(..) | Form::Label(_) | Form::Case(_)
            )
    };
    let mut runs: Vec<Vec<Statement>> = Vec::new();
    for next in statements {
        match runs.last_mut() {
            Some(run)
                if can_nest(&run[0])
                    && can_nest(&next)
                    && run[0].place.start == next.place.start =>
            {
                run.push(next)
            }
            _ => runs.push(vec![next]),
        }
    }
    let joined = runs.into_iter().map(|mut run| match &run[..] {
        [first, .., last] => {
            let (place, from_macro) = (first.place.start..last.place.end, first.from_macro.clone());
            Statement { form: Form::Block(run), place, from_macro }
        }
        _ => run.remove(0),
    });
    joined.collect()
}
