//! The implementation of the runtime's `Rules`: one loop around a `match` of all the actions.

use super::Route;
use super::action::{is_one_block, may_give_several, rewrite};
use super::names::Names;
use crate::emit::text::Text;
use crate::syntax::flex::code::{Kind, does_nothing, tokens};
use crate::syntax::flex::{ActionCode, Code, FlexFile};

const ALLOWED: &str = "\
#[allow(unused_labels, unused_macros, unused_braces, unused_doc_comments, unreachable_code)]
#[allow(unused_imports, unused_qualifications, redundant_semicolons, single_use_lifetimes)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery)]";
const RESULT: &str = "::std::result::Result";
const OPTION: &str = "::std::option::Option";

/// Action ids: the rules from 1, then the two hooks, then one for each action at the end of input.
pub(super) struct Dispatch<'a> {
    file: &'a FlexFile,
    names: &'a Names,
    place: &'a dyn Fn(usize) -> String,
}

impl<'a> Dispatch<'a> {
    pub fn new(file: &'a FlexFile, names: &'a Names, place: &'a dyn Fn(usize) -> String) -> Self {
        Self { file, names, place }
    }

    pub fn implementation(&self, route: Route, out: &mut Text) {
        let Names { module, prefix, .. } = self.names;
        let [token, error, extra] = self.names.user_types(self.file);
        let (failure, located) = match self.file.options.error_type {
            Some(_) => (error.clone(), "let _ = yy;\n    yy_error"),
            None => (format!("{module}::AnyError"), "yy.error(yy_error)"),
        };
        out.line(route.quiet(ALLOWED));
        out.open(&format!("impl<'a> {module}::Rules<'a> for {} {{", self.names.marker(self.file)));
        out.paragraph(&format!(
            "type Token = {token};
type Failure = {failure};
type Error = {error};
type Extra = {extra};
type Mode = {module}::types::{prefix}ScannerMode;
type Automaton = {module}::__LexgenAutomaton;"
        ));
        out.paragraph(&self.constants());
        out.paragraph(&format!(
            "#[inline]
fn entry(yy_mode: Self::Mode) -> {module}::EntryId {{
    {module}::EntryId(yy_mode as u32)
}}

fn locate(yy: &{prefix}Scanner<'a>, yy_error: Self::Failure) -> Self::Error {{
    {located}
}}"
        ));
        self.scan(route, out);
        out.close();
        out.blank();
    }

    /// Code outside the rules, as it was written.
    pub fn blocks<'c>(&self, blocks: impl IntoIterator<Item = &'c Code>, out: &mut Text) {
        for code in blocks.into_iter().filter(|code| !code.text.trim().is_empty()) {
            let text = code.text.trim_start_matches('\n');
            self.origin(code.location.start + code.text.len() - text.len(), "", out);
            out.paragraph(text);
        }
    }

    fn hooks(&self) -> impl Iterator<Item = (usize, &'static str, &'a Code)> {
        let (options, last_rule) = (&self.file.options, self.file.spec.rules.len());
        let hooks = [("USER_INIT", &options.user_init), ("WRAP", &options.wrap)];
        (last_rule + 1..)
            .zip(hooks)
            .filter_map(|(id, (name, hook))| Some((id, name, hook.as_ref()?)))
    }

    fn end_id(&self, action: usize) -> usize {
        self.file.spec.rules.len() + 3 + action
    }

    fn constants(&self) -> String {
        let (FlexFile { spec, options, actions, .. }, module) = (self.file, &self.names.module);
        let mut lines: Vec<_> = self
            .hooks()
            .map(|(id, name, _)| {
                format!("const {name}: {module}::ActionId = {module}::ActionId({id});")
            })
            .collect();
        if spec.may_reject() || options.reject {
            lines.push("const REJECTS: bool = true;".to_owned());
        }
        let mut endings = vec!["None".to_owned(); spec.modes.len()];
        let mut rule_lines = vec![0; spec.rules.len()];
        for (index, action) in actions.iter().enumerate() {
            for mode in &action.eof_modes {
                let kind = if may_give_several(&action.code.text) { "Repeating" } else { "Once" };
                endings[mode.index()] = format!("{kind}({})", self.end_id(index));
            }
            let patterns = action.patterns.iter().filter(|pattern| pattern.text != "<<EOF>>");
            for (rule, pattern) in action.rules.iter().zip(patterns) {
                rule_lines[rule.index()] = pattern.line;
            }
        }
        if endings.iter().any(|ending| ending != "None") {
            lines.push(format!("const END_ACTIONS: &'static [{module}::EndAction] = &["));
            lines
                .extend(endings.iter().map(|ending| format!("    {module}::EndAction::{ending},")));
            lines.push("];".to_owned());
        }
        if options.debug {
            lines.push(format!("const LINES: &'static [u32] = &{rule_lines:?};"));
        }
        lines.join("\n")
    }

    fn scan(&self, route: Route, out: &mut Text) {
        let (Names { module, prefix, .. }, rules) = (self.names, &self.file.spec.rules);
        let end = format!("return {RESULT}::Ok({OPTION}::None)");
        out.line("#[inline]");
        out.open(&format!(
            "fn scan(yy: &mut {prefix}Scanner<'a>) -> {RESULT}<{OPTION}<Self::Token>, Self::Failure> {{"
        ));
        if !prefix.is_empty() {
            out.line(&format!("use {module}::modes::*;"));
        }
        out.line(&format!("macro_rules! terminate {{ () => {{{{ yy.terminate(); {end} }}}}; }}"));
        out.comment("`break 'token` is what the spec writes as `return`.");
        out.open(&format!("{RESULT}::Ok({OPTION}::Some('token: {{"));
        if matches!(route, Route::Macro) {
            // `unreachable_code` does look into macros, and would object if no action gives a token.
            let never = format!("let {OPTION}::Some(yy_token) = {OPTION}::None");
            out.line(&format!("if {never} {{ break 'token yy_token; }}"));
        }
        for code in &self.file.locals {
            self.origin(code.location.start, "", out);
            out.user_code(&rewrite(&code.text));
        }
        out.comment("The second loop lets `break` end an action.");
        out.open("loop { 'scan: loop {");
        out.line("macro_rules! reject { () => {{ yy.reject(); continue 'scan }}; }");
        out.line("let yy_code = yy.next_action();");
        if let Some(hook) = self.file.options.user_action.as_ref().filter(|_| !rules.is_empty()) {
            self.origin(hook.location.start, "user-action", out);
            self.block(&format!("if let 1..={} = yy_code", rules.len()), hook, out);
        }
        out.open("match yy_code {");
        self.file
            .actions
            .iter()
            .enumerate()
            .for_each(|(index, action)| self.arm(index, action, out));
        if self.file.spec.has_default_rule() {
            out.comment("The default rule.");
            out.line(&format!("{} => yy.echo(),", rules.len()));
        }
        for (id, name, hook) in self.hooks() {
            self.origin(hook.location.start, &name.to_lowercase().replace('_', "-"), out);
            self.block(&format!("{id} =>"), hook, out);
        }
        out.line(&format!("_ => {end},"));
        out.close();
        out.close_with("} }");
        out.close_with("}))");
        out.close();
    }

    fn arm(&self, index: usize, action: &ActionCode, out: &mut Text) {
        for comment in &action.comments {
            match is_plain_comment(&comment.text) {
                true => out.user_code(&comment.text),
                false => comment.text.lines().for_each(|line| out.comment(line.trim())),
            }
        }
        for pattern in &action.patterns {
            self.origin(pattern.location.start, &pattern.text, out);
        }
        let end_id = (!action.eof_modes.is_empty()).then(|| self.end_id(index));
        let ids = action.rules.iter().map(|rule| rule.index() + 1).chain(end_id);
        let ids: Vec<_> = ids.map(|id| id.to_string()).collect();
        if !ids.is_empty() {
            self.block(&format!("{} =>", ids.join(" | ")), &action.code, out);
        }
    }

    fn block(&self, head: &str, code: &Code, out: &mut Text) {
        let text = rewrite(code.text.trim());
        let pieces: Vec<_> = tokens(&text).collect();
        if does_nothing(&text) && pieces.iter().all(|piece| piece.kind != Kind::Comment) {
            out.line(&format!("{head} {{}}"));
        } else if is_one_block(&pieces) {
            out.user_code(&format!("{head} {text}"));
        } else {
            out.open(&format!("{head} {{"));
            out.user_code(&text);
            out.close();
        }
    }

    /// Says where the code that follows stands in the spec.
    fn origin(&self, offset: usize, what: &str, out: &mut Text) {
        match (self.file.options.no_line, what) {
            (true, "") => {}
            (true, _) => out.comment(what),
            (false, "") => out.comment(&(self.place)(offset)),
            (false, _) => out.comment(&format!("{}: {what}", (self.place)(offset))),
        }
    }
}

/// Whether Rust reads these comments as C does, and not as documentation.
fn is_plain_comment(text: &str) -> bool {
    tokens(text).filter(|token| token.kind == Kind::Comment).all(|token| {
        let inside = &token.text[2..];
        !inside.starts_with(['*', '/', '!']) && !inside.contains("/*") && inside.is_ascii()
    })
}
