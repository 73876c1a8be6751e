//! Breadth first through all that some machines can do side by side on one input.

use std::rc::Rc;

use super::letters::Letter;
use super::machine::Mark;
use super::{Letters, Machine, Scan};
use crate::automata::Example;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::spec::{ModeId, RuleId};
use crate::util::hash::Map;

/// The place being read, and up to three more inside a character. Older marks count from 0.
pub(super) const HERE: Mark = Mark::MAX - 4;

/// Stands for a shortest input that leads to some scans.
#[derive(Clone, Copy)]
pub struct Node(usize);

pub struct Search<'a, const N: usize> {
    machines: &'a [Machine<'a>; N],
    letters: &'a Letters<N>,
    nodes: Vec<(Rc<[Scan; N]>, Origin)>,
    seen: Map<Rc<[Scan; N]>, ()>,
    visited: usize,
    /// Whether the inputs that continue the last visited one are still to be added.
    must_expand: bool,
    size: usize,
}

#[derive(Clone, Copy)]
enum Origin {
    /// In this mode of the first machine, at the start of input or after a letter.
    Start(ModeId, Option<usize>),
    Letter(Node, usize),
}

impl<'a> Search<'a, 1> {
    /// Searches the modes after any symbol.
    pub fn from_modes(
        machines: &'a [Machine<'a>; 1],
        letters: &'a Letters<1>,
        modes: &[ModeId],
    ) -> Self {
        let mut search = Self::new(machines, letters);
        for before in [None].into_iter().chain((0..letters.0.len()).map(Some)) {
            modes.iter().for_each(|&mode| search.start([mode], before, false));
        }
        search
    }

    pub fn winner(&self, node: Node) -> Option<RuleId> {
        self.at_end(node)[0].choices.first()?.rule
    }
}

impl<'a, const N: usize> Search<'a, N> {
    pub fn new(machines: &'a [Machine<'a>; N], letters: &'a Letters<N>) -> Self {
        let (nodes, seen) = Default::default();
        Self { machines, letters, nodes, seen, visited: 0, must_expand: false, size: 0 }
    }

    /// Adds a place to start from: at the start of input, or after the letter of index `before`.
    pub fn start(&mut self, modes: [ModeId; N], before: Option<usize>, whole_character: bool) {
        let letter = before.map(|letter| &self.letters.0[letter]);
        let scans = start(self.machines, modes, letter, whole_character);
        self.add(&scans, Origin::Start(modes[0], before));
    }

    /// The next input, shortest first. None is empty. Fails past the size limit.
    pub fn advance(&mut self) -> Result<Option<Node>, Diagnostic> {
        loop {
            if std::mem::take(&mut self.must_expand) {
                self.expand(Node(self.visited - 1))?;
            }
            let Some((scans, origin)) = self.nodes.get(self.visited) else { return Ok(None) };
            self.must_expand = !scans.iter().all(Scan::is_over);
            self.visited += 1;
            if let Origin::Letter(..) = origin {
                return Ok(Some(Node(self.visited - 1)));
            }
        }
    }

    /// Leaves out the inputs that continue the last one.
    pub fn prune(&mut self) {
        self.must_expand = false;
    }

    pub fn scans(&self, node: Node) -> &[Scan; N] {
        &self.nodes[node.0].0
    }

    /// The scans if the input ends here.
    pub fn at_end(&self, node: Node) -> [Scan; N] {
        at_end(self.machines, self.scans(node).clone())
    }

    pub fn example(&self, mut node: Node) -> Example {
        let text_of = |letter: usize| &self.letters.0[letter].text;
        let mut letters = Vec::new();
        loop {
            match self.nodes[node.0].1 {
                Origin::Letter(parent, letter) => {
                    letters.push(letter);
                    node = parent;
                }
                Origin::Start(mode, before) => {
                    let text = letters.into_iter().rev().flat_map(text_of).copied().collect();
                    return Example {
                        mode,
                        before: before.map(text_of).cloned().unwrap_or_default(),
                        text,
                    };
                }
            }
        }
    }

    fn expand(&mut self, node: Node) -> Result<(), Diagnostic> {
        let from = Rc::clone(&self.nodes[node.0].0);
        let mut scans = (*from).clone();
        let mut previous = (*from).clone();
        let mut marks = Vec::new();
        for (index, letter) in self.letters.0.iter().enumerate() {
            scans.iter_mut().zip(&*from).for_each(|(scan, from)| scan.copy(from));
            read(self.machines, &mut scans, letter, &mut marks);
            if scans != previous {
                self.add(&scans, Origin::Letter(node, index));
                std::mem::swap(&mut scans, &mut previous);
            }
        }
        let limit = self.machines.iter().map(|machine| machine.spec.max_states).max().unwrap_or(0);
        if self.size <= limit.saturating_mul(2) {
            return Ok(());
        }
        let message =
            format!("the search of all inputs grows past twice the limit of {limit} states");
        Err(Diagnostic::error(Location::default(), message))
    }

    fn add(&mut self, scans: &[Scan; N], origin: Origin) {
        if !self.seen.contains_key(scans) {
            // A long scan counts as several, since it takes their time and memory.
            self.size += 1 + scans.iter().map(Scan::size).sum::<usize>().pow(2) / 256;
            let scans = Rc::new(scans.clone());
            self.seen.insert(Rc::clone(&scans), ());
            self.nodes.push((scans, origin));
        }
    }
}

pub(super) fn start<const N: usize>(
    machines: &[Machine; N],
    modes: [ModeId; N],
    before: Option<&Letter<N>>,
    whole_character: bool,
) -> [Scan; N] {
    std::array::from_fn(|side| {
        let class = before.and_then(|letter| letter.classes[side].last().copied());
        let class = class.unwrap_or(machines[side].dfa.alphabet.edge());
        machines[side].start(modes[side], class, whole_character)
    })
}

/// Steps over the letter, and then renumbers the marks in the order they appear.
pub(super) fn read<const N: usize>(
    machines: &[Machine; N],
    scans: &mut [Scan; N],
    letter: &Letter<N>,
    marks: &mut Vec<Mark>,
) {
    for ((machine, scan), classes) in machines.iter().zip(&mut *scans).zip(&letter.classes) {
        machine.read_character(scan, classes, HERE);
    }
    marks.clear();
    scans.iter_mut().flat_map(Scan::marks).for_each(|mark| {
        *mark = marks.iter().position(|old| old == mark).unwrap_or_else(|| {
            marks.push(*mark);
            marks.len() - 1
        }) as Mark;
    });
}

pub(super) fn at_end<const N: usize>(machines: &[Machine; N], mut scans: [Scan; N]) -> [Scan; N] {
    for (machine, scan) in machines.iter().zip(&mut scans) {
        machine.read_character(scan, &[machine.dfa.alphabet.edge()], HERE);
    }
    scans
}
