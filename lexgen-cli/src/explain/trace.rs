//! What `lexgen run --explain` adds to each match.

use super::{json, progress};
use anstyle::Style;
use lexgen_core::__private::analysis::trace::{Rival, Step, Trace, Tracer};
use lexgen_core::__private::analysis::{describe_rule, excerpt};
use lexgen_core::__private::interpreter::Match;
use lexgen_core::__private::spec::Spec;
use lexgen_core::__private::syntax::files::{Error, Loaded};
use serde_json::json;

pub struct Explainer<'a> {
    spec: &'a Spec,
    tracer: Tracer<'a>,
}

impl<'a> Explainer<'a> {
    pub fn new(loaded: &'a Loaded) -> Result<Self, Error> {
        let tracer = progress::during("building the automaton", || Tracer::new(loaded.spec()));
        Ok(Self { spec: loaded.spec(), tracer: tracer.map_err(|error| loaded.error(vec![error]))? })
    }

    /// Indented lines, to go under the match.
    pub fn lines(&self, input: &[u8], found: &Match) -> String {
        let trace = self.tracer.trace(input, found);
        let mut lines = vec![("states", states(input, found, &trace))];
        for &Rival { rule, end, loss } in &trace.rivals {
            let (name, text) =
                (describe_rule(self.spec, Some(rule)), excerpt(&input[found.start..end]));
            lines.push(("lost", format!("{name} on {text}: {}", loss.explanation())));
        }
        if trace.match_end > found.end && found.rule.is_some() {
            let context = excerpt(&input[found.end..trace.match_end]);
            lines.push(("gave back", format!("{context}, its trailing context")));
        }
        if let over @ 1.. = backed_up(found, &trace) {
            let text = excerpt(&input[found.stop - over..found.stop]);
            lines.push(("backed up", format!("over {text}, which led to no match")));
        }
        let dim = Style::new().dimmed();
        lines.iter().map(|(label, text)| format!("{dim}{label:>19}{dim:#}  {text}\n")).collect()
    }

    /// One more member for the match's object, with the comma before it.
    pub fn json_member(&self, input: &[u8], found: &Match) -> String {
        let trace = self.tracer.trace(input, found);
        let step = |step: &Step| json!({ "state": step.state.0, "end": step.span.end });
        let rival = |rival: &Rival| {
            let mut value = json::rule(self.spec, Some(rival.rule));
            value["end"] = json!(rival.end);
            value["reason"] = json!(rival.loss.name());
            value
        };
        let explanation = json!({
            "start_state": trace.start.map(|state| state.0),
            "steps": trace.steps.iter().map(step).collect::<Vec<_>>(),
            "lost": trace.rivals.iter().map(rival).collect::<Vec<_>>(),
            "match_end": trace.match_end,
            "read_to": found.stop,
            "backed_up": backed_up(found, &trace),
        });
        format!(", \"explain\": {explanation}")
    }
}

/// As in `1 "i" 4 "ffy" 2`.
fn states(input: &[u8], found: &Match, trace: &Trace) -> String {
    const MOST_STEPS: usize = 32;
    let Some(start) = trace.start else { return "none: this mode can match nothing".to_owned() };
    let mut text = start.0.to_string();
    let shown = &trace.steps[..trace.steps.len().min(MOST_STEPS)];
    for Step { span, state } in shown {
        text += &format!(" {} {}", excerpt(&input[span.clone()]), state.0);
    }
    let is_partial = shown.last().is_some_and(|last| last.span.end < found.stop);
    text + if is_partial { " …" } else { "" }
}

fn backed_up(found: &Match, trace: &Trace) -> usize {
    found.stop.saturating_sub(trace.match_end.max(found.end))
}
