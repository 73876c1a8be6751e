//! Loops, `switch` and `goto`, as Rust's loops and labelled blocks.

use super::Translator;
use super::conversions::negated;
use super::types::Type;
use super::value::{Origin, Value};
use crate::import::c::syntax::{Expr, Form, Statement};
use crate::import::writer::Line;

/// Something that a jump can go to, and its label.
#[derive(PartialEq)]
pub(super) enum Target {
    /// `is_named` says that a jump has needed the label.
    Loop { label: String, is_named: bool },
    /// A block that C's `break` leaves.
    Break(String),
    /// A block that C's `continue` leaves, for the loop's step.
    Continue(String),
    /// The label of C, and the statement that goes there.
    Goto(String, String),
}

fn is_loop(form: &Form) -> bool {
    matches!(form, Form::Loop { .. } | Form::DoWhile(..))
}

pub(super) fn breaks(statement: &Statement) -> bool {
    statement
        .has(&|it| matches!(it, Form::Break), |it| !is_loop(it) && !matches!(it, Form::Switch(..)))
}

pub(super) fn continues(statement: &Statement) -> bool {
    statement.has(&|it| matches!(it, Form::Continue), |it| !is_loop(it))
}

pub(super) fn ends_in_jump(statement: &Statement) -> bool {
    match &statement.form {
        Form::Break | Form::Continue | Form::Goto(_) | Form::Return(_) => true,
        Form::Block(statements) => {
            statements.iter().any(ends_in_jump)
                && !statements.iter().any(|it| matches!(it.form, Form::Label(_)))
        }
        Form::If(_, then, Some(otherwise)) => ends_in_jump(then) && ends_in_jump(otherwise),
        _ => false,
    }
}

