//! The numbers that tables hold, each kind with a type of its own.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident),* $(,)?) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A state of the automaton.
    StateId,
    /// Symbols (bytes, or code points of text) that the automaton treats alike.
    ClassId,
    /// A way into the automaton: first the modes, then the helpers of rules with context.
    EntryId,
    /// What to do with a match. The emitter numbers the rules to suit its dispatch.
    ActionId,
}

impl StateId {
    /// The state with no way to a match.
    pub const DEAD: Self = Self(0);

    /// Unlike `==`, this is no call in a debug build.
    #[inline(always)]
    pub const fn is_dead(self) -> bool {
        self.0 == 0
    }
}

impl ActionId {
    pub const NONE: Self = Self(0);

    /// No action, from a fast path that has stopped in `state`.
    #[inline(always)]
    pub const fn failed_in(state: StateId) -> Self {
        Self(1 << 31 | state.0)
    }

    /// The reverse. It is the dead state for [`NONE`](Self::NONE).
    #[cfg(not(lexgen_omit = "derive"))]
    #[inline(always)]
    pub const fn last_state(self) -> StateId {
        StateId(self.0 << 1 >> 1)
    }

    #[inline(always)]
    pub const fn is_none(self) -> bool {
        self.0 as i32 <= 0
    }

    /// Whether it is among the first `count` actions.
    #[inline(always)]
    pub const fn is_within(self, count: u32) -> bool {
        self.0.wrapping_sub(1) < count
    }
}
