//! What earlier passes have found out.

use std::collections::{HashMap, HashSet};

use super::types::Type;

/// After this many passes no type is guessed any more, so that the passes end.
const MOST_GUESSING_PASSES: usize = 12;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Note {
    /// A variable, by its key, that is assigned to.
    Changed(String),
    /// One whose address is taken, so that it lives behind a pointer.
    Boxed(String),
    /// A global that another's first value uses.
    Initializes(String),
    NeedsScanner(String),
    /// A type from elsewhere, by its key, has this field.
    Field(String, String),
    HasFields(String),
    HasMethods(String),
    /// C asks whether a value of this type is null.
    Tested(String),
    /// C reaches values of this type by pointer.
    Shared(String),
    /// C assigns to a field of this type.
    Written(String),
    Token(String),
    /// A token is made with this many values.
    Made(String, usize),
    /// A token is returned with this part of `yylval` set.
    Carries(String, String),
    ReadsValues,
    ReturnsChars,
    ReturnsNumbers,
    ReturnsFromStub,
    /// A stub is called in this way. Each way is a function of its own.
    Called(String, String),
    TextEscapes,
    WritesThroughPointer,
    /// `yytext` must be memory of its own.
    OwnsText,
    ChangesInput,
    EndsWithToken,
    Prompts,
}

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Phase {
    /// No use gives a type yet, since one that has members must not be taken for a number.
    #[default]
    Looking,
    /// Only uses that leave no doubt give a type.
    Sure,
    /// `if (x)` and `x = 0` do too.
    Guessing,
    Settled,
}

#[derive(Default)]
pub struct Facts {
    /// The types of what the spec takes from elsewhere, by key.
    types: HashMap<String, Type>,
    /// In the order in which they were made.
    pub(super) notes: Vec<Note>,
    known: HashSet<Note>,
    /// The lists that [`Note::Field`], [`Note::Made`], [`Note::Carries`] and [`Note::Called`] make.
    by_subject: HashMap<String, Vec<Note>>,
    pub(super) phase: Phase,
    passes: usize,
    has_grown: bool,
}

impl Facts {
    /// Ends a pass, and says whether another is needed.
    pub fn go_on(&mut self) -> bool {
        self.passes += 1;
        let has_grown = std::mem::take(&mut self.has_grown);
        self.phase = match self.phase {
            Phase::Settled => return has_grown,
            Phase::Looking => Phase::Sure,
            _ if self.passes > MOST_GUESSING_PASSES => Phase::Settled,
            Phase::Sure if !has_grown || self.passes > MOST_GUESSING_PASSES / 2 => Phase::Guessing,
            Phase::Guessing if !has_grown => return false,
            phase => phase,
        };
        true
    }

    pub(super) fn note(&mut self, note: Note) {
        if self.known.insert(note.clone()) {
            if let Note::Field(subject, _)
            | Note::Made(subject, _)
            | Note::Carries(subject, _)
            | Note::Called(subject, _) = &note
            {
                self.by_subject.entry(subject.clone()).or_default().push(note.clone());
            }
            self.notes.push(note);
            self.has_grown = true;
        }
    }

    pub(super) fn has(&self, note: Note) -> bool {
        self.known.contains(&note)
    }

    pub(super) fn about(&self, subject: &str) -> impl Iterator<Item = &Note> {
        self.by_subject.get(subject).into_iter().flatten()
    }

    /// The type as far as it is known. A pointer to a type from elsewhere counts as that type.
    pub(super) fn resolve(&self, ty: &Type) -> Type {
        match ty {
            Type::Foreign(key) => {
                self.types.get(key).map_or_else(|| ty.clone(), |it| self.resolve(it))
            }
            Type::Pointer(target) => match self.resolve(target) {
                same @ (Type::Foreign(_) | Type::Scanner) => same,
                target => Type::Pointer(target.into()),
            },
            Type::Array(element, len) => Type::Array(self.resolve(element).into(), *len),
            _ => ty.clone(),
        }
    }

    /// Takes the unknown type `key` to be `ty`, which is resolved.
    pub(super) fn bind(&mut self, key: &str, ty: Type) -> Option<()> {
        let (has_fields, has_methods) =
            (self.has(Note::HasFields(key.into())), self.has(Note::HasMethods(key.into())));
        let may_be_null = ty == Type::String && !has_methods && self.has(Note::Tested(key.into()));
        let ty = if may_be_null { Type::text() } else { self.resolve(&ty) };
        let fits = match &ty {
            Type::Foreign(_) | Type::Record(_) => true,
            _ if self.phase == Phase::Looking => false,
            Type::String => !has_fields,
            Type::Bool
            | Type::Int(_)
            | Type::Float(_)
            | Type::Mode
            | Type::File
            | Type::Pointer(_)
            | Type::Array(..) => !has_fields && !has_methods,
            _ => false,
        };
        (fits && self.phase < Phase::Settled && !ty.mentions(key)).then(|| self.set(key, ty))
    }

    /// Makes room for a value of the type `ty` in a number of the guessed type `declared`.
    pub(super) fn widen(&mut self, declared: &Type, ty: &Type) {
        let Type::Foreign(key) = declared else { return };
        match self.types.get(key) {
            Some(next @ Type::Foreign(_)) => self.widen(&next.clone(), ty),
            Some(guess)
                if self.phase < Phase::Settled
                    && guess.rank().zip(ty.rank()).is_some_and(|(a, b)| a < b) =>
            {
                self.set(key, ty.clone());
            }
            _ => {}
        }
    }

    fn set(&mut self, key: &str, ty: Type) {
        if let Type::Foreign(heir) = &ty {
            for note in [Note::HasFields, Note::HasMethods, Note::Tested] {
                if self.has(note(key.into())) {
                    self.note(note(heir.clone()));
                }
            }
        }
        self.types.insert(key.to_owned(), ty);
        self.has_grown = true;
    }
}
