//! Rust code for a `.l` file. What holds the user's code is built as text, to keep its comments.

mod action;
mod borrow;
mod dispatch;
mod names;
mod quiet;

pub use borrow::needs_std;
pub use names::{is_reserved, mode_identifiers, type_prefix};

use self::dispatch::Dispatch;
use self::names::Names;
use crate::emit::Plan;
use crate::emit::text::Text;
use crate::spec::Backend;
use crate::spec::diagnostic::Diagnostic;
use crate::syntax::flex::code;
use crate::syntax::flex::{Code, FlexFile};
use crate::tables::ActionIds;

/// A scanner, in the order in which it is written.
pub struct Scanner {
    /// The user's code, with the `Scanner` type and its actions in the middle.
    pub front: String,
    /// The name of the module that must follow. It binds `runtime`, and holds `support` and the
    /// automaton.
    pub module: String,
    pub support: String,
}

/// Where the code goes.
#[derive(Clone, Copy)]
pub enum Route {
    File,
    Macro,
}

impl Route {
    /// Few lints look into what a macro wrote, and an `allow` is an error under the user's `forbid`.
    fn quiet(self, attributes: &str) -> &str {
        match self {
            Self::File => attributes,
            Self::Macro => "",
        }
    }
}

/// The automaton that a scanner wants. A `backend` wins over the spec's own.
pub fn plan(file: &FlexFile, backend: Option<Backend>, route: Route) -> Plan {
    Plan {
        actions: ActionIds::in_source_order(&file.spec),
        backend: backend.or(backend_of(file)),
        is_for_derive: false,
        holds_back: matches!(route, Route::File),
    }
}

/// `place` names the file and line of an offset into the spec. `echoes` says whether the default rule can win.
pub fn scanner(
    file: &FlexFile,
    place: &dyn Fn(usize) -> String,
    route: Route,
    echoes: bool,
) -> Result<Scanner, Diagnostic> {
    action::check_returns(file)?;
    if file.options.borrow {
        borrow::refuse_buffers(file)?;
    }
    let names = Names::new(file);
    let dispatch = Dispatch::new(file, &names, place, route, echoes);
    let mut front = Text::default();
    dispatch.blocks(file.top.iter().chain(&file.prologue), &mut front);
    front.paragraph(&declarations(file, &names, route));
    dispatch.implementation(&mut front);
    front.paragraph(&main_function(file, &names, route));
    dispatch.blocks(&file.user_code, &mut front);
    Ok(Scanner {
        front: front.finish(),
        support: support(file, &names) + &dispatch.action_macros(),
        module: names.module.clone(),
    })
}

/// The back end that the spec asks for.
pub fn backend_of(file: &FlexFile) -> Option<Backend> {
    let name = file.options.backend.as_deref()?;
    Some(if name == "table" { Backend::Table } else { Backend::Match })
}

fn declarations(file: &FlexFile, names: &Names, route: Route) -> String {
    let Names { module, prefix, .. } = names;
    let marker = names.marker(file);
    let modes = if prefix.is_empty() { "{modes::*, types::*}" } else { "types::*" };
    let quiet_type = route.quiet(
        "#[allow(dead_code, private_interfaces, unreachable_pub, unused_qualifications)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery)]",
    );
    let quiet_use = route.quiet("#[allow(unused_imports, unreachable_pub, clippy::pedantic)]");
    format!(
        "/// An iterator over the tokens of a reader. Its actions know it as `yy`.
{quiet_type}
pub type {prefix}Scanner<'a> = {module}::Scanner<'a, {marker}>;

{quiet_use}
pub use {module}::{modes};"
    )
}

fn main_function(file: &FlexFile, Names { module, prefix, .. }: &Names, route: Route) -> String {
    let describe = match file.options.error_type {
        _ if !file.options.main => return String::new(),
        Some(_) => {
            "|yy_error| ::std::option::Option::Some(::std::format!(\"{yy_error:?}\"))".into()
        }
        None => format!("{module}::ScanError::unless_broken_pipe"),
    };
    let quiet = route.quiet("#[allow(dead_code, clippy::pedantic)]");
    let (read, input) = match (file.options.borrow, file.options.unicode) {
        (false, _) => (String::new(), "::std::io::stdin()"),
        (true, is_text) => {
            let (ty, method) =
                if is_text { ("string::String", "string") } else { ("vec::Vec", "end") };
            (format!("let mut yy_input = ::std::{ty}::new();
    if let ::std::result::Result::Err(yy_error) = ::std::io::Read::read_to_{method}(&mut ::std::io::stdin(), &mut yy_input) {{
        ::std::eprintln!(\"error: {{yy_error}}\");
        return ::std::process::ExitCode::FAILURE;
    }}
    "), "&*yy_input")
        }
    };
    format!(
        "/// Scans standard input, up to the first error.
{quiet}
fn main() -> ::std::process::ExitCode {{
    {read}{prefix}Scanner::new({input}).run_as_main({describe})
}}"
    )
}

fn support(file: &FlexFile, Names { prefix, modes, .. }: &Names) -> String {
    let mut text = Text::default();
    text.paragraph(
        "use self::runtime::__private as __lexgen;
pub use self::__lexgen::{ActionId, EntryId};
pub use self::runtime::scanner::{AnyError, EndAction, Rules, ScanError, Scanner};

/// Carries the user's types as a parameter, so that they may be private.
pub struct Spec<Types>(::core::marker::PhantomData<Types>);",
    );
    text.line(match (file.options.borrow, file.options.unicode) {
        (false, _) => "pub use self::runtime::scanner::Reading as Feed;",
        (true, false) => "pub type Feed<'a> = self::runtime::scanner::Borrowed<'a, [u8]>;",
        (true, true) => "pub type Feed<'a> = self::runtime::scanner::Borrowed<'a, str>;",
    });
    text.open("pub mod types {");
    text.paragraph(&format!(
        "pub use super::runtime::scanner::ScanError as {prefix}ScanError;
pub use super::runtime::scanner::ScanErrorKind as {prefix}ScanErrorKind;
pub use super::runtime::scanner::Position as {prefix}ScanPosition;"
    ));
    text.line("/// A start condition.");
    text.line("#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]");
    text.open(&format!("pub enum {prefix}ScannerMode {{"));
    text.line("#[default]");
    for mode in modes {
        text.line(&format!("/// `{mode}`."));
        text.line(&format!("{mode},"));
    }
    text.close();
    text.close();
    text.blank();
    text.open("pub mod modes {");
    for mode in modes {
        let kind = format!("super::types::{prefix}ScannerMode");
        text.line("/// A start condition.");
        text.line(&format!("pub const {mode}: {kind} = {kind}::{mode};"));
    }
    text.close();
    text.finish()
}

/// A type from an `%option`, safe to put in the middle of a line.
fn type_or(option: Option<&Code>, default: &str) -> String {
    let Some(code) = option else { return default.to_owned() };
    let plain = |token: code::Token| if token.is_trivia() { " " } else { token.text }.to_owned();
    code::tokens(&code.text).map(plain).collect::<String>().trim().to_owned()
}
