//! The whole `include_lexer!` macro.

use std::io::Read;
use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{LitStr, Token};

use super::generate;
use crate::emit::report;
use crate::emit::scanner::{self, Route, Scanner};
use crate::spec::diagnostic::{Diagnostic, Severity};
use crate::syntax::flex::c_code::{Signs, has_rust_actions};
use crate::syntax::flex::{Decoded, FlexFile, Lines, MAX_SPEC_BYTES, Overrides, decode, parse};

/// `caller` is the file that holds the call, where the compiler knows it.
pub fn include_lexer(input: TokenStream, caller: Option<&Path>) -> TokenStream {
    let expansion = arguments.parse2(input).and_then(|(name, runtime)| {
        let included = Included::read(&name, caller)?;
        Ok(included.expand(&runtime))
    });
    expansion.unwrap_or_else(syn::Error::into_compile_error)
}

/// `"scan.l"`, and perhaps `crate = path`.
fn arguments(input: ParseStream) -> syn::Result<(LitStr, syn::Path)> {
    let name = input.parse()?;
    let mut runtime = syn::parse_quote!(::lexgen);
    if input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
        input.parse::<Token![crate]>()?;
        input.parse::<Token![=]>()?;
        runtime = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
    }
    Ok((name, runtime))
}

struct Included {
    name: String,
    span: Span,
    path: PathBuf,
    source: Decoded,
    lines: Lines,
}

impl Included {
    fn read(literal: &LitStr, caller: Option<&Path>) -> syn::Result<Self> {
        let (name, span) = (literal.value(), literal.span());
        let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        // Editors, and Rust before 1.88, don't say which file makes the call.
        let folders = caller
            .and_then(Path::parent)
            .map_or_else(|| calling_folders(&package, &name), |it| vec![it.to_owned()]);
        if folders.len() > 1
            && folders.iter().any(|it| {
                it.join(&name).canonicalize().ok() != folders[0].join(&name).canonicalize().ok()
            })
        {
            let message = format!(
                "several folders have a `{name}`, and this compiler doesn't say which is meant: start the path at the package's root"
            );
            return Err(syn::Error::new(span, message));
        }
        let folder = folders.into_iter().next().unwrap_or_else(|| package.join("src"));
        let places = [folder.join(&name), package.join(&name)];
        let path = places.iter().find(|path| path.exists()).unwrap_or(&places[0]);
        let mut bytes = Vec::new();
        let read = std::fs::File::open(path)
            .and_then(|file| file.take(MAX_SPEC_BYTES as u64 + 1).read_to_end(&mut bytes))
            .and_then(|_| std::path::absolute(path));
        let failure =
            |cause| syn::Error::new(span, format!("can't read `{}`: {cause}", path.display()));
        let path = read.map_err(|error| failure(error.to_string()))?;
        let source = decode(&bytes).map_err(failure)?;
        Ok(Self { name, span, path, lines: Lines::new(&source.text), source })
    }

    fn expand(&self, runtime: &syn::Path) -> TokenStream {
        let (file, mut diagnostics) = parse(&self.source, &Overrides::default());
        let mut output = TokenStream::new();
        if diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Warning) {
            match self.items(&file, runtime, &mut diagnostics) {
                Ok(items) => output = items,
                Err(error) => diagnostics.push(*error),
            }
        }
        diagnostics.retain(|it| !it.is_allowed_in(&self.source.text));
        output.extend(diagnostics.iter().map(|diagnostic| self.report(diagnostic)));
        // This makes Cargo build the crate again when the spec changes.
        let path = self.path.to_string_lossy();
        quote!(#output const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);)
    }

    fn items(
        &self,
        file: &FlexFile,
        runtime: &syn::Path,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<TokenStream, Box<Diagnostic>> {
        let signs = Signs::new(file, file.all_code());
        let sign = file.all_code().find_map(|code| signs.find(code, false));
        if let Some(location) = sign.filter(|_| !has_rust_actions(file)) {
            let error = Diagnostic::error(location, "this is C, but a spec's code must be Rust");
            return Err(error
                .with_help(format!("port it with `lexgen import {}`", self.name))
                .into());
        }
        let generated = generate(&file.spec, &scanner::plan(file, None, Route::Macro))?;
        warnings.extend(generated.flex_warnings(file));
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        let place = |offset| format!("{name}:{}", self.lines.number(offset));
        let echoes = generated.compiled.default_rule_wins(&file.spec);
        let Scanner { front, module, support } =
            scanner::scanner(file, &place, Route::Macro, echoes)?;
        let tokens = |text: &str| text.parse::<TokenStream>().map_err(|_| malformed_code(file));
        let (front, support) = (tokens(&front)?, tokens(&support)?);
        let (module, automaton) = (format_ident!("{module}"), generated.automaton.items);
        Ok(quote! {
            #front
            mod #module {
                use #runtime as runtime;
                #support
                #automaton
            }
        })
    }

    /// A macro can't point into another file, so the message holds the place and the excerpt.
    fn report(&self, diagnostic: &Diagnostic) -> TokenStream {
        let (text, at) = (&self.source.text, diagnostic.location.start.min(self.source.text.len()));
        let (number, start) = (self.lines.number(at), self.lines.start(at));
        let line = text[start..].lines().next().unwrap_or_default().replace('\t', " ");
        let column = text.get(start..at).map_or(0, |before| before.chars().count());
        let (name, caret) = (&self.name, " ".repeat(column));
        let place = format!("\n--> {name}:{number}:{}\n | {line}\n | {caret}^", column + 1);
        report(self.span, diagnostic, &place, " = ")
    }
}

/// The folders of the package that have both the spec `name` and a Rust file that names it.
fn calling_folders(package: &Path, name: &str) -> Vec<PathBuf> {
    let mut folders = Vec::from(["src", "tests", "examples", "benches"].map(|it| package.join(it)));
    let (mut found, quoted) = (Vec::new(), format!("{name:?}"));
    while let Some(folder) = folders.pop() {
        let entries: Vec<_> = folder.read_dir().into_iter().flatten().flatten().collect();
        folders.extend(
            entries
                .iter()
                .filter(|it| it.file_type().is_ok_and(|it| it.is_dir()))
                .map(|it| it.path()),
        );
        let mut sources =
            entries.iter().map(|it| it.path()).filter(|it| it.extension() == Some("rs".as_ref()));
        if folder.join(name).is_file()
            && sources.any(|it| std::fs::read_to_string(it).is_ok_and(|it| it.contains(&quoted)))
        {
            found.push(folder);
        }
    }
    found
}

/// Finds the piece of code that Rust can't even split into tokens.
fn malformed_code(file: &FlexFile) -> Box<Diagnostic> {
    let bad = file.all_code().find(|code| code.text.parse::<TokenStream>().is_err());
    let location = bad.map(|code| code.location).unwrap_or_default();
    let error =
        Diagnostic::error(location, "this code has an unclosed bracket or a malformed literal");
    error.with_help("the `lexgen` command shows the exact place").into()
}
