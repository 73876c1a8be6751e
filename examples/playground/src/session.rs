//! One spec, and the answers about it.

use lexgen_core::__private::analysis::check::{self, Sizes};
use lexgen_core::__private::analysis::graph::{Graph, Stage};
use lexgen_core::__private::analysis::trace::Tracer;
use lexgen_core::__private::analysis::{Analysis, Lexed, describe_rule, excerpt};
use lexgen_core::__private::interpreter::{Interpreter, Match};
use lexgen_core::__private::pipeline::{StandaloneOptions, standalone};
use lexgen_core::__private::spec::diagnostic::{Diagnostic, Location, Severity};
use lexgen_core::__private::spec::{ModeId, RuleId, Spec};
use lexgen_core::__private::syntax::files::{self, Error, Loaded, Source};
use lexgen_core::__private::syntax::flex::{Overrides, c_code};
use lexgen_core::Backend;
use serde_json::{Value, json};

use crate::offsets::Offsets;

/// Past these the layout takes too long, and nobody can read it.
const MOST_STATES: usize = 100;
const MOST_EDGES: usize = 300;
const MOST_STEPS: usize = 5000;

pub struct Session {
    text: String,
    ready: Result<(Loaded, Interpreter), Error>,
}

fn load(text: &str) -> Result<Loaded, Error> {
    let is_enum = text.contains("enum") && !text.lines().any(|line| line.starts_with("%%"));
    files::load(
        Source::from_text(if is_enum { "lexer.rs" } else { "lexer.l" }, text),
        &Overrides::default(),
    )
}

pub fn answer(session: &mut Option<Session>, request: &Value) -> Value {
    let text = request["spec"].as_str().unwrap_or_default();
    session.take_if(|known| known.text != text);
    let session = session.get_or_insert_with(|| {
        // Or every text that was ever typed would be kept.
        proc_macro2::extra::invalidate_current_thread_spans();
        let ready = load(text).and_then(|loaded| {
            let interpreter = Interpreter::new(loaded.spec().clone())
                .map_err(|error| loaded.error(vec![error]))?;
            Ok((loaded, interpreter))
        });
        Session { text: text.to_owned(), ready }
    });
    let answer = session.ready.as_ref().map_err(Error::clone).and_then(|(loaded, interpreter)| {
        let (spec, input) = (loaded.spec(), request["input"].as_str().unwrap_or_default());
        let in_spec = |error| loaded.error(vec![error]);
        let mode = ModeId::new(
            number(&request["mode"]).filter(|&it| it < spec.declared_modes()).unwrap_or(0),
        );
        let mut matches = interpreter.matches(input.as_bytes(), mode);
        let mut chosen = || matches.nth(number(&request["token"])?);
        match request["kind"].as_str().unwrap_or_default() {
            "lex" => Ok(tokens(loaded, input, matches)),
            "check" => findings(loaded).map_err(in_spec),
            "explain" => chosen()
                .map_or(Ok(Value::Null), |found| explain(spec, input, &found))
                .map_err(in_spec),
            "draw" => graph(spec, request).map(|it| drawing(&it)).map_err(in_spec),
            "walk" => graph(spec, request)
                .map(|it| chosen().map(|found| walk(&it, input, &found)).into())
                .map_err(in_spec),
            _ => generate(text, request["backend"] == "table"),
        }
    });
    answer.map_or_else(|error| failure(text, &error), |answer| json!({ "answer": answer }))
}

fn number(value: &Value) -> Option<usize> {
    value.as_u64()?.try_into().ok()
}

fn failure(text: &str, error: &Error) -> Value {
    let offsets = Offsets::new(text);
    let findings = match error {
        Error::Spec { diagnostics, .. } => {
            diagnostics.iter().map(|it| finding(&offsets, it)).collect()
        }
        Error::Message(message) => {
            vec![finding(&offsets, &Diagnostic::error(Location::default(), message))]
        }
    };
    json!({ "report": error.to_string(), "findings": findings })
}

fn finding(offsets: &Offsets, diagnostic: &Diagnostic) -> Value {
    json!({
        "from": offsets.of(diagnostic.location.start),
        "to": offsets.of(diagnostic.location.end),
        "isError": diagnostic.severity == Severity::Error,
        "title": diagnostic.title(),
        "details": diagnostic.notes.iter().chain(&diagnostic.help).collect::<Vec<_>>(),
    })
}

fn tokens(loaded: &Loaded, input: &str, matches: impl Iterator<Item = Match>) -> Value {
    let (spec, in_spec, in_input) =
        (loaded.spec(), Offsets::new(loaded.source.text()), Offsets::new(input));
    let rules = spec.rules.iter().map(|rule| {
        let (from, to) = (in_spec.of(rule.location.start), in_spec.of(rule.location.end));
        json!({ "name": rule.name, "from": from, "to": to, "skips": rule.action.skips, "isDefault": rule.is_default })
    });
    let token = |found: Match| {
        let bytes = &input.as_bytes()[found.start..found.end];
        let text = std::str::from_utf8(bytes)
            .map_or_else(|_| bytes.escape_ascii().to_string(), str::to_owned);
        json!([
            found.rule.map(RuleId::index),
            in_input.of(found.start),
            in_input.of(found.end),
            text
        ])
    };
    let language = match loaded.flex() {
        Some(_) => "flex",
        None if loaded.is_lex_derive() => "Lex",
        None => "Logos",
    };
    json!({
        "language": language,
        "rules": rules.collect::<Vec<_>>(),
        "modes": spec.modes[..spec.declared_modes()].iter().map(|mode| &mode.name).collect::<Vec<_>>(),
        "tokens": matches.map(token).collect::<Vec<_>>(),
    })
}

