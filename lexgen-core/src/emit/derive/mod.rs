//! The items that a derive adds beside its enum.

mod actions;
mod fields;
mod lend;
#[cfg(feature = "logos")]
pub mod logos;
mod modes;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, GenericParam, Lifetime, LifetimeParam, Type};

pub use self::actions::Actions;
use self::modes::{mode_name, modes};
use crate::emit;
use crate::syntax::derive::fields::{bare, option_of};
use crate::syntax::derive::options::SourceLifetime;
use crate::syntax::derive::{Derive, variants};

/// The mode enum and the implementation of `Lex`. `runtime` is the path of the runtime's
/// `__private` module, and each item gets the `attributes`.
pub fn expand(
    actions: &Actions,
    automaton: &TokenStream,
    runtime: &TokenStream,
    attributes: &TokenStream,
) -> TokenStream {
    let derive @ Derive { input, options, .. } = actions.derive;
    // `each` gets the lexer with every token.
    let [plain_actions, pure_actions] = [actions.plain, actions.pure]
        .map(|count| emit::number(if options.each.is_some() { 0 } else { count }));
    let previous = previous(derive);
    let compare_extras = options.extras.as_ref().map(|extras| {
        quote! {
            #[inline]
            fn has_same_extras(__extras: &#extras, __others: &#extras) -> __lexgen::bool {
                use __lexgen::Incomparable as _;
                __lexgen::Comparable::<#extras>(__lexgen::PhantomData).are_same(__extras, __others)
            }
        }
    });
    let (mode_enum, mode_impl) = modes(derive, runtime, attributes).unzip();

    let name = &input.ident;
    let lifetime = source_lifetime(derive);
    let mut generics = input.generics.clone();
    if generics.lifetimes().all(|declared| declared.lifetime != lifetime) {
        generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
    }
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    let (_, type_generics, _) = input.generics.split_for_impl();
    let source = if options.is_bytes { quote!([__lexgen::u8]) } else { quote!(__lexgen::str) };
    let error = options.error.clone().unwrap_or_else(|| quote!(__lexgen::Error));
    let convert_error = convert_error(&error, options.make_error.as_ref(), &lifetime);
    let extras = options.extras.clone().unwrap_or_else(|| quote!(()));
    let mode = mode_name(derive).map_or_else(|| quote!(()), |name| quote!(#name));
    let methods = actions.methods(&lifetime);
    let lend = lend::implementation(derive, &generics, &lifetime);
    let (variants, display_names) =
        (variants(input).map(|variant| &variant.ident), &derive.display_names);
    let names = match input.data {
        Data::Enum(_) => quote!(match *self { #(#name::#variants { .. } => #display_names,)* }),
        _ => quote!(""),
    };
    // An `allow` is an error under the user's `forbid`, and few other lints look into macros.
    let allow_deprecated = mentions_deprecation(input).then(|| quote!(#[allow(deprecated)]));
    quote! {
        #mode_enum

        #attributes
        #allow_deprecated
        const _: () = {
            use #runtime as __lexgen;
            use __lexgen::{InferFromField as _, InferNothing as _, Unconverted as _};

            #automaton
            #mode_impl

            #[automatically_derived]
            impl #impl_generics __lexgen::Lex<#lifetime> for #name #type_generics #where_clause {
                type Source = #source;
                type Error = #error;
                type Extras = #extras;
                type Mode = #mode;
                type Automaton = __LexgenAutomaton;

                const PLAIN_ACTIONS: __lexgen::u32 = #plain_actions;
                const PURE_ACTIONS: __lexgen::u32 = #pure_actions;

                #previous
                #compare_extras
                #convert_error
                #methods

                #[inline]
                fn display_name(&self) -> &'static __lexgen::str {
                    #names
                }
            }

            #lend
        };
    }
}

/// The items that tell the runtime what `after` asks of each variant, if any rule does.
fn previous(Derive { input, entry_offsets, .. }: &Derive) -> Option<TokenStream> {
    let arms = variants(input).zip(entry_offsets).map(|(variant, &offset)| {
        let (name, variant, offset) = (&input.ident, &variant.ident, emit::number(offset));
        quote!(#name::#variant { .. } => #offset,)
    });
    entry_offsets.iter().any(|&offset| offset > 0).then(|| {
        quote! {
            const ASKS_PREVIOUS: __lexgen::bool = true;

            #[inline(always)]
            fn as_previous(&self) -> __lexgen::Previous {
                __lexgen::Previous(match *self { #(#arms)* })
            }
        }
    })
}

fn mentions_deprecation(input: &DeriveInput) -> bool {
    let fields = variants(input).flat_map(|variant| &variant.fields).flat_map(|field| &field.attrs);
    let outer = input.attrs.iter().chain(variants(input).flat_map(|variant| &variant.attrs));
    let mut attributes = outer.chain(fields).filter(|attribute| !attribute.path().is_ident("doc"));
    attributes.any(|attribute| attribute.to_token_stream().to_string().contains("deprecated"))
}

fn convert_error(
    error: &TokenStream,
    make: Option<&TokenStream>,
    source: &Lifetime,
) -> TokenStream {
    let is_unit = |ty: Type| matches!(bare(&ty), Type::Tuple(tuple) if tuple.elems.is_empty());
    let body = match make {
        Some(make) => quote!(__lexgen::call_with(__lexer, __error, #make)),
        None if syn::parse2(error.clone()).is_ok_and(is_unit) => quote!(),
        None => quote!(<#error as __lexgen::From<__lexgen::Error>>::from(__error)),
    };
    quote! {
        #[inline]
        fn convert_error(__lexer: &mut __lexgen::Lexer<#source, Self>, __error: __lexgen::Error) -> #error {
            #body
        }
    }
}

/// The option's lifetime, else that of the first field that takes matched text, else the enum's
/// first, else `'s`.
fn source_lifetime(derive: &Derive) -> Lifetime {
    let declared: Vec<_> =
        derive.input.generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
    let own = |name| Lifetime::new(name, Span::call_site());
    match &derive.options.lifetime {
        Some(SourceLifetime::Named(lifetime)) => return lifetime.clone(),
        Some(SourceLifetime::None) if declared.contains(&&own("'s")) => return own("'__source"),
        Some(SourceLifetime::None) => return own("'s"),
        None => {}
    }
    let variants: Vec<_> = variants(&derive.input).collect();
    let filled = derive.handlers.iter().filter(|handler| handler.callback.is_none());
    let fields =
        filled.filter_map(|handler| handler.variant).flat_map(|index| &variants[index].fields);
    let mut borrowed =
        fields.filter_map(|field| match bare(option_of(&field.ty).unwrap_or(&field.ty)) {
            Type::Reference(reference) => reference.lifetime.as_ref(),
            _ => None,
        });
    let lifetime =
        borrowed.find(|lifetime| declared.contains(lifetime)).or(declared.first().copied());
    lifetime.cloned().unwrap_or_else(|| own("'s"))
}
