//! Calls: of the spec's own functions, and the choice among the other kinds.

use super::Translator;
use super::facts::Note;
use super::types::Type;
use super::value::Value;
use crate::import::c::syntax::Expr;

/// What is done with a call's result.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Want {
    Nothing,
    Value,
    /// An action returns it.
    Token,
}

impl Translator<'_> {
    pub(super) fn call(&mut self, callee: &Expr, arguments: &[Expr], want: Want) -> Option<Value> {
        let outer = std::mem::take(&mut self.frame.is_target_of_assignment);
        let result = match callee {
            Expr::Name(name) => self.function_call(name, arguments, want),
            Expr::Member(owner, name) => self.method_call(owner, name, arguments, want),
            _ => None,
        };
        self.frame.is_target_of_assignment = outer;
        if want != Want::Nothing && result.as_ref().is_some_and(|it| it.code == "yylex(yy)") {
            self.uses.push(super::Use::TokenNumbers);
        }
        result
    }

    fn function_call(&mut self, name: &str, arguments: &[Expr], want: Want) -> Option<Value> {
        if self.look_up(name).is_some() {
            None
        } else if self.functions.contains_key(name) {
            self.own_call(name, arguments)
        } else if super::flex::is_function(name) {
            self.flex_call(name, arguments)
        } else if super::library::has(name) {
            self.library_call(name, arguments, want)
        } else {
            self.stub_call(name, arguments, want)
        }
    }

    fn method_call(
        &mut self,
        owner: &Expr,
        name: &str,
        arguments: &[Expr],
        want: Want,
    ) -> Option<Value> {
        let owner = self.value(owner)?;
        match owner.ty {
            Type::Scanner => self.flex_call(name, arguments),
            Type::String => self.string_method(owner, name, arguments, want),
            Type::Foreign(_) if name == "c_str" => {
                Some(self.guess(owner, Type::String)).filter(|it| it.ty == Type::String)
            }
            _ => {
                let owner = if owner.has_effect && !arguments.is_empty() {
                    self.spill_for_change(owner)
                } else {
                    owner
                };
                let arguments =
                    arguments.iter().map(|it| self.argument(it)).collect::<Option<_>>()?;
                self.stub_method(owner, name, arguments, want != Want::Nothing)
            }
        }
    }

    /// Like [`spill`](Self::spill), for a result on which a method will be called.
    pub(super) fn spill_for_change(&mut self, value: Value) -> Value {
        let name = self.temporary("value");
        self.line(format!("let mut {name} = {};", value.code));
        Value::place(name, value.ty)
    }

    fn own_call(&mut self, name: &str, arguments: &[Expr]) -> Option<Value> {
        let function = self.functions[name].clone();
        let mut codes = Vec::new();
        if self.facts.has(Note::NeedsScanner(name.to_owned())) {
            codes.push(self.scanner()?.to_owned());
        }
        // C lets `f()` be called with anything.
        for extra in arguments.iter().skip(function.parameters.len()) {
            function.parameters.is_empty().then(|| self.effect(extra))??;
        }
        for (index, parameter) in function.parameters.iter().enumerate() {
            let argument = arguments.get(index).or(parameter.default.as_ref())?;
            if parameter.ty == Type::Scanner {
                self.is_scanner(argument).then_some(())?;
                continue;
            }
            let value = self.argument(argument)?;
            codes.push(self.convert(value, &parameter.ty)?.code);
        }
        if !function.is_defined {
            self.uses.push(super::Use::Prototype(name.to_owned()));
        }
        Some(Value::effect(
            format!("{}({})", self.spelled(name), codes.join(", ")),
            function.result,
        ))
    }

    /// Whether it is how a reentrant scanner passes itself on.
    pub(super) fn is_scanner(&self, argument: &Expr) -> bool {
        match argument {
            Expr::Unary("&", operand) => self.is_scanner(operand),
            Expr::Name(name) => match self.look_up(name) {
                Some(value) => value.ty == Type::Scanner,
                None => matches!(&**name, "yyscanner" | "yyextra"),
            },
            _ => false,
        }
    }
}
