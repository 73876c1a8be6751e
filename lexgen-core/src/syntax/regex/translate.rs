//! From a syntax tree to a [`Pattern`]. A named pattern takes on the flags of the place it is used.

use regex_syntax::ast::{self, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};

use super::budget::Budget;
use super::classes::{self, Flags};
use super::{Case, Dialect, Parsed, PatternError, invalid, looks};
use crate::spec::{Encoding, MAX_NESTING, Pattern, SymbolSet};
use crate::util::hash::Map;

pub(super) struct Translator<'a> {
    encoding: Encoding,
    definitions: &'a Map<String, Option<Parsed>>,
    used: &'a mut Map<String, ()>,
    classes: &'a mut Map<(String, Flags), (SymbolSet, Encoding)>,
    budget: &'a mut Budget,
    flags: Flags,
    /// The named patterns being expanded, outermost first.
    expanding: Vec<&'a str>,
    /// Set while a definition is checked, which answers only for its own mistakes.
    is_checking: bool,
    groups: u32,
    depth: usize,
}

type Translated = Result<Pattern, PatternError>;

impl<'a> Translator<'a> {
    pub fn new(dialect: &'a mut Dialect) -> Self {
        let Dialect { encoding, definitions, used, classes, budget } = dialect;
        Self {
            encoding: *encoding,
            definitions,
            used,
            classes,
            budget,
            flags: Flags { unicode: *encoding == Encoding::Text, ..Flags::default() },
            expanding: Vec::new(),
            is_checking: false,
            groups: 0,
            depth: 0,
        }
    }

    pub fn whole(mut self, parsed: &Parsed, case: Case) -> Translated {
        self.flags.case = case;
        self.node(parsed, &parsed.ast)
    }

    pub fn check_definition(mut self, name: &'a str) -> Translated {
        let Some(Some(parsed)) = self.definitions.get(name) else {
            return Err(PatternError::Inherited);
        };
        self.is_checking = true;
        self.expanding.push(name);
        self.node(parsed, &parsed.ast)
    }

    fn node(&mut self, parsed: &Parsed, ast: &Ast) -> Translated {
        self.budget.spend(1)?;
        if self.depth == MAX_NESTING {
            return Err(invalid(format!("it nests more than {MAX_NESTING} deep"), ast.span()));
        }
        self.depth += 1;
        let mut all =
            |asts: &[Ast]| asts.iter().map(|ast| self.node(parsed, ast)).collect::<Result<_, _>>();
        let pattern = match ast {
            Ast::Concat(concat) => all(&concat.asts).map(Pattern::Concat),
            Ast::Alternation(alternation) => all(&alternation.asts).map(Pattern::Alternation),
            Ast::Repetition(repetition) => self.repetition(parsed, repetition),
            Ast::Group(group) => self.group(parsed, group),
            leaf if self.is_checking && self.expanding.len() > 1 => {
                self.leaf(parsed, leaf).map_err(|error| match error {
                    PatternError::TooLarge(_) => error,
                    _ => PatternError::Inherited,
                })
            }
            leaf => self.leaf(parsed, leaf),
        };
        self.depth -= 1;
        pattern
    }

    fn leaf(&mut self, parsed: &Parsed, ast: &Ast) -> Translated {
        let pattern = match ast {
            Ast::Empty(_) => Ok(Pattern::EMPTY),
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                Ok(Pattern::EMPTY)
            }
            Ast::Assertion(assertion) => looks::assertion(assertion, self.flags, self.encoding),
            Ast::Literal(literal) => classes::literal(literal, self.flags, self.encoding),
            class => {
                // Printed from the tree, since the text means something else under `(?x)`.
                let key = (class.to_string(), self.flags);
                self.budget.spend(key.0.len() / 8)?;
                let (symbols, of) = match self.classes.get(&key) {
                    Some(known) => known.clone(),
                    None => {
                        self.budget.spend_on_class(&key.0, self.flags.case)?;
                        let new = classes::class(&parsed.text, class, self.flags, self.encoding)?;
                        self.budget.spend_on_members(&new.0, self.flags.case)?;
                        new
                    }
                };
                self.classes.entry(key).or_insert_with(|| (symbols.clone(), of));
                Ok(if of == self.encoding {
                    Pattern::Set(symbols)
                } else {
                    classes::as_utf8(&symbols)
                })
            }
        }?;
        if !matches!(pattern, Pattern::Set(_)) {
            self.budget.spend_on_tree(&pattern)?;
        }
        Ok(pattern)
    }

    fn repetition(&mut self, parsed: &Parsed, repetition: &ast::Repetition) -> Translated {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let is_lazy = repetition.greedy == self.flags.swap_greed;
        Ok(Pattern::Repeat {
            pattern: Box::new(self.node(parsed, &repetition.ast)?),
            min,
            max,
            is_lazy,
        })
    }

    fn group(&mut self, parsed: &Parsed, group: &ast::Group) -> Translated {
        let outer = self.flags;
        let pattern = if parsed.references.binary_search(&group.span.start.offset).is_ok() {
            self.reference(
                &parsed.text[group.span.start.offset + 3..group.span.end.offset - 1],
                &group.span,
            )
        } else if let GroupKind::NonCapturing(flags) = &group.kind {
            self.set_flags(flags);
            self.node(parsed, &group.ast)
        } else {
            self.groups += 1;
            let number = self.groups;
            let name = match &group.kind {
                GroupKind::CaptureName { name, .. } => Some(name.name.clone()),
                _ => None,
            };
            self.node(parsed, &group.ast).map(|inner| Pattern::Group {
                pattern: Box::new(inner),
                number,
                name,
            })
        };
        self.flags = outer;
        pattern
    }

    fn reference(&mut self, name: &str, span: &ast::Span) -> Translated {
        let is_own_text = self.expanding.len() == usize::from(self.is_checking);
        let (name, parsed) = match self.definitions.get_key_value(name) {
            Some((name, Some(parsed))) => (name.as_str(), parsed),
            None if is_own_text => return Err(PatternError::UnknownName(name.to_owned())),
            _ => return Err(PatternError::Inherited),
        };
        match self.expanding.iter().position(|&outer| outer == name) {
            Some(0) => {
                return Err(invalid(format!("`{name}` is defined in terms of itself"), span));
            }
            Some(_) => return Err(PatternError::Inherited),
            None => {}
        }
        self.used.insert(name.to_owned(), ());
        self.expanding.push(name);
        let pattern = self.node(parsed, &parsed.ast);
        self.expanding.pop();
        pattern.map_err(|error| match error {
            PatternError::Invalid(cause, _) => invalid(cause, span),
            other => other,
        })
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        let Flags { case, unicode, multi_line, dot_matches_newline, crlf, swap_greed } =
            &mut self.flags;
        if let Some(ignores) = flags.flag_state(Flag::CaseInsensitive) {
            *case = if ignores { Case::Ignore } else { Case::Exact };
        }
        for (flag, value) in [
            (Flag::Unicode, unicode),
            (Flag::MultiLine, multi_line),
            (Flag::DotMatchesNewLine, dot_matches_newline),
            (Flag::CRLF, crlf),
            (Flag::SwapGreed, swap_greed),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
    }
}
