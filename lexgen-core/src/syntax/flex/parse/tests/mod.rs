mod decoding;
mod layout;
mod mistakes;
mod patterns;

use crate::spec::diagnostic::{Diagnostic, Severity};
use crate::syntax::flex::{FlexFile, Overrides, parse};

fn read(text: &str) -> (FlexFile, Vec<Diagnostic>) {
    parse(&text.into(), &Overrides::default())
}

#[track_caller]
fn file(text: &str) -> FlexFile {
    let (file, problems) = read(text);
    assert!(problems.iter().all(|p| p.severity == Severity::Warning), "{text}\n{problems:#?}");
    file
}
