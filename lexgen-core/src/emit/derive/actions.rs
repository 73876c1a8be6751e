//! The code that turns an action id into a token.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Lifetime, Variant};

use super::fields;
use super::modes::mode_value;
use crate::emit::number;
use crate::spec::{ModeChange, Rule, RuleId};
use crate::syntax::derive::arguments::Argument;
use crate::syntax::derive::attributes::is_rule;
use crate::syntax::derive::{Derive, Handler, variants};
use crate::tables::ActionIds;
use crate::tables::groups::OwnedGroups;

pub struct Actions<'a> {
    pub(super) derive: &'a Derive,
    /// By rule.
    groups: Vec<Option<OwnedGroups>>,
    variants: Vec<&'a Variant>,
    /// The rules that only name a variant come first. One comparison then leads to a `match` of
    /// constants, which compiles to a look-up where a mixed one would be a mispredicted jump.
    pub(super) order: Vec<RuleId>,
    pub(super) plain: usize,
    /// With those that come next, which also put their text in a field.
    pub(super) pure: usize,
}

impl<'a> Actions<'a> {
    pub fn new(derive: &'a Derive, groups: Vec<Option<OwnedGroups>>) -> Self {
        let variants: Vec<_> = variants(&derive.input).collect();
        let is_pure = |rule: &RuleId| {
            let Handler { variant, callback, .. } = &derive.handlers[rule.index()];
            let Rule { closer, captures, action, .. } = derive.spec.rule(*rule);
            variant.is_some()
                && callback.is_none()
                && closer.is_none()
                && captures.is_empty()
                && action.mode_change.is_none()
        };
        let is_plain = |rule: &RuleId| {
            derive.handlers[rule.index()].variant.is_some_and(|it| variants[it].fields.is_empty())
        };
        let (pure, others): (Vec<_>, Vec<_>) = derive.spec.rule_ids().partition(is_pure);
        let (plain, with_text): (Vec<_>, Vec<_>) = pure.iter().copied().partition(is_plain);
        let order = [&plain[..], &with_text, &others].concat();
        Self { derive, groups, variants, order, plain: plain.len(), pure: pure.len() }
    }

    pub fn ids(&self) -> ActionIds {
        let mut ids = vec![0; self.order.len()];
        self.order.iter().zip(1..).for_each(|(rule, id)| ids[rule.index()] = id);
        ActionIds(ids)
    }

