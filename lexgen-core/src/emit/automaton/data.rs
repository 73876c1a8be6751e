//! Tables as a constant expression.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::emit::number;
use crate::spec::Recovery;
use crate::tables::{KeywordTables, OwnedTables, Packed};

/// A constant is copied into each code unit that uses it, and a static isn't. But only a
/// constant's contents can be folded into the code.
const LONGEST_CONSTANT: usize = 256;

/// Long tables that a file's writer prints by itself, since as tokens they would take most of its
/// time. Each is a name and its bytes, and stands in the code as the statement [`Self::MARK`].
#[derive(Default)]
pub struct HeldBack(pub Vec<(String, Vec<u8>)>);

impl HeldBack {
    pub const MARK: &str = "__lexgen_held_back!();";
}

/// A block whose value is a `&'static Tables`. Only if it `has_errors` does it hold names for them.
pub(super) fn tables(
    tables: &OwnedTables,
    has_errors: bool,
    held_back: Option<&mut HeldBack>,
) -> TokenStream {
    let mut statics = Statics { items: Vec::new(), held_back };
    let is_text = tables.is_text;
    let [states, last_memoized, first_terminal, edge_class, contexts] = [
        tables.states,
        tables.last_memoized as usize,
        tables.first_terminal as usize,
        tables.edge_class,
        tables.contexts,
    ]
    .map(number);
    let wide_class = tables.wide_class.each_ref().map(|level| statics.cells("wide_class", level));
    let wide_class = is_text.then(|| quote!(wide_class: [#(#wide_class),*],));
    let letters = tables.letters.each_ref().map(|cells| statics.cells("letters", cells));
    let letters = (!tables.letters[0].bytes.is_empty()).then(|| quote!(letters: [#(#letters),*],));
    let keywords: Vec<_> =
        tables.keywords.iter().map(|keywords| statics.keywords(keywords)).collect();
    let keywords = (!keywords.is_empty()).then(|| quote!(keywords: &[#(#keywords),*],));
    let mut fields = vec![
        ("byte_class", &tables.byte_class),
        ("next", &tables.next),
        ("accept", &tables.accept),
        ("choice_lists", &tables.choice_lists),
        ("choices", &tables.choices),
        ("class_sets", &tables.class_sets),
        ("context_of", &tables.context_of),
        ("starts", &tables.starts),
        ("cuts", &tables.cuts),
        ("fallbacks", &tables.fallbacks),
        ("previous", &tables.previous),
    ];
    fields.extend(
        [("alive", &tables.alive), ("retreats", &tables.retreats)]
            .into_iter()
            .filter(|_| has_errors),
    );
    fields.retain(|(_, cells)| !cells.bytes.is_empty());
    let cell_fields = statics.fields(&fields);
    let alive_names = Some(&tables.alive_names).filter(|_| has_errors).into_iter();
    let cells = statics.cells("recovery", &tables.recovery.1);
    let recovery = match tables.recovery.0 {
        Recovery::Symbol => None,
        Recovery::Attempt | Recovery::Token => Some(quote!(Attempt { bodies: #cells })),
        Recovery::Bytes => Some(quote!(Bytes { leads: #cells })),
    }
    .into_iter();
    let skips_bom = tables.skips_bom.then(|| quote!(skips_bom: true,));
    let statics = statics.items;
    quote! {{
        #(#statics)*
        &__lexgen::Tables {
            is_text: #is_text,
            states: #states,
            last_memoized: __lexgen::StateId(#last_memoized),
            first_terminal: __lexgen::StateId(#first_terminal),
            edge_class: __lexgen::ClassId(#edge_class),
            contexts: #contexts,
            #cell_fields
            #wide_class
            #letters
            #keywords
            #(alive_names: #alive_names,)*
            #(recovery: __lexgen::Recovery::#recovery,)*
            #skips_bom
            ..__lexgen::Tables::EMPTY
        }
    }}
}

struct Statics<'a> {
    items: Vec<TokenStream>,
    held_back: Option<&'a mut HeldBack>,
}

impl Statics<'_> {
    fn keywords(&mut self, keywords: &KeywordTables) -> TokenStream {
        let [host, slot_bits] = [keywords.host, keywords.slot_bits].map(Literal::u32_unsuffixed);
        let multiplier = Literal::u64_unsuffixed(keywords.multiplier);
        let words = self.bytes("words", &keywords.words);
        let free_case = self.bytes("free_case", &keywords.free_case);
        let cell_fields = self.fields(&[
            ("displacements", &keywords.displacements),
            ("folds_wide", &keywords.folds_wide),
            ("actions", &keywords.actions),
        ]);
        quote! {
            __lexgen::Keywords {
                host: __lexgen::ActionId(#host),
                multiplier: #multiplier,
                slot_bits: #slot_bits,
                words: #words,
                free_case: #free_case,
                #cell_fields
            }
        }
    }

    fn fields(&mut self, fields: &[(&str, &Packed)]) -> TokenStream {
        let field = |&(name, packed): &(&str, &Packed)| {
            let cells = self.cells(name, packed);
            let name = format_ident!("{name}");
            quote!(#name: #cells,)
        };
        fields.iter().map(field).collect()
    }

    fn cells(&mut self, name: &str, packed: &Packed) -> TokenStream {
        if packed.bytes.is_empty() {
            return quote!(__lexgen::Cells::EMPTY);
        }
        let (width, bytes) = (number(packed.width.into()), self.bytes(name, &packed.bytes));
        quote!(__lexgen::Cells::new(#width, #bytes))
    }

    fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        let literal = || Literal::byte_string(bytes);
        if bytes.len() <= LONGEST_CONSTANT {
            return literal().into_token_stream();
        }
        let name = format_ident!("{}_{}", name.to_uppercase(), self.items.len());
        self.items.push(if let Some(held_back) = &mut self.held_back {
            held_back.0.push((name.to_string(), bytes.to_vec()));
            quote!(__lexgen_held_back!();)
        } else {
            let (len, literal) = (number(bytes.len()), literal());
            quote!(static #name: [__lexgen::u8; #len] = *#literal;)
        });
        quote!(&#name)
    }
}
