//! The match back end: states as nested blocks and loops.
//!
//! Rust has no `goto`, and a loop around one `match` costs an indirect jump for each byte. So the
//! code follows the dominator tree, as in Ramsey's "Beyond Relooper": a state with one way in is
//! written where that edge is taken, one with several follows a block that they break out of, and
//! one that edges lead back to is a loop. Whatever doesn't fit is left to the table walk.

mod region;

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use self::region::{Edge, NodeId, Region};
use super::number;
use super::runs::{self, ByteSet};
use crate::automata::{Dfa, StateId};
use crate::spec::Spec;
use crate::tables::Codes;

/// The most states written as code, over all modes.
const MOST_NODES: usize = 1024;
/// With more ranges than this, a state looks up which edge to take.
const MOST_COMPARED_RANGES: usize = 8;

/// Statements that run the automaton of `mode` from `at`, move `at`, and bind `code`.
pub(super) fn run(spec: &Spec, dfa: &Dfa, codes: &Codes) -> TokenStream {
    let mut starts: Vec<_> =
        spec.mode_ids().flat_map(|mode| dfa.starts(mode.index())).copied().collect();
    starts.sort_unstable();
    starts.dedup();
    let regions = starts.iter().map(|&start| {
        let region = Region::new(dfa, start, MOST_NODES.div_ceil(starts.len()));
        let code = Writer { spec, dfa, codes, region: &region }.node(NodeId(0));
        let start = number(start.index());
        quote!(#start => { #code })
    });
    quote! {
        #[inline(never)]
        fn walk(state: __lexgen::u32, input: &[__lexgen::u8], at: __lexgen::usize) -> (__lexgen::u32, __lexgen::usize) {
            <__LexgenAutomaton as __lexgen::Automaton>::TABLES.walk(state, input, at)
        }
        let code = 'found: {
            let state = 'table: {
                match Self::TABLES.start_at(mode, input, at) {
                    #(#regions)*
                    state => state,
                }
            };
            let code;
            (code, at) = walk(state, input, at);
            code
        };
    }
}

struct Writer<'a> {
    spec: &'a Spec,
    dfa: &'a Dfa,
    codes: &'a Codes,
    region: &'a Region,
}

impl Writer<'_> {
    /// The code of a node and of all it dominates. Every path through it ends in a jump.
    fn node(&self, id: NodeId) -> TokenStream {
        let node = &self.region.nodes[id.index()];
        let mut edges: Vec<_> = node.edges.iter().map(|(bytes, edge)| (bytes, *edge)).collect();
        let own_loop = edges.iter().position(|&(_, edge)| edge == Edge::Back(id));
        // A run of one byte, like the stars before the end of a comment, is rarely long.
        let is_wide = |bytes: &ByteSet| bytes.iter().filter(|&&is_in| is_in).count() > 1;
        let skip = own_loop.filter(|&index| is_wide(edges[index].0)).and_then(|index| {
            let skip = runs::skip(edges[index].0)?;
            edges.remove(index);
            Some(skip)
        });
        let dispatch = self.dispatch(node.state, &edges);
        let mut code = quote!(#skip #dispatch);
        for &join in &node.joins {
            let (label, rest) = (self.label("to", join), self.node(join));
            code = quote!(#label: { #code } #rest);
        }
        if node.is_loop_head || own_loop.is_some() && skip.is_none() {
            let label = self.label("again", id);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn dispatch(&self, state: StateId, edges: &[(&ByteSet, Edge)]) -> TokenStream {
        let stop = self.stop(state);
        if edges.is_empty() {
            return quote!(#stop;);
        }
        if edges.iter().map(|(bytes, _)| runs::ranges(bytes).len()).sum::<usize>()
            <= MOST_COMPARED_RANGES
        {
            let patterns = edges.iter().map(|(bytes, _)| runs::byte_pattern(bytes));
            let jumps = edges.iter().map(|&(_, edge)| self.follow(state, edge));
            return quote! {
                match input.get(at) {
                    #(__lexgen::Some(#patterns) => { #jumps })*
                    _ => #stop,
                }
            };
        }

        // All tokens that end with this byte share an arm, and look their code up.
        let mut arm_of = [0; 256];
        let mut code_of = [0; 256];
        let mut arms = Vec::new();
        let mut shared_arm = None;
        for &(bytes, edge) in edges {
            let code = match edge {
                Edge::Last(target) => {
                    u8::try_from(self.codes.in_state(self.spec, self.dfa, target)).unwrap_or(0)
                }
                _ => 0,
            };
            let arm = if code == 0 {
                arms.push(self.follow(state, edge));
                arms.len()
            } else {
                *shared_arm.get_or_insert_with(|| {
                    arms.push(TokenStream::new());
                    arms.len()
                })
            };
            for byte in (0..256).filter(|&byte| bytes[byte]) {
                // With 256 arms no byte stops, and 0 is free for the last.
                (arm_of[byte], code_of[byte]) = (arm as u8, code);
            }
        }
        if let Some(arm) = shared_arm {
            let code_of = Literal::byte_string(&code_of);
            arms[arm - 1] =
                quote!(at += 1; break 'found #code_of[byte as __lexgen::usize] as __lexgen::u32;);
        }
        let numbers = (1..=arms.len()).map(|arm| number(arm % 256));
        let arm_of = Literal::byte_string(&arm_of);
        quote! {
            let __lexgen::Some(&byte) = input.get(at) else { #stop };
            match #arm_of[byte as __lexgen::usize] {
                #(#numbers => { #arms })*
                _ => #stop,
            }
        }
    }

    fn follow(&self, from: StateId, edge: Edge) -> TokenStream {
        let jump = match edge {
            Edge::Wide => return self.leave_to_table(from),
            Edge::Inline(node) => self.node(node),
            Edge::Join(node) => {
                let label = self.label("to", node);
                quote!(break #label)
            }
            Edge::Back(node) => {
                let label = self.label("again", node);
                quote!(continue #label)
            }
            Edge::Last(state) => self.stop(state),
            Edge::Outside(state) => self.leave_to_table(state),
        };
        quote!(at += 1; #jump)
    }

    fn stop(&self, state: StateId) -> TokenStream {
        match self.codes.in_state(self.spec, self.dfa, state) {
            0 if self.dfa.verdict(state).may_match() => self.leave_to_table(state),
            code => {
                let code = number(code as usize);
                quote!(break 'found #code)
            }
        }
    }

    fn leave_to_table(&self, state: StateId) -> TokenStream {
        let state = number(state.index());
        quote!(break 'table #state)
    }

    fn label(&self, kind: &str, node: NodeId) -> Lifetime {
        Lifetime::new(&format!("'{kind}_{}", node.0), Span::call_site())
    }
}
