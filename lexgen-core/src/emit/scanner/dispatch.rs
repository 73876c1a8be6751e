//! The implementation of the runtime's `Rules`: one loop around a `match` of all the actions.

use super::Route;
use super::action::{Style, is_one_block, may_give_several, rewrite};
use super::names::Names;
use super::quiet::{Quiet, writes};
use crate::emit::text::Text;
use crate::spec::diagnostic::inert;
use crate::syntax::flex::code::{Kind, does_nothing, tokens};
use crate::syntax::flex::{ActionCode, Code, FlexFile};

const ALLOWED: &str = "\
#[allow(unused_labels, unused_macros, unused_braces, unused_doc_comments, unreachable_code)]
#[allow(unused_imports, unused_qualifications, redundant_semicolons, single_use_lifetimes)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery)]";
const RESULT: &str = "::core::result::Result";
const OPTION: &str = "::core::option::Option";

/// Action ids: the rules from 1, then the two hooks, then one for each action at the end of input.
pub(super) struct Dispatch<'a> {
    file: &'a FlexFile,
    names: &'a Names,
    place: &'a dyn Fn(usize) -> String,
    route: Route,
    /// Whether the default rule can win.
    echoes: bool,
    /// By action, and then for the default rule: whether the output is held while it runs. Empty if no such action writes.
    is_quiet: Vec<bool>,
}

impl<'a> Dispatch<'a> {
    pub fn new(
        file: &'a FlexFile,
        names: &'a Names,
        place: &'a dyn Fn(usize) -> String,
        route: Route,
        echoes: bool,
    ) -> Self {
        let quiet = Quiet::new(file);
        let mut is_quiet: Vec<_> =
            file.actions.iter().map(|it| quiet.action(&it.code.text)).collect();
        let is_worth_it = echoes
            || file
                .actions
                .iter()
                .zip(&is_quiet)
                .any(|(it, &is_quiet)| is_quiet && writes(&it.code.text));
        let hook = file.options.user_action.as_ref().map_or("", |hook| &hook.text);
        let can_hold = quiet.action(hook)
            && !writes(hook)
            && !file.options.debug
            && super::needs_std(file, echoes);
        is_quiet.resize(if is_worth_it && can_hold { file.actions.len() + 1 } else { 0 }, true);
        Self { file, names, place, route, echoes, is_quiet }
    }

    /// What the macro that holds the action at `offset` is called.
    fn macro_name(&self, offset: usize) -> String {
        let name = (self.place)(offset)
            .replace(':', "_line_")
            .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if name.starts_with(|c: char| c.is_ascii_digit()) { format!("_{name}") } else { name }
    }

    /// A macro can't point into the spec, but rustc says in which macro an error lies.
    pub fn action_macros(&self) -> String {
        let codes = self.file.all_code().filter(|_| matches!(self.route, Route::Macro));
        let mut names: Vec<_> = codes.map(|code| self.macro_name(code.location.start)).collect();
        let mut seen = crate::util::hash::Map::default();
        names.retain(|name| seen.insert(name.clone(), ()).is_none());
        names.iter().map(|name| format!("pub use self::runtime::__action as {name};")).collect()
    }

