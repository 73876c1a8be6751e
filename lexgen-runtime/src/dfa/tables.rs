//! A minimal automaton as flat arrays, and single steps through it.

use crate::dfa::{Cells, Keywords, NO_RULE};
use crate::input::utf8;

/// Each of the lower two levels of the trie of code points takes this many bits.
pub const WIDE_BLOCK_BITS: u32 = 5;

/// Symbols (bytes, or code points of text) that the automaton treats alike form a *class*. An
/// *entry* is a way into the automaton: first the modes, then the helpers of rules with context.
/// The class before a position gives its *context*, which anchors such as `^` depend on.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    pub is_text: bool,
    /// The number of states. State 0 is dead.
    pub states: usize,
    /// From states `1..=guarded` the automaton can read without bound and still not match.
    pub guarded: u32,
    /// This state and all after it have no edges.
    pub first_terminal: u32,
    /// The number of classes. As a class, it stands for the start or end of the input.
    pub edge_class: usize,
    /// The class of each byte. In text, bytes above ASCII have `edge_class`: that column of `next`
    /// keeps a state that loops on every such character, and is dead for the others.
    pub byte_class: Cells<'t>,
    /// The classes of code points above ASCII: a trie, of which the first level is cut short
    /// where its last entry repeats.
    pub wide_class: [Cells<'t>; 3],
    /// By class, then by state: a walk's chain of dependent loads then holds no arithmetic.
    pub next: Cells<'t>,
    /// By state: the code of the rule that wins whatever follows.
    pub accept: Cells<'t>,
    /// By state: where its list in `choices` starts.
    pub choice_lists: Cells<'t>,
    pub choices: Cells<'t>,
    /// Rows of `edge_class + 1` flags.
    pub class_sets: Cells<'t>,
    pub contexts: usize,
    /// By class.
    pub context_of: Cells<'t>,
    /// By entry, then by context.
    pub starts: Cells<'t>,
    /// By code, two cells each: how to give back trailing context.
    pub cuts: Cells<'t>,
    pub keywords: &'t [Keywords<'t>],
    /// By state: where its line in `alive_names` starts.
    pub alive: Cells<'t>,
    /// Lines of rule names, each name ended by a tab. The first line is empty.
    pub alive_names: &'t str,
}

impl<'t> Tables<'t> {
    /// The class and length of the symbol at `at`: at the end, `edge_class` and 0.
    #[inline]
    pub fn class_at(&self, input: &[u8], at: usize) -> (usize, usize) {
        match input.get(at) {
            None => (self.edge_class, 0),
            Some(0x80..) if self.is_text => {
                let (code_point, len) = utf8::decode(input, at);
                (self.class_of_wide(code_point), len)
            }
            Some(&byte) => (self.class_of_byte(byte), 1),
        }
    }

    #[inline(always)]
    pub fn class_of_byte(&self, byte: u8) -> usize {
        self.byte_class.get(byte as usize) as usize
    }

    #[inline]
    fn class_of_wide(&self, code_point: u32) -> usize {
        let [top, middle, leaves] = self.wide_class;
        let within = |block: u32, bits: u32| {
            (block << WIDE_BLOCK_BITS | bits & ((1 << WIDE_BLOCK_BITS) - 1)) as usize
        };
        let block = top.get(((code_point >> (2 * WIDE_BLOCK_BITS)) as usize).min(top.len() - 1));
        let block = middle.get(within(block, code_point >> WIDE_BLOCK_BITS));
        leaves.get(within(block, code_point)) as usize
    }

    /// Where the symbol that ends at `end` starts.
    #[inline]
    pub fn previous(&self, input: &[u8], end: usize) -> usize {
        if self.is_text { utf8::previous(input, end) } else { end - 1 }
    }

    #[inline(always)]
    pub fn step(&self, state: u32, class: usize) -> u32 {
        self.next.tail(class * self.states).get(state as usize)
    }

    #[inline(always)]
    pub fn context_at(&self, input: &[u8], at: usize) -> usize {
        if self.contexts == 1 {
            return 0;
        }
        let class = match at {
            0 => self.edge_class,
            _ => self.class_at(input, self.previous(input, at)).0,
        };
        self.context_of.get_or_zero(class) as usize
    }

    #[inline(always)]
    pub fn start_in(&self, entry: usize, context: usize) -> u32 {
        self.starts.get(entry * self.contexts + context)
    }

    #[inline(always)]
    pub fn start_at(&self, entry: usize, input: &[u8], at: usize) -> u32 {
        self.start_in(entry, self.context_at(input, at))
    }

    /// The keyword that `input[start..end]` spells, if `code` is a rule that keywords hide in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refine(&self, code: u32, input: &[u8], start: usize, end: usize) -> u32 {
        // Not `find`: this way the loop unrolls, and each set's fields are constants.
        for keywords in self.keywords {
            if keywords.host == code {
                return keywords.find(input, start, end);
            }
        }
        code
    }

    /// Whether a match in `state` depends on what follows.
    #[inline(always)]
    pub fn is_conditional(&self, state: u32) -> bool {
        self.choice_lists.get_or_zero(state as usize) != 0
            && self.accept.get(state as usize) == NO_RULE
    }

    /// The rules that could still have matched in `state`, each ended by a tab.
    pub fn alive_in(&self, state: u32) -> &'t str {
        let names = &self.alive_names[self.alive.get_or_zero(state as usize) as usize..];
        names.split('\n').next().unwrap_or_default()
    }
}
