//! Generating scanners from a build script.

use std::fmt;
use std::path::{Path, PathBuf};

use super::{StandaloneOptions, is_up_to_date, standalone, write_output};
use crate::spec::Backend;
use crate::syntax::files::{Colour, Error, Source, load, on_large_stack};
use crate::syntax::flex::Overrides;

/// Generates a lexer from `spec`, a `.l` file or a `.rs` file with a derive, and returns its path.
///
/// `src/scan.l` becomes `scan.rs` in `OUT_DIR`. Cargo is told of warnings, and to run the script
/// again when the spec changes. [`Builder`] has the options.
///
/// ```no_run
/// fn main() -> Result<(), lexgen_core::BuildError> {
///     lexgen_core::build("src/scan.l")?;
///     Ok(())
/// }
/// ```
///
/// # Errors
///
/// If the spec can't be read or has mistakes, or the file can't be written.
pub fn build(spec: impl AsRef<Path>) -> Result<PathBuf, BuildError> {
    Builder::new(spec).build()
}

/// [`build`], with options.
///
/// ```no_run
/// use lexgen_core::{Backend, Builder};
///
/// Builder::new("src/sql/scan.l").output("sql.rs").backend(Backend::Table).build()?;
/// # Ok::<(), lexgen_core::BuildError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    spec: PathBuf,
    output: Option<PathBuf>,
    overrides: Overrides,
    options: StandaloneOptions,
}

/// Why no lexer was generated. `Display` and `Debug` both give the report as rustc would.
pub struct BuildError(Error);

impl Builder {
    /// A relative path starts at the package's root, where Cargo runs build scripts.
    pub fn new(spec: impl AsRef<Path>) -> Self {
        let (overrides, options) = Default::default();
        Self { spec: spec.as_ref().to_owned(), output: None, overrides, options }
    }

    /// The file to write. A relative path starts at `OUT_DIR`, outside of which a build script
    /// should write nothing.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Chooses the back end, which otherwise goes by the spec or by its size.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.options.backend = Some(backend);
        self
    }

    /// Writes no `unsafe`, so that the lexer compiles under `forbid(unsafe_code)`.
    pub fn safe(mut self, is_safe: bool) -> Self {
        self.options.safe = is_safe;
        self
    }

    /// Sets an `%option` that takes no value, such as `caseless`, `nodefault` or `debug`.
    pub fn option(mut self, name: impl Into<String>) -> Self {
        self.overrides.flags.push(name.into());
        self
    }

    /// Sets `%option prefix`.
    pub fn prefix(mut self, prefix: impl Into<String>) -> Self {
        self.overrides.prefix = Some(prefix.into());
        self
    }

    /// Gives up on an automaton with more states than this.
    pub fn max_states(mut self, limit: usize) -> Self {
        self.overrides.max_states = Some(limit);
        self
    }

    /// Generates the lexer and returns its path.
    ///
    /// # Errors
    ///
    /// As for [`build`].
    pub fn build(&self) -> Result<PathBuf, BuildError> {
        println!("cargo:rerun-if-changed={}", watched(&self.spec));
        let (path, warnings) = on_large_stack(|| self.generate()).map_err(BuildError)?;
        warnings.trim_end().lines().for_each(|line| println!("cargo:warning={line}"));
        Ok(path)
    }

    fn generate(&self) -> Result<(PathBuf, String), Error> {
        let path = self.output_path()?;
        let overrides = Overrides { takes_any_enum: true, ..self.overrides.clone() };
        let mut loaded = load(Source::read(&[&self.spec])?, &overrides)?;
        let text = standalone(&mut loaded, self.options)?;
        // A file that is left alone causes no rebuild.
        if !is_up_to_date(&path, &text)? {
            // If this fails, writing says why.
            let _ = path.parent().map(std::fs::create_dir_all);
            write_output(&path, text.as_bytes(), &loaded.source)?;
        }
        Ok((path, loaded.source.render(&loaded.warnings, Colour::Plain)))
    }

    fn output_path(&self) -> Result<PathBuf, Error> {
        let default = Path::new(self.spec.file_name().unwrap_or_default()).with_extension("rs");
        let path = self.output.clone().unwrap_or(default);
        match std::env::var_os("OUT_DIR") {
            _ if path.is_absolute() => Ok(path),
            Some(folder) => Ok(Path::new(&folder).join(path)),
            None => Err(Error::Message(
                "`OUT_DIR` isn't set: call this from build.rs, or give `output` an absolute path"
                    .into(),
            )),
        }
    }
}

/// The spec, or else the nearest folder around it that Cargo can be told of: an instruction is one
/// line of UTF-8, and loses the blanks at its end.
fn watched(spec: &Path) -> &str {
    let fits = |path: &&str| !path.contains(['\n', '\r']) && path.trim_end() == *path;
    let nearest = spec.ancestors().filter_map(Path::to_str).find(fits);
    nearest.filter(|path| !path.is_empty()).unwrap_or(".")
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A failing `main` prints this after `Error: `, so the report starts on a line of its own.
impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no lexer was generated\n{self}")
    }
}

impl std::error::Error for BuildError {}

#[test]
fn cargo_watches_what_it_can_be_told_of() {
    let specs = ["src/a b.l", "src/a\ncargo:b/c.l", "src/a.l ", "\n.l"];
    assert_eq!(specs.map(|spec| watched(spec.as_ref())), ["src/a b.l", "src", "src", "."]);
}