    pub fn implementation(&self, out: &mut Text) {
        let Names { module, prefix, .. } = self.names;
        let [token, error, extra] = self.names.user_types(self.file);
        let (failure, located) = match self.file.options.error_type {
            Some(_) => (error.clone(), "let _ = yy;\n    yy_error"),
            None => (format!("{module}::AnyError"), "yy.error(yy_error)"),
        };
        out.line(self.route.quiet(ALLOWED));
        out.open(&format!("impl<'a> {module}::Rules<'a> for {} {{", self.names.marker(self.file)));
        out.paragraph(&format!(
            "type Token = {token};
type Failure = {failure};
type Error = {error};
type Extra = {extra};
type Mode = {module}::types::{prefix}ScannerMode;
type Automaton = {module}::__LexgenAutomaton;
type Feed = {module}::Feed<'a>;"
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
        self.scan(out);
        out.close();
        out.blank();
    }

    /// Code outside the rules, as it was written.
    pub fn blocks<'c>(&self, blocks: impl IntoIterator<Item = &'c Code>, out: &mut Text) {
        for code in blocks.into_iter().filter(|code| !code.text.trim().is_empty()) {
            let text = code.text.trim_start_matches('\n');
            out.paragraph(&self.with_places(text, code.location.end - text.len()));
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
        if !self.is_quiet.is_empty() {
            lines.push("const HOLDS_OUTPUT: bool = true;".to_owned());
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

    fn scan(&self, out: &mut Text) {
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
        if matches!(self.route, Route::Macro) {
            // `unreachable_code` does look into macros, and would object if no action gives a token.
            let never = format!("let {OPTION}::Some(yy_token) = {OPTION}::None");
            out.line(&format!("if {never} {{ break 'token yy_token; }}"));
        }
        for code in &self.file.locals {
            out.user_code(
                &self.with_places(&rewrite(&code.text, Style::default()), code.location.start),
            );
        }
        out.comment("The second loop lets `break` end an action.");
        out.open("loop { 'scan: loop {");
        out.line("macro_rules! reject { () => {{ yy.reject(); continue 'scan }}; }");
        if self.checks_text() {
            out.line("macro_rules! yy_str { () => { match yy.matched.valid_str() { ::core::option::Option::Some(yy_text) => yy_text, _ => continue 'scan } }; }");
        }
        out.line("let yy_code = yy.next_action();");
        self.hold_output(out);
        if matches!(self.route, Route::Macro) {
            // Older compilers report an unused macro even here.
            let optional = [("yy_str", self.checks_text()), ("yy_println", self.holds_prints())];
            let names =
                optional.into_iter().filter_map(|(name, is_defined)| is_defined.then_some(name));
            ["terminate", "reject"]
                .into_iter()
                .chain(names)
                .for_each(|name| out.line(&format!("if false {{ {name}!(); }}")));
        }
        if let Some(hook) = self.file.options.user_action.as_ref().filter(|_| !rules.is_empty()) {
            out.comment("user-action");
            self.block(&format!("if let 1..={} = yy_code", rules.len()), hook, false, out);
        }
        out.open("match yy_code {");
        self.file
            .actions
            .iter()
            .enumerate()
            .for_each(|(index, action)| self.arm(index, action, out));
        if self.echoes {
            out.comment("The default rule.");
            out.line(&format!("{} => yy.echo(),", rules.len()));
        }
        for (id, name, hook) in self.hooks() {
            out.comment(&name.to_lowercase().replace('_', "-"));
            self.block(&format!("{id} =>"), hook, false, out);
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
            match self.file.options.no_line {
                true => out.comment(&pattern.text),
                false => out.comment(&format!(
                    "{}: {}",
                    (self.place)(pattern.location.start),
                    pattern.text
                )),
            }
        }
        let ids = self.ids(index);
        if !ids.is_empty() {
            self.block(
                &format!("{} =>", ids.join(" | ")),
                &action.code,
                self.is_quiet.get(index) == Some(&true),
                out,
            );
        }
    }

    /// The action ids that lead to an action.
    fn ids(&self, index: usize) -> Vec<String> {
        let Some(action) = self.file.actions.get(index) else {
            return vec![self.file.spec.rules.len().to_string(); self.echoes.into()];
        };
        let end_id = (!action.eof_modes.is_empty()).then(|| self.end_id(index));
        action
            .rules
            .iter()
            .map(|rule| rule.index() + 1)
            .chain(end_id)
            .map(|id| id.to_string())
            .collect()
    }

    fn checks_text(&self) -> bool {
        self.file.options.borrow && !self.file.options.unicode
    }

    fn holds_prints(&self) -> bool {
        let holds =
            |(action, &is_quiet): (&ActionCode, _)| is_quiet && action.code.text.contains("print");
        self.file
            .actions
            .iter()
            .zip(&self.is_quiet)
            .enumerate()
            .any(|(index, it)| holds(it) && !self.ids(index).is_empty())
    }

    fn hold_output(&self, out: &mut Text) {
        let quiet = (0..self.is_quiet.len()).filter(|&index| self.is_quiet[index]);
        let ids: Vec<_> = quiet.flat_map(|index| self.ids(index)).collect();
        if ids.is_empty() {
            return;
        }
        out.comment("These actions print only through the scanner, which may then buffer.");
        out.line(&format!("yy.hold_output(::core::matches!(yy_code, {}));", ids.join(" | ")));
        if self.holds_prints() {
            out.line("macro_rules! yy_print { ($($it:tt)*) => { yy.output.print(::core::format_args!($($it)*)) }; }");
            out.line(r#"macro_rules! yy_println { () => { yy_print!("\n") }; ($($it:tt)*) => { yy_print!("{}\n", ::core::format_args!($($it)*)) }; }"#);
        }
    }

    fn block(&self, head: &str, code: &Code, holds_output: bool, out: &mut Text) {
        let text =
            rewrite(code.text.trim(), Style { holds_output, checks_text: self.checks_text() });
        let start = code.location.end - code.text.trim_start().len().min(code.location.end);
        let pieces: Vec<_> = tokens(&text).collect();
        if does_nothing(&text) && pieces.iter().all(|piece| piece.kind != Kind::Comment) {
            out.line(&format!("{head} {{}}"));
        } else if matches!(self.route, Route::Macro) {
            out.line(&format!(
                "{head} {{ {}::{}!({{ {text}\n}}) }}",
                self.names.module,
                self.macro_name(code.location.start)
            ));
        } else if is_one_block(&pieces) {
            out.user_code(&format!("{head} {}", self.with_places(&text, start)));
        } else {
            out.open(&format!("{head} {{"));
            out.user_code(&self.with_places(&text, start));
            out.close();
        }
    }

    /// Ends each line of the code at `offset` with its place, so that rustc shows that with an error.
    fn with_places(&self, code: &str, offset: usize) -> String {
        let place = (self.place)(offset);
        let first = place
            .rsplit_once(':')
            .and_then(|(name, line)| Some((inert(name), line.parse::<usize>().ok()?)));
        let Some((name, mut line)) = first.filter(|_| !self.file.options.no_line) else {
            return code.to_owned();
        };
        let (mut text, mut has_code) = (String::new(), false);
        for token in tokens(&format!("{}\n", code.trim_end())) {
            if token.kind == Kind::Newline && std::mem::take(&mut has_code) {
                text += &format!(" // {name}:{line}");
            }
            has_code |= !token.is_trivia() && !matches!(token.text, "{" | "}");
            line += token.text.matches('\n').count();
            text += token.text;
        }
        text.trim_end().to_owned()
    }
}

/// Whether Rust reads these comments as C does, and not as documentation.
fn is_plain_comment(text: &str) -> bool {
    tokens(text).filter(|token| token.kind == Kind::Comment).all(|token| {
        let inside = &token.text[2..];
        !inside.starts_with(['*', '/', '!']) && !inside.contains("/*") && inside.is_ascii()
    })
}
