//! A minimal automaton as flat arrays, and single steps through it.

#[cfg(not(lexgen_omit = "keywords"))]
use super::Keywords;
use super::{ActionId, Cells, ClassId, EntryId, StateId};
use crate::input::utf8;

/// Each of the lower two levels of the trie of code points takes this many bits.
pub const WIDE_BLOCK_BITS: u32 = 5;

/// The class before a position gives its *context*, which anchors such as `^` depend on.
#[derive(Clone, Copy)]
pub struct Tables<'t> {
    pub is_text: bool,
    /// The number of states.
    pub states: usize,
    /// From the states 1 to this the automaton can read without bound and still not match. Only
    /// they enter the failure memo.
    pub last_memoized: StateId,
    /// This state and all after it have no edges.
    pub first_terminal: StateId,
    /// One past the last class. It stands for the start or end of the input.
    pub edge_class: ClassId,
    /// The class of each byte. In text, bytes above ASCII have `edge_class`: that column of `next`
    /// keeps a state that loops on every such character, and is dead for the others.
    pub byte_class: Cells<'t>,
    /// The classes of code points above ASCII: a trie, of which the first level is cut short
    /// where its last entry repeats.
    pub wide_class: [Cells<'t>; 3],
    /// One set of characters of two and three bytes, for the states that loop on it: a flag by
    /// state, a block by each 64 code points, and two cells of bits by block.
    pub letters: [Cells<'t>; 3],
    /// By class, then by state: a walk's chain of dependent loads then holds no arithmetic.
    pub next: Cells<'t>,
    /// By state: the action of the rule that wins whatever follows.
    pub accept: Cells<'t>,
    /// By state: where its list in `choices` starts.
    pub choice_lists: Cells<'t>,
    pub choices: Cells<'t>,
    /// Rows with a flag for each class and for the edge.
    pub class_sets: Cells<'t>,
    pub contexts: usize,
    /// By class.
    pub context_of: Cells<'t>,
    /// By entry, then by context.
    pub starts: Cells<'t>,
    /// By action, two cells each: how to give back trailing context.
    pub cuts: Cells<'t>,
    #[cfg(not(lexgen_omit = "keywords"))]
    pub keywords: &'t [Keywords<'t>],
    /// By state: where its line in `alive_names` starts.
    #[cfg(not(lexgen_omit = "tokens"))]
    pub alive: Cells<'t>,
    /// Lines of rule names, each name ended by a tab, and then what a message calls them all. The
    /// first line is empty.
    #[cfg(not(lexgen_omit = "tokens"))]
    pub alive_names: &'t str,
    /// By mode: the action for text that no rule matches.
    #[cfg(not(lexgen_omit = "tokens"))]
    pub fallbacks: Cells<'t>,
    /// By state: the `Retreat` of an attempt that fails there.
    #[cfg(not(lexgen_omit = "tokens"))]
    pub retreats: Cells<'t>,
    /// By action: 0 if it yields no token, or else one more than that token's `Previous`.
    #[cfg(not(lexgen_omit = "tokens"))]
    pub previous: Cells<'t>,
    #[cfg(not(lexgen_omit = "tokens"))]
    pub recovery: Recovery<'t>,
    /// Whether a byte order mark at the start is passed over.
    pub skips_bom: bool,
}

/// How much an error spans.
#[cfg(not(lexgen_omit = "tokens"))]
#[derive(Clone, Copy)]
pub enum Recovery<'t> {
    Symbol,
    /// All that the attempt read, and then what can be read on from the last of these states that
    /// it passed. They are flags by state.
    Attempt {
        bodies: Cells<'t>,
    },
    /// All that the attempt read, and the next character too if a first byte like its own has an
    /// edge, as in logos. By state, two cells: a bit for each byte from 0xC0 on.
    Bytes {
        leads: Cells<'t>,
    },
}

/// A byte or a character of the input. At the end it has the edge's class and no length.
#[derive(Clone, Copy)]
pub struct Symbol {
    pub class: ClassId,
    pub len: usize,
}

impl<'t> Tables<'t> {
    /// What generated code leaves out of its tables.
    pub const EMPTY: Self = Self {
        is_text: false,
        states: 0,
        last_memoized: StateId::DEAD,
        first_terminal: StateId::DEAD,
        edge_class: ClassId(0),
        byte_class: Cells::EMPTY,
        wide_class: [Cells::EMPTY; 3],
        letters: [Cells::EMPTY; 3],
        next: Cells::EMPTY,
        accept: Cells::EMPTY,
        choice_lists: Cells::EMPTY,
        choices: Cells::EMPTY,
        class_sets: Cells::EMPTY,
        contexts: 1,
        context_of: Cells::EMPTY,
        starts: Cells::EMPTY,
        cuts: Cells::EMPTY,
        #[cfg(not(lexgen_omit = "keywords"))]
        keywords: &[],
        #[cfg(not(lexgen_omit = "tokens"))]
        alive: Cells::EMPTY,
        #[cfg(not(lexgen_omit = "tokens"))]
        alive_names: "\n",
        #[cfg(not(lexgen_omit = "tokens"))]
        fallbacks: Cells::EMPTY,
        #[cfg(not(lexgen_omit = "tokens"))]
        retreats: Cells::EMPTY,
        #[cfg(not(lexgen_omit = "tokens"))]
        previous: Cells::EMPTY,
        #[cfg(not(lexgen_omit = "tokens"))]
        recovery: Recovery::Symbol,
        skips_bom: false,
    };