impl Translator<'_> {
    pub(super) fn labelled(
        &mut self,
        target: Target,
        label: &str,
        write: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        self.line(format!("'{label}: {{"));
        self.frame.targets.push(target);
        write(self)?;
        self.frame.targets.pop();
        self.line("}");
        Some(())
    }

    pub(super) fn jump(&mut self, form: &Form) -> Option<()> {
        let code =
            self.frame.targets.iter_mut().rev().enumerate().find_map(|(depth, target)| {
                match (form, target) {
                    (Form::Break | Form::Continue, Target::Loop { label, is_named }) => {
                        let word = if matches!(form, Form::Break) { "break" } else { "continue" };
                        *is_named |= depth > 0;
                        Some(if depth > 0 { format!("{word} '{label}") } else { word.to_owned() })
                    }
                    (Form::Break, Target::Break(label))
                    | (Form::Continue, Target::Continue(label)) => Some(format!("break '{label}")),
                    (Form::Goto(name), Target::Goto(known, code)) if name == known => {
                        Some(code.clone())
                    }
                    _ => None,
                }
            });
        // In a hook, either goes on scanning, as it does in flex.
        let is_plain = !matches!(form, Form::Goto(_))
            && self.frame.kind == super::FrameKind::Action
            && self.frame.targets.is_empty()
            && self.scopes.len() > 2;
        let code = code.or(is_plain.then(|| "continue".to_owned()))?;
        self.line(format!("{code};"));
        Some(())
    }

    /// A label splits its block: jumps from before it leave a block, and those after it repeat a loop.
    pub(super) fn sequence(&mut self, statements: &[Statement]) -> Option<()> {
        let goes_to = |name: &str, it: &Statement| {
            it.has(&|form| matches!(form, Form::Goto(to) if to == name), |_| true)
        };
        let labels = statements.iter().enumerate().filter_map(|(index, it)| match &it.form {
            Form::Label(name) => Some((index, name)),
            _ => None,
        });
        // The outermost is the first that is jumped back to, or else the last.
        let first_repeated = labels
            .clone()
            .find(|(index, name)| statements[*index..].iter().any(|it| goes_to(name, it)));
        let Some((index, name)) = first_repeated.or(labels.clone().next_back()) else {
            return statements.iter().try_for_each(|it| self.statement(it));
        };
        let (before, after) = (&statements[..index], &statements[index + 1..]);
        let goes =
            |it: &Statement| it.has(&|form| matches!(form, Form::Goto(to) if to == name), |_| true);
        let is_declaration = |it: &Statement| matches!(it.form, Form::Declaration(_));
        let (label, first_jump) = (self.spelled(name), before.iter().position(goes));
        // The block must start outside the reach of every earlier label.
        let start = first_jump.map(|first| {
            match before[first..].iter().any(|it| matches!(it.form, Form::Label(_))) {
                true => before[..first].iter().rposition(is_declaration).map_or(0, |it| it + 1),
                false => first,
            }
        });
        self.sequence(&before[..start.unwrap_or(index)])?;
        if let Some(start) = start {
            (after.is_empty() || !before[start..].iter().any(is_declaration)).then_some(())?;
            let target = Target::Goto(name.clone(), format!("break '{label}"));
            self.labelled(target, &label, |this| {
                this.scoped(|this| this.sequence(&before[start..]))
            })?;
        }
        if !after.iter().any(goes) {
            return self.sequence(after);
        }
        self.line(format!("'{label}: loop {{"));
        self.frame.targets.push(Target::Goto(name.clone(), format!("continue '{label}")));
        self.scoped(|this| this.sequence(after))?;
        self.frame.targets.pop();
        self.lines.extend(["break;", "}"].map(|it| Line::Code(it.into())));
        Some(())
    }

    /// Any loop: its test before, its body, its step and its test after.
    pub(super) fn repeat(
        &mut self,
        before: Option<&Expr>,
        body: &Statement,
        step: Option<&Expr>,
        after: Option<&Expr>,
    ) -> Option<()> {
        let (label, head) = (self.temporary("repeat"), self.lines.len());
        let (lines, test) =
            self.apart(|this| before.map_or(Some(Value::boolean(true)), |it| this.condition(it)))?;
        if lines.is_empty() && test.constant != Some(1) {
            self.line(format!("while {} {{", test.code));
        } else {
            self.line("loop {");
            self.lines.extend(lines);
            self.break_unless(test);
        }
        self.frame.targets.push(Target::Loop { label: label.clone(), is_named: false });
        if (step.is_some() || after.is_some()) && continues(body) {
            let round = self.temporary("round");
            self.labelled(Target::Continue(round.clone()), &round, |this| this.body(body))?;
        } else if step.is_some() || after.is_some() {
            // Its variables must not hide those of the step.
            self.scoped(|this| this.statement(body))?;
        } else {
            self.body(body)?;
        }
        step.map_or(Some(()), |step| self.effect(step))?;
        if let Some(after) = after {
            let test = self.condition(after)?;
            self.break_unless(test);
        }
        self.line("}");
        if let (Some(Target::Loop { is_named: true, .. }), Line::Code(head)) =
            (self.frame.targets.pop(), &mut self.lines[head])
        {
            head.insert_str(0, &format!("'{label}: "));
        }
        Some(())
    }

    fn break_unless(&mut self, test: Value) {
        if test.constant != Some(1) {
            self.lines.extend(
                [format!("if {} {{", negated(test).code), "break;".into(), "}".into()]
                    .map(Line::Code),
            );
        }
    }

    /// A `match`, each arm of which also has the cases that it falls into.
    pub(super) fn switch(&mut self, subject: &Expr, statements: &[Statement]) -> Option<()> {
        let is_case = |it: &Statement| matches!(it.form, Form::Case(_));
        statements.first().is_none_or(is_case).then_some(())?;
        let labels = statements
            .iter()
            .filter_map(|it| if let Form::Case(label) = &it.form { label.as_ref() } else { None });
        let labels = labels.map(|it| self.value(it)).collect::<Option<Vec<_>>>()?;
        let mut subject = self.value(subject)?;
        let is_ascii = |it: &Value| {
            it.origin == Origin::Literal && it.constant.is_some_and(|it| (0..128).contains(&it))
        };
        if !(subject.ty.is_byte() && labels.iter().all(is_ascii)
            || subject.ty == Type::Mode && labels.iter().all(|it| it.ty == Type::Mode))
        {
            subject = self.promoted(subject)?;
        }
        self.line(format!("match {} {{", subject.clone().pinned().code));
        let (mut labels, mut default, mut at) =
            (labels.into_iter(), vec![Line::Code("_ => {}".into())], 0);
        while at < statements.len() {
            let cases =
                &statements[at..][..statements[at..].iter().take_while(|it| is_case(it)).count()];
            at += cases.len();
            let rest = statements[at..].iter().filter(|it| !is_case(it));
            let len = rest.clone().position(ends_in_jump).map_or(usize::MAX, |it| it + 1);
            let arm: Vec<_> = rest.take(len).cloned().collect();
            at += statements[at..].iter().take_while(|it| !is_case(it)).count();
            let given = cases.iter().filter(|it| matches!(it.form, Form::Case(Some(_)))).count();
            let patterns = labels
                .by_ref()
                .take(given)
                .map(|it| self.pattern(it, &subject.ty))
                .collect::<Option<Vec<_>>>()?;
            let values_set = self.frame.values_set.len();
            let (lines, ()) = self.apart(|this| {
                this.line(format!(
                    "{} => {{",
                    if given < cases.len() { "_".into() } else { patterns.join(" | ") }
                ));
                this.scoped(|this| this.breakable(&arm, "case"))?;
                this.line("}");
                Some(())
            })?;
            if arm.last().is_some_and(|it| matches!(it.form, Form::Return(_))) {
                self.frame.values_set.truncate(values_set);
            }
            if given < cases.len() { default = lines } else { self.lines.extend(lines) }
        }
        self.lines.extend(default);
        self.line("}");
        Some(())
    }

    fn pattern(&mut self, label: Value, ty: &Type) -> Option<String> {
        let label = self.convert(label, ty)?;
        match (label.constant, &label.origin) {
            (_, Origin::Constant(_) | Origin::Literal) if !label.code.ends_with("()") => {
                Some(label.code)
            }
            (Some(_), _) if *ty == Type::Mode => Some(label.code),
            (Some(number), _) => {
                Some(format!("{number} /* {} */", label.code.trim_end_matches(" as i32"))).map(
                    |it| if it.matches(['*', '/']).count() > 4 { number.to_string() } else { it },
                )
            }
            _ => None,
        }
    }
}
