//! Finds the first match of a closer that is a pattern, and the longest there.
//!
//! A thread starts at each symbol, and each node keeps the one that started first. The fence may be
//! as long as the input, so no thread steps through it: one search says where it occurs, and a
//! thread that stands there sleeps until its end.

use super::needle::{Needle, NeedleSearch};
use crate::input::utf8;
use crate::search::paths::symbol_at;
use crate::search::{Around, FENCE, Input, Paths};
use crate::util::{List, SmallList};

#[derive(Clone, Copy)]
struct Thread {
    node: usize,
    start: usize,
}

/// Without an allocator a closer that needs more is never found.
type Threads<T> = SmallList<T, 16>;

#[derive(Clone)]
pub(super) struct PatternSearch {
    pub at: usize,
    threads: Threads<Thread>,
    /// Each with the place where it wakes, in that order. The first `woken` no longer count.
    sleepers: Threads<(usize, Thread)>,
    woken: usize,
    fences: NeedleSearch,
    /// The start and the end of the best match so far.
    best: Option<(usize, usize)>,
    has_overflowed: bool,
}

impl PatternSearch {
    pub fn new(fence: &Needle, at: usize) -> Self {
        let (threads, sleepers, woken, best, has_overflowed) = Default::default();
        let fences = NeedleSearch::new(fence, at);
        Self { at, threads, sleepers, woken, fences, best, has_overflowed }
    }

    /// The end of the closer. `None` if there is none, or none that is certain yet.
    pub fn resume(&mut self, paths: &Paths, fence: &Needle, input: Input) -> Option<usize> {
        let Input { bytes, is_complete } = input;
        let mut behind = match paths.is_text {
            true => symbol_at(true, bytes, utf8::previous(bytes, self.at)).0,
            false => bytes[self.at - 1].into(),
        };
        let mut next = Threads::default();
        while !self.has_overflowed {
            while let Some(&(_, thread)) =
                self.sleepers.get(self.woken).filter(|it| it.0 == self.at)
            {
                self.woken += 1;
                self.has_overflowed |= add(&mut self.threads, thread).is_none();
            }
            let is_over = self.threads.is_empty() && self.woken == self.sleepers.len();
            match self.best {
                Some((_, end)) if is_over => return Some(end),
                Some(_) => {}
                None => {
                    let thread = Thread { node: 0, start: self.at };
                    self.has_overflowed |= add(&mut self.threads, thread).is_none();
                }
            }
            let (ahead, len) = symbol_at(paths.is_text, bytes, self.at);
            let around = Around { behind, ahead };
            let is_short = self.at + fence.len().max(1) > bytes.len() && !is_complete;
            if is_short && self.must_wait(paths, fence, around, &bytes[self.at..]) {
                return (len == 0 && self.is_settled(paths)).then_some(self.at);
            }
            self.step(paths, fence, bytes, around, &mut next);
            if len == 0 {
                return self.best.filter(|_| !self.has_overflowed).map(|(_, end)| end);
            }
            core::mem::swap(&mut self.threads, &mut next);
            next.truncate(0);
            (self.at, behind) = (self.at + len, ahead);
        }
        None
    }

    /// Whether a thread needs more than the `rest` of the input for its step.
    fn must_wait(&self, paths: &Paths, fence: &Needle, around: Around, rest: &[u8]) -> bool {
        let mut edges = self.threads.iter().flat_map(|it| paths.open_edges(it.node, around));
        rest.first().is_none_or(|first| {
            first.eq_ignore_ascii_case(&fence.fence[0])
                && edges.any(|edge| edge.target != 0 && paths.has(edge.set, FENCE))
        })
    }

    /// Whether the closer ends here whatever follows: all the earliest threads can do nothing else.
    fn is_settled(&self, paths: &Paths) -> bool {
        let others = self.sleepers[self.woken..].iter().map(|(_, thread)| thread.start);
        let others =
            others.chain(self.best.map(|(start, _)| start + 1)).min().unwrap_or(usize::MAX);
        let first = self.threads.iter().map(|thread| thread.start).min().unwrap_or(usize::MAX);
        let mut earliest = self.threads.iter().filter(|thread| thread.start == first);
        first < others && earliest.all(|thread| paths.only_ends(thread.node))
    }

    fn step(
        &mut self,
        paths: &Paths,
        fence: &Needle,
        bytes: &[u8],
        around: Around,
        next: &mut Threads<Thread>,
    ) {
        let (mut index, fence_end) = (0, self.at + fence.len());
        while let Some(&Thread { node, start }) = self.threads.get(index) {
            index += 1;
            if self.best.is_some_and(|(first, _)| first < start) {
                continue;
            }
            for edge in paths.open_edges(node, around) {
                let moved = Thread { node: edge.target, start };
                let has_room = if edge.target == 0 {
                    self.best = Some((start, self.at));
                    true
                } else if !paths.has(edge.set, FENCE) {
                    !paths.has(edge.set, around.ahead) || add(next, moved).is_some()
                } else if fence_end == self.at {
                    // An earlier start may reach a node that has had its turn.
                    add(&mut self.threads, moved)
                        .map(|is_new| index *= usize::from(!is_new))
                        .is_some()
                } else {
                    let input = &bytes[..fence_end.min(bytes.len())];
                    self.fences.next(fence, input, self.at).is_none()
                        || self.sleep(fence_end, moved)
                };
                self.has_overflowed |= !has_room;
            }
        }
    }

    fn sleep(&mut self, until: usize, thread: Thread) -> bool {
        let awake = self.sleepers.len() - self.woken;
        if self.woken >= awake || !cfg!(feature = "alloc") {
            self.sleepers.copy_within(self.woken.., 0);
            self.sleepers.truncate(awake);
            self.woken = 0;
        }
        self.sleepers.push((until, thread))
    }
}

/// Says whether that changed anything. `None` if there is no room.
fn add(threads: &mut Threads<Thread>, thread: Thread) -> Option<bool> {
    let Some(known) = threads.iter_mut().find(|known| known.node == thread.node) else {
        return threads.push(thread).then_some(true);
    };
    let is_earlier = thread.start < known.start;
    known.start = known.start.min(thread.start);
    Some(is_earlier)
}
