//! Statements, and the marks that stand for those which can't be translated.

use std::collections::HashMap;
use std::ops::Range;

use super::facts::Note;
use super::jumps::Target;
use super::types::Type;
use super::{Deed, Frame, FrameKind, Translator};
use crate::import::c::Aside;
use crate::import::c::syntax::{Declaration, Declarator, Expr, Form, Statement, Storage, TypeName};
use crate::import::writer::Line;

const MOST_STEPS: usize = 1_000_000;

impl Translator<'_> {
    /// Opens the scope of the code before the first rule.
    pub fn enter_scanning_function(&mut self) {
        self.scopes.push(HashMap::new());
    }

    /// Its `break` and `continue` are the scanner's own.
    pub fn hook(&mut self, statements: &[Statement], place: &Range<usize>) -> Vec<Line> {
        let mut lines = self.piece(place, |this| this.scoped(|this| this.sequence(statements)));
        // The `#define` that it comes from stays where it is.
        lines.retain(|line| !matches!(line, Line::Remark(_)));
        lines
    }

    /// The code before the first rule, whose variables then stay in scope.
    pub fn locals_of_rules(&mut self, statements: &[Statement], place: &Range<usize>) -> Vec<Line> {
        self.piece(place, |this| this.sequence(statements))
    }

    pub fn action(&mut self, statements: &[Statement], place: &Range<usize>) -> Vec<Line> {
        self.piece(place, |this| {
            let write = |this: &mut Self| this.scoped(|this| this.breakable(statements, "action"));
            match statements.iter().any(super::jumps::continues) {
                true => this.labelled(Target::Continue("next".into()), "next", write),
                false => write(this),
            }
        })
    }

    fn piece(
        &mut self,
        place: &Range<usize>,
        write: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Vec<Line> {
        self.frame = Frame { kind: FrameKind::Action, ..Frame::default() };
        self.start_asides(place.start);
        let written = self.attempt(|this| {
            write(this)?;
            this.asides_before(place.end);
            // `yymore` would keep the text as it was matched.
            (![Deed::WritesText, Deed::KeepsText].iter().all(|it| this.frame.deeds.contains(it)))
                .then_some(())
        });
        if written.is_none() {
            self.unported(place);
        }
        std::mem::take(&mut self.lines)
    }

    pub(super) fn start_asides(&mut self, offset: usize) {
        self.next_aside = self.context.asides.partition_point(|it| it.0.start < offset);
    }

    pub(super) fn asides_before(&mut self, offset: usize) {
        while let Some((place, kind)) =
            self.context.asides.get(self.next_aside).filter(|it| it.0.start < offset)
        {
            self.next_aside += 1;
            let text = self.context.text[place.clone()].to_owned();
            self.lines.extend(match kind {
                _ if self.moved_asides.contains(&place.start) => None,
                Aside::Comment => Some(Line::Comment(text)),
                Aside::Remark => Some(Line::Remark(text)),
                Aside::Unported => Some(Line::Unported(text)),
            });
        }
    }

    pub(super) fn unported(&mut self, place: &Range<usize>) {
        self.lines.push(Line::Unported(self.context.text[place.clone()].to_owned()));
        self.next_aside =
            self.next_aside.max(self.context.asides.partition_point(|it| it.0.start < place.end));
    }

    pub(super) fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.scopes.push(HashMap::new());
        let written = write(self);
        self.scopes.pop();
        written
    }

    /// Fails only inside a macro, so that the whole macro is ported once.
    pub(super) fn statement(&mut self, statement: &Statement) -> Option<()> {
        self.steps += 1;
        (self.steps < MOST_STEPS).then_some(())?;
        self.asides_before(statement.place.start);
        let is_in_macro = self.frame.is_in_macro;
        self.frame.is_in_macro |= statement.from_macro.is_some();
        let written = self.attempt(|this| this.form(statement));
        self.frame.is_in_macro = is_in_macro;
        if written.is_some() || is_in_macro {
            return written;
        }
        self.note_tokens_in(statement);
        let is_declaration = matches!(statement.form, Form::Declaration(_));
        if is_declaration || self.attempt(|this| this.call_of_macro(statement)).is_none() {
            self.unported(&statement.place);
        }
        if let Form::Declaration(declaration) = &statement.form {
            for declarator in
                declaration.declarators.iter().filter(|_| declaration.storage == Storage::Plain)
            {
                let bare = Declarator { value: None, ..declarator.clone() };
                self.attempt(|this| this.local(&bare, statement.place.start));
            }
        }
        Some(())
    }

    /// The inside of braces.
    pub(super) fn body(&mut self, statement: &Statement) -> Option<()> {
        let values_set = self.frame.values_set.len();
        self.scoped(|this| match &statement.form {
            Form::Block(statements) if statement.from_macro.is_none() => this.sequence(statements),
            _ => this.statement(statement),
        })?;
        self.asides_before(statement.place.end);
        if super::jumps::ends_in_jump(statement) {
            self.frame.values_set.truncate(values_set);
        }
        Some(())
    }

    fn form(&mut self, statement: &Statement) -> Option<()> {
        match &statement.form {
            Form::Expr(expr) => self.effect(expr),
            Form::Declaration(declaration) => self.locals(declaration, statement.place.start),
            Form::Block(statements) => self.block(statements),
            Form::If(condition, then, otherwise) => {
                self.conditional_statement(condition, then, otherwise.as_deref())
            }
            Form::Loop { condition, step, body } => {
                self.repeat(condition.as_ref(), body, step.as_ref(), None)
            }
            Form::DoWhile(body, condition)
                if self.probe(condition).is_some_and(|it| it.is_null())
                    && !super::jumps::continues(body) =>
            {
                self.breakable(&[(**body).clone()], "block")
            }
            Form::DoWhile(body, condition) => self.repeat(None, body, None, Some(condition)),
            Form::Switch(subject, cases) => self.switch(subject, cases),
            Form::Goto(_) | Form::Break | Form::Continue => self.jump(&statement.form),
            Form::Return(value) => self.leave(value.as_ref()),
            Form::Unreadable | Form::Function(..) | Form::Case(_) | Form::Label(_) => None,
        }
    }

    /// It needs braces only if it declares something.
    fn block(&mut self, statements: &[Statement]) -> Option<()> {
        let declares = statements.iter().any(|it| matches!(it.form, Form::Declaration(_)));
        self.lines.extend(declares.then(|| Line::Code("{".into())));
        self.scoped(|this| this.sequence(statements))?;
        self.lines.extend(declares.then(|| Line::Code("}".into())));
        Some(())
    }

    /// Statements that a `break` ends.
    pub(super) fn breakable(&mut self, statements: &[Statement], stem: &str) -> Option<()> {
        let statements = without_last_break(statements);
        if !statements.iter().any(super::jumps::breaks) {
            return match &statements[..] {
                [only] if stem == "action" => self.body(only),
                _ => self.sequence(&statements),
            };
        }
        let label = self.temporary(stem);
        self.labelled(Target::Break(label.clone()), &label, |this| {
            this.scoped(|this| this.sequence(&statements))
        })
    }

    fn conditional_statement(
        &mut self,
        condition: &Expr,
        then: &Statement,
        otherwise: Option<&Statement>,
    ) -> Option<()> {
        let condition = self.condition(condition)?;
        self.line(format!("if {} {{", condition.code));
        self.body(then)?;
        let Some(otherwise) = otherwise else {
            self.line("}");
            return Some(());
        };
        let (mut lines, ()) = self.apart(|this| this.body(otherwise))?;
        let is_chain = matches!(otherwise.form, Form::If(..))
            && crate::import::writer::is_one_statement(&lines);
        match lines.first_mut() {
            Some(Line::Code(first)) if is_chain && first.starts_with("if ") => {
                first.insert_str(0, "} else ")
            }
            _ => {
                self.line("} else {");
                lines.push(Line::Code("}".into()));
            }
        }
        self.lines.extend(lines);
        Some(())
    }

    fn leave(&mut self, value: Option<&Expr>) -> Option<()> {
        let code = match (self.frame.kind.clone(), value) {
            (FrameKind::Action, Some(value)) => return self.give_token(value),
            (FrameKind::Action, None) => "terminate!()".into(),
            (FrameKind::Main, Some(status)) => {
                format!("c::exit({})", self.converted(status, &super::types::INT)?.code)
            }
            (FrameKind::Main, None) => "c::exit(0)".into(),
            (FrameKind::Function(_, Type::Void), value) => {
                value.map_or(Some(()), |it| self.effect(it)).map(|()| "return".into())?
            }
            (FrameKind::Function(_, ty), Some(value)) => {
                format!("return {}", self.converted(value, &ty)?.code)
            }
            (FrameKind::Function(_, ty), None) => format!("return {}", self.zero(&ty)),
            (FrameKind::Initializer, _) => return None,
        };
        self.line(format!("{code};"));
        Some(())
    }

    fn locals(&mut self, declaration: &Declaration, offset: usize) -> Option<()> {
        match declaration.storage {
            Storage::Plain => {
                self.define_types(declaration)?;
                declaration.declarators.iter().try_for_each(|it| self.local(it, offset))
            }
            Storage::Extern => Some(()),
            Storage::Static | Storage::Typedef => self.declare(declaration, offset),
        }
    }

    fn local(&mut self, declarator: &Declarator, offset: usize) -> Option<()> {
        let (ty, code) = match (&declarator.ty, &declarator.value) {
            (TypeName::Function { .. }, _) => return Some(()),
            (TypeName::Auto, Some(value)) => {
                let value = self.value(value)?;
                let ty = if value.ty == Type::Slice { Type::text() } else { value.ty.clone() };
                (
                    ty.clone(),
                    self.convert(value, &ty)
                        .filter(|_| ty.is_copy() || ty.is_text() || matches!(ty, Type::Foreign(_)))?
                        .code,
                )
            }
            _ => self.initialized(declarator)?,
        };
        if let Some((name, is_changed, ty, code)) =
            self.bind_local(&declarator.name, offset, &ty, code)
        {
            self.line(format!(
                "let {}{name}: {ty} = {code};",
                if is_changed { "mut " } else { "" }
            ));
        }
        Some(())
    }

    /// Puts a variable in scope. Gives its name, whether it needs `mut`, its type and its first
    /// value in Rust, unless it only stands for the scanner.
    pub(super) fn bind_local(
        &mut self,
        name: &str,
        offset: usize,
        ty: &Type,
        code: String,
    ) -> Option<(String, bool, String, String)> {
        // A `let` can't hide a constant.
        let is_constant = self.scopes[0].get(name).is_some_and(|it| it.constant.is_some())
            || self.facts.has(Note::Token(name.into()));
        let rust = if is_constant || self.context.modes.iter().any(|it| it.1 == name) {
            self.unused(name)
        } else {
            self.spelled(name)
        };
        let key = format!("{offset} {name}");
        let is_scanner = self.facts.resolve(ty) == Type::Scanner;
        let value = self.variable(if is_scanner { "yy" } else { &rust }, key.clone(), ty);
        self.scopes.last_mut()?.insert(name.to_owned(), value);
        let (ty, code) = self.boxed(&key, ty, code);
        (!is_scanner).then(|| (rust, self.facts.has(Note::Changed(key)), ty, code))
    }
}

/// At the end a `break` does nothing.
fn without_last_break(statements: &[Statement]) -> Vec<Statement> {
    let mut statements = statements.to_vec();
    while matches!(statements.last(), Some(Statement { form: Form::Block(inner), .. }) if inner.is_empty())
        && statements.len() > 1
    {
        statements.pop();
    }
    match statements.last_mut().map(|last| &mut last.form) {
        Some(Form::Break) => drop(statements.pop()),
        Some(Form::Block(inner)) => *inner = without_last_break(inner),
        _ => {}
    }
    statements
}
