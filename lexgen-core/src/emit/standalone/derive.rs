//! A `.rs` file with its derives expanded. The rest of its text stays as it is, and a module named
//! `lexgen` stands in for the crate.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, ItemEnum, ItemExternCrate, ItemMod, ItemUse};

use super::{Needs, QUIET, finish, layout, runtime, start_file};
use crate::emit::text::Text;
use crate::emit::{HeldBack, Parts};
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::syntax::files::Source;
use crate::syntax::flex::code::{Token, significant_tokens};
use crate::syntax::rust::code::parse_text;
use crate::syntax::rust::derives::{DeriveNames, Macro};
use crate::syntax::rust::file::{HELPERS, refuse_conditional_rules, refuse_conditional_variants};

/// The derive: from an enum, the path of the runtime and attributes for each item, to the items.
pub type Expand<'a> = &'a mut dyn FnMut(
    &ItemEnum,
    &TokenStream,
    &TokenStream,
) -> Result<(TokenStream, Parts), Vec<Diagnostic>>;

/// The file with every lexer in it expanded.
pub fn derives(source: &Source, expand: Expand, is_safe: bool) -> Result<String, Vec<Diagnostic>> {
    // A script's first line means nothing further down. A comment keeps the offsets right.
    let script = source.text().strip_prefix("#!/").map(|rest| format!("// {rest}"));
    let text = script.as_deref().unwrap_or(source.text());
    let mut syntax = parse_text::<syn::File>(text).map_err(|error| vec![*error])?;
    let (edits, errors, parts) = (Vec::new(), Vec::new(), Parts(vec!["derive", "tokens"]));
    let mut expander =
        Expander { text, names: DeriveNames::of(&mut syntax), expand, edits, errors, parts };
    expander.visit_file_mut(&mut syntax);
    let Expander { edits, errors, parts, .. } = expander;
    if !errors.is_empty() {
        return Err(errors);
    }

    let mut runtime = codegen::Module::new("lexgen");
    runtime.doc("The parts of lexgen's runtime that the lexer uses, in place of the crate.");
    QUIET.iter().for_each(|attribute| _ = runtime.attr(attribute));
    let mut file = start_file(source);
    file.raw(super::formatting::exempt(&without_crate_root(&edited(text, edits))).trim_end());
    Ok(finish(&file, &runtime::module(runtime, &Needs { parts, is_safe })))
}

fn edited(text: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let mut result = String::new();
    let mut copied = 0;
    for (range, replacement) in edits {
        if range.start >= copied {
            result.extend([&text[copied..range.start], &replacement]);
            copied = range.end;
        }
    }
    result + &text[copied..]
}

/// Makes `::lexgen` plain `lexgen`, also in what the expansions have copied from attributes.
fn without_crate_root(text: &str) -> String {
    let tokens: Vec<Token> = significant_tokens(text).collect();
    let roots = tokens.windows(4).filter(|run| {
        let is_root = run[0].end() < run[1].start || !run[0].text.ends_with(char::is_alphanumeric);
        is_root && [run[1].text, run[2].text, run[3].text] == [":", ":", "lexgen"]
    });
    edited(text, roots.map(|run| (run[1].start..run[3].start, String::new())).collect())
}

struct Expander<'a> {
    text: &'a str,
    names: DeriveNames,
    expand: Expand<'a>,
    edits: Vec<(Range<usize>, String)>,
    errors: Vec<Diagnostic>,
    parts: Parts,
}

