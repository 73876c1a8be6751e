//! Counts the states of the minimal automaton by filling the table of pairs that differ.

use lexgen_core::__private::automata::Dfa;

pub fn distinct_states(dfa: &Dfa) -> usize {
    let row = |a| dfa.states().map(|b| dfa.verdict(a) != dfa.verdict(b)).collect();
    let mut differ: Vec<Vec<bool>> = dfa.states().map(row).collect();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for a in dfa.states().rev() {
            for b in dfa.states().take(a.index()) {
                let mut targets = dfa.row(a).iter().zip(dfa.row(b));
                if !differ[a.index()][b.index()]
                    && targets.any(|(a, b)| differ[a.index()][b.index()])
                {
                    differ[a.index()][b.index()] = true;
                    differ[b.index()][a.index()] = true;
                    has_grown = true;
                }
            }
        }
    }
    differ.iter().enumerate().filter(|(state, row)| !row[..*state].contains(&false)).count()
}
