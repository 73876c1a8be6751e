//! Finds syntax errors in a spec's code, so that they show in the spec and not in the output.

use super::limits::{Allowance, on_large_stack};
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::syntax::flex::c_code::{Signs, has_rust_actions};
use crate::syntax::flex::{Code, FlexFile};
use std::path::Path;

const MAX_ERRORS: usize = 20;

pub(crate) fn check(file: &FlexFile, path: &Path) -> Vec<Diagnostic> {
    let units = units(file);
    let errors = on_large_stack(|| {
        let mut allowance = Allowance::default();
        units.iter().map(|unit| unit.syntax_error(&mut allowance)).collect::<Vec<_>>()
    });

    let signs = Signs::new(file, units.iter().flat_map(|unit| unit.pieces.iter().copied()));
    let mut c_places = Vec::new();
    let mut problems = Vec::new();
    for (unit, error) in units.iter().zip(errors) {
        match unit.pieces.iter().find_map(|code| signs.find(code, error.is_some())) {
            Some(place) => c_places.push(place),
            None => problems.extend(error),
        }
    }
    c_places.sort_unstable();
    if let Some((&first, others)) = c_places.split_first() {
        // Before any porting, the other errors are C too.
        if !has_rust_actions(file) {
            problems.clear();
        }
        problems.insert(0, c_error(first, others, path));
    }
    problems.truncate(MAX_ERRORS);
    if problems.is_empty() {
        problems.extend(file.stray_code.iter().take(MAX_ERRORS).map(|code| {
            Diagnostic::warning(code.location, "code between rules never runs")
                .with_help("move it into an action, or in front of the first rule")
        }));
    }
    problems.sort_by_key(|problem| problem.location);
    problems
}

fn c_error(first: Location, others: &[Location], path: &Path) -> Diagnostic {
    let mut error = Diagnostic::error(first, "this is C, but a spec's code must be Rust");
    for &other in others.iter().take(2) {
        error = error.with_related(other, "so is this");
    }
    if others.len() > 2 {
        error = error.with_note(format!("{} more actions or blocks hold C", others.len() - 2));
    }
    error
        .with_note("`lexgen run` and `--no-actions` work on the spec as it is")
        .with_help(format!("port it with `lexgen import {}`", path.display()))
}

#[derive(Clone, Copy)]
enum Syntax {
    Items,
    Locals,
    Statements,
    Type,
}

/// Pieces of code that are parsed together.
struct Unit<'a> {
    syntax: Syntax,
    pieces: Vec<&'a Code>,
}

fn units(file: &FlexFile) -> Vec<Unit<'_>> {
    let options = &file.options;
    let alone = |syntax| move |code| Unit { syntax, pieces: vec![code] };
    let types = [&options.token_type, &options.error_type, &options.extra_type];
    let hooks = [&options.user_action, &options.user_init, &options.wrap];
    let actions = file.actions.iter().map(|action| &action.code);
    let mut units = vec![
        Unit { syntax: Syntax::Items, pieces: file.top.iter().chain(&file.prologue).collect() },
        Unit { syntax: Syntax::Locals, pieces: file.locals.iter().collect() },
    ];
    units.extend(types.into_iter().flatten().map(alone(Syntax::Type)));
    units.extend(hooks.into_iter().flatten().chain(actions).map(alone(Syntax::Statements)));
    units.extend(file.user_code.iter().map(alone(Syntax::Items)));
    units.retain(|unit| !unit.pieces.is_empty());
    units
}

impl Unit<'_> {
    fn syntax_error(&self, allowance: &mut Allowance) -> Option<Diagnostic> {
        let code: String = self.pieces.iter().flat_map(|code| [&code.text, "\n"]).collect();
        // What follows the code gives "unexpected end" a place, and a last doc comment an item.
        let (before, after) = match self.syntax {
            Syntax::Items => ("", "struct End;"),
            Syntax::Locals => ("{", "loop {} }"),
            Syntax::Statements => ("{", "}"),
            Syntax::Type => ("type T = ", ";"),
        };
        let text = format!("{before}{code}{after}");
        // What is too much for syn is left to the compiler.
        allowance.admit(&text).ok()?;
        let error = match self.syntax {
            Syntax::Locals | Syntax::Statements => parse_text::<syn::Block>(&text).err()?,
            Syntax::Items | Syntax::Type => parse_text::<syn::File>(&text).err()?,
        };
        let Location { start, end } = error.location;
        let location = self.locate(start.saturating_sub(before.len()), end - start);
        let rest = text.get(start..).unwrap_or_default().trim_start();
        if matches!(self.syntax, Syntax::Items)
            && rest.strip_prefix("let").is_some_and(|it| it.starts_with(char::is_whitespace))
        {
            let error = Diagnostic::error(
                location,
                "`let` can't stand here: outside the rules, code is items",
            )
            .with_note("a `let` in front of the first rule starts anew at each call of `next`");
            return Some(error.with_help("for state that lasts, write `%option extra-type=\"usize\"` or a struct's name, and use `yy.extra`"));
        }
        let help = matches!(self.syntax, Syntax::Locals)
            .then(|| "before the first rule, an indented line is code and not a rule".to_owned());
        Some(Diagnostic { location, help, ..*error })
    }

    /// From an offset in the joined pieces to a place in the spec.
    fn locate(&self, mut offset: usize, len: usize) -> Location {
        let mut end = 0;
        for code in &self.pieces {
            if offset < code.text.len() {
                let start = code.location.start + offset;
                return Location { start, end: code.location.end.min(start + len.max(1)) };
            }
            offset = offset.saturating_sub(code.text.len() + "\n".len());
            end = code.location.start + code.text.trim_end().len();
        }
        Location { start: end, end }
    }
}

pub(crate) fn parse_text<T: syn::parse::Parse>(text: &str) -> Result<T, Box<Diagnostic>> {
    let error = |span: proc_macro2::Span, cause: &str| {
        let std::ops::Range { start, end } = span.byte_range();
        Diagnostic::error(Location { start, end }, format!("syntax error in Rust code: {cause}"))
    };
    let tokens = text.parse().map_err(|bad: proc_macro2::LexError| {
        error(bad.span(), lexical_cause(text, bad.span().byte_range().start))
    })?;
    syn::parse2(tokens).map_err(|bad| error(bad.span(), &bad.to_string()).into())
}

fn lexical_cause(text: &str, offset: usize) -> &'static str {
    match text.as_bytes().get(offset..).unwrap_or_default() {
        [b'(' | b'[' | b'{', ..] => "this bracket is never closed",
        [b')' | b']' | b'}', ..] | [] => "a bracket is left open before this, or closed twice",
        [b'/', b'*', ..] => "this comment is never closed (in Rust, comments nest)",
        [b'"' | b'\'' | b'b' | b'r' | b'c' | b'0'..=b'9', ..] => "malformed literal",
        _ => "unexpected character",
    }
}