fn findings(loaded: &Loaded) -> Result<Value, Diagnostic> {
    let (spec, text) = (loaded.spec(), loaded.source.text());
    let (analysis, offsets) = (Analysis::new(spec)?, Offsets::new(text));
    let example = |lexed: &Lexed| json!({ "input": String::from_utf8_lossy(&lexed.input), "mode": lexed.mode.index() % spec.declared_modes() });
    let mut found = Vec::new();
    for it in check::check(loaded, &analysis, |_| false)? {
        if it.is_suspect && !it.diagnostic.is_allowed_in(text) {
            found.push(finding(&offsets, &it.diagnostic));
            found
                .last_mut()
                .into_iter()
                .for_each(|last| last["example"] = it.example.as_ref().map(example).into());
        }
    }
    // C actions are no mistake here, since no action runs.
    if loaded.flex().is_some_and(c_code::has_rust_actions) {
        if let Err(Error::Spec { diagnostics, .. }) = load(text).and_then(|mut it| it.check_code())
        {
            found.extend(diagnostics.iter().map(|it| finding(&offsets, it)));
        }
    }
    let sizes = Sizes::new(&analysis)?;
    Ok(
        json!({ "findings": found, "sizes": { "nfa": sizes.nfa_states, "dfa": sizes.dfa_states, "minimal": sizes.minimal_states } }),
    )
}

fn explain(spec: &Spec, input: &str, found: &Match) -> Result<Value, Diagnostic> {
    let bytes = input.as_bytes();
    let (trace, name) =
        (Tracer::new(spec)?.trace(bytes, found), |rule| describe_rule(spec, Some(rule)));
    let text = excerpt(&bytes[found.start..found.end]);
    let mut lines = vec![match found.rule {
        Some(rule) if trace.rivals.is_empty() => {
            format!("Rule {} matches {text}, and no other rule matches here.", name(rule))
        }
        Some(rule) => format!("Rule {} wins with {text}.", name(rule)),
        None => format!("No rule gives a token for {text}."),
    }];
    for rival in &trace.rivals {
        let text = excerpt(&bytes[found.start..rival.end]);
        lines.push(format!(
            "Rule {} matches {text}, but {}.",
            name(rival.rule),
            rival.loss.explanation()
        ));
    }
    if trace.match_end > found.end && found.rule.is_some() {
        lines.push(format!(
            "It gives back {}, its trailing context.",
            excerpt(&bytes[found.end..trace.match_end])
        ));
    }
    if let Some(over @ [_, ..]) = bytes.get(trace.match_end.max(found.end)..found.stop) {
        lines.push(format!("The lexer backs up over {}, which led to no match.", excerpt(over)));
    }
    Ok(lines.into())
}

fn graph(spec: &Spec, request: &Value) -> Result<Graph, Diagnostic> {
    let stage = match request["stage"].as_str() {
        Some("nfa") => Stage::Nfa,
        Some("dfa") => Stage::Dfa,
        _ => Stage::Minimal,
    };
    let only = number(&request["rule"]);
    let rules: Vec<_> =
        spec.rule_ids().filter(|rule| only.is_none_or(|only| only == rule.index())).collect();
    Graph::new(spec, stage, &spec.mode_ids().collect::<Vec<_>>(), &rules)
}

fn drawing(graph: &Graph) -> Value {
    let mut dot = Vec::new();
    let fits = graph.state_count() <= MOST_STATES
        && graph.edge_count() <= MOST_EDGES
        && graph.write_dot(&mut dot).is_ok();
    json!({ "states": graph.state_count(), "edges": graph.edge_count(), "dot": fits.then(|| String::from_utf8_lossy(&dot)) })
}

fn walk(graph: &Graph, input: &str, found: &Match) -> Value {
    let offsets = Offsets::new(input);
    let stands = graph.walk(input.as_bytes(), found.mode, found.start, MOST_STEPS).into_iter();
    stands
        .map(
            |it| json!({ "at": offsets.of(it.at), "states": it.states, "accepting": it.accepting }),
        )
        .collect()
}

fn generate(text: &str, is_table: bool) -> Result<Value, Error> {
    let backend = Some(if is_table { Backend::Table } else { Backend::Match });
    Ok(standalone(&mut load(text)?, StandaloneOptions { backend, ..Default::default() })?.into())
}

#[test]
fn counts_as_javascript_does_and_walks_each_stage() {
    let ask = |mut request: Value| {
        (request["spec"], request["input"]) =
            ("%option unicode\n%%\n😀 ;\na ;\nabc ;\n".into(), "😀abx".into());
        answer(&mut None, &request)["answer"].take()
    };
    assert_eq!(ask(json!({ "kind": "lex" }))["tokens"][1], json!([1, 2, 3, "a"]));
    for stage in ["nfa", "dfa", "minimal"] {
        let stands = ask(json!({ "kind": "walk", "stage": stage, "token": 1 }));
        let stands = stands
            .as_array()
            .unwrap()
            .iter()
            .map(|it| (it["at"].as_u64().unwrap(), it["accepting"] != json!([])));
        assert!(stands.eq([(2, false), (3, true), (4, false)]), "{stage}");
    }
}
