//! From a file to a spec, by either front end.

use super::{Error, Source, rust_code};
use crate::diagnostic::{Diagnostic, Severity};
use crate::flex::{self, FlexFile, Overrides};
use crate::spec::Spec;

/// A spec without errors.
pub struct Loaded {
    pub source: Source,
    pub front: Front,
    pub warnings: Vec<Diagnostic>,
}

/// What the front end knows beyond the [`Spec`].
pub enum Front {
    Flex(Box<FlexFile>),
}

/// Reads a derive from a `.rs` file, and a flex spec from any other. The user's code isn't
/// checked, so it may be C: see [`Loaded::check_code`].
pub fn load(source: Source, overrides: &Overrides) -> Result<Loaded, Error> {
    let (file, diagnostics) = flex::parse(source.decoded(), overrides);
    let warnings = only_warnings(&source, diagnostics)?;
    Ok(Loaded { source, front: Front::Flex(Box::new(file)), warnings })
}

impl Loaded {
    pub fn spec(&self) -> &Spec {
        match &self.front {
            Front::Flex(file) => &file.spec,
        }
    }

    pub fn flex(&self) -> Option<&FlexFile> {
        match &self.front {
            Front::Flex(file) => Some(file),
        }
    }

    /// Checks that the code in a `.l` file is Rust, and well formed. Call it before generating
    /// anything that holds the code. It may add warnings.
    pub fn check_code(&mut self) -> Result<(), Error> {
        let Some(file) = self.flex() else { return Ok(()) };
        let warnings = only_warnings(&self.source, rust_code::check(file, self.source.path()))?;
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
