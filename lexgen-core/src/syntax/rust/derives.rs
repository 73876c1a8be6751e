//! Which enums of a file derive a lexer, under whatever name the derive was imported.

use syn::visit_mut::VisitMut;
use syn::{Attribute, ItemEnum, UseRename};

use crate::syntax::flex::code::significant_tokens;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Macro {
    Lex,
    Logos,
}

/// The names of the two derives in one file. The later of two alike counts.
pub(crate) struct DeriveNames(Vec<(String, Macro)>);

impl DeriveNames {
    pub fn of(file: &mut syn::File) -> Self {
        let mut names =
            Self(vec![("Lex".to_owned(), Macro::Lex), ("Logos".to_owned(), Macro::Logos)]);
        names.visit_file_mut(file);
        names
    }

    pub fn meaning(&self, name: &str) -> Option<Macro> {
        self.0.iter().rfind(|(known, _)| known == name).map(|&(_, meaning)| meaning)
    }

    pub fn macro_of(&self, item: &ItemEnum) -> Option<Macro> {
        let named_in = |attribute: &Attribute| {
            let list = attribute.meta.require_list().ok()?;
            let text = (list.path.is_ident("derive") || list.path.is_ident("cfg_attr"))
                .then(|| list.tokens.to_string())?;
            significant_tokens(&text).find_map(|token| self.meaning(token.text))
        };
        // The name may come from another file, and then the enum's own attribute tells.
        let by_attribute =
            |attribute: &Attribute| attribute.path().is_ident("logos").then_some(Macro::Logos);
        item.attrs.iter().find_map(named_in).or_else(|| item.attrs.iter().find_map(by_attribute))
    }
}

impl VisitMut for DeriveNames {
    fn visit_use_rename_mut(&mut self, import: &mut UseRename) {
        let meaning = self.0[..2].iter().find(|(name, _)| import.ident == name).map(|&(_, it)| it);
        self.0.extend(meaning.map(|meaning| (import.rename.to_string(), meaning)));
    }
}
