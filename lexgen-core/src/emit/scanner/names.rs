//! What the generated items are called.

use super::type_or;
use crate::spec::Spec;
use crate::syntax::flex::FlexFile;
use crate::syntax::flex::code::is_among;
use crate::util::hash::Map;

/// These can be raw identifiers.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// These can't, or would hide a name that actions and the code around them need.
const RESERVED: &str = "_ self Self super crate Some None Ok Err main yy yy_code yy_error yy_mode";

pub(super) struct Names {
    pub prefix: String,
    pub module: String,
    pub modes: Vec<String>,
}

impl Names {
    pub fn new(file: &FlexFile) -> Self {
        let (written, prefix) = (written_prefix(file), type_prefix(file));
        let module = format!("__lexgen_{}", written.unwrap_or("yy"));
        Self { prefix, module, modes: mode_identifiers(&file.spec) }
    }

    /// The type that implements the runtime's `Rules`.
    pub fn marker(&self, file: &FlexFile) -> String {
        format!("{}::Spec<({})>", self.module, self.user_types(file).join(", "))
    }

    /// Those of tokens, errors and `yy.extra`.
    pub fn user_types(&self, FlexFile { options, .. }: &FlexFile) -> [String; 3] {
        [
            type_or(options.token_type.as_ref(), "()"),
            type_or(options.error_type.as_ref(), &format!("{}::ScanError", self.module)),
            type_or(options.extra_type.as_ref(), "()"),
        ]
    }
}

fn written_prefix(file: &FlexFile) -> Option<&str> {
    file.options.prefix.as_deref().filter(|&prefix| prefix != "yy")
}

/// `%option prefix` as the start of a type's name.
pub fn type_prefix(file: &FlexFile) -> String {
    let written = written_prefix(file);
    let capitalized = |word: &str| word[..1].to_uppercase() + &word[1..];
    let words = written.unwrap_or_default().split('_').filter(|word| !word.is_empty());
    let prefix: String = words.map(capitalized).collect();
    let needs_letter = written.is_some() && !prefix.starts_with(char::is_alphabetic);
    if needs_letter { format!("Yy{prefix}") } else { prefix }
}

/// Whether the user's code can't have an item of this name.
pub fn is_reserved(name: &str) -> bool {
    is_among(name, KEYWORDS) || is_among(name, RESERVED)
}

/// By mode: what Rust code calls it. That is its own name wherever Rust allows.
pub fn mode_identifiers(spec: &Spec) -> Vec<String> {
    let mut owners: Map<String, usize> =
        spec.modes.iter().map(|mode| mode.name.clone()).zip(0..).collect();
    let identifier = |(index, mode): (usize, &crate::spec::Mode)| {
        let mut name = mode.name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if name.starts_with(|c: char| c.is_ascii_digit()) {
            name.insert(0, '_');
        }
        while is_among(&name, RESERVED) || *owners.entry(name.clone()).or_insert(index) != index {
            // Thousands of names may differ only in their dashes.
            name += &if name.ends_with("___") { index.to_string() } else { "_".to_owned() };
        }
        if is_among(&name, KEYWORDS) { format!("r#{name}") } else { name }
    };
    spec.modes.iter().enumerate().map(identifier).collect()
}
