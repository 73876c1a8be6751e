//! flex's command line, so that a Makefile's flags can stay as they are.

use lexgen_core::__private::syntax::files::Error;
use lexgen_core::__private::syntax::flex::{Options, flag_names};
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "As in flex")]
pub struct FlexFlags {
    /// Put NAME in front of the generated names, and write to lex.NAME.rs by default
    #[arg(short = 'P', long, value_name = "NAME")]
    pub prefix: Option<String>,
    /// Make the scanner report each match on standard error
    #[arg(short, long)]
    debug: bool,
    /// Print statistics on standard error
    #[arg(short, long, short_alias = 'T', alias = "trace")]
    verbose: bool,
    /// List the rules that make the scanner back up, in lex.backup
    #[arg(short, long)]
    backup: bool,
    /// The same, in FILE
    #[arg(long, value_name = "FILE")]
    pub backup_file: Option<PathBuf>,
    /// Name the rules that slow the scanner down, on standard error
    #[arg(short, long, action = clap::ArgAction::Count)]
    perf_report: u8,
    /// Leave out the comments that give each action's line
    #[arg(short = 'L', long)]
    noline: bool,
    /// Prefer speed to size: `--backend match`
    #[arg(short, long, short_alias = 'F', alias = "fast")]
    full: bool,
    /// `-Cf` and `-CF` are `--backend match`; `-C`, `-Ce` and `-Cm` are `--backend table`
    #[arg(short = 'C', value_name = "aefFmr", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "", value_parser = table_letters)]
    compression: Vec<String>,
    /// Accepted: every scanner is both interactive and fast
    #[arg(short = 'I', long, short_alias = 'B', alias = "batch")]
    interactive: bool,

    #[arg(short = 'R', long = "hex", short_aliases = ['c', 'n'], hide = true)]
    without_effect: bool,
    #[arg(short = '+', long = "c++", hide = true)]
    cpp: bool,
    #[arg(long, hide = true)]
    yyclass: Option<OsString>,
    #[arg(short = 'S', long, hide = true)]
    skel: Option<OsString>,
    #[arg(short = 'D', hide = true)]
    define: Vec<OsString>,
    #[arg(long, alias = "header", hide = true, num_args = 0..=1, default_missing_value = "")]
    header_file: Option<OsString>,
    #[arg(long, hide = true, num_args = 0..=1, default_missing_value = "")]
    tables_file: Option<OsString>,
}

impl FlexFlags {
    /// The `%option`s that the flags stand for.
    pub fn options(&self) -> impl Iterator<Item = String> {
        crate::spec_options::names_of_set([
            (self.debug, "debug"),
            (self.verbose, "verbose"),
            (self.backup || self.backup_file.is_some(), "backup"),
            (self.perf_report > 0, "perf-report"),
            (self.noline, "noline"),
        ])
    }

    /// The same for a derive, which has no options of its own to join them to.
    pub fn alone(&self) -> Options {
        let has = |name| self.options().any(|option| option == name);
        let [verbose, backup_report, perf_report] = ["verbose", "backup", "perf-report"].map(has);
        Options { verbose, backup_report, perf_report, ..Options::default() }
    }

    /// Whether the flags ask for speed or for small tables, if for either.
    pub fn prefers_speed(&self) -> Option<bool> {
        let any = |test: fn(&String) -> bool| self.compression.iter().any(test);
        let is_fast = self.full || any(|letters| letters.contains(['f', 'F']));
        let is_small = any(|letters| letters.is_empty() || letters.contains(['e', 'm']));
        (is_fast || is_small).then_some(is_fast)
    }

    /// Fails on a flag whose effect the caller would count on and not get.
    pub fn refuse_c_only(&self) -> Result<(), Error> {
        let refusals = [
            (self.cpp, "--c++", "the scanner is Rust, and a type of its own already"),
            (self.yyclass.is_some(), "--yyclass", "keep your state in `%option extra-type`"),
            (self.skel.is_some(), "--skel", "there is no skeleton file to replace"),
            (!self.define.is_empty(), "-D", "Rust has no preprocessor; put a `const` in the spec"),
            (
                self.header_file.is_some(),
                "--header-file",
                "Rust needs no header; use the file as a module",
            ),
            (
                self.tables_file.is_some(),
                "--tables-file",
                "the tables are always part of the scanner",
            ),
        ];
        match refusals.into_iter().find(|(is_given, ..)| *is_given) {
            Some((_, flag, reason)) => {
                Err(Error::Message(format!("`{flag}` is only for C: {reason}")))
            }
            None => Ok(()),
        }
    }
}

fn table_letters(letters: &str) -> Result<String, &'static str> {
    let is_valid = letters.chars().all(|letter| "aefFmr".contains(letter));
    if is_valid { Ok(letters.to_owned()) } else { Err("the letters are a, e, f, F, m and r") }
}

/// Rewrites the forms that clap can't describe: `-Cem`, whose letters are optional but attached,
/// and `--noyywrap` or any other `%option` written as a flag.
pub fn respell(
    arguments: impl Iterator<Item = OsString>,
    command: &clap::Command,
) -> Vec<OsString> {
    let arguments: Vec<_> = arguments.collect();
    // `--warn` is flex's option, but after `check` it takes a name.
    let command =
        arguments.get(1).and_then(|word| command.find_subcommand(word)).unwrap_or(command);
    let is_declared = |name: &str| {
        command.get_arguments().any(|argument| {
            argument.get_long() == Some(name)
                || argument.get_all_aliases().is_some_and(|aliases| aliases.contains(&name))
        })
    };
    let is_switch = |letter: char| "78BFILRTXbcdfilnpstvw".contains(letter);
    let respell = |argument: &str| {
        if let Some(name) = argument.strip_prefix("--") {
            let is_option =
                flag_names().any(|flag| flag == name.strip_prefix("no").unwrap_or(name));
            return (is_option && !is_declared(name)).then(|| format!("--option={name}"));
        }
        let (before, letters) = argument.strip_prefix('-')?.split_once('C')?;
        let is_attached = !letters.is_empty() && !letters.starts_with('=');
        (is_attached && before.chars().all(is_switch)).then(|| format!("-{before}C={letters}"))
    };
    let mut in_flags = true;
    let arguments = arguments.into_iter().map(|argument| {
        in_flags &= argument != "--";
        match argument.to_str().filter(|_| in_flags) {
            Some("-?") => "-h".into(),
            text => text.and_then(respell).map_or(argument.clone(), OsString::from),
        }
    });
    arguments.collect()
}
