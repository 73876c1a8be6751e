//! Shell completions and the manual page, both made from the definition of the arguments.

use crate::{Cli, CommandResult, Outcome, terminal};
use clap::CommandFactory;
use clap_mangen::Man;

pub fn completions(shell: clap_complete::Shell) -> CommandResult {
    // Through a buffer, because the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lexgen", &mut script);
    terminal::print_verbatim(&script)?;
    Ok(Outcome::Fine)
}

/// One page, with a section for each command.
pub fn man_page() -> CommandResult {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    terminal::print(|out| {
        let page = Man::new(command.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_description_section(out)?;
        page.render_options_section(out)?;
        for subcommand in command.get_subcommands() {
            let page = Man::new(subcommand.clone());
            let mut sections = Vec::new();
            page.render_synopsis_section(&mut sections)?;
            page.render_description_section(&mut sections)?;
            page.render_options_section(&mut sections)?;
            writeln!(out, ".SH \"LEXGEN {}\"", subcommand.get_name().to_uppercase())?;
            write!(out, "{}", String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS "))?;
        }
        page.render_extra_section(out)
    })?;
    Ok(Outcome::Fine)
}
