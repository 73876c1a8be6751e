//! From a file to a spec, by either front end.

use super::{Error, Source};
use crate::spec::Spec;
use crate::spec::diagnostic::{Diagnostic, Severity};
use crate::syntax::derive::Derive;
use crate::syntax::flex::{self, FlexFile, Overrides};
use crate::syntax::rust;

/// The flags that ask for reports, or for what a derive does anyway.
const FLAGS_FOR_DERIVES: [&str; 6] =
    ["nowarn", "verbose", "backup", "perf-report", "nodefault", "8bit"];

/// A spec without errors.
pub struct Loaded {
    pub source: Source,
    pub front: Front,
    pub warnings: Vec<Diagnostic>,
}

/// What the front end knows beyond the [`Spec`].
pub enum Front {
    Flex(Box<FlexFile>),
    Derive(Box<Derive>),
}

/// Reads a derive from a `.rs` file, and a flex spec from any other. The user's code isn't
/// checked, so it may be C: see [`Loaded::check_code`].
pub fn load(source: Source, overrides: &Overrides) -> Result<Loaded, Error> {
    if source.paths().any(|path| path.extension().is_some_and(|extension| extension == "rs")) {
        return load_derive(source, overrides);
    }
    if overrides.enum_name.is_some() {
        return Err(Error::Message("`--enum` is only for a `.rs` file".to_owned()));
    }
    let (file, diagnostics) = flex::parse(source.decoded(), overrides);
    let warnings = only_warnings(&source, diagnostics)?;
    Ok(Loaded { source, front: Front::Flex(Box::new(file)), warnings })
}

fn load_derive(source: Source, overrides: &Overrides) -> Result<Loaded, Error> {
    if source.paths().count() > 1 {
        return Err(Error::Message("a `.rs` spec can't be joined with other files".to_owned()));
    }
    let flags = overrides.flags.iter().map(String::as_str);
    let mut flags = flags.chain(overrides.prefix.as_ref().map(|_| "prefix"));
    if let Some(flag) = flags.find(|flag| !FLAGS_FOR_DERIVES.contains(flag)) {
        return Err(Error::Message(format!("`--{flag}` is only for flex files, not for a derive")));
    }
    let (derive, warnings) = rust::file::parse(source.text(), overrides)
        .map_err(|errors| Error::in_spec(&source, errors))?;
    Ok(Loaded { source, front: Front::Derive(Box::new(derive)), warnings })
}

impl Loaded {
    pub fn spec(&self) -> &Spec {
        match &self.front {
            Front::Flex(file) => &file.spec,
            Front::Derive(derive) => &derive.spec,
        }
    }

    /// Whether it is an enum with our own attributes.
    pub fn is_lex_derive(&self) -> bool {
        matches!(&self.front, Front::Derive(derive) if !derive.options.is_logos)
    }

    pub fn flex(&self) -> Option<&FlexFile> {
        match &self.front {
            Front::Flex(file) => Some(file),
            Front::Derive(_) => None,
        }
    }

    /// Checks that the code in a `.l` file is Rust, and well formed. Call it before generating
    /// anything that holds the code. It may add warnings.
    pub fn check_code(&mut self) -> Result<(), Error> {
        let Some(file) = self.flex() else { return Ok(()) };
        let warnings = only_warnings(&self.source, rust::code::check(file, self.source.path()))?;
        if !file.options.no_warn {
            self.warnings.extend(warnings);
        }
        Ok(())
    }

    /// For mistakes that a later stage finds.
    pub fn error(&self, diagnostics: Vec<Diagnostic>) -> Error {
        Error::in_spec(&self.source, diagnostics)
    }
}

fn only_warnings(source: &Source, diagnostics: Vec<Diagnostic>) -> Result<Vec<Diagnostic>, Error> {
    match diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        true => Err(Error::in_spec(source, diagnostics)),
        false => Ok(diagnostics),
    }
}