impl VisitMut for Expander<'_> {
    fn visit_item_enum_mut(&mut self, item: &mut ItemEnum) {
        let Some(mention) = item.attrs.iter().find_map(|attribute| self.lex_in(attribute)) else {
            return;
        };
        self.edits.push((mention, String::new()));
        let variants = item.variants.iter().flat_map(|variant| &variant.attrs);
        for attribute in item.attrs.iter().chain(variants) {
            if HELPERS.iter().any(|name| attribute.path().is_ident(name)) {
                self.comment_out(attribute.span().byte_range());
            }
        }
        let end = item.brace_token.span.close().byte_range().end;
        if let Some(expansion) = self.expansion(item) {
            self.edits.push((end..end, format!("\n\n{}", expansion.trim_end())));
        }
    }

    /// With the derive gone, an import of `Lex` may be left with nothing to do.
    fn visit_item_use_mut(&mut self, item: &mut ItemUse) {
        let Range { start, end } = item.span().byte_range();
        if significant_tokens(&self.text[start..end]).any(|token| token.text == "lexgen") {
            let attribute = format!("#[allow(unused_imports)]\n{}", self.margin(start));
            self.edits.push((start..start, attribute));
        }
    }

    fn visit_item_extern_crate_mut(&mut self, item: &mut ItemExternCrate) {
        if item.ident == "lexgen" && item.rename.is_none() {
            self.comment_out(item.span().byte_range());
        }
    }

    /// A crate is visible everywhere, and a module only where it is imported.
    fn visit_item_mod_mut(&mut self, item: &mut ItemMod) {
        if let Some((brace, _)) = &item.content {
            let end = brace.span.close().byte_range().start;
            let import = "\n    #[allow(unused_imports)]\n    use super::lexgen;\n";
            self.edits.push((end..end, import.to_owned()));
        }
        visit_mut::visit_item_mod_mut(self, item);
    }
}

impl<'a> Expander<'a> {
    fn expansion(&mut self, item: &ItemEnum) -> Option<String> {
        let refusal = refuse_conditional_rules(item).and(refuse_conditional_variants(item));
        refusal.map_err(|errors| self.errors.extend(errors)).ok()?;
        // What the enum is compiled under holds for its lexer too.
        let conditions = item.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let attributes = quote! {
            #(#conditions)*
            #[allow(unused, unused_qualifications)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        };
        let runtime = quote!(self::lexgen::__private);
        let expansion = (self.expand)(item, &runtime, &attributes);
        let (tokens, parts) = expansion.map_err(|errors| self.errors.extend(errors)).ok()?;
        self.parts.0.extend(parts.0);
        let report = |mut error: Diagnostic| {
            // Code that stops short is noticed at a generated token, which has no place.
            if error.location == Location::default() {
                let Range { start, end } = item.ident.span().byte_range();
                error.location = Location { start, end };
                error =
                    error.with_note("a callback or a type in this enum's attributes is unfinished");
            }
            self.errors.push(error);
        };
        let items = layout::items(tokens, &HeldBack::default()).map_err(report).ok()?;
        // The user's callbacks come after the automaton.
        let (automaton, rest) =
            items.split_at(items.find("    #[automatically_derived]").unwrap_or(0));
        Some(format!("// The lexer for `{}`.\n{}{rest}", item.ident, layout::with_tabs(automaton)))
    }

    /// The place of `Lex` in a list of derives, with its path and its comma.
    fn lex_in(&self, attribute: &Attribute) -> Option<Range<usize>> {
        let Range { start, end } = attribute.span().byte_range();
        let tokens: Vec<_> = significant_tokens(&self.text[start..end]).collect();
        let is_derive =
            attribute.path().is_ident("derive") || attribute.path().is_ident("cfg_attr");
        let index = tokens
            .iter()
            .position(|token| self.names.meaning(token.text) == Some(Macro::Lex))
            .filter(|_| is_derive)?;
        let first = tokens[..index].iter().rposition(|token| matches!(token.text, "(" | ","))? + 1;
        let (from, to) = match (tokens[first - 1].text, tokens.get(index + 1)?.text) {
            (_, ",") => (tokens[first].start, tokens.get(index + 2)?.start),
            (",", _) => (tokens[first - 1].start, tokens[index].end()),
            _ => (tokens[first].start, tokens[index].end()),
        };
        Some(start + from..start + to)
    }

    fn comment_out(&mut self, range: Range<usize>) {
        let margin = self.margin(range.start);
        let mut comment = Text::default();
        for line in self.text[range.clone()].lines() {
            comment.comment(line.strip_prefix(margin).unwrap_or(line));
        }
        let mut comment = comment.finish().replace('\n', &format!("\n{margin}"));
        if self.text[range.end..].starts_with('\n') {
            comment.truncate(comment.len() - margin.len() - 1);
        }
        self.edits.push((range, comment));
    }

    /// The indentation of the line that holds `offset`.
    fn margin(&self, offset: usize) -> &'a str {
        let line = self.text[..offset].rsplit('\n').next().unwrap_or_default();
        &line[..line.len() - line.trim_start().len()]
    }
}
