//! The implementation of `lexgen-logos`'s trait `Logos`.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use super::actions::{Actions, returned_at};
use super::mentions_deprecation;
use crate::emit::number;
use crate::spec::RuleId;
use crate::syntax::derive::options::SourceLifetime;
use crate::syntax::derive::{Derive, Handler};

pub fn expand(actions: &Actions, automaton: &TokenStream) -> TokenStream {
    let derive @ Derive { input, options, .. } = actions.derive;
    let types = Types::new(derive);
    let (name, krate, source) = (&input.ident, &options.krate, &types.source);
    let (parameters, arguments) = types.generics(derive);
    let [error, extras] = [&options.error, &options.extras]
        .map(|it| it.clone().map_or(quote!(()), |it| types.of(it)));
    let text = if options.is_bytes { quote!([__lexgen::u8]) } else { quote!(__lexgen::str) };
    let where_clause =
        input.generics.where_clause.as_ref().map(|it| types.of(it.to_token_stream()));
    let refusal = match &options.make_error {
        Some(make) => {
            let made = types.call(make);
            quote!(__lexgen::Into::into(#made))
        }
        None => quote!(__lexgen::Default::default()),
    };
    let plain = actions.plain_tokens().map(|look_up| {
        let last_id = number(actions.plain);
        quote! {
            if __action.is_within(#last_id) {
                return __lexgen::Some(__lexgen::Ok(__lexgen::looked_up(__action, #look_up)));
            }
        }
    });
    let others = actions.order.iter().zip(1..).skip(actions.plain);
    let arms = others.filter_map(|(&rule, id)| {
        let (id, step) = (number(id), types.step(actions, rule)?);
        Some(quote!(#id => { #step }))
    });
    let allow_deprecated = mentions_deprecation(input).then(|| quote!(#[allow(deprecated)]));
    quote! {
        #allow_deprecated
        const _: () = {
            use #krate::__private as __lexgen;

            #automaton

            #[automatically_derived]
            impl<#(#parameters),*> __lexgen::Logos<#source> for #name<#(#arguments),*> #where_clause {
                type Extras = #extras;
                type Source = #text;
                type Error = #error;

                #[inline]
                #[allow(unused_parens, unused_braces)]
                fn lex(__lexer: &mut __lexgen::Lexer<#source, Self>) -> __lexgen::Option<::core::result::Result<Self, #error>> {
                    loop {
                        let __action = __lexgen::next_action::<Self, __LexgenAutomaton>(__lexer)?;
                        #plain
                        let __step: __lexgen::Step<Self, #error> = match __action.0 {
                            0 => __lexgen::Step::Refuse,
                            #(#arms)*
                            _ => __lexgen::Step::Skip,
                        };
                        return __lexgen::Some(match __step {
                            __lexgen::Step::Emit(__token) => __lexgen::Ok(__token),
                            __lexgen::Step::Skip => continue,
                            __lexgen::Step::Fail(__error) => __lexgen::Err(__error),
                            __lexgen::Step::Refuse => __lexgen::Err(#refusal),
                        });
                    }
                }
            }
        };
    }
}

/// How the enum's lifetimes and type parameters are written inside the implementation.
struct Types<'a> {
    source: Lifetime,
    /// The enum's one lifetime, which is `'s` there, unless `lifetime = …` says otherwise.
    renamed: Option<&'a Ident>,
    concrete: &'a [(Ident, TokenStream)],
}

impl<'a> Types<'a> {
    fn new(Derive { input, options, .. }: &'a Derive) -> Self {
        let mut declared = input.generics.lifetimes().map(|it| &it.lifetime.ident);
        let own = |name| Lifetime::new(name, Span::call_site());
        let (source, renamed) = match &options.lifetime {
            Some(SourceLifetime::Named(name)) => (name.clone(), None),
            Some(SourceLifetime::None) if declared.any(|it| it == "s") => (own("'__source"), None),
            Some(SourceLifetime::None) => (own("'s"), None),
            None => (own("'s"), declared.next()),
        };
        Self { source, renamed, concrete: &options.concrete_types }
    }

    /// The parameters of the implementation, and the enum's arguments.
    fn generics(&self, derive: &Derive) -> (Vec<TokenStream>, Vec<TokenStream>) {
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        if !matches!(derive.options.lifetime, Some(SourceLifetime::Named(_)))
            && self.renamed.is_none()
        {
            parameters.push(self.source.to_token_stream());
        }
        for parameter in &derive.input.generics.params {
            let (argument, declaration) = match parameter {
                GenericParam::Lifetime(it) => {
                    (it.lifetime.to_token_stream(), Some(it.to_token_stream()))
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    let is_open = self.concrete.iter().all(|(name, _)| name != ident);
                    (quote!(#ident), is_open.then(|| quote!(#ident: #bounds)))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(#ident), Some(quote!(const #ident: #ty)))
                }
            };
            arguments.push(self.of(argument));
            parameters.extend(declaration.map(|it| self.of(it)));
        }
        (parameters, arguments)
    }

    /// A type as the implementation must write it. A reference without a lifetime gets the input's.
    fn of(&self, ty: TokenStream) -> TokenStream {
        self.rewrite(ty, true, self.concrete)
    }

    fn rewrite(
        &self,
        tokens: TokenStream,
        is_type: bool,
        concrete: &[(Ident, TokenStream)],
    ) -> TokenStream {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let is_mark = |index: usize, mark| matches!(tokens.get(index), Some(TokenTree::Punct(it)) if it.as_char() == mark);
        let mut rewritten = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            let (is_lifetime, is_member) = (
                is_mark(index.wrapping_sub(1), '\''),
                is_mark(index.wrapping_sub(1), ':') && is_mark(index.wrapping_sub(2), ':'),
            );
            match token {
                TokenTree::Group(group) => {
                    // The parameters of `fn(&str)` have lifetimes of their own.
                    let is_signature = matches!(tokens.get(index.wrapping_sub(1)), Some(TokenTree::Ident(it)) if it != "mut" && !is_mark(index.wrapping_sub(2), '\''));
                    let mut inner = Group::new(
                        group.delimiter(),
                        self.rewrite(group.stream(), is_type && !is_signature, concrete),
                    );
                    inner.set_span(group.span());
                    inner.to_tokens(&mut rewritten);
                }
                TokenTree::Ident(name)
                    if is_lifetime && (Some(name) == self.renamed || is_type && name == "_") =>
                {
                    self.source.ident.to_tokens(&mut rewritten);
                }
                TokenTree::Ident(name) if !is_lifetime && !is_member => {
                    match concrete.iter().find(|it| it.0 == *name) {
                        Some((_, ty)) => rewritten.extend(self.rewrite(ty.clone(), true, &[])),
                        None => name.to_tokens(&mut rewritten),
                    }
                }
                _ if is_type && is_mark(index, '&') && !is_mark(index + 1, '\'') => {
                    let source = &self.source;
                    rewritten.extend(quote!(&#source));
                }
                _ => token.to_tokens(&mut rewritten),
            }
        }
        rewritten
    }

    /// An expression that runs a callback.
    fn call(&self, callback: &TokenStream) -> TokenStream {
        let mut tokens: Vec<_> = self.rewrite(callback.clone(), false, &[]).into_iter().collect();
        // logos takes a closure apart, so no lint has ever seen it as the user's.
        let bars = tokens
            .iter_mut()
            .filter(|it| matches!(it, TokenTree::Punct(mark) if mark.as_char() == '|'));
        bars.take(2).for_each(|bar| bar.set_span(Span::call_site()));
        let is_path =
            tokens.iter().all(|it| !matches!(it, TokenTree::Punct(mark) if mark.as_char() == '|'));
        match is_path {
            // Called by name, it may take a `&Lexer` too.
            true => quote!(#(#tokens)*(__lexer)),
            false => quote!(__lexgen::call(__lexer, #(#tokens)*)),
        }
    }

    /// The `Step` of a rule that isn't plain. `None` if it only skips.
    fn step(&self, actions: &Actions, rule: RuleId) -> Option<TokenStream> {
        let Handler { callback, span, .. } = &actions.derive.handlers[rule.index()];
        let (variant, returned) = (actions.variant(rule), returned_at(*span));
        let Some(call) = callback.as_ref().map(|callback| self.call(callback)) else {
            let token = actions.construct(variant?, &[quote!(__lexer.slice())]);
            return Some(quote!(__lexgen::Step::Emit(#token)));
        };
        let step = match variant {
            None => quote!(__lexgen::ReturnedBySkip::<Self>::into_step(#returned)),
            Some(variant) => {
                let field = variant
                    .fields
                    .iter()
                    .next()
                    .map_or(quote!(()), |it| self.of(it.ty.to_token_stream()));
                let token = actions.construct(variant, &[quote!(__field)]);
                quote!(__lexgen::Returned::<#field, Self>::into_step(#returned, |__field| #token))
            }
        };
        Some(quote!(let __returned = #call; #step))
    }
}
