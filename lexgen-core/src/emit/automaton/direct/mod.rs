//! The match back end: states as nested blocks and loops.
//!
//! Rust has no `goto`, and a loop around one `match` costs an indirect jump for each byte. So the
//! code follows the dominator tree, as in Ramsey's "Beyond Relooper": a state with one way in is
//! written where that edge is taken, one with several follows a block that they break out of, and
//! one that edges lead back to is a loop. Whatever doesn't fit is left to the table walk.

mod region;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use self::region::{Edge, NodeId, Region};
use super::accel;
use crate::automata::{Dfa, StateId};
use crate::emit::number;
use crate::optimize::Compiled;
use crate::optimize::edges::Edges;
use crate::optimize::edges::{ByteSet, count};
use crate::spec::Spec;
use crate::tables::ActionIds;

/// The most states written as code, over all modes.
const MOST_NODES: usize = 1024;
/// With more ranges than this, a state looks up which edge to take.
const MOST_COMPARED_RANGES: usize = 8;

/// A loop on 8 to this many bytes is taken for digits. Most numbers are so short that a few
/// predicted branches end them sooner than a vector's result arrives.
const MOST_DIGITS: usize = 11;
const SCALAR_STEPS: usize = 3;

/// Statements that run the automaton from `state` at `start`, and return the action and the end.
pub(super) fn run(
    spec: &Spec,
    compiled: &Compiled,
    actions: &ActionIds,
    edges: &Edges,
    starts: &[StateId],
) -> TokenStream {
    let regions = starts.iter().map(|&start| {
        let region = Region::new(edges, start, MOST_NODES.div_ceil(starts.len()));
        let code = Writer { spec, dfa: &compiled.dfa, actions, region: &region }.node(NodeId(0));
        let start =
            if starts.len() == 1 { quote!(_) } else { number(start.index()).into_token_stream() };
        quote!(#start => { #code })
    });
    let hosts: Vec<_> =
        compiled.keywords.iter().map(|set| number(actions.of(set.host) as usize)).collect();
    let indices = (0..hosts.len()).map(number);
    quote! {
        // Whatever is rare ends in a call of this, so the common paths save no registers.
        #[cold]
        #[inline(never)]
        fn by_table(__input: &[__lexgen::u8], __start: __lexgen::usize, __state: __lexgen::u32, __at: __lexgen::usize) -> (__lexgen::ActionId, __lexgen::usize) {
            <__LexgenAutomaton as __lexgen::Automaton>::TABLES.walk(__input, __start, __lexgen::StateId(__state), __at)
        }

        let mut __at = __start;
        let __action = 'found: {
            let __state = 'table: {
                match __state.0 {
                    #(#regions)*
                    _ => __state.0,
                }
            };
            return by_table(__input, __start, __state, __at);
        };
        match __action {
            #(#hosts => (<__LexgenAutomaton as __lexgen::Automaton>::TABLES.keywords[#indices].find(__input, __start, __at), __at),)*
            _ => (__lexgen::ActionId(__action), __at),
        }
    }
}

struct Writer<'a> {
    spec: &'a Spec,
    dfa: &'a Dfa,
    actions: &'a ActionIds,
    region: &'a Region,
}

impl Writer<'_> {
    /// The code of a node and of all it dominates. Every path through it ends in a jump.
    fn node(&self, id: NodeId) -> TokenStream {
        let node = &self.region.nodes[id.index()];
        let mut edges: Vec<_> = node.edges.iter().map(|(bytes, edge)| (bytes, *edge)).collect();
        let own_loop = edges.iter().position(|&(_, edge)| edge == Edge::Back(id));
        // A run of one byte, like the stars before the end of a comment, is rarely long.
        let is_wide = |bytes: &ByteSet| count(bytes) > 1;
        let skip = own_loop.filter(|&index| is_wide(edges[index].0)).and_then(|index| {
            let (bytes, give_up) = (edges[index].0, self.leave_to_table(node.state));
            let run = accel::run(bytes)?;
            edges.remove(index);
            let skip = quote!(if !#run.skip(__input, &mut __at) { #give_up; });
            if count(bytes) > MOST_DIGITS || count(bytes) < 8 {
                return Some(skip);
            }
            let (pattern, steps) = (accel::byte_pattern(bytes), 0..SCALAR_STEPS);
            Some(steps.fold(skip, |rest, _| {
                quote!(if let __lexgen::Some(#pattern) = __input.get(__at) { __at += 1; #rest })
            }))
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
        if edges.iter().map(|(bytes, _)| accel::ranges(bytes).len()).sum::<usize>()
            <= MOST_COMPARED_RANGES
        {
            let patterns = edges.iter().map(|(bytes, _)| accel::byte_pattern(bytes));
            let jumps = edges.iter().map(|&(_, edge)| self.follow(state, edge));
            return quote! {
                match __input.get(__at) {
                    #(__lexgen::Some(#patterns) => { #jumps })*
                    _ => #stop,
                }
            };
        }

        let mut arm_of = [0; 256];
        let mut arms = Vec::new();
        for &(bytes, edge) in edges {
            arms.push(self.follow(state, edge));
            for byte in (0..256).filter(|&byte| bytes[byte]) {
                // With 256 arms no byte stops, and 0 is free for the last.
                arm_of[byte] = arms.len() as u8;
            }
        }
        let numbers = (1..=arms.len()).map(|arm| number(arm % 256));
        let arm_of = Literal::byte_string(&arm_of);
        quote! {
            let __lexgen::Some(&__byte) = __input.get(__at) else { #stop };
            match #arm_of[__byte as __lexgen::usize] {
                #(#numbers => { #arms })*
                _ => #stop,
            }
        }
    }

    fn follow(&self, from: StateId, edge: Edge) -> TokenStream {
        let jump = match edge {
            Edge::Table => return self.leave_to_table(from),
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
        quote!(__at += 1; #jump)
    }

    fn stop(&self, state: StateId) -> TokenStream {
        match self.actions.usual_in(self.spec, self.dfa, state) {
            0 if self.dfa.verdict(state).may_match() => self.leave_to_table(state),
            0 => {
                let state = number(state.index());
                quote!(break 'found __lexgen::ActionId::failed_in(__lexgen::StateId(#state)).0)
            }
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
