//! The layout of a `.l` file: its three sections, and the code in them.

mod blocks;
mod cursor;
mod declarations;
mod rules;
mod scopes;
#[cfg(test)]
mod tests;

use super::pattern::Definitions;
use super::problems::Problems;
use super::{ActionCode, Code, Decoded, FlexFile, Lines, MAX_SPEC_BYTES, Options, Overrides, code};
use crate::spec::diagnostic::{Diagnostic, Location, Severity};
use crate::spec::{Action, Encoding, Pattern, Rule, Spec};
use cursor::Cursor;
use scopes::Conditions;

/// Reads a spec. If any diagnostic is an error, the file is incomplete and must not be compiled.
pub fn parse(source: &Decoded, overrides: &Overrides) -> (FlexFile, Vec<Diagnostic>) {
    let mut parser = Parser::new(source);
    if source.text.len() > MAX_SPEC_BYTES {
        let message = format!("the spec is larger than {} MiB", MAX_SPEC_BYTES >> 20);
        parser.problems.fatal(Diagnostic::error(Location::default(), message));
    }
    parser.declarations();
    for problem in parser.file.options.apply_overrides(overrides) {
        parser.problems.push(problem);
    }
    parser.rules();
    parser.finish()
}

struct Parser<'a> {
    source: &'a Decoded,
    cursor: Cursor<'a>,
    lines: Lines,
    file: FlexFile,
    definitions: Definitions<'a>,
    conditions: Conditions<'a>,
    problems: Problems,
}

impl<'a> Parser<'a> {
    fn new(source: &'a Decoded) -> Self {
        Self {
            source,
            cursor: Cursor::new(&source.text),
            lines: Lines::new(&source.text),
            file: FlexFile {
                spec: Spec::new(Encoding::Bytes, scopes::INITIAL),
                options: Options::default(),
                top: Vec::new(),
                prologue: Vec::new(),
                separator: 0,
                locals: Vec::new(),
                actions: Vec::new(),
                stray_code: Vec::new(),
                user_code: None,
            },
            definitions: Definitions::default(),
            conditions: Conditions::new(),
            problems: Problems::default(),
        }
    }

    fn has_more(&self) -> bool {
        !self.cursor.rest().is_empty() && !self.problems.is_fatal()
    }

    fn code(&self, location: Location) -> Code {
        let text = self.source.text[location.start..location.end].to_owned();
        Code { text, location, line: self.lines.number(location.start) }
    }

    fn finish(mut self) -> (FlexFile, Vec<Diagnostic>) {
        let FlexFile { spec, options, actions, .. } = &mut self.file;
        spec.encoding = if options.unicode { Encoding::Text } else { Encoding::Bytes };
        spec.max_states = options.max_states.unwrap_or(spec.max_states);
        spec.definitions = self.definitions.into_list();

        let hook = options.user_action.as_ref();
        let hook_rejects = hook.is_some_and(|hook| code::may_reject(&hook.text));
        for ActionCode { code: Code { text, .. }, rules, .. } in actions.iter() {
            let is_empty = code::does_nothing(text);
            let skips = is_empty && hook.is_none() && !options.debug;
            let may_reject =
                hook_rejects || (options.reject && !is_empty) || code::may_reject(text);
            for rule in rules {
                let action = Action { text: text.clone(), skips, may_reject, ..Action::default() };
                spec.rules[rule.index()].action = action;
            }
        }
        if !options.no_default {
            let any = Pattern::Set(spec.encoding.symbols());
            spec.rules.push(Rule {
                modes: spec.mode_ids().collect(),
                action: Action { text: rules::ECHO.to_owned(), ..Action::default() },
                is_default: true,
                ..Rule::new("default", Location::default(), any)
            });
        }

        let mut problems = self.problems.into_list();
        problems.retain(|problem| problem.severity == Severity::Error || !options.no_warn);
        (self.file, problems)
    }
}
