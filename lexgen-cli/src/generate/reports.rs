//! What `-v`, `-p` and `-b` print: parts of what `lexgen check` finds.

use crate::explain::{analyse, size_table};
use crate::terminal;
use lexgen_core::__private::analysis::check::{self, Lint, Sizes};
use lexgen_core::__private::pipeline;
use lexgen_core::__private::spec::diagnostic::Diagnostic;
use lexgen_core::__private::syntax::files::{Colour, Error, Loaded};
use lexgen_core::__private::syntax::flex::Options;
use std::path::Path;

pub fn are_wanted(options: &Options) -> bool {
    options.verbose || options.perf_report || options.backup_report
}

pub fn report(loaded: &Loaded, options: &Options, backup_file: Option<&Path>) -> Result<(), Error> {
    if !are_wanted(options) {
        return Ok(());
    }
    let (analysis, source) = (analyse(loaded)?, &loaded.source);
    let in_spec = |error| loaded.error(vec![error]);
    let findings = |lints: [Lint; 2]| -> Result<Vec<Diagnostic>, Error> {
        let all = check::check(loaded, &analysis, |lint| lints.contains(&lint)).map_err(in_spec)?;
        let wanted = all.into_iter().filter(|finding| lints.contains(&finding.lint));
        Ok(wanted.map(|finding| finding.diagnostic).collect())
    };
    if options.perf_report {
        terminal::report(source, &findings([Lint::Reject, Lint::UnboundedLookAhead])?);
    }
    if options.verbose {
        terminal::tell(&size_table(&Sizes::new(&analysis).map_err(in_spec)?));
    }
    if options.backup_report {
        let text = match &findings([Lint::BackingUp, Lint::UnboundedBackingUp])?[..] {
            // Builds look for this line, as flex writes it.
            [] => "No backing up.\n".to_owned(),
            found => source.render(found, Colour::Plain),
        };
        pipeline::write_output(
            backup_file.unwrap_or("lex.backup".as_ref()),
            text.as_bytes(),
            source,
        )?;
    }
    Ok(())
}
