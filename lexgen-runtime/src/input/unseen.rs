//! Characters that can't be seen, and how messages show them.

use core::fmt;

/// What to call the character, if it would pass for a blank or for nothing. Not for those of ASCII.
pub fn unseen_name(character: char) -> Option<&'static str> {
    Some(match character {
        '\u{FEFF}' => "byte order mark",
        '\u{A0}' | '\u{202F}' => "no-break space",
        '\u{AD}' => "soft hyphen",
        '\u{200B}' => "zero-width space",
        '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
            "direction mark"
        }
        '\u{34F}'
        | '\u{180E}'
        | '\u{200C}'
        | '\u{200D}'
        | '\u{2060}'..='\u{2064}'
        | '\u{3164}'
        | '\u{FE00}'..='\u{FE0F}'
        | '\u{E0000}'..='\u{E01EF}' => "invisible character",
        '\u{80}'..='\u{9F}' => "control character",
        _ if character.is_whitespace() && !character.is_ascii() => "unusual space",
        _ => return None,
    })
}

/// Shows the character between backticks, or else by its name and number.
pub struct Shown(pub char);

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match unseen_name(self.0) {
            Some(name) => write!(f, "U+{:04X} ({name})", u32::from(self.0)),
            None if self.0.is_control() => write!(f, "`{}`", self.0.escape_debug()),
            None => write!(f, "`{}`", self.0),
        }
    }
}
