//! The second section: rules, their actions, and the scopes around them.

use super::Parser;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::spec::{Rule, RuleId};
use crate::syntax::flex::code::{is_only_comments, significant_tokens};
use crate::syntax::flex::pattern::{self, is_blank, name_len};
use crate::syntax::flex::{ActionCode, Code};

/// What the default rule does.
pub(super) const ECHO: &str = "yy.echo();";

#[derive(Default)]
struct Section {
    /// The brace of each open scope, and the start conditions to return to.
    scopes: Vec<(Location, usize)>,
    /// The rules and comments that wait for an action.
    pending: ActionCode,
}

impl Parser<'_> {
    /// Reads the rest of the file.
    pub(super) fn rules(&mut self) {
        self.definitions.max_states = self.file.options.max_states;
        self.locals();
        let mut section = Section::default();
        while self.has_more() {
            if self.cursor.eat("%%") {
                self.cursor.skip_line();
                self.file.user_code = Some(self.code(self.cursor.ahead(self.cursor.rest().len())));
                break;
            }
            self.cursor.skip_blanks();
            self.line_of_rules(&mut section);
            self.cursor.skip_line();
        }
        for (brace, _) in section.scopes {
            self.problems.error(brace, "this scope of start conditions is never closed");
        }
        if !section.pending.patterns.is_empty() {
            let message = "no action follows this `|`, so its text is echoed";
            self.problems.push(Diagnostic::warning(section.pending.code.location, message));
            section.pending.code.text = ECHO.to_owned();
            self.file.actions.push(section.pending);
        }
    }

    fn locals(&mut self) {
        while self.has_more() {
            if self.at_indented_code() {
                let code = self.indented_code();
                self.warn_if_meant_as_rule(&code);
                self.file.locals.push(code);
                continue;
            }
            self.cursor.skip_blanks();
            if self.cursor.at("%{") {
                let code = self.percent_block(false);
                self.file.locals.push(code);
            } else if self.cursor.at_comment() {
                let code = self.action_code();
                self.file.locals.push(code);
            } else if !self.cursor.at_line_end() {
                return;
            }
            self.cursor.skip_line();
        }
    }

    fn warn_if_meant_as_rule(&mut self, code: &Code) {
        let Some(first) = significant_tokens(&code.text).next() else { return };
        let text = &code.text[first.start..];
        if text.starts_with(['"', '[', '\\', '<', '^', '.']) || starts_with_use(text) {
            let start = code.location.start + first.start;
            let message =
                "this is code and not a rule, because it is indented before the first rule";
            let warning = Diagnostic::warning(Location { start, end: start + 1 }, message);
            self.problems.push(warning.with_help("remove the indentation"));
        }
    }

    fn line_of_rules(&mut self, section: &mut Section) {
        let mark = self.conditions.mark();
        if self.cursor.at("<") && !self.cursor.at("<<EOF>>") {
            if !self.condition_prefix() {
                self.action_code();
                return self.conditions.restore(mark);
            }
            self.skip_gap_after_prefix(section);
            if !self.at_scope_opener() {
                self.rule(section);
                return self.conditions.restore(mark);
            }
        } else if self.cursor.at_line_end() || self.cursor.at_comment() || self.cursor.at("%{") {
            return self.text_between_rules(section);
        } else if self.at_scope_opener() {
            self.warn_if_meant_as_action();
        }

        let mut mark = mark;
        let start = self.cursor.position;
        while self.has_more() && (self.at_scope_opener() || self.cursor.at("}")) {
            let brace = self.cursor.next_char();
            if self.cursor.take(1) == "{" {
                section.scopes.push((brace, mark));
            } else if let Some((_, outer)) = section.scopes.pop() {
                self.conditions.restore(outer);
            } else {
                self.problems.error(brace, "this `}` closes no scope of start conditions");
            }
            mark = self.conditions.mark();
        }
        if self.cursor.skip_blanks() || self.cursor.at_line_end() || self.cursor.at_comment() {
            return self.text_between_rules(section);
        }
        if self.cursor.position > start && self.cursor.at(";") {
            let message = "this `;` is a rule that skips semicolons";
            let warning = Diagnostic::warning(self.cursor.next_char(), message);
            self.problems.push(warning.with_help("a scope ends with its `}` alone"));
        }
        self.rule(section);
    }

    fn warn_if_meant_as_action(&mut self) {
        if self.file.actions.last().is_some_and(|action| is_only_comments(&action.code.text)) {
            let message = "this `{` opens a scope of rules, and the rule above has no action";
            let warning = Diagnostic::warning(self.cursor.next_char(), message);
            self.problems.push(warning.with_help("start an action on the line of its pattern"));
        }
    }

    fn at_scope_opener(&self) -> bool {
        self.cursor.rest().strip_prefix('{').is_some_and(|rest| {
            let is_use = starts_with_use(self.cursor.rest());
            // A name and a blank is more likely a use that lacks its `}` than a rule in a scope.
            let is_broken_use = name_len(rest.chars()) > 0 && self.conditions.mark() == 0;
            !is_use && !is_broken_use && !rest.starts_with(|c: char| c.is_ascii_digit())
        })
    }

    /// Line breaks and comments may stand between `<S>` and its pattern or scope.
    fn skip_gap_after_prefix(&mut self, section: &mut Section) {
        let start = self.cursor.position;
        let has_blanks = self.cursor.skip_blanks();
        if has_blanks && self.cursor.at_comment() {
            self.text_between_rules(section);
        }
        if has_blanks && !self.cursor.at_line_end() && !self.at_scope_opener() {
            let message = "a pattern must follow its start conditions without a blank";
            let error = Diagnostic::error(self.cursor.since(start), message);
            self.problems.push(error.with_help("to match a blank, write `\" \"`"));
        }
        while self.cursor.eat("\n") {
            if self.cursor.skip_blanks() && self.cursor.at_comment() {
                self.text_between_rules(section);
            }
        }
    }

    fn text_between_rules(&mut self, section: &mut Section) {
        let is_block = self.cursor.at("%{");
        let code = if is_block { self.percent_block(true) } else { self.action_code() };
        if !is_only_comments(&code.text) {
            if !is_block {
                let warning = Diagnostic::warning(code.location, "this text is part of no rule");
                self.problems.push(warning.with_help("start each rule on a line of its own"));
            }
            self.file.stray_code.push(code);
        } else if !code.text.is_empty() {
            section.pending.comments.push(code);
        }
    }

    fn rule(&mut self, section: &mut Section) {
        let start = self.cursor.position;
        if self.cursor.eat("<<EOF>>") {
            let modes = self.claim_end_of_input(self.cursor.since(start));
            section.pending.eof_modes.extend(modes);
            if !self.cursor.at_line_end() && !self.cursor.rest().starts_with(is_blank) {
                self.problems.push(self.unexpected("a blank after `<<EOF>>`"));
            }
        } else {
            section.pending.rules.extend(self.pattern_rule());
        }
        section.pending.patterns.push(self.code(self.cursor.since(start)));

        self.cursor.skip_blanks();
        if self.cursor.at("|") {
            section.pending.code = self.code(self.cursor.next_char());
            return self.drop_text_after_bar();
        }
        let code = if self.cursor.at("%{") { self.percent_block(true) } else { self.action_code() };
        self.push_action(std::mem::take(&mut section.pending), code);
    }

    fn drop_text_after_bar(&mut self) {
        self.cursor.eat("|");
        self.cursor.skip_blanks();
        let start = self.cursor.position;
        self.cursor.skip_to_line_end();
        let dropped = self.code(self.cursor.since(start));
        if !is_only_comments(&dropped.text) {
            let message = "this text is dropped, since the `|` shares the next rule's action";
            let warning = Diagnostic::warning(dropped.location, message);
            self.problems.push(warning.with_help("write alternatives without blanks: `a|b`"));
        }
    }

    fn push_action(&mut self, waiting: ActionCode, code: Code) {
        // Each rule gets a copy of the text.
        let copied_bytes = waiting.rules.len().saturating_sub(1).saturating_mul(code.text.len());
        self.definitions.spend(copied_bytes / 64, code.location, &mut self.problems);
        if !self.problems.is_fatal() {
            self.file.actions.push(ActionCode { code, ..waiting });
        }
    }

    fn pattern_rule(&mut self) -> Option<RuleId> {
        let start = self.cursor.position;
        let (end, parsed) = pattern::parse(
            self.source,
            start,
            &self.file.options,
            &mut self.definitions,
            &mut self.problems,
        );
        let name = self.cursor.take(end - start);
        let (parsed, location) = (parsed?, self.cursor.since(start));
        let modes = self.conditions.current();
        self.spend_on_conditions(modes.len(), location);
        let rules = &mut self.file.spec.rules;
        rules.push(Rule {
            modes,
            trailing_context: parsed.trailing_context,
            ..Rule::new(name, location, parsed.head)
        });
        Some(RuleId::new(rules.len() - 1))
    }
}

/// Whether `text` starts with `{name}`.
fn starts_with_use(text: &str) -> bool {
    text.strip_prefix('{').is_some_and(|rest| {
        let len = name_len(rest.chars());
        len > 0 && rest[len..].starts_with('}')
    })
}
