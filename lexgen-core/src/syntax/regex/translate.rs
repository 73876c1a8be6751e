//! From a syntax tree to a [`Pattern`]. A named pattern takes on the flags of the place it is used.

use regex_syntax::ast::{
    self, Ast, ClassSet, ClassSetItem, Flag, GroupKind, RepetitionKind, RepetitionRange,
};

use super::budget::Budget;
use super::classes::{self, Flags};
use super::{Case, Dialect, Parsed, PatternError, Translated, invalid, looks};
use crate::spec::{Encoding, FENCE, MAX_NESTING, Pattern, SymbolSet};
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
    is_ascii: bool,
    fence_cases: [bool; 2],
}

type Built = Result<Pattern, PatternError>;

impl<'a> Translator<'a> {
    pub fn new(dialect: &'a mut Dialect) -> Self {
        let Dialect { encoding, is_unicode, definitions, used, classes, budget } = dialect;
        Self {
            encoding: *encoding,
            definitions,
            used,
            classes,
            budget,
            flags: Flags {
                unicode: is_unicode.unwrap_or(*encoding == Encoding::Text),
                folds_wide_letters: is_unicode.is_none() && *encoding == Encoding::Bytes,
                ..Flags::default()
            },
            expanding: Vec::new(),
            is_checking: false,
            groups: 0,
            depth: 0,
            is_ascii: true,
            fence_cases: [false; 2],
        }
    }

    pub fn whole(mut self, parsed: &Parsed, case: Case) -> Result<Translated, PatternError> {
        self.flags.case = case;
        let pattern = self.node(parsed, &parsed.ast)?;
        Ok(Translated { pattern, is_ascii: self.is_ascii, fence_cases: self.fence_cases })
    }

    pub fn check_definition(mut self, name: &'a str) -> Built {
        let Some(Some(parsed)) = self.definitions.get(name) else {
            return Err(PatternError::Inherited);
        };
        self.is_checking = true;
        self.expanding.push(name);
        self.node(parsed, &parsed.ast)
    }

    fn node(&mut self, parsed: &Parsed, ast: &Ast) -> Built {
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
            Ast::ClassUnicode(class) if parsed.reference(&class.span).is_some() => {
                self.reference(parsed.reference(&class.span).unwrap_or_default(), &class.span)
            }
            Ast::ClassPerl(class) if parsed.is_fence(&class.span) => {
                self.fence_cases[usize::from(self.flags.case == Case::Exact)] = true;
                Ok(Pattern::symbol(FENCE))
            }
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

    fn leaf(&mut self, parsed: &Parsed, ast: &Ast) -> Built {
        let pattern = match ast {
            Ast::Empty(_) => Ok(Pattern::EMPTY),
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                Ok(Pattern::EMPTY)
            }
            Ast::Assertion(assertion) => looks::assertion(assertion, self.flags, self.encoding),
            Ast::Literal(literal) => {
                self.is_ascii &= literal.c.is_ascii();
                classes::literal(literal, self.flags, self.encoding)
            }
            class => {
                let mut class = class.clone();
                if let Ast::ClassBracketed(bracketed) = &mut class {
                    self.fill_in(parsed, &mut bracketed.kind)?;
                }
                // Printed from the tree, since the text means something else under `(?x)`.
                let key = (class.to_string(), self.flags);
                let is_wide = |mark: &&str| key.0.contains(mark);
                let wide_marks = [r"\p", r"\P", r"\D", r"\S", r"\W", r"\x", r"\u", r"\U", "[^"];
                self.is_ascii &=
                    key.0.is_ascii() && key.0 != "." && !wide_marks.iter().any(is_wide);
                self.budget.spend(key.0.len() / 8)?;
                let (symbols, of) = match self.classes.get(&key) {
                    Some(known) => known.clone(),
                    None => {
                        self.budget.spend_on_class(&key.0, self.flags.case)?;
                        let new = classes::class(&parsed.text, &class, self.flags, self.encoding)?;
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

    fn repetition(&mut self, parsed: &Parsed, repetition: &ast::Repetition) -> Built {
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

    fn group(&mut self, parsed: &Parsed, group: &ast::Group) -> Built {
        let outer = self.flags;
        let pattern = if let GroupKind::NonCapturing(flags) = &group.kind {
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

    fn reference(&mut self, name: &str, span: &ast::Span) -> Built {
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
        let outer = self.flags;
        let pattern = self.node(parsed, &parsed.ast);
        self.flags = outer;
        self.expanding.pop();
        pattern.map_err(|error| match error {
            PatternError::Invalid(cause, _) => invalid(cause, span),
            other => other,
        })
    }

    /// Puts its characters in the place of each named pattern in a class.
    fn fill_in(&mut self, parsed: &Parsed, set: &mut ClassSet) -> Result<(), PatternError> {
        match set {
            ClassSet::Item(item) => self.fill_in_item(parsed, item),
            ClassSet::BinaryOp(sides) => {
                self.fill_in(parsed, &mut sides.lhs)?;
                self.fill_in(parsed, &mut sides.rhs)
            }
        }
    }

    fn fill_in_item(
        &mut self,
        parsed: &Parsed,
        item: &mut ClassSetItem,
    ) -> Result<(), PatternError> {
        let span = *item.span();
        match (&mut *item, parsed.reference(&span)) {
            (ClassSetItem::Bracketed(inner), _) => self.fill_in(parsed, &mut inner.kind),
            (ClassSetItem::Union(all), _) => {
                all.items.iter_mut().try_for_each(|it| self.fill_in_item(parsed, it))
            }
            (ClassSetItem::Perl(_), _) if parsed.is_fence(&span) => {
                Err(invalid("`\\1` can't stand in a class", &span))
            }
            (ClassSetItem::Unicode(_), Some(name)) => {
                // In a spec that names no patterns, these can only be meant as characters.
                let symbols = match self.definitions.is_empty() {
                    true => Some(format!("(?&{name})").chars().map(u32::from).collect()),
                    false => classes::one_symbol(&self.reference(name, &span)?),
                };
                let too_wide = || {
                    invalid(
                        format!(
                            "`{name}` can't stand in a class, since it isn't one character wide\nwrite it as an alternative beside the class"
                        ),
                        &span,
                    )
                };
                *item = classes::as_item(&symbols.ok_or_else(too_wide)?, span, self.encoding);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        let Flags { case, unicode, multi_line, dot_matches_newline, crlf, swap_greed, .. } =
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
