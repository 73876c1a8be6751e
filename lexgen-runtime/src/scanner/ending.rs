//! The end of an input: the wrap hook, `<<EOF>>` actions, and the input below it on the stack.

use alloc::vec::Vec;

use super::{EndAction, Matched, Rules, ScanErrorKind, Scanner};
use crate::dfa::{ActionId, EntryId};

/// What has run at the end of one input, so that nothing there runs for ever.
#[derive(Default)]
pub(super) struct Ending {
    has_wrapped: bool,
    /// Each mode whose action has run, and how deep the state stack was then.
    visited: Vec<(EntryId, usize)>,
    /// The action that is running may give several tokens.
    repeats: bool,
}

impl Ending {
    /// An action has given a token.
    pub fn note_token(&mut self) {
        if core::mem::take(&mut self.repeats) {
            self.visited.clear();
        }
    }

    /// Whether the action of `mode` has anything new to do: it hasn't run, or has popped a state.
    fn visit(&mut self, mode: EntryId, depth: usize) -> bool {
        let is_new = self.visited.iter().all(|&(seen, above)| seen != mode || depth < above);
        if is_new {
            self.visited.retain(|&(seen, _)| seen != mode);
            self.visited.push((mode, depth));
        }
        is_new
    }
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// The action to run where no symbol follows. `None` if there is input to go on with.
    pub(super) fn at_limit(&mut self) -> Option<ActionId> {
        let (input, mode) = (&mut self.matched, R::entry(self.modes.current));
        if let len @ 1.. = input.buffer.invalid_len {
            input.buffer.pass_invalid();
            input.fail_ahead(len, ScanErrorKind::InvalidUtf8, "invalid UTF-8");
            input.forced_bol = Some(false);
            return Some(ActionId::NONE);
        }
        let ending = &mut input.ending;
        ending.repeats = false;
        if !core::mem::replace(&mut ending.has_wrapped, true) && !R::WRAP.is_none() {
            return Some(R::WRAP);
        }
        match R::END_ACTIONS.get(mode.index()) {
            Some(end @ (EndAction::Once(action) | EndAction::Repeating(action)))
                if ending.visit(mode, self.modes.suspended.len()) =>
            {
                ending.repeats = matches!(end, EndAction::Repeating(_));
                Some(ActionId(*action))
            }
            _ => (!self.resume_outer()).then_some(ActionId::NONE),
        }
    }

    pub(super) fn resume_outer(&mut self) -> bool {
        self.suspended_inputs.pop().map(|outer| self.switch_to(outer)).is_some()
    }

    pub(super) fn switch_to(&mut self, input: Matched<'a, R::Feed>) -> Matched<'a, R::Feed> {
        input.fault.set(self.matched.fault.take());
        input.distrust();
        core::mem::replace(&mut self.matched, input)
    }

    /// What `terminate!()` does before it returns.
    #[doc(hidden)]
    #[cold]
    pub fn terminate(&mut self) {
        self.flush();
        self.owes_end = self.matched.fault.get_mut().is_some();
    }
}
