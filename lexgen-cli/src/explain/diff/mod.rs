//! `lexgen diff`

mod report;

use super::{Format, analyse, json, progress};
use crate::spec_options::SpecOptions;
use crate::{CommandResult, Outcome, terminal};
use lexgen_core::__private::analysis::diff::{self, Answer, Language, Pairing};
use lexgen_core::__private::syntax::files::{self, Error, Loaded, Source};
use lexgen_core::__private::syntax::flex::Overrides;
use report::Report;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// A flex spec, whose actions may be C, or a `.rs` file with a derive
    old: PathBuf,
    /// The spec to compare it with, in either language
    new: PathBuf,
    /// Compare on ASCII input only
    #[arg(long)]
    ascii: bool,
    /// The lexer to take from NEW, if it isn't the one that `--enum` names
    #[arg(long, value_name = "NAME")]
    new_enum: Option<String>,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = Format::Pretty)]
    format: Format,
    #[command(flatten)]
    options: SpecOptions,
}

pub fn diff(arguments: &Arguments) -> CommandResult {
    let [old, new] = &load_both(arguments)?;
    let analyses = [&analyse(old)?, &analyse(new)?];
    let language = |side: &Loaded| side.flex().map_or(Language::Derive, |_| Language::Flex);
    let (pairing, answer) = progress::during("comparing", || {
        let pairing = Pairing::new([old.spec(), new.spec()], [old, new].map(language));
        diff::compare(analyses, &pairing, arguments.ascii).map(|answer| (pairing, answer))
    })
    .map_err(|error| {
        Error::Message(format!("can't compare the specs: {}; raise `--max-states`", error.message))
    })?;
    let report = Report {
        sides: [old, new],
        pairing: &pairing,
        answer: &answer,
        only_ascii: arguments.ascii,
    };
    match arguments.format {
        Format::Pretty => terminal::print(|out| report.print(out))?,
        Format::Json => json::print(&report.to_json())?,
    }
    Ok(if matches!(answer, Answer::Alike) { Outcome::Fine } else { Outcome::Finding })
}

/// With a spec in each language, each gets only the flags that are for its own.
fn load_both(
    Arguments { old, new, new_enum, options, .. }: &Arguments,
) -> Result<[Loaded; 2], Error> {
    if old == Path::new("-") && old == new {
        return Err(Error::Message("the specs can't both be standard input".to_owned()));
    }
    let is_derive = |path: &Path| path.extension().is_some_and(|extension| extension == "rs");
    let load = |path: &Path, enum_name: Option<&String>| {
        let mut overrides = options.overrides();
        match (is_derive(old) != is_derive(new), is_derive(path)) {
            (true, true) => overrides.flags.clear(),
            (true, false) => overrides.enum_name = None,
            (false, _) => {}
        }
        let enum_name = enum_name.cloned().or(overrides.enum_name);
        files::load(Source::read(&[path])?, &Overrides { enum_name, ..overrides })
    };
    Ok([load(old, None)?, load(new, new_enum.as_ref())?])
}
