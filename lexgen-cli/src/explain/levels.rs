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
        let severity = severity.filter(|_| !is_allowed_in_place(finding, source))?;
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

/// Looks for `lexgen: allow(name, …)` on the finding's line, or in a comment that is the line above.
fn is_allowed_in_place(finding: &Finding, source: &Source) -> bool {
    let Some((before, after)) = source.text().split_at_checked(finding.diagnostic.location.start)
    else {
        return false;
    };
    let mut earlier = before.rsplit('\n');
    let own = [earlier.next(), after.lines().next()];
    let is_comment =
        |line: &&str| ["//", "/*"].iter().any(|mark| line.trim_start().starts_with(mark));
    let lines = own.into_iter().chain([earlier.next().filter(is_comment)]).flatten();
    let lists = lines.flat_map(|line| line.split("lexgen: allow(").skip(1));
    let mut names =
        lists.filter_map(|rest| rest.split_once(')')).flat_map(|(list, _)| list.split(','));
    names.any(|name| name.trim() == finding.lint.name())
}
