//! Collects a derive's mistakes, and links their locations to the user's tokens.

use proc_macro2::Span;

use crate::spec::diagnostic::{Diagnostic, Location};
use crate::util::sort::SharedSort;

pub struct Errors {
    pub diagnostics: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// In a macro, what locations index. `None` for a file, where they are its bytes.
    spans: Option<Vec<Span>>,
}

impl Errors {
    pub fn for_macro() -> Self {
        Self { diagnostics: Vec::new(), warnings: Vec::new(), spans: Some(vec![Span::call_site()]) }
    }

    /// For an enum that was parsed from text on this thread.
    #[cfg(feature = "files")]
    pub fn for_file() -> Self {
        Self { diagnostics: Vec::new(), warnings: Vec::new(), spans: None }
    }

    pub(super) fn locate(&mut self, span: Span) -> Location {
        match &mut self.spans {
            Some(spans) => {
                spans.push(span);
                Location { start: spans.len() - 1, end: spans.len() }
            }
            #[cfg(feature = "files")]
            None => Location { start: span.byte_range().start, end: span.byte_range().end },
            #[cfg(not(feature = "files"))]
            None => Location::default(),
        }
    }

    /// An error to add to and then [`push`](Self::push).
    pub(super) fn new_error(&mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.locate(span), message)
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Adds a warning, and gives it its place.
    pub(super) fn warn(&mut self, span: Span, warning: Diagnostic) {
        let location = self.locate(span);
        self.warnings.push(Diagnostic { location, ..warning });
    }

    pub(super) fn at(&mut self, span: Span, message: impl Into<String>) {
        let error = self.new_error(span, message);
        self.push(error);
    }

    /// Reports that there is no `kind` of this name, and suggests or lists those there are.
    pub(super) fn unknown<'a>(
        &mut self,
        span: Span,
        kind: &str,
        name: &str,
        known: impl ExactSizeIterator<Item = &'a str> + Clone,
    ) {
        const MOST_LISTED: usize = 30;
        const MOST_SUGGESTIONS: usize = 50;
        let mut error = self.new_error(span, format!("unknown {kind} `{name}`"));
        if (1..=MOST_LISTED).contains(&known.len()) {
            let known: Vec<_> = known.clone().collect();
            error = error.with_help(format!("expected one of `{}`", known.join("`, `")));
        }
        if self.diagnostics.len() < MOST_SUGGESTIONS {
            error = error.with_suggestion(name, known);
        }
        self.push(error);
    }

    /// Each error and warning with its span, in source order.
    pub fn into_spanned(mut self) -> impl Iterator<Item = (Span, Diagnostic)> {
        let spans = self.spans.unwrap_or_default();
        self.diagnostics.append(&mut self.warnings);
        self.diagnostics.order_by(|diagnostic| diagnostic.location);
        self.diagnostics.into_iter().map(move |diagnostic| {
            (
                spans.get(diagnostic.location.start).copied().unwrap_or_else(Span::call_site),
                diagnostic,
            )
        })
    }
}
