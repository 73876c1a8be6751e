//! The pieces that the commands' JSON has in common. docs/explain.md fixes their shape.

use crate::{rule_labels, terminal};
use lexgen_core::__private::analysis::Lexed;
use lexgen_core::__private::spec::diagnostic::Location;
use lexgen_core::__private::spec::{RuleId, Spec};
use lexgen_core::__private::syntax::files::{Error, Source};
use serde_json::{Value, json};

pub fn print(value: &Value) -> Result<(), Error> {
    terminal::print_data(|out| writeln!(out, "{value:#}"))
}

/// The `rule` and `name` that `lexgen run` gives.
pub fn rule(spec: &Spec, rule: Option<RuleId>) -> Value {
    json!({
        "rule": rule_labels::number(rule),
        "name": rule.map(|rule| &spec.rule(rule).name),
    })
}

pub fn example(spec: &Spec, lexed: &Lexed) -> Value {
    let mut example = rule(spec, lexed.rule);
    example["mode"] = json!(spec.modes[lexed.mode.index()].name);
    if let Some(variant) = spec.modes[lexed.mode.index()].after.first() {
        example["following"] = json!(variant);
    }
    example["input"] = json!(String::from_utf8_lossy(&lexed.input));
    if std::str::from_utf8(&lexed.input).is_err() {
        example["bytes"] = json!(lexed.input);
    }
    example["start"] = json!(lexed.start);
    example["end"] = json!(lexed.end);
    example
}

pub fn location(source: &Source, location: Location) -> Value {
    let (start, end) = (source.place(location.start), source.place(location.end));
    json!({
        "file": start.path.to_string_lossy(),
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
    })
}
