//! What `%option` can say, and what the command line can say in its place.

use super::Code;
use crate::spec::diagnostic::{Diagnostic, Location};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub unicode: bool,
    pub case_insensitive: bool,
    pub lex_compat: bool,
    pub posix_compat: bool,
    pub seven_bit: bool,
    pub no_default: bool,
    /// Any action may reject, even if only through a macro.
    pub reject: bool,
    pub max_states: Option<usize>,

    /// The scanner borrows its input.
    pub borrow: bool,
    pub debug: bool,
    pub main: bool,
    pub yylineno: bool,
    /// Leave out the comments that give each action's line in the spec.
    pub no_line: bool,
    /// ASCII letters, digits and underscores, not starting with a digit.
    pub prefix: Option<String>,
    /// `match` or `table`.
    pub backend: Option<String>,
    pub token_type: Option<Code>,
    pub error_type: Option<Code>,
    pub extra_type: Option<Code>,
    /// `user-action=`: runs before each action. Like the other hooks, it is held without the
    /// quotes or braces around it.
    pub user_action: Option<Code>,
    /// `user-init=`: runs once, before the first match.
    pub user_init: Option<Code>,
    /// `wrap=`: runs at the end of each input.
    pub wrap: Option<Code>,

    pub outfile: Option<String>,
    pub stdout: bool,
    pub no_warn: bool,
    pub verbose: bool,
    pub backup_report: bool,
    pub perf_report: bool,
}

/// Options from the caller. They win over the spec's own.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    /// Names as `%option` spells them, such as `caseless` or `nodefault`.
    pub flags: Vec<String>,
    pub prefix: Option<String>,
    pub max_states: Option<usize>,
    /// Which lexer to take from a `.rs` file that has several.
    pub enum_name: Option<String>,
    /// Whether none need be chosen, since all will be generated.
    pub takes_any_enum: bool,
}

type Flag = fn(&mut Options, bool);

const FLAGS: &[(&str, Flag)] = &[
    ("7bit", |options, on| options.seven_bit = on),
    ("8bit", |options, on| options.seven_bit = !on),
    ("backup", |options, on| options.backup_report = on),
    ("borrow", |options, on| options.borrow = on),
    ("case-insensitive", |options, on| options.case_insensitive = on),
    ("case-sensitive", |options, on| options.case_insensitive = !on),
    ("caseful", |options, on| options.case_insensitive = !on),
    ("caseless", |options, on| options.case_insensitive = on),
    ("debug", |options, on| options.debug = on),
    ("default", |options, on| options.no_default = !on),
    ("fast", |options, on| options.backend = on.then(|| "match".to_owned())),
    ("full", |options, on| options.backend = on.then(|| "match".to_owned())),
    ("lex-compat", |options, on| options.lex_compat = on),
    ("line", |options, on| options.no_line = !on),
    ("main", |options, on| options.main = on),
    ("perf-report", |options, on| options.perf_report = on),
    ("posix", |options, on| options.posix_compat = on),
    ("posix-compat", |options, on| options.posix_compat = on),
    ("reject", |options, on| options.reject = on),
    ("stdout", |options, on| options.stdout = on),
    ("unicode", |options, on| options.unicode = on),
    ("verbose", |options, on| options.verbose = on),
    ("warn", |options, on| options.no_warn = !on),
    ("yylineno", |options, on| options.yylineno = on),
];

/// These shape flex's C or its tables, or switch on what every scanner here has.
const FLAGS_WITHOUT_EFFECT: &str = "align always-interactive ansi-definitions ansi-prototypes \
    array batch bison-bridge bison-locations c++ ecs input interactive meta-ecs \
    never-interactive pointer read reentrant rewrite stack stdinit tables-verify unistd unput \
    yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string yy_top_state yyalloc \
    yyfree yyget_column yyget_debug yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc \
    yyget_lval yyget_out yyget_text yyinput yymore yypanic yyread yyrealloc yyset_column \
    yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval yyset_out yyunput yywrap";

/// The error says what the value should have been.
type Setting = fn(&mut Options, Code) -> Result<(), &'static str>;

