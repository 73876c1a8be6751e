//! What follows the pattern in a rule's attribute.

use proc_macro2::TokenStream;

use super::Errors;
use super::arguments::{Argument, Form, Text, Usage};
use super::modes::Modes;
use super::previous::After;
use crate::spec::diagnostic::closest;
use crate::spec::{ModeChange, ModeId};
use crate::syntax::regex::Case;
use crate::util::sort::SharedSort;

const USAGE: Usage = Usage(&[
    ("priority", "priority = 1"),
    ("ignore_case", "ignore_case"),
    ("ignore_ascii_case", "ignore_ascii_case"),
    ("callback", "callback = function"),
    ("skip", "skip"),
    ("mode", "mode = A`, `mode(A, B)` or `mode(*)"),
    ("push", "push = Mode"),
    ("pop", "pop"),
    ("begin", "begin = Mode"),
    ("followed_by", "followed_by = \"pattern\""),
    ("not_followed_by", "not_followed_by = \"pattern\""),
    ("after", "after(Variant, …)"),
    ("not_after", "not_after(Variant, …)"),
    ("and", "and = \"pattern\""),
    ("except", "except = \"pattern\""),
]);

#[derive(Default)]
pub(super) struct RuleOptions {
    pub callback: Option<TokenStream>,
    pub priority: i64,
    pub case: Option<Case>,
    pub skips: bool,
    pub modes: Vec<ModeId>,
    pub mode_change: Option<ModeChange>,
    pub followed_by: Option<Text>,
    pub not_followed_by: Option<Text>,
    pub after: Option<After>,
    pub and: Vec<Text>,
    pub except: Vec<Text>,
}

impl RuleOptions {
    pub fn parse(arguments: &[Argument], modes: &Modes, errors: &mut Errors) -> Self {
        let mut options = Self::default();
        let mut given: Vec<(&str, String)> = Vec::new();
        for argument in arguments {
            let name = if is_callback(argument) {
                "callback".to_owned()
            } else {
                argument.name().unwrap_or_default()
            };
            // Of each group a rule can have one.
            let group = match &*name {
                "ignore_case" | "ignore_ascii_case" => "ignore_case",
                "push" | "pop" | "begin" => "push",
                "after" | "not_after" => "after",
                "and" | "except" => "",
                _ => USAGE
                    .0
                    .iter()
                    .map(|&(known, _)| known)
                    .find(|known| *known == name)
                    .unwrap_or_default(),
            };
            match given.iter().find(|(known, _)| *known == group && !group.is_empty()) {
                Some(_) if group == "callback" && matches!(argument.form, Form::Word(_)) => {
                    USAGE.refuse(argument, errors);
                }
                Some((_, earlier)) if *earlier == name => {
                    errors.at(argument.span, format!("`{name}` is given twice"))
                }
                Some((_, earlier)) => {
                    errors.at(argument.span, format!("`{name}` can't be combined with `{earlier}`"))
                }
                None => options.set(&name, argument, modes, errors),
            }
            given.push((group, name));
        }
        if options.modes.is_empty() {
            options.modes.push(ModeId(0));
        }
        options.modes.order_by(|&mode| mode);
        options.modes.dedup();
        options
    }

    /// Whether the match itself must give the variant's fields.
    pub fn fills_variant(&self) -> bool {
        !self.skips && self.callback.is_none()
    }

    fn set(&mut self, name: &str, argument: &Argument, modes: &Modes, errors: &mut Errors) {
        match (name, &argument.form) {
            ("callback", Form::Assignment(_, value)) => self.callback = Some(value.tokens.clone()),
            ("callback", _) => self.callback = Some(argument.tokens.clone()),
            ("priority", Form::Assignment(_, value)) => {
                self.priority = value.integer(errors).unwrap_or(0)
            }
            ("ignore_case", Form::Word(_)) => self.case = Some(Case::Ignore),
            ("ignore_ascii_case", Form::Word(_)) => self.case = Some(Case::IgnoreAscii),
            ("skip", Form::Word(_)) => self.skips = true,
            ("mode", Form::List(_, names))
                if names.len() == 1 && names[0].tokens.to_string() == "*" =>
            {
                self.modes.extend(modes.all());
            }
            ("mode", Form::Assignment(_, value)) => self.modes.extend(mode(value, modes, errors)),
            ("mode", Form::List(_, names)) if !names.is_empty() => {
                self.modes.extend(names.iter().filter_map(|name| mode(name, modes, errors)));
            }
            ("push", Form::Assignment(_, value)) => {
                self.mode_change = mode(value, modes, errors).map(ModeChange::Push)
            }
            ("begin", Form::Assignment(_, value)) => {
                self.mode_change = mode(value, modes, errors).map(ModeChange::Begin)
            }
            ("pop", Form::Word(_)) => self.mode_change = Some(ModeChange::Pop),
            ("followed_by", Form::Assignment(_, value)) => self.followed_by = value.text(errors),
            ("not_followed_by", Form::Assignment(_, value)) => {
                self.not_followed_by = value.text(errors)
            }
            ("after" | "not_after", Form::List(_, names)) if !names.is_empty() => {
                let variants = names.iter().filter_map(|name| name.word(errors).cloned()).collect();
                self.after = Some(After { variants, is_negated: name == "not_after" });
            }
            ("and", Form::Assignment(_, value)) => self.and.extend(value.text(errors)),
            ("except", Form::Assignment(_, value)) => self.except.extend(value.text(errors)),
            ("ignore", Form::List(..)) => {
                let error = errors.new_error(argument.span, "unknown option `ignore`");
                errors.push(error.with_help("did you mean `ignore_case` or `ignore_ascii_case`?"));
            }
            _ => USAGE.refuse(argument, errors),
        }
    }
}

/// Whether it says how the pattern matches or ranks.
pub(super) fn is_about_matching(argument: &Argument) -> bool {
    let others = ["callback", "skip", "mode", "push", "pop", "begin"];
    argument.name().is_some_and(|name| USAGE.has(&name) && !others.contains(&&*name))
}

/// An argument that isn't an option is the callback, unless it looks like a misspelt option.
/// `callback = name` settles any doubt.
fn is_callback(argument: &Argument) -> bool {
    let is_like = |name: &str, options: &[&str]| {
        USAGE.has(name) || closest(name, options.iter().copied()).is_some()
    };
    match &argument.form {
        Form::Assignment(..) => false,
        // Functions of these names were callbacks before they were options.
        Form::Word(name) if name == "after" || name == "not_after" => true,
        Form::Word(name) => !is_like(&name.to_string(), &["ignore_case", "ignore_ascii_case"]),
        Form::List(name, _) => !USAGE.has(&name.to_string()) && name != "modes" && name != "ignore",
        Form::Other => syn::parse2::<syn::Lit>(argument.tokens.clone()).is_err(),
    }
}

fn mode(name: &Argument, modes: &Modes, errors: &mut Errors) -> Option<ModeId> {
    modes.find(name.word(errors)?, errors)
}
