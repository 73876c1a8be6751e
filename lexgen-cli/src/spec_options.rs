//! The flags that change what a spec means. Every command that reads a spec takes them.

use crate::terminal;
use lexgen_core::__private::syntax::files::{self, Error, Loaded, Source};
use lexgen_core::__private::syntax::flex::Overrides;
use std::num::NonZeroUsize;
use std::path::Path;

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Reading the spec")]
pub struct SpecOptions {
    /// Ignore case in patterns
    #[arg(short = 'i', long)]
    case_insensitive: bool,
    /// Expand definitions and bind `{n,m}` as the first lex did
    #[arg(short = 'l', long)]
    lex_compat: bool,
    /// Bind `{n,m}` as POSIX lex does
    #[arg(short = 'X', long)]
    posix_compat: bool,
    /// Make unmatched input an error instead of echoing it
    #[arg(short = 's', long)]
    nodefault: bool,
    /// Refuse patterns that name bytes above 127
    #[arg(short = '7', long = "7bit", overrides_with = "eight_bit")]
    seven_bit: bool,
    /// Allow all bytes in patterns (the default)
    #[arg(short = '8', long = "8bit")]
    eight_bit: bool,
    /// Print no warnings
    #[arg(short = 'w', long)]
    nowarn: bool,
    /// Set an `%option` that takes no value, such as `unicode`
    #[arg(long = "option", value_name = "NAME")]
    options: Vec<String>,
    /// Give up on an automaton with more states than this
    #[arg(long, value_name = "N")]
    max_states: Option<NonZeroUsize>,
    /// The lexer to take from a `.rs` file that has several
    #[arg(long = "enum", value_name = "NAME")]
    enum_name: Option<String>,
}

impl SpecOptions {
    /// Reads the spec at `path`, which may be `-`, and prints its warnings.
    pub fn load(&self, path: &Path) -> Result<Loaded, Error> {
        let loaded = files::load(Source::read(&[path])?, &self.overrides())?;
        terminal::report(&loaded.source, &loaded.warnings);
        Ok(loaded)
    }

    pub fn overrides(&self) -> Overrides {
        let flags = [
            (self.case_insensitive, "case-insensitive"),
            (self.lex_compat, "lex-compat"),
            (self.posix_compat, "posix-compat"),
            (self.nodefault, "nodefault"),
            (self.seven_bit, "7bit"),
            (self.eight_bit, "8bit"),
            (self.nowarn, "nowarn"),
        ];
        Overrides {
            flags: names_of_set(flags).chain(self.options.iter().cloned()).collect(),
            prefix: None,
            enum_name: self.enum_name.clone(),
            takes_any_enum: false,
            max_states: self.max_states.map(NonZeroUsize::get),
        }
    }
}

pub fn names_of_set<const N: usize>(flags: [(bool, &str); N]) -> impl Iterator<Item = String> {
    flags.into_iter().filter(|(is_set, _)| *is_set).map(|(_, name)| name.to_owned())
}