const SETTINGS: &[(&str, Setting)] = &[
    ("backend", |options, value| match value.text.as_str() {
        "match" | "table" => set(&mut options.backend, value.text),
        _ => Err("`match` or `table`"),
    }),
    ("bufsize", |_, _| Ok(())),
    ("error", |options, value| set(&mut options.error_type, value)),
    ("extra-type", |options, value| set(&mut options.extra_type, value)),
    ("header", |_, _| Ok(())),
    ("header-file", |_, _| Ok(())),
    ("max-states", |options, value| match value.text.parse() {
        Ok(limit @ 1..) => set(&mut options.max_states, limit),
        _ => Err("a number above 0"),
    }),
    ("outfile", |options, value| set(&mut options.outfile, value.text)),
    ("pre-action", |options, value| set(&mut options.user_action, value)),
    ("prefix", |options, value| {
        let is_name = value.text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && value.text.starts_with(|c: char| !c.is_ascii_digit());
        if is_name { set(&mut options.prefix, value.text) } else { Err("an identifier") }
    }),
    ("tables-file", |_, _| Ok(())),
    ("token", |options, value| set(&mut options.token_type, value)),
    ("user-action", |options, value| set(&mut options.user_action, value)),
    ("user-init", |options, value| set(&mut options.user_init, value)),
    ("wrap", |options, value| set(&mut options.wrap, value)),
    ("yyclass", |_, _| Ok(())),
    ("yylmax", |_, _| Ok(())),
];

fn set<T>(option: &mut Option<T>, value: T) -> Result<(), &'static str> {
    *option = Some(value);
    Ok(())
}

impl Options {
    /// Applies one `name` or `name=value`.
    pub(super) fn apply(
        &mut self,
        written: &str,
        location: Location,
        value: Option<Code>,
    ) -> Option<Diagnostic> {
        let error = |message| Some(Diagnostic::error(location, message));
        let lowercase = written.to_ascii_lowercase();
        if let Some((_, setting)) = SETTINGS.iter().find(|(name, _)| *name == lowercase) {
            let Some(value) = value else {
                return error(format!("option `{written}` needs a value: `{written}=\"…\"`"));
            };
            let (text, location) = (value.text.clone(), value.location);
            let wanted = setting(self, value).err()?;
            let message = format!("`{written}` must be {wanted}, not `{text}`");
            return Some(Diagnostic::error(location, message));
        }

        let name = lowercase.trim_start_matches("no");
        let is_on = (lowercase.len() - name.len()) % "nono".len() == 0;
        match FLAGS.iter().find(|(flag, _)| *flag == name) {
            Some((_, flag)) => flag(self, is_on),
            None if FLAGS_WITHOUT_EFFECT.split(' ').any(|flag| flag == name) => {}
            None => return Some(unknown_option(written, location)),
        }
        value.and_then(|_| error(format!("option `{written}` takes no value")))
    }

    pub(super) fn apply_overrides(&mut self, overrides: &Overrides) -> Vec<Diagnostic> {
        self.max_states = overrides.max_states.or(self.max_states);
        let code = |text: &String| Some(Code { text: text.clone(), ..Code::default() });
        let flags = overrides.flags.iter().map(|flag| (flag.as_str(), None));
        flags
            .chain(overrides.prefix.iter().map(|prefix| ("prefix", code(prefix))))
            .filter_map(|(name, value)| self.apply(name, Location::default(), value))
            .collect()
    }
}

/// The options that take no value. Each may have `no` in front.
pub fn flag_names<'a>() -> impl Iterator<Item = &'a str> {
    FLAGS.iter().map(|(name, _)| *name).chain(FLAGS_WITHOUT_EFFECT.split(' '))
}

fn unknown_option(written: &str, location: Location) -> Diagnostic {
    let negated: Vec<_> = flag_names().map(|name| format!("no{name}")).collect();
    let settings = SETTINGS.iter().map(|(name, _)| *name);
    let known = flag_names().chain(settings).chain(negated.iter().map(String::as_str));
    Diagnostic::error(location, format!("unknown option `{written}`"))
        .with_suggestion(written, known)
}
