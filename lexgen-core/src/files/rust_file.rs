//! Finds the lexer in a `.rs` file.

use super::rust_code::parse_text;
use super::rust_limits::Allowance;
use crate::derive::{Derive, Errors};
use crate::diagnostic::{Diagnostic, Location};
use crate::flex::Overrides;
use crate::flex::code::significant_tokens;
use syn::ItemEnum;
use syn::visit_mut::{self, VisitMut};

pub(super) fn parse(text: &str, overrides: &Overrides) -> Result<Derive, Vec<Diagnostic>> {
    let item = find_enum(text, overrides.enum_name.as_deref()).map_err(|error| vec![*error])?;
    let mut errors = Errors::for_file();
    let derive = Derive::with_limit(item.into(), overrides.max_states, &mut errors);
    errors.diagnostics.sort_by_key(|error| error.location);
    if errors.diagnostics.is_empty() { Ok(derive) } else { Err(errors.diagnostics) }
}

fn find_enum(text: &str, wanted: Option<&str>) -> Result<ItemEnum, Box<Diagnostic>> {
    let error = |message: &str| Diagnostic::error(Location::default(), message);
    Allowance::default().admit(text)?;
    // A comment of the same length keeps the offsets right.
    let script = text.strip_prefix("#!/").map(|rest| format!("// {rest}"));
    let mut file = parse_text::<syn::File>(script.as_deref().unwrap_or(text)).map_err(|error| {
        match text.lines().any(|line| line.starts_with("%%")) {
            true => error.with_help("a flex spec can have any name that doesn't end in `.rs`"),
            false => *error,
        }
    })?;
    let mut lexers = Lexers(Vec::new());
    lexers.visit_file_mut(&mut file);
    let Lexers(mut lexers) = lexers;
    let names: Vec<_> = lexers.iter().map(|lexer| format!("`{}`", lexer.ident)).collect();
    let choice = format!("choose among {} with `--enum NAME`", names.join(", "));
    lexers.retain(|lexer| wanted.is_none_or(|name| lexer.ident == name));
    match (lexers.as_slice(), wanted) {
        ([_], _) => Ok(lexers.remove(0)),
        ([], Some(name)) if !names.is_empty() => {
            Err(error(&format!("this file has no lexer `{name}`")).with_help(choice).into())
        }
        ([], _) => Err(error("this file has no enum with `#[derive(Lex)]`").into()),
        ([_, second, ..], _) => {
            let std::ops::Range { start, end } = second.ident.span().byte_range();
            let message = "this file has more than one lexer";
            Err(Diagnostic::error(Location { start, end }, message).with_help(choice).into())
        }
    }
}

/// The enums that derive `Lex`, in modules and functions too.
struct Lexers(Vec<ItemEnum>);

impl VisitMut for Lexers {
    fn visit_item_enum_mut(&mut self, item: &mut ItemEnum) {
        let mut lists =
            item.attrs.iter().filter_map(|attribute| attribute.meta.require_list().ok());
        let derives_lex = lists.any(|list| {
            (list.path.is_ident("derive") || list.path.is_ident("cfg_attr"))
                && significant_tokens(&list.tokens.to_string()).any(|token| token.text == "Lex")
        });
        if derives_lex {
            self.0.push(item.clone());
        }
        visit_mut::visit_item_enum_mut(self, item);
    }
}