    /// The items of `Lex` that run the rules. `source` is the lifetime of the input.
    pub(super) fn methods(&self, source: &Lifetime) -> TokenStream {
        let (lexer, step) = (
            quote!(__lexer: &mut __lexgen::Lexer<#source, Self>),
            quote!(__lexgen::Step<#source, Self>),
        );
        let mut act = self.dispatch();
        if let Some(Argument { tokens, span, .. }) = &self.derive.options.each {
            let (returned, convert) = (returned_at(*span), self.convert_result());
            act = quote! {
                let __step = '__step: { #act };
                let __lexgen::Step::Emit(__token) = __step else { return __step };
                let __returned = __lexgen::call_with(__lexer, __token, #tokens);
                #convert
                __lexgen::Returned::<Self, __lexgen::Never, _>::into_step(#returned, __lexer, |__never| match __never {})
            };
        } else {
            act = quote!('__step: { #act });
        }
        let at_end =
            self.derive.options.at_end.as_ref().map(|Argument { tokens, span, .. }| {
                let body = self.call(None, tokens, *span);
                quote! {
                    const HAS_END: __lexgen::bool = true;

                    fn at_end(#lexer) -> #step {
                        #body
                    }
                }
            });
        let skipped = self.skipped_variants();
        let looks_around = self.groups.iter().flatten().any(|groups| groups.looks_around);
        let looks_around = looks_around.then(|| {
            quote!(
                const LOOKS_AROUND: __lexgen::bool = true;
            )
        });
        quote! {
            #looks_around

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn act(#lexer, __action: __lexgen::ActionId) -> #step {
                #(let _: Self = #skipped;)*
                #act
            }

            #at_end
        }
    }

    /// Those that are there only to carry a `skip`, and shouldn't be reported as never constructed.
    fn skipped_variants(&self) -> Vec<TokenStream> {
        let mut is_made = vec![false; self.variants.len()];
        self.derive
            .handlers
            .iter()
            .filter_map(|handler| handler.variant)
            .for_each(|index| is_made[index] = true);
        let unmade = self.variants.iter().zip(is_made).filter(|(variant, is_made)| {
            !is_made && variant.fields.is_empty() && variant.attrs.iter().any(is_rule)
        });
        unmade.map(|(variant, _)| self.construct(variant, &[])).collect()
    }

    /// A closure from the id of a plain action to its token, if there are any.
    pub(super) fn plain_tokens(&self) -> Option<TokenStream> {
        let token = |rule: &RuleId| self.variant(*rule).map(|variant| self.construct(variant, &[]));
        let rules = &self.order[..self.plain];
        let (last, ids, tokens) =
            (token(rules.last()?), (1..=self.plain).map(number), rules.iter().map(token));
        Some(quote! {
            |__id| match __id {
                #(#ids => #tokens,)*
                _ => #last,
            }
        })
    }

    /// The step for `__action`, in a block labelled `'__step`.
    fn dispatch(&self) -> TokenStream {
        let numbered = |range: std::ops::Range<usize>| {
            range.map(|index| (number(index + 1), self.order[index]))
        };
        let plain = self.plain_tokens().map(|look_up| {
            let last_id = number(self.plain);
            quote! {
                if __action.is_within(#last_id) {
                    break '__step __lexgen::Step::looked_up(__action, #look_up);
                }
            }
        });
        let acts = |(_, rule): &(_, RuleId)| !self.derive.spec.rule(*rule).only_skips();
        let arms = numbered(self.plain..self.order.len()).filter(acts).map(|(id, rule)| {
            let (change_mode, (find_groups, step)) = (self.change_mode(rule), self.step(rule));
            let has_closer = self.derive.spec.rule(rule).closer.is_some();
            let close = has_closer
                .then(|| or_fail(quote!(__lexgen::close(__lexer, __lexgen::ActionId(#id)))));
            quote!(#id => { #find_groups #close #change_mode #step })
        });
        quote! {
            #plain
            match __action.0 {
                #(#arms)*
                _ => __lexgen::Step::Skip,
            }
        }
    }

    fn change_mode(&self, rule: RuleId) -> Option<TokenStream> {
        let value = |mode| mode_value(self.derive, mode);
        let call = match self.derive.spec.rule(rule).action.mode_change? {
            ModeChange::Begin(mode) => {
                let mode = value(mode);
                return Some(quote!(__lexer.begin(#mode);));
            }
            ModeChange::Push(mode) => {
                let mode = value(mode);
                quote!(push(#mode))
            }
            ModeChange::Pop => quote!(pop()),
        };
        Some(or_fail(quote!(__lexer.#call)))
    }

    /// What finds the groups, while the token is still only the opener, and then the step.
    fn step(&self, rule: RuleId) -> (TokenStream, TokenStream) {
        let Handler { callback, span, .. } = &self.derive.handlers[rule.index()];
        let (variant, groups) = match (self.variant(rule), callback) {
            (variant, Some(callback)) => return (quote!(), self.call(variant, callback, *span)),
            (None, None) => return (quote!(), quote!(__lexgen::Step::Skip)),
            (Some(variant), None) => (variant, self.groups[rule.index()].as_ref()),
        };
        let whole = || (quote!(), vec![quote!(__lexer.slice())]);
        let (find, values) =
            groups.map_or_else(whole, |groups| fields::from_groups(variant, groups));
        let token = self.construct(variant, &values);
        (find, quote!(__lexgen::Step::Emit(#token)))
    }

    fn call(&self, variant: Option<&Variant>, callback: &TokenStream, span: Span) -> TokenStream {
        // Several fields come from the callback as a tuple, and none as `()`.
        let types: Vec<_> =
            variant.iter().flat_map(|variant| &variant.fields).map(|field| &field.ty).collect();
        let names: Vec<_> = (0..types.len())
            .map(|index| format_ident!("__field{index}"))
            .map(|name| quote!(#name))
            .collect();
        let step = match variant.map(|variant| self.construct(variant, &names)) {
            Some(token) => quote!(__lexgen::Step::Emit(#token)),
            None => quote!(__lexgen::Step::Skip),
        };
        let (parameter, field) = if types.len() == 1 {
            (quote!(#(#names)*), quote!(#(#types)*))
        } else {
            (quote!((#(#names),*)), quote!((#(#types),*)))
        };
        let (returned, convert) = (returned_at(span), self.convert_result());
        quote! {
            let __make = |#parameter: #field| -> __lexgen::Step<'_, Self> { #step };
            let __returned = __lexgen::call(__lexer, #callback);
            __lexgen::Hint::new(&__returned, &__make).infer();
            #convert
            __lexgen::Returned::<Self, #field, _>::into_step(#returned, __lexer, __make)
        }
    }

    /// Under `error(E, f)`, a statement that sends a `lexgen::Error` in `__returned` through `f`.
    fn convert_result(&self) -> Option<TokenStream> {
        let convert = quote!(let __returned = __lexgen::Raw(__returned).convert(__lexer););
        self.derive.options.make_error.as_ref().map(|_| convert)
    }

    pub(super) fn variant(&self, rule: RuleId) -> Option<&'a Variant> {
        self.derive.handlers[rule.index()].variant.map(|index| self.variants[index])
    }

    /// The variant with as many of `values` as it has fields.
    pub(super) fn construct(&self, variant: &Variant, values: &[TokenStream]) -> TokenStream {
        // Not `Self`, after which a variant called `Error` or `Mode` could be an associated type.
        let (ty, name) = (&self.derive.input.ident, &variant.ident);
        let values = values.iter().take(variant.fields.len());
        match &variant.fields {
            syn::Fields::Unit => quote!(#ty::#name),
            syn::Fields::Unnamed(_) => quote!(#ty::#name(#(#values),*)),
            syn::Fields::Named(_) => {
                let fields = variant.fields.iter().map(|field| &field.ident);
                quote!(#ty::#name { #(#fields: #values),* })
            }
        }
    }
}

/// A callback of the wrong type is reported at its rule.
pub(super) fn returned_at(span: Span) -> TokenStream {
    quote_spanned!(Span::call_site().located_at(span)=> __returned)
}

/// A statement that makes the error of `result` the token.
fn or_fail(result: TokenStream) -> TokenStream {
    quote! {
        if let __lexgen::Err(__error) = #result {
            return __lexgen::Step::fail(__lexer, __error);
        }
    }
}
