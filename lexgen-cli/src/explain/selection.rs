//! The flags that narrow a command to some modes and rules.

use lexgen_core::__private::analysis::printable;
use lexgen_core::__private::spec::diagnostic::closest;
use lexgen_core::__private::spec::{ModeId, RuleId, Spec};
use lexgen_core::__private::syntax::files::Error;
use std::collections::BTreeSet;

#[derive(clap::Args)]
pub struct Selection {
    /// Only this mode or start condition; may be repeated
    #[arg(long = "mode", value_name = "NAME")]
    modes: Vec<String>,
    /// Only this rule, by its name or its number from 1; may be repeated
    #[arg(long = "rule", value_name = "RULE", allow_hyphen_values = true)]
    pub rules: Vec<String>,
}

impl Selection {
    /// The chosen modes, and the chosen rules that are active in one of them. Both are in order.
    pub fn resolve(&self, spec: &Spec) -> Result<(Vec<ModeId>, Vec<RuleId>), Error> {
        let modes = self.modes.iter().map(|name| find_mode(spec, name));
        let modes: Vec<_> = modes.collect::<Result<_, _>>()?;
        let mut modes: BTreeSet<_> = modes.into_iter().flat_map(|it| spec.copies(it)).collect();
        if modes.is_empty() {
            modes.extend(spec.mode_ids());
        }
        let is_active =
            |rule: &RuleId| spec.rule(*rule).modes.iter().any(|mode| modes.contains(mode));
        let mut rules = BTreeSet::new();
        for name in &self.rules {
            let named = find_rules(spec, name)?;
            if !named.iter().any(is_active) {
                let message = format!("rule `{}` is in none of the chosen modes", printable(name));
                return Err(Error::Message(message));
            }
            rules.extend(named);
        }
        if rules.is_empty() {
            rules.extend(spec.rule_ids());
        }
        let rules = rules.into_iter().filter(is_active).collect();
        Ok((modes.into_iter().collect(), rules))
    }
}

pub fn find_mode(spec: &Spec, name: &str) -> Result<ModeId, Error> {
    let names = spec.modes[..spec.declared_modes()].iter().map(|mode| mode.name.as_str());
    names.clone().position(|known| known == name).map(ModeId::new).ok_or_else(|| {
        let hint = match closest(name, names.clone()) {
            Some(known) => format!("did you mean `{known}`?"),
            None => format!("it has {}", names.collect::<Vec<_>>().join(", ")),
        };
        Error::Message(format!("the spec has no mode `{name}`; {hint}"))
    })
}

/// A number comes first, since it is the only sure way to name one rule.
fn find_rules(spec: &Spec, name: &str) -> Result<Vec<RuleId>, Error> {
    let written: Vec<_> = spec.rule_ids().filter(|&rule| !spec.rule(rule).is_default).collect();
    let numbered = written.iter().find(|rule| (rule.index() + 1).to_string() == name);
    let named = written.iter().filter(|&&rule| spec.rule(rule).name == name);
    let found: Vec<_> = numbered.map_or_else(|| named.copied().collect(), |&rule| vec![rule]);
    if !found.is_empty() {
        return Ok(found);
    }
    let hint = match closest(name, written.iter().map(|&rule| &*spec.rule(rule).name)) {
        Some(known) if name.parse::<usize>().is_err() => {
            format!("did you mean `{}`?", printable(known))
        }
        _ => format!("give a name, or a number from 1 to {}", written.len()),
    };
    Err(Error::Message(format!("the spec has no rule `{}`; {hint}", printable(name))))
}
