//! What takes a spec outside the promise of linear time.

use super::{Finding, Lint};
use crate::analysis::{Analysis, Lexed, count};
use crate::automata::walk::probe_entries;
use crate::automata::{Dfa, Example, StateId};
use crate::spec::shape::loops;
use crate::spec::{Encoding, Pattern, RuleId, Symbol};

pub(super) fn find(analysis: &Analysis, wins: &[Option<Example>]) -> Vec<Finding> {
    let spec = analysis.spec;
    let example = |rule: RuleId| analysis.completed(rule, wins[rule.index()].as_ref()?);
    let (mut rejects, mut looks) = (Vec::new(), Vec::new());
    for rule in analysis.written_rules() {
        if spec.rule(rule).action.may_reject {
            let predicate = "may reject its match, so lexing can take more than linear time";
            let finding = Finding::of_rule(Lint::Reject, spec, rule, predicate);
            rejects.push(Finding { example: example(rule), ..finding });
        }
        if let Some(context) = unbounded_context(analysis, rule) {
            let predicate = "looks ahead without bound, so lexing can take more than linear time";
            let finding = Finding::of_rule(Lint::UnboundedLookAhead, spec, rule, predicate);
            let example = example(rule);
            let is_suspect =
                example.as_ref().is_some_and(|token| covers(context, token, spec.encoding));
            looks.push(Finding { example, is_suspect, ..finding });
        }
    }
    [rejects, looks].into_iter().flat_map(only_first_suspect).collect()
}

fn unbounded_context<'a>(analysis: &Analysis<'a>, id: RuleId) -> Option<&'a Pattern> {
    let (rule, dfa) = (analysis.spec.rule(id), analysis.dfa());
    let conditions = [&rule.followed_by, &rule.not_followed_by].into_iter();
    let mut probed = conditions.zip(probe_entries(dfa, id));
    let endless =
        probed.find(|(_, entry)| entry.is_some_and(|entry| can_stay_undecided(dfa, entry)));
    let trailing = rule.trailing_context.as_ref().filter(|context| loops(context).next().is_some());
    endless.and_then(|(condition, _)| condition.as_ref()).or(trailing)
}

/// A probe stops at its first match, so it is unbounded if states that don't match form a cycle.
fn can_stay_undecided(dfa: &Dfa, entry: usize) -> bool {
    let is_open = |state: &StateId| dfa.verdict(*state).lists().iter().any(Vec::is_empty);
    let mut is_on_path = vec![None; dfa.state_count()];
    let mut pending: Vec<_> = dfa.starts(entry).iter().map(|&state| (state, true)).collect();
    while let Some((state, is_entering)) = pending.pop() {
        match is_on_path[state.index()] {
            _ if !is_entering => is_on_path[state.index()] = Some(false),
            Some(true) => return true,
            None if is_open(&state) => {
                is_on_path[state.index()] = Some(true);
                pending.push((state, false));
                pending.extend(dfa.targets(state).into_iter().map(|target| (target, true)));
            }
            _ => {}
        }
    }
    false
}

/// Whether a loop in the context can run over more tokens like this one, each of which would
/// start the same look again. Blanks before a `(` can't, and cost nothing much.
fn covers(context: &Pattern, example: &Lexed, encoding: Encoding) -> bool {
    let symbols: Vec<Symbol> = match encoding {
        Encoding::Bytes => example.token().iter().map(|&byte| byte.into()).collect(),
        Encoding::Text => {
            String::from_utf8_lossy(example.token()).chars().map(Into::into).collect()
        }
    };
    let takes = |body: &Pattern, symbol| {
        body.nodes().any(|node| matches!(node, Pattern::Set(set) if set.contains(symbol)))
    };
    !symbols.is_empty()
        && loops(context).any(|body| symbols.iter().all(|&symbol| takes(body, symbol)))
}

/// Whoever uses these does so on purpose, and needs to hear of the cost once.
fn only_first_suspect(mut findings: Vec<Finding>) -> Vec<Finding> {
    let others = findings.len().saturating_sub(1);
    let mut suspects = findings.iter_mut().filter(|finding| finding.is_suspect);
    if let Some(first) = suspects.next().filter(|_| others > 0) {
        let (others, name) = (count(others, "other rule"), first.lint.name());
        first
            .diagnostic
            .notes
            .push(format!("the same goes for {others}; `--warn {name}` lists all"));
    }
    suspects.for_each(|finding| finding.is_suspect = false);
    findings
}
