//! The implementation of `Lend`, which lets a stream hand out tokens that borrow its buffer.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, Variant};

use crate::syntax::derive::{Derive, variants};

/// `generics` are the enum's with the lifetime of the `source`. There is no implementation where
/// the enum couldn't have just any lifetime in its place.
pub(super) fn implementation(
    derive: &Derive,
    generics: &Generics,
    source: &Lifetime,
) -> Option<TokenStream> {
    let (input, options) = (&derive.input, &derive.options);
    let (types, where_clause) = (generics.type_params(), &generics.where_clause);
    let (error, extras) = (&options.error, &options.extras);
    let borrows = input.generics.lifetimes().any(|declared| declared.lifetime == *source);
    let lifetimes: Vec<_> = generics.lifetimes().collect();
    let is_free = !borrows || matches!(lifetimes[..], [only] if only.bounds.is_empty());
    if !is_free || mentions(quote!(#(#types)* #where_clause #error #extras), source) {
        return None;
    }

    let lent = Lifetime::new("'__lent", Span::call_site());
    let mut both = generics.clone();
    both.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lent.clone())));
    let mut renamed = input.generics.clone();
    renamed
        .lifetimes_mut()
        .filter(|_| borrows)
        .for_each(|parameter| parameter.lifetime = lent.clone());
    let body = if borrows {
        both.type_params_mut().for_each(|parameter| {
            parameter.bounds.extend(
                [&lent, source].map(|lifetime| syn::TypeParamBound::Lifetime(lifetime.clone())),
            );
        });
        let arms = variants(input).map(|variant| arm(derive, variant, source));
        quote! {
            use __lexgen::CannotLend as _;
            match self { #(#arms)* }
        }
    } else {
        quote!(__lexgen::Some(self))
    };
    let name = &input.ident;
    let (impl_generics, own, lent_generics) =
        (both.split_for_impl().0, input.generics.split_for_impl().1, renamed.split_for_impl().1);
    Some(quote! {
        #[automatically_derived]
        impl #impl_generics __lexgen::Lend<#source, #lent> for #name #own #where_clause {
            type Token = #name #lent_generics;

            #[inline]
            fn lend(
                self,
                __replace: __lexgen::Replace<'_, #source, #lent, <Self as __lexgen::Lex<#source>>::Source>,
            ) -> __lexgen::Option<#name #lent_generics> {
                #body
            }
        }
    })
}

fn arm(derive: &Derive, variant: &Variant, source: &Lifetime) -> TokenStream {
    let (ty, name) = (&derive.input.ident, &variant.ident);
    let (mut bindings, mut values) = (Vec::new(), Vec::new());
    for (index, (field, member)) in variant.fields.iter().zip(variant.fields.members()).enumerate()
    {
        let binding = format_ident!("__field{index}");
        bindings.push(quote!(#member: #binding));
        values.push(match mentions(field.ty.to_token_stream(), source) {
            true => quote!(#member: __lexgen::Field(#binding, __replace).lend()?),
            false => quote!(#member: #binding),
        });
    }
    quote!(#ty::#name { #(#bindings),* } => __lexgen::Some(#ty::#name { #(#values),* }),)
}

/// Whether the tokens name the lifetime, themselves or through `Self`.
fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    let mut follows_quote = false;
    tokens.into_iter().any(|token| {
        let is_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (token, std::mem::replace(&mut follows_quote, is_quote)) {
            (TokenTree::Group(group), _) => mentions(group.stream(), lifetime),
            (TokenTree::Ident(name), is_lifetime) => {
                name == "Self" || is_lifetime && name == lifetime.ident
            }
            _ => false,
        }
    })
}
