//! Which fast paths a spec gets, and which rules cost it one.

use crate::automata::{Dfa, StateId};
use crate::optimize::edges::{Edges, MOST_VARYING_BYTES, Target};
use crate::optimize::{Compiled, blanks};
use crate::spec::{ModeId, Pattern, RuleId, Spec};
use crate::tables::{ActionIds, lanes, retreats};

/// One way to save time.
pub struct FastPath {
    pub name: &'static str,
    pub is_taken: bool,
    /// The rules whose tokens go without it, or that keep all from it, in order.
    pub lost_by: Vec<RuleId>,
    /// What those rules do.
    pub cause: &'static str,
}

/// Those that the spec has any use for. `compiled` is what the generator makes of it.
pub fn fast_paths(spec: &Spec, compiled: &Compiled, is_derive: bool) -> Vec<FastPath> {
    let (dfa, actions) = (&compiled.dfa, &ActionIds::in_source_order(spec));
    let edges = Edges::new(dfa);
    let mut paths = Vec::new();
    let mut add = |name, is_taken, mut lost_by: Vec<RuleId>, cause| {
        lost_by.retain(|&rule| !spec.rule(rule).is_default);
        lost_by.iter_mut().for_each(|rule| *rule = spec.original(*rule));
        lost_by.sort_unstable();
        lost_by.dedup();
        paths.push(FastPath { name, is_taken, lost_by, cause });
    };
    let rules = |is_in: &dyn Fn(RuleId) -> bool| spec.rule_ids().filter(|&it| is_in(it)).collect();

    let is_probed = |id| crate::spec::probed_conditions(spec.rule(id)) != [None, None];
    let slow = rules(&|id| is_probed(id) || spec.rule(id).is_fallback);
    add(
        "one pass",
        !spec.may_reject(),
        slow,
        "is a fallback, or looks more than a character ahead",
    );

    let anchored: Vec<_> =
        rules(&|id| spec.rule(id).pattern.nodes().any(|it| matches!(it, Pattern::Behind(_))));
    let varying = |starts: &[StateId]| edges.common_row(starts).1;
    let is_common = spec.mode_ids().all(|it| varying(dfa.starts(it.index())) <= MOST_VARYING_BYTES);
    let lost = if is_common { Vec::new() } else { anchored.clone() };
    add("shortcuts", is_common, lost, "makes many first bytes depend on the character before");

    if spec.rules.iter().any(|rule| rule.only_skips()) {
        let passes_blanks = |mode: ModeId| blanks(spec, dfa, mode)[usize::from(b' ')];
        let takes_blank = |start: &StateId| edges.row(*start)[usize::from(b' ')].state();
        let slow_modes = spec.mode_ids().filter(|&mode| !passes_blanks(mode));
        let firsts = slow_modes.flat_map(|mode| dfa.starts(mode.index())).filter_map(takes_blank);
        let is_skip =
            |it: &StateId| dfa.sure_winner(spec, *it).is_some_and(|it| spec.rule(it).only_skips());
        let mut rivals = winners_from(dfa, firsts.filter(is_skip).collect());
        rivals.retain(|&rule| !spec.rule(rule).only_skips());
        add("blanks", spec.mode_ids().any(passes_blanks), rivals, "can start with a skipped blank");
    }

    let hashed = |id| {
        compiled.keywords.iter().flat_map(|it| it.slots.iter().flatten()).any(|it| it.rule == id)
    };
    if spec.rule_ids().any(hashed) {
        add("keyword hashing", true, Vec::new(), "");
    }

    if is_derive {
        let cells = retreats::pack(spec, dfa, actions);
        let is_unknown = |state: &StateId| {
            !dfa.verdict(*state).may_match() && cells.cells().get_or_zero(state.index()) == 0
        };
        let after_match =
            dfa.states().filter(|&it| dfa.verdict(it).may_match()).flat_map(|it| dfa.targets(it));
        let lost = winners_from(dfa, after_match.filter(is_unknown).collect());
        add(
            "backing up",
            true,
            lost,
            "can fail at varying distances from a match, and is then read again",
        );

        let has_lanes = lanes::build(spec, compiled, actions).is_some();
        let copies = spec.copies(ModeId(0)).count();
        let asks = |id| {
            (1..copies).contains(
                &spec.copies(ModeId(0)).filter(|it| spec.rule(id).modes.contains(it)).count(),
            )
        };
        let (lost, cause) = match has_lanes {
            false => (
                [anchored, rules(&asks)].concat(),
                "makes many first bytes depend on what is before",
            ),
            true => {
                let leaves = |id| {
                    spec.rule(id).action.mode_change.is_some() || spec.rule(id).closer.is_some()
                };
                let is_wide = |state: &StateId| edges.row(*state)[0x80] == Target::Table;
                let wide = dfa.states().filter(is_wide).filter_map(|it| dfa.sure_winner(spec, it));
                (
                    wide.chain(rules(&leaves)).collect(),
                    "changes the mode, has a closer, or sorts characters above ASCII",
                )
            }
        };
        add("lanes", has_lanes, lost, cause);
    }
    paths
}

/// The rules that can match in these states or after them.
fn winners_from(dfa: &Dfa, mut pending: Vec<StateId>) -> Vec<RuleId> {
    let (mut is_seen, mut rules) = (vec![false; dfa.state_count()], Vec::new());
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_seen[state.index()], true) {
            rules.extend(dfa.verdict(state).lists().iter().filter_map(|list| list.first()));
            pending.extend(dfa.targets(state));
        }
    }
    rules
}
