//! `lexgen check`

use super::levels::Levels;
use super::{Format, analyse, json, progress};
use crate::spec_options::SpecOptions;
use crate::{CommandResult, Outcome, terminal};
use lexgen_core::__private::analysis::check::{self, Finding, Sizes};
use lexgen_core::__private::analysis::count;
use lexgen_core::__private::analysis::describe_rule;
use lexgen_core::__private::analysis::paths::{FastPath, fast_paths};
use lexgen_core::__private::pipeline::compile;
use lexgen_core::__private::spec::diagnostic::{Diagnostic, Severity};
use lexgen_core::__private::syntax::files::{self, Colour, Error, Loaded, Source};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// A flex spec, whose actions may be C, or a `.rs` file with a derive
    spec: PathBuf,
    #[command(flatten)]
    levels: Levels,
    /// Also print the size of each stage, and the fast paths that the spec gets
    #[arg(long)]
    stats: bool,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Pretty)]
    format: Format,
    #[command(flatten)]
    options: SpecOptions,
}

struct Stats {
    sizes: Sizes,
    paths: Vec<FastPath>,
}

pub fn check(arguments: &Arguments) -> CommandResult {
    let outcome = check_spec(arguments);
    // An editor wants the mistakes of a spec that can't be read in the same form.
    if let (Format::Json, Err(Error::Spec { source, diagnostics })) = (arguments.format, &outcome) {
        let findings =
            diagnostics.iter().map(|error| diagnostic_json("invalid-spec", error, source));
        json::print(&json!({ "findings": findings.collect::<Vec<_>>() }))?;
    }
    outcome
}

fn check_spec(arguments: &Arguments) -> CommandResult {
    let loaded = files::load(Source::read(&[&arguments.spec])?, &arguments.options.overrides())?;
    let analysis = analyse(&loaded)?;
    let levels = &arguments.levels;
    let stats = || {
        let (spec, is_derive) = (loaded.spec(), loaded.flex().is_none());
        let paths = fast_paths(spec, &compile(spec)?, is_derive);
        Ok(Stats { sizes: Sizes::new(&analysis)?, paths })
    };
    let (mut findings, stats) = progress::during("checking", || {
        let findings = check::check(&loaded, &analysis, |lint| levels.asks_for(lint))?;
        Ok((findings, arguments.stats.then(stats).transpose()?))
    })
    .map_err(|error| loaded.error(vec![error]))?;
    findings.retain_mut(|finding| {
        let severity = levels.severity(finding, &loaded.source);
        severity.map(|severity| finding.diagnostic.severity = severity).is_some()
    });
    match arguments.format {
        Format::Pretty => {
            terminal::print(|out| print_pretty(&loaded, &findings, stats.as_ref(), out))?
        }
        Format::Json => json::print(&report_json(&loaded, &findings, stats.as_ref()))?,
    }
    Ok(if count_of(Severity::Error, &findings) > 0 { Outcome::Finding } else { Outcome::Fine })
}

fn print_pretty(
    loaded: &Loaded,
    findings: &[Finding],
    stats: Option<&Stats>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for Finding { diagnostic, .. } in findings {
        out.write_all(
            loaded.source.render(std::slice::from_ref(diagnostic), Colour::Ansi).as_bytes(),
        )?;
    }
    let totals = [(Severity::Error, "error"), (Severity::Warning, "warning")]
        .map(|(severity, noun)| (count_of(severity, findings), noun));
    let totals =
        totals.iter().filter(|(total, _)| *total > 0).map(|&(total, noun)| count(total, noun));
    if !findings.is_empty() {
        writeln!(out, "{}", totals.collect::<Vec<_>>().join(", "))?;
    }
    let Some(Stats { sizes, paths }) = stats else { return Ok(()) };
    writeln!(out, "{}\nfast paths:", size_table(sizes))?;
    for FastPath { name, is_taken, lost_by, cause } in paths {
        writeln!(out, "  {name:<16}{}", if *is_taken { "yes" } else { "no" })?;
        for &rule in lost_by {
            let but = if *is_taken { "but not for" } else { "because of" };
            writeln!(out, "    {but} {}, which {cause}", describe_rule(loaded.spec(), Some(rule)))?;
        }
    }
    Ok(())
}

pub fn size_table(sizes: &Sizes) -> String {
    figures(sizes).map(|(figure, _, words)| format!("{figure:>8} {words}\n")).concat()
}

fn count_of(severity: Severity, findings: &[Finding]) -> usize {
    findings.iter().filter(|finding| finding.diagnostic.severity == severity).count()
}

/// Each figure with its key in JSON and its words.
fn figures(sizes: &Sizes) -> [(usize, &'static str, &'static str); 6] {
    [
        (sizes.rules, "rules", "rules"),
        (sizes.modes, "modes", "modes"),
        (sizes.nfa_states, "nfa_states", "states in the NFA"),
        (sizes.dfa_states, "dfa_states", "states in the DFA"),
        (sizes.minimal_states, "minimal_states", "states in the minimal DFA"),
        (sizes.classes, "classes", "classes of characters"),
    ]
}

fn report_json(loaded: &Loaded, findings: &[Finding], stats: Option<&Stats>) -> Value {
    let spec = loaded.spec();
    let finding_json = |finding: &Finding| {
        let mut value = diagnostic_json(finding.lint.name(), &finding.diagnostic, &loaded.source);
        value["subject"] = json!(finding.rule.map(|rule| json::rule(spec, Some(rule))));
        value["example"] = json!(finding.example.as_ref().map(|lexed| json::example(spec, lexed)));
        value
    };
    let mut report = json!({ "findings": findings.iter().map(finding_json).collect::<Vec<_>>() });
    if let Some(Stats { sizes, paths }) = stats {
        let path = |FastPath { name, is_taken, lost_by, cause }: &FastPath| {
            let rules: Vec<_> = lost_by.iter().map(|&rule| json::rule(spec, Some(rule))).collect();
            let cause = (!rules.is_empty()).then_some(cause);
            json!({ "name": name, "taken": is_taken, "lost_by": rules, "cause": cause })
        };
        report["fast_paths"] = paths.iter().map(path).collect();
        report["stats"] =
            figures(sizes).into_iter().map(|(figure, key, _)| (key, figure)).collect();
    }
    report
}

fn diagnostic_json(name: &str, diagnostic: &Diagnostic, source: &Source) -> Value {
    let related = (diagnostic.related.iter()).map(
        |(at, message)| json!({ "location": json::location(source, *at), "message": message }),
    );
    json!({
        "name": name,
        "level": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message,
        "location": json::location(source, diagnostic.location),
        "related": related.collect::<Vec<_>>(),
        "notes": diagnostic.notes,
        "help": diagnostic.help,
        "subject": null,
        "example": null,
    })
}
