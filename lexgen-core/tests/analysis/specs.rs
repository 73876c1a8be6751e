//! Random specs as text, with anchors and every kind of context.

use lexgen_core::__private::analysis::diff::Language;
use lexgen_core::__private::interpreter::Interpreter;
use lexgen_core::__private::syntax::files::{Loaded, Source, load};
use proptest::prelude::*;
use proptest::sample::select;

/// Rule `i` is called `R<i>` in either language.
#[derive(Clone, Debug)]
pub struct Text {
    pub language: Language,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub pattern: String,
    pub context: String,
    /// Chooses what is made of the context.
    pub form: u8,
}

fn pattern() -> impl Strategy<Value = String> {
    let atom = select(&["a", "a", "b", "b", "[ab]", r"\n", ".", "[^a]"][..]).prop_map(String::from);
    atom.prop_recursive(3, 6, 2, |inner| {
        prop_oneof![
            3 => (inner.clone(), inner.clone()).prop_map(|(a, b)| a + &b),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            2 => (inner, select(&["+", "+", "*", "?"][..])).prop_map(|(a, op)| format!("({a}){op}")),
        ]
    })
}

pub fn rule() -> impl Strategy<Value = Rule> {
    (pattern(), pattern(), 0..10u8).prop_map(|(pattern, context, form)| Rule {
        pattern,
        context,
        form,
    })
}

pub fn language() -> impl Strategy<Value = Language> {
    select(&[Language::Flex, Language::Derive][..])
}

pub fn text() -> impl Strategy<Value = Text> {
    (language(), prop::collection::vec(rule(), 1..4))
        .prop_map(|(language, rules)| Text { language, rules })
}

impl Text {
    /// `None` if a derive's rule can match the empty string.
    pub fn load(&self) -> Option<(Loaded, Interpreter)> {
        let rules = self.rules.iter().enumerate();
        let source = match self.language {
            Language::Flex => {
                let lines =
                    rules.map(|(index, rule)| format!("{} return R{index};\n", rule.in_flex()));
                Source::from_text("a.l", &format!("%%\n{}", lines.collect::<String>()))
            }
            Language::Derive => {
                let variants =
                    rules.map(|(index, rule)| format!("#[regex({})] R{index},", rule.in_derive()));
                let variants: String = variants.collect();
                Source::from_text("a.rs", &format!("#[derive(Lex)] enum T {{ {variants} }}"))
            }
        };
        let loaded = load(source, &Default::default());
        let loaded = loaded
            .inspect_err(|error| assert!(error.to_string().contains("empty string"), "{error}"));
        loaded.ok().map(|loaded| {
            let lexer = Interpreter::new(loaded.spec().clone()).unwrap();
            (loaded, lexer)
        })
    }
}

impl Rule {
    fn in_flex(&self) -> String {
        let Self { pattern, context, .. } = self;
        match self.form {
            0..=2 => format!("{pattern}/{context}"),
            3 => format!("^{pattern}"),
            4 => format!("{pattern}$"),
            _ => pattern.clone(),
        }
    }

    fn in_derive(&self) -> String {
        let Self { pattern, context, .. } = self;
        match self.form {
            0 | 1 => format!(r#"r"{pattern}", followed_by = r"{context}""#),
            2 => format!(r#"r"{pattern}", not_followed_by = r"{context}""#),
            3 => format!(r#"r"(?m)^{pattern}""#),
            4 => format!(r#"r"(?m){pattern}$""#),
            5 => format!(r#"r"{pattern}(?-u:\b)""#),
            _ => format!(r#"r"{pattern}""#),
        }
    }
}
