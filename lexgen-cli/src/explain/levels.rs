//! Which findings `lexgen check` prints, and which of them make it fail.

use clap::builder::PossibleValuesParser;
use lexgen_core::__private::analysis::check::{Finding, Lint};
use lexgen_core::__private::spec::diagnostic::Severity;
use lexgen_core::__private::syntax::files::Source;

const ALL: &str = "all";
const WARNINGS: &str = "warnings";

#[derive(clap::Args)]
pub struct Levels {
    /// Print no finding of this name
    #[arg(short = 'A', long, value_name = "NAME", value_delimiter = ',', value_parser = names(&[ALL]))]
    allow: Vec<String>,
    /// Print every finding of this name, not just the likely mistakes
    #[arg(short = 'W', long, value_name = "NAME", value_delimiter = ',', value_parser = names(&[ALL]), hide_possible_values = true)]
    warn: Vec<String>,
    /// Exit with 1 on any finding of this name; `warnings` stands for all that are printed
    #[arg(short = 'D', long, value_name = "NAME", value_delimiter = ',', value_parser = names(&[ALL, WARNINGS]), hide_possible_values = true)]
    deny: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Allow,
    Warn,
    Deny,
}

fn names(groups: &[&'static str]) -> PossibleValuesParser {
    PossibleValuesParser::new(Lint::ALL.map(Lint::name).iter().chain(groups))
}

impl Levels {
    pub fn asks_for(&self, lint: Lint) -> bool {
        matches!(self.level(lint), Some(Level::Warn | Level::Deny))
    }

    /// `None` if the finding isn't to be printed.
    pub fn severity(&self, finding: &Finding, source: &Source) -> Option<Severity> {
        let severity = match self.level(finding.lint) {
            Some(Level::Allow) => None,
            Some(Level::Warn) => Some(finding.diagnostic.severity),
            Some(Level::Deny) => Some(Severity::Error),
            None => finding.is_suspect.then_some(finding.diagnostic.severity),
        };
        let denies_warnings = self.deny.iter().any(|name| name == WARNINGS);
        let severity = severity.filter(|_| !finding.diagnostic.is_allowed_in(source.text()))?;
        Some(if denies_warnings { Severity::Error } else { severity })
    }

    /// A lint's own name counts before `all`, and the stricter flag before the milder.
    fn level(&self, lint: Lint) -> Option<Level> {
        let flags =
            [(&self.deny, Level::Deny), (&self.warn, Level::Warn), (&self.allow, Level::Allow)];
        [lint.name(), ALL].into_iter().find_map(|wanted| {
            let flag = flags.iter().find(|(names, _)| names.iter().any(|name| name == wanted));
            flag.map(|&(_, level)| level)
        })
    }
}
