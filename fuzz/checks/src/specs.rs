//! Any spec gives a lexer or errors with a place, in either language.

use lexgen_core::__private::analysis::{Analysis, check};
use lexgen_core::__private::emit::scanner::{Route, scanner};
use lexgen_core::__private::interpreter::Interpreter;
use lexgen_core::__private::pipeline;
use lexgen_core::__private::pipeline::StandaloneOptions;
use lexgen_core::__private::pipeline::compile;
use lexgen_core::__private::pipeline::derive_lex;
use lexgen_core::__private::spec::ModeId;
use lexgen_core::__private::spec::diagnostic::Diagnostic;
use lexgen_core::__private::syntax::files::{self, Colour, Error, Loaded, Source};
use lexgen_core::__private::syntax::flex::{self, Overrides};
use proc_macro2::TokenStream;

/// Small, so that time goes into many specs and not into a few large ones.
const MAX_STATES: usize = 300;

/// A whole file takes far longer than the rest, so only one length in this many gets one.
const WHOLE_FILE_EVERY: usize = 16;

/// Takes `data` as a `.l` file, through to generated code.
pub fn flex_file(data: &[u8]) {
    let Ok(decoded) = flex::decode(data) else { return };
    if !decoded.latin1_lines.is_empty() {
        let (_, diagnostics) = flex::parse(&decoded, &overrides());
        check_places(&Source::from_text("fuzz.l", &decoded.text), &diagnostics);
    }
    if let Some(mut loaded) = load("fuzz.l", &decoded.text) {
        let is_rust = accepted(loaded.check_code()).is_some();
        let file = loaded.flex().unwrap();
        if compile(&file.spec).is_ok() {
            match scanner(file, &|_| String::new(), Route::File, file.spec.has_default_rule()) {
                Ok(parts) if is_rust => assert_is_rust(&parts.front),
                Ok(_) => {}
                Err(error) => check_places(&loaded.source, &[error]),
            }
            use_spec(loaded);
        }
    }
    proc_macro2::extra::invalidate_current_thread_spans();
}

/// Takes `data` as an item under `#[derive(Lex)]`, in the macro and in a `.rs` file.
pub fn derive_input(data: &[u8]) {
    let Ok(text) = std::str::from_utf8(data) else { return };
    let text = format!("#[derive(Lex)] #[lex(max_states = {MAX_STATES})]\n{text}");
    if let Ok(input) = text.parse::<TokenStream>() {
        let output = derive_lex(input);
        assert!(!output.is_empty());
        if let Some(mut loaded) = load("fuzz.rs", &text) {
            // The macro leaves callbacks and types to the compiler, so they may be no Rust.
            if let Err(error) = syn::parse2::<syn::File>(output) {
                let mut callbacks = loaded.spec().rules.iter().map(|rule| &rule.action.text);
                let is_in_input = !error.span().byte_range().is_empty()
                    || callbacks
                        .any(|code| syn::parse_str::<syn::Expr>(&format!("f({code})")).is_err());
                let file =
                    accepted(pipeline::standalone(&mut loaded, StandaloneOptions::default()));
                assert!(is_in_input && file.is_none(), "{error} in the macro's output");
            }
            use_spec(loaded);
        }
    }
    proc_macro2::extra::invalidate_current_thread_spans();
}

fn overrides() -> Overrides {
    Overrides { max_states: Some(MAX_STATES), ..Overrides::default() }
}

fn load(path: &str, text: &str) -> Option<Loaded> {
    let loaded = accepted(files::load(Source::from_text(path, text), &overrides()))?;
    check_places(&loaded.source, &loaded.warnings);
    Some(loaded)
}

/// Runs the spec on its own text, checks it, and now and then writes its file.
fn use_spec(mut loaded: Loaded) {
    let Ok(interpreter) = Interpreter::new(loaded.spec().clone()) else { return };
    let input = loaded.source.text().as_bytes();
    let end = interpreter.matches(input, ModeId(0)).fold(0, |at, found| {
        assert!(found.start == at && at <= found.end, "{found:?} doesn't follow {at}");
        found.end
    });
    assert_eq!(end, input.len());

    let len = input.len();
    if len % WHOLE_FILE_EVERY == 0 {
        let no_actions = (len / WHOLE_FILE_EVERY) % 2 == 0;
        let options = StandaloneOptions { no_actions, ..StandaloneOptions::default() };
        if let Some(file) = accepted(pipeline::standalone(&mut loaded, options)) {
            assert_is_rust(&file);
        }
    } else if len % 4 == 1 {
        if let Ok(analysis) = Analysis::new(loaded.spec()) {
            if let Ok(findings) = check::check(&loaded, &analysis, |_| true) {
                let diagnostics: Vec<_> =
                    findings.into_iter().map(|found| found.diagnostic).collect();
                check_places(&loaded.source, &diagnostics);
            }
        }
    }
}

fn accepted<T>(result: Result<T, Error>) -> Option<T> {
    if let Err(Error::Spec { source, diagnostics }) = &result {
        assert!(!diagnostics.is_empty(), "refused without a reason");
        check_places(source, diagnostics);
    }
    result.ok()
}

/// Every place lies in the spec, and no report can drive a terminal.
fn check_places(source: &Source, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let related = diagnostic.related.iter().map(|(location, _)| location);
        for location in related.chain([&diagnostic.location]) {
            assert!(location.start <= location.end.min(source.text().len()), "{diagnostic:?}");
        }
    }
    let report = source.render(&diagnostics[..diagnostics.len().min(3)], Colour::Plain);
    assert!(!report.contains(['\x1B', '\r', '\u{202E}']), "{report:?}");
}

fn assert_is_rust(code: &str) {
    if let Err(error) = syn::parse_file(code) {
        let line = code.lines().nth(error.span().start().line.saturating_sub(1));
        panic!("{error} in the generated line {line:?}");
    }
}