    #[inline]
    pub fn symbol_at(&self, input: &[u8], at: usize) -> Symbol {
        match input.get(at) {
            None => Symbol { class: self.edge_class, len: 0 },
            #[cfg(not(lexgen_omit = "text"))]
            Some(0x80..) if self.is_text => {
                let (code_point, len) = utf8::decode(input, at);
                Symbol { class: self.class_of_wide(code_point), len }
            }
            Some(&byte) => Symbol { class: self.class_of_byte(byte), len: 1 },
        }
    }

    #[inline(always)]
    pub fn class_of_byte(&self, byte: u8) -> ClassId {
        ClassId(self.byte_class.get(byte as usize))
    }

    #[cfg(not(lexgen_omit = "text"))]
    #[inline(always)]
    pub(super) fn class_of_wide(&self, code_point: u32) -> ClassId {
        let [top, middle, leaves] = self.wide_class;
        let within = |block: u32, bits: u32| {
            (block << WIDE_BLOCK_BITS | bits & ((1 << WIDE_BLOCK_BITS) - 1)) as usize
        };
        let block = top.get(((code_point >> (2 * WIDE_BLOCK_BITS)) as usize).min(top.len() - 1));
        let block = middle.get(within(block, code_point >> WIDE_BLOCK_BITS));
        ClassId(leaves.get(within(block, code_point)))
    }

    /// Where the symbol that ends at `end` starts.
    #[inline]
    pub fn previous(&self, input: &[u8], end: usize) -> usize {
        if self.is_text { utf8::previous(input, end) } else { end - 1 }
    }

    #[inline(always)]
    pub fn step(&self, state: StateId, class: ClassId) -> StateId {
        // A larger state would read the next class's column, and no bounds check would notice.
        debug_assert!(state.index() < self.states);
        StateId(self.next.tail(class.index() * self.states).get(state.index()))
    }

    /// The action that wins in `state` whatever follows.
    #[inline(always)]
    pub fn action_in(&self, state: StateId) -> ActionId {
        ActionId(self.accept.get(state.index()))
    }

    /// Where the first token starts.
    #[inline(always)]
    pub fn first_offset(&self, input: &[u8]) -> usize {
        if self.skips_bom && input.starts_with(utf8::BOM) { utf8::BOM.len() } else { 0 }
    }

    /// A buffer keeps more than a byte order mark's length before a token, so it can ask this too.
    #[inline(always)]
    pub fn is_start(&self, input: &[u8], at: usize) -> bool {
        at == 0 || self.skips_bom && at == self.first_offset(input)
    }

    #[inline(always)]
    fn context_at(&self, input: &[u8], at: usize) -> usize {
        if self.contexts == 1 {
            return 0;
        }
        let class = match at {
            _ if self.is_start(input, at) => self.edge_class,
            _ => self.symbol_at(input, self.previous(input, at)).class,
        };
        self.context_of.get_or_zero(class.index()) as usize
    }

    #[inline(always)]
    pub fn start_in(&self, entry: EntryId, context: usize) -> StateId {
        debug_assert!(context < self.contexts);
        StateId(self.starts.get(entry.index() * self.contexts + context))
    }

    #[inline(always)]
    pub fn start_at(&self, entry: EntryId, input: &[u8], at: usize) -> StateId {
        self.start_in(entry, self.context_at(input, at))
    }

    /// The keyword that `input[start..end]` spells, if `action` is that of a host of keywords.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refine(&self, action: ActionId, input: &[u8], start: usize, end: usize) -> ActionId {
        // Not `find`: this way the loop unrolls, and each set's fields are constants.
        #[cfg(not(lexgen_omit = "keywords"))]
        for keywords in self.keywords {
            if keywords.host == action {
                return keywords.find(input, start, end);
            }
        }
        action
    }

    /// Whether a match in `state` depends on what follows.
    #[inline(always)]
    pub fn is_conditional(&self, state: StateId) -> bool {
        self.choice_lists.get_or_zero(state.index()) != 0 && self.action_in(state).is_none()
    }

    /// The rules that could still have matched in `state`: its line of `alive_names`.
    #[cfg(feature = "lexer")]
    pub fn alive_in(&self, state: StateId) -> &'t str {
        let names = &self.alive_names[self.alive.get_or_zero(state.index()) as usize..];
        names.split('\n').next().unwrap_or_default()
    }
}
