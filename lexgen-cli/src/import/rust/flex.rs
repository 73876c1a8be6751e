//! The names that flex gives to actions.

use super::facts::Note;
use super::stubs::Use;
use super::types::{CHAR, INT, SIZE, Type};
use super::value::{Level, Origin, Value};
use super::{Deed, FrameKind, Translator};
use crate::import::c::syntax::{Expr, Int};

const NAMES: &str = "yytext yyleng yylineno yyin yyout yyscanner YY_START YY_CURRENT_BUFFER ECHO REJECT \
    NULL nullptr true false stdin stdout stderr this";
const FUNCTIONS: &str = "BEGIN yybegin yyecho yyreject yy_push_state yy_pop_state yy_top_state yymore yyless unput \
    input YY_AT_BOL yy_set_bol lineno yylex yyrestart yy_switch_to_buffer yy_scan_bytes yypush_buffer_state \
    yypop_buffer_state yylex_init yylex_destroy";

pub(super) fn is_function(name: &str) -> bool {
    FUNCTIONS.split_whitespace().any(|it| it == name)
}

impl Translator<'_> {
    /// Whether neither the spec nor flex says what the name is.
    pub(super) fn is_foreign(&self, name: &str) -> bool {
        self.look_up(name).is_none()
            && !self.functions.contains_key(name)
            && !NAMES.split_whitespace().any(|it| it == name)
            && self.context.modes.iter().all(|it| it.0 != name)
    }

    /// Whether `yytext` and `yyleng` are copies that the code may change.
    pub fn owns_text(&self) -> bool {
        self.facts.has(Note::OwnsText)
            || self.facts.has(Note::TextEscapes) && self.facts.has(Note::WritesThroughPointer)
    }

    /// An `<<EOF>>` action always returns a token. Ours would then run once, and flex's each time.
    pub fn note_end_with_token(&mut self) {
        self.facts.note(Note::EndsWithToken);
    }

    pub fn changes_input(&self) -> bool {
        self.facts.has(Note::ChangesInput)
    }

    pub(super) fn mode(&self, index: usize) -> Option<Value> {
        let (name, prefix) = (&self.context.modes.get(index)?.1, &self.context.prefix);
        let is_in_scope = prefix.is_empty() || self.frame.kind == FrameKind::Action;
        let code = if is_in_scope { name.clone() } else { format!("{prefix}ScannerMode::{name}") };
        Some(Value { constant: Some(index as i128), ..Value::new(code, Type::Mode) })
    }

    /// One of flex's variables that is kept in `yy.extra`.
    fn own_field(&mut self, name: &'static str, ty: Type) -> Value {
        self.uses.push(Use::FlexField(name));
        Value::place(format!("yy.extra.{name}"), ty)
    }

    pub(super) fn flex_name(&mut self, name: &str) -> Option<Value> {
        match name {
            "NULL" | "nullptr" => return Some(Value::new("()", Type::Null)),
            "true" | "false" => return Some(Value::boolean(name == "true")),
            "stdin" | "stdout" | "stderr" => {
                return Some(Value::new(format!("c::{name}()"), Type::File));
            }
            "yyscanner" | "this" => return Some(Value::new("yy", Type::Scanner)),
            _ => {}
        }
        if let Some(index) = self.context.modes.iter().position(|it| it.0 == name) {
            return self.mode(index);
        }
        self.scanner()?;
        let counted = |code: &str, origin| Value {
            level: Level::Cast,
            origin,
            ..Value::new(format!("{code} as i32"), INT)
        };
        Some(match name {
            "yytext" if self.owns_text() => {
                Value { origin: Origin::Match, ..self.own_field("yytext", Type::text()) }
            }
            "yyleng" if self.owns_text() => {
                Value { origin: Origin::MatchLen, ..self.own_field("yyleng", INT) }
            }
            "yytext" => Value { origin: Origin::Match, ..Value::new("yy.text()", Type::Slice) },
            "yyleng" => counted("yy.len()", Origin::MatchLen),
            "yylineno" if self.context.counts_lines => counted("yy.lineno()", Origin::Line),
            "yylineno" => self.own_field("yylineno", INT),
            "yyout" => self.own_field("yyout", Type::File),
            "yyin" | "YY_CURRENT_BUFFER" => {
                self.facts.note(Note::ChangesInput);
                self.own_field(if name == "yyin" { "yyin" } else { "yy_current" }, Type::File)
            }
            "YY_START" => Value::new("yy.mode()", Type::Mode),
            "ECHO" if self.owns_text() => Value::effect(
                "c::put(&mut yy.output, &c::first(&yy.extra.yytext, yy.extra.yyleng as u64))",
                Type::Void,
            ),
            "ECHO" => Value::effect("yy.echo()", Type::Void),
            // flex goes back to a buffer that the action has changed.
            "REJECT"
                if self.frame.kind == FrameKind::Action
                    && !self.frame.deeds.iter().any(|it| *it != Deed::KeepsText) =>
            {
                Value::effect("reject!()", Type::Void)
            }
            _ => return None,
        })
    }

    pub(super) fn after_store(&mut self, place: &str) {
        if place == "yy.extra.yyout" {
            self.line("yy.set_output(yy.extra.yyout.clone());");
        }
        self.note_value_set(place);
    }

    /// The statements that give `yytext` and `yyleng` their own copies.
    pub fn copy_of_text(&self) -> [&'static str; 2] {
        ["yy.extra.yytext = c::Ptr::to(yy.text());", "yy.extra.yyleng = yy.len() as i32;"]
    }

    pub(super) fn flex_call(&mut self, name: &str, arguments: &[Expr]) -> Option<Value> {
        self.scanner()?;
        let arguments: Vec<_> = arguments.iter().filter(|it| !self.is_scanner(it)).collect();
        let is_in_main = self.frame.kind == FrameKind::Main;
        let mut argument = |index: usize, ty: &Type| {
            let value = self.argument(arguments.get(index)?)?;
            self.convert(value, ty)
        };
        let statement = |code: String| Value::effect(code, Type::Void);
        let value = match (name, arguments.len()) {
            ("BEGIN" | "yybegin", 1) => {
                statement(format!("yy.begin({})", argument(0, &Type::Mode)?.code))
            }
            ("yy_push_state", 1) => {
                statement(format!("yy.push({})", argument(0, &Type::Mode)?.code))
            }
            ("yy_pop_state", 0) => statement("yy.pop()".into()),
            ("yy_top_state", 0) => Value::new("yy.top()", Type::Mode),
            ("yyecho", 0) => self.flex_name("ECHO")?,
            ("yyreject", 0) => self.flex_name("REJECT")?,
            ("lineno", 0) => self.flex_name("yylineno")?,
            ("yymore", 0) => {
                self.frame.deeds.push(Deed::KeepsText);
                statement("yy.more()".into())
            }
            ("yyless", 1) => {
                let len = argument(0, &INT)?;
                let is_plain = |rest: &str| {
                    rest.is_empty()
                        || rest.strip_prefix(" - ").is_some_and(|it| it.parse::<u8>().is_ok())
                };
                let len =
                    match len.code.strip_prefix("yy.len() as i32").filter(|rest| is_plain(rest)) {
                        Some(rest) => format!("yy.len(){rest}"),
                        None if len.origin == Origin::Literal && len.constant >= Some(0) => {
                            len.code
                        }
                        None => format!("{} as usize", len.pinned().at(Level::Cast)),
                    };
                self.line(format!("yy.less({len});"));
                if self.owns_text() {
                    self.line("yy.extra.yyleng = yy.len() as i32;");
                    self.line("*yy.extra.yytext.at(yy.len()) = 0;");
                }
                Value::nothing()
            }
            ("unput", 1) => statement(format!("yy.unput({})", argument(0, &CHAR)?.code)),
            ("input", 0) => Value::effect("yy.input().map_or(0, i32::from)", INT),
            ("YY_AT_BOL", 0) => Value::new("yy.at_bol()", Type::Bool),
            ("yy_set_bol", 1) => {
                statement(format!("yy.set_bol({})", argument(0, &Type::Bool)?.code))
            }
            ("yylex", 0) => {
                if self.facts.has(Note::EndsWithToken) {
                    self.facts.note(Note::ChangesInput);
                }
                self.uses.push(Use::Yylex);
                Value::effect("yylex(yy)", INT)
            }
            ("yylex_init" | "yylex_destroy", 0) if is_in_main => Value::integer(0, Int::Signed(32)),
            ("yyrestart", 1) => {
                statement(format!("start_input(yy, {})", argument(0, &Type::File)?.code))
            }
            ("yy_switch_to_buffer", 1) => {
                statement(format!("switch_input(yy, {})", argument(0, &Type::File)?.code))
            }
            ("yy_scan_bytes", 2) => {
                let (text, len) = (argument(0, &Type::text())?, argument(1, &SIZE)?);
                self.line(format!(
                    "switch_input(yy, c::File::reading(c::first({}, {})));",
                    text.code, len.code
                ));
                self.flex_name("YY_CURRENT_BUFFER")?
            }
            ("yypush_buffer_state", 1) => {
                let buffer = argument(0, &Type::File)?;
                self.uses.push(Use::FlexField("yy_suspended"));
                self.line("yy.extra.yy_suspended.extend(Some(yy.extra.yy_current.clone()).filter(|it| !it.is_null()));");
                statement(format!("switch_input(yy, {})", buffer.code))
            }
            ("yypop_buffer_state", 0) => {
                self.uses.push(Use::FlexField("yy_suspended"));
                let outer = self.spill(Value::effect(
                    "yy.extra.yy_suspended.pop().unwrap_or_default()",
                    Type::File,
                ));
                statement(format!("start_input(yy, {})", outer.code))
            }
            _ => return None,
        };
        self.frame.deeds.extend(matches!(name, "unput" | "input").then_some(Deed::MovesInput));
        if value.code.contains("_input(yy") {
            self.facts.note(Note::ChangesInput);
        }
        Some(value)
    }

    /// The functions that stand for flex's own.
    pub(super) fn flex_functions(&mut self, has_tokens: bool) -> String {
        let scanner = self.rust_type(&Type::Scanner);
        let mut code = String::new();
        if self.uses.contains(&Use::Yylex) {
            let follow = "if yy.extra.yyin != yy.extra.yy_current || yy.extra.yyin.has_ended() && yy.is_empty() {
                let file = Some(yy.extra.yyin.clone()).filter(|it| !it.is_null());
                switch_input(yy, file.unwrap_or_else(c::stdin));
                }\n";
            let follow = if self.changes_input() { follow } else { "" };
            let token = match has_tokens && self.uses.contains(&Use::TokenNumbers) {
                true => "Some(Ok(token)) => token.number(),\nNone => 0,",
                false => "Some(Ok(_)) | None => 0,",
            };
            let exit = if self.changes_input() { "c::exit" } else { "std::process::exit" };
            code += &format!(
                "
                /// Scans up to the next token. Gives its number, if any code asks for that, or 0 at the end.
                fn yylex(yy: {scanner}) -> i32 {{
                {follow}match yy.next() {{
                {token}
                Some(Err(error)) => {{
                eprintln!(\"{{error}}\");
                {exit}(2)
                }}
                }}
                }}\n"
            );
        }
        if self.changes_input() {
            code += &format!(
                "
                /// Drops what has been read ahead, and scans `file`. As in flex, the line number goes on.
                fn start_input(yy: {scanner}, file: c::File) {{
                let line = yy.lineno();
                let input = if file.is_null() {{ c::File::reading(Vec::new()) }} else {{ file.clone() }};
                yy.restart(input.clone());
                yy.set_lineno(line);
                yy.set_bol(input.resume());
                (yy.extra.yyin, yy.extra.yy_current) = (file.clone(), file);
                }}

                /// The same, but the current input can be resumed.
                #[allow(dead_code)]
                fn switch_input(yy: {scanner}, file: c::File) {{
                let line = yy.lineno();
                yy.extra.yy_current.clone().take_back(yy.at_bol(), || yy.input());
                yy.set_lineno(line);
                start_input(yy, file);
                }}\n"
            );
        }
        code
    }
}
