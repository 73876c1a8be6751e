//! The literals of a derive as patterns, with their mistakes reported at the literal.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::Errors;
use super::arguments::Text;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::spec::{Definition, Encoding, HOW_TO_RAISE, Lint, Pattern, Spec};
use crate::syntax::regex::{Case, Dialect, PatternError, Translated, class_ranges};
use crate::syntax::slips;

pub(super) struct Patterns {
    encoding: Encoding,
    dialect: Dialect,
    definitions: Vec<Definition>,
}

impl Patterns {
    pub fn new(
        &Spec { encoding, max_states, .. }: &Spec,
        definitions: &[(Ident, Option<Text>)],
        errors: &mut Errors,
    ) -> Self {
        let definition = |(name, _): &(Ident, _)| Definition {
            name: name.unraw().to_string(),
            location: errors.locate(name.span()),
            is_used: false,
        };
        let mut this = Self {
            encoding,
            dialect: Dialect::new(encoding).with_max_states(max_states),
            definitions: definitions.iter().map(definition).collect(),
        };
        // One that isn't a literal is reported already. It stays known, as a broken pattern.
        let sources: Vec<_> = definitions
            .iter()
            .map(|(_, text)| text.as_ref().map_or("(".to_owned(), regex_source))
            .collect();
        let named: Vec<_> = this
            .definitions
            .iter()
            .zip(&sources)
            .map(|(known, text)| (&*known.name, &**text))
            .collect();
        for ((_, text), error) in definitions.iter().zip(this.dialect.define(&named)) {
            match (text, error) {
                (Some(text), Some(error)) => this.report(text, error, errors),
                (Some(text), None) => warn_of_slips(text, errors),
                (None, _) => {}
            }
        }
        this
    }

    pub fn regex(&mut self, text: &Text, case: Case, errors: &mut Errors) -> Option<Translated> {
        self.translate(text, case, false, errors)
    }

    /// If it `is_closer`, `\1` stands for the fence.
    pub fn translate(
        &mut self,
        text: &Text,
        case: Case,
        is_closer: bool,
        errors: &mut Errors,
    ) -> Option<Translated> {
        self.check_encoding(text, errors)?;
        warn_of_slips(text, errors);
        let translated = self.dialect.translate(&regex_source(text), case, is_closer);
        translated.map_err(|error| self.report(text, error, errors)).ok()
    }

    pub fn literal(&mut self, text: &Text, case: Case, errors: &mut Errors) -> Option<Pattern> {
        self.check_encoding(text, errors)?;
        warn_of_unseen(text, errors);
        self.dialect
            .literal(&text.bytes, case)
            .map_err(|error| self.report(text, error, errors))
            .ok()
    }

    /// Says whether the next patterns start under `(?u)`.
    #[cfg(feature = "logos")]
    pub fn set_unicode(&mut self, is_unicode: bool) {
        self.dialect.is_unicode = Some(is_unicode);
    }

    pub fn into_definitions(mut self) -> Vec<Definition> {
        for definition in &mut self.definitions {
            definition.is_used = self.dialect.is_used(&definition.name);
        }
        self.definitions
    }

    pub fn check_encoding(&self, text: &Text, errors: &mut Errors) -> Option<()> {
        if self.encoding == Encoding::Text && std::str::from_utf8(&text.bytes).is_err() {
            errors.at(text.span, "these bytes are not UTF-8, so they need `#[lex(bytes)]`");
            return None;
        }
        Some(())
    }

    fn report(&self, text: &Text, error: PatternError, errors: &mut Errors) {
        match error {
            PatternError::Inherited => {}
            PatternError::TooLarge(limit) => {
                let message = format!("here the patterns expand to more than {limit} pieces");
                let error = errors.new_error(text.span, message);
                errors.push(error.with_help(HOW_TO_RAISE));
            }
            PatternError::UnknownName(name) => {
                let known = self.definitions.iter().map(|definition| &*definition.name);
                errors.unknown(text.span, "named pattern", &name, known);
            }
            PatternError::Invalid(cause, place) => {
                let source = regex_source(text);
                let (cause, help) = cause.split_once('\n').unwrap_or((&cause, ""));
                let mut error = errors.new_error(text.span, format!("invalid pattern: {cause}"));
                let column = source[..place.start].chars().count() + 1;
                let excerpt: String = source[place].chars().take(40).collect();
                error = error.with_note(match excerpt.is_empty() {
                    true => format!("at character {column} of the pattern"),
                    false => format!("at `{excerpt}`, character {column} of the pattern"),
                });
                error.help = Some(help.to_owned()).filter(|help| !help.is_empty());
                errors.push(error);
            }
        }
    }
}

/// For the text of a `#[token]`.
pub(super) fn warn_if_pattern(text: &Text, errors: &mut Errors) {
    let literal = String::from_utf8_lossy(&text.bytes);
    if slips::is_pattern(&literal) {
        let message =
            format!("this looks like a regex, but a `#[token]` matches only the text {literal:?}");
        let warning = Diagnostic::trap(Lint::PatternInToken, Location::default(), message);
        errors.warn(text.span, warning.with_help("write `#[regex(…)]`"));
    }
}

fn warn_of_slips(text: &Text, errors: &mut Errors) {
    warn_of_unseen(text, errors);
    if text.bytes.contains(&b'-') {
        for ranges in class_ranges(&regex_source(text)) {
            slips::in_ranges(&ranges).for_each(|(_, warning)| errors.warn(text.span, warning));
        }
    }
}

fn warn_of_unseen(text: &Text, errors: &mut Errors) {
    let pairs = text.written.chars().zip(text.written.chars().skip(1));
    let mut suspects = pairs.filter(|&(before, it)| before.is_ascii() || !slips::is_joiner(it));
    let warning =
        suspects.find_map(|(_, it)| slips::unseen(it, || it.escape_unicode().to_string()));
    if let Some(warning) = warning {
        errors.warn(text.span, warning);
    }
}

/// The text of a pattern, with a byte string's bytes above ASCII written as escapes.
pub(super) fn regex_source(text: &Text) -> String {
    if !text.is_byte_string {
        return String::from_utf8_lossy(&text.bytes).into_owned();
    }
    let spelled = |&byte: &u8| {
        if byte.is_ascii() { char::from(byte).to_string() } else { format!("\\x{byte:02X}") }
    };
    text.bytes.iter().map(spelled).collect()
}
