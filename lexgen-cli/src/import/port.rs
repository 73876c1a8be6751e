//! Replaces each piece of code in the spec's text, and adds what the new code needs.

use std::fmt::Write;
use std::ops::Range;

use lexgen_core::__private::emit::scanner::{mode_identifiers, type_prefix};
use lexgen_core::__private::syntax::flex::code::is_only_comments;
use lexgen_core::__private::syntax::flex::{Code, Decoded, FlexFile};

use super::program::{Piece, Program, place_of};
use super::rust::{Context, Facts, Translator};
use super::support_module;
use super::writer::{self, Line};

#[derive(Default)]
pub struct Ported {
    pub text: String,
    /// How many pieces of C are left.
    pub marks: usize,
    pub whole_actions: usize,
    /// The names that the spec takes from elsewhere.
    pub stubs: Vec<String>,
}

/// C that flex or its library would supply.
struct Supplied {
    main: Piece,
    wrap: Piece,
    /// What flex does after an `<<EOF>>` action that hasn't returned.
    after_end: Piece,
}

/// `flags` are the options that the command line has set.
pub fn port(file: &FlexFile, source: &Decoded, flags: &[String]) -> Ported {
    let mut program = Program::read(file, source);
    let nowhere = source.text.len()..source.text.len();
    let main = if file.options.main {
        "int main() { yylex(); }"
    } else {
        "int main() { while (yylex() != 0); }"
    };
    let supplied = Supplied {
        main: program.made_up(main, nowhere.clone(), true),
        wrap: program.made_up("if (!yywrap()) yyrestart(yyin);", nowhere.clone(), false),
        after_end: program.made_up(
            "if (yyin && yyin != YY_CURRENT_BUFFER) yyrestart(yyin);",
            nowhere,
            false,
        ),
    };
    let context = Context {
        text: &source.text,
        asides: &program.preprocessor.asides,
        own_macros: program.preprocessor.definitions(),
        words: source.text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').collect(),
        modes: file
            .spec
            .modes
            .iter()
            .map(|it| &*it.name)
            .zip(mode_identifiers(&file.spec))
            .collect(),
        prefix: type_prefix(file),
        counts_lines: file.options.yylineno || file.options.lex_compat,
    };
    let mut facts = Facts::default();
    loop {
        let translator = Translator::new(&context, &mut facts);
        let pass = Pass {
            file,
            source,
            program: &program,
            supplied: &supplied,
            translator,
            edits: Vec::new(),
            ported: Ported::default(),
        };
        let ported = pass.run(flags);
        if !facts.go_on() {
            return ported;
        }
    }
}

struct Pass<'a> {
    file: &'a FlexFile,
    source: &'a Decoded,
    program: &'a Program,
    supplied: &'a Supplied,
    translator: Translator<'a>,
    edits: Vec<(Range<usize>, String)>,
    ported: Ported,
}

impl Pass<'_> {
    fn run(mut self, flags: &[String]) -> Ported {
        let (file, program) = (self.file, self.program);
        let mut options: Vec<_> = flags.iter().map(|flag| format!("%option {flag}\n")).collect();
        program
            .constants
            .iter()
            .for_each(|(name, value)| _ = self.translator.define_constant(name, value));
        let has_main = program.body_of("main").is_some();
        let made_main = self.supplied.main.statements.iter().filter(|_| !has_main);
        let items: Vec<_> = program.items.iter().chain(made_main).collect();
        self.translator.declare_items(&items, program.extra_type.as_ref());

        self.rules();
        options.extend(self.hooks());
        // `%option main` reads standard input to its end, whatever the actions return.
        let can_be_option = !self.translator.changes_input()
            && (!self.translator.has_tokens() || !has_main && !file.options.main);
        let is_main_plain = program.has_plain_main() && can_be_option;
        let left_out =
            [if is_main_plain { "main" } else { "" }, if program.wraps() { "" } else { "yywrap" }];
        for code in file.top.iter().chain(&file.prologue).chain(&file.user_code) {
            let lines =
                self.translator.items(&items[..program.items.len()], &place_of(code), &left_out);
            self.block(code, &lines, true);
        }
        for code in &file.stray_code {
            self.block(code, &[Line::Remark(code.text.clone())], false);
        }
        let is_program = file.options.main
            || !self.translator.has_foreign_tokens()
                && !self.translator.has_stubs()
                && file.options.prefix.is_none();
        let mut last = Vec::new();
        if !has_main && is_program && !can_be_option {
            last = self.translator.items(
                &items[program.items.len()..],
                &self.supplied.main.place,
                &[],
            );
        }
        let wants_option = is_main_plain || !has_main && is_program && can_be_option;
        if wants_option != file.options.main {
            options.push(format!("%option {}main\n", if wants_option { "" } else { "no" }));
        }
        self.header(options);
        self.finish(&last)
    }

    fn rules(&mut self) {
        let (file, program) = (self.file, self.program);
        self.translator.enter_scanning_function();
        for (code, piece) in file.locals.iter().zip(&program.locals) {
            let lines = self.translator.locals_of_rules(&piece.statements, &piece.place);
            self.block(code, &lines, false);
        }
        for (action, piece) in file.actions.iter().zip(&program.actions) {
            action.comments.iter().for_each(|comment| self.block(comment, &[], false));
            let mut lines = self.translator.action(&piece.statements, &piece.place);
            let leaves = lines
                .last()
                .and_then(Line::code)
                .is_some_and(|it| it.starts_with("return") || it.starts_with("terminate"));
            if !action.eof_modes.is_empty() && self.translator.changes_input() && !leaves {
                lines.extend(
                    self.translator.action(
                        &self.supplied.after_end.statements,
                        &self.supplied.after_end.place,
                    ),
                );
            }
            let ends = lines.iter().filter_map(Line::code).any(|it| it.contains("terminate!"));
            if !action.eof_modes.is_empty() && leaves && !ends {
                self.translator.note_end_with_token();
            }
            let marks = writer::count_marks(&lines);
            self.ported.marks += marks;
            self.ported.whole_actions += usize::from(marks == 0);
            let line =
                self.source.text[..piece.place.start].rsplit('\n').next().unwrap_or_default();
            match is_only_comments(&action.code.text) {
                _ if self.source.text.get(piece.place.clone()) != Some(&action.code.text) => {}
                true => self.block(&action.code, &[], false),
                false => self.edits.push((
                    piece.place.clone(),
                    writer::action(&lines, &line[..line.len() - line.trim_start().len()]),
                )),
            }
        }
    }

    /// The options that hold code. A later option wins, but the old ones must hold no C.
    fn hooks(&mut self) -> Vec<String> {
        let (options, program) = (&self.file.options, self.program);
        for (value, neutral) in
            [(&options.extra_type, "()"), (&options.user_action, ""), (&options.user_init, "")]
        {
            if let Some(value) = value {
                let quote = if self.source.text[..value.location.start].trim_end().ends_with('=') {
                    "\""
                } else {
                    ""
                };
                self.edits.push((place_of(value), format!("{quote}{neutral}{quote}")));
            }
        }
        let wrap = Some(&self.supplied.wrap).filter(|_| program.wraps());
        let mut hooks = Vec::new();
        for (name, piece) in [
            ("user-action", program.user_action.as_ref()),
            ("user-init", program.user_init.as_ref()),
            ("wrap", wrap),
        ] {
            let copies = name == "user-action" && self.translator.owns_text();
            let mut lines: Vec<_> = self
                .translator
                .copy_of_text()
                .into_iter()
                .filter(|_| copies)
                .map(|it| Line::Code(it.into()))
                .collect();
            lines.extend(
                piece.into_iter().flat_map(|it| self.translator.hook(&it.statements, &it.place)),
            );
            self.ported.marks += writer::count_marks(&lines);
            hooks.extend(
                (!lines.is_empty())
                    .then(|| format!("%option {name}={}\n", writer::action(&lines, ""))),
            );
        }
        hooks
    }

    fn block(&mut self, code: &Code, lines: &[Line], are_items: bool) {
        if is_only_comments(&code.text) {
            return self.edits.push((place_of(code), writer::plain_comments(&code.text)));
        }
        self.ported.marks += writer::count_marks(lines);
        let starts_line = self.source.text[..code.location.start].ends_with('\n');
        // Code outside `%{ … %}` is code only by its indentation.
        let is_in_block = self.source.text[..code.location.start].trim_end().ends_with("%{")
            || self.file.user_code.as_ref() == Some(code);
        let text = writer::lay_out(lines, if is_in_block { "" } else { "    " }, are_items);
        self.edits.push((place_of(code), if starts_line { text } else { format!("\n{text}") }));
    }

    /// What goes around the first `%%`.
    fn header(&mut self, mut options: Vec<String>) {
        let keeps_values = self
            .edits
            .iter()
            .map(|it| &it.1)
            .chain(&options)
            .any(|it| it.contains("yy.extra.yylval"));
        let mut header = self.translator.header(keeps_values);
        options
            .extend(self.translator.has_tokens().then(|| "%option token=\"Token\"\n".to_owned()));
        options.extend(header.has_extra.then(|| "%option extra-type=\"Extra\"\n".to_owned()));
        let (program, text) = (self.program, &self.source.text);
        header.items.push(Line::Code(String::new()));
        header.items.extend(
            program.unportable.iter().map(|place| Line::Unported(text[place.clone()].to_owned())),
        );
        if program.preprocessor.has_own_headers && !program.preprocessor.assumed.is_empty() {
            let names: Vec<_> = program.preprocessor.assumed.iter().map(|it| &**it).collect();
            header.items.push(Line::Unported(format!(
                "a header may define what was taken to be undefined: {}",
                names.join(", ")
            )));
        }
        self.ported.marks +=
            writer::count_marks(&header.items) + writer::count_marks(&header.macros);
        self.ported.stubs = header.stubs;
        let block = |code: String| {
            if code.is_empty() { code } else { format!("%{{\n{}\n%}}\n", code.trim_end()) }
        };
        let separator = self.file.separator;
        let rules = text[separator..].find('\n').map_or(text.len(), |len| separator + len + 1);
        self.edits.push((
            separator..separator,
            options.concat() + &block(writer::lay_out(&header.items, "", true)),
        ));
        // After the variables of the scanning function, which a macro may then use.
        let after_locals = self.file.locals.last().map_or(rules, |code| {
            let rest = &text[code.location.end..];
            let closer =
                rest.trim_start().strip_prefix("%}").map_or(0, |after| rest.len() - after.len());
            rest[closer..].find('\n').map_or(text.len(), |len| code.location.end + closer + len + 1)
        });
        self.edits
            .push((after_locals..after_locals, block(writer::lay_out(&header.macros, "", false))));
    }

    fn finish(mut self, last: &[Line]) -> Ported {
        let mut appended = writer::lay_out(last, "", true);
        let code: String =
            self.edits.iter().flat_map(|it| [&it.1, "\n"]).chain([&*appended]).collect();
        appended.extend(support_module::for_code(&code).map(|module| format!("\n{module}")));
        let mut text = self.edited_text();
        if !appended.is_empty() {
            text += if text.ends_with('\n') { "" } else { "\n" };
            text += if self.file.user_code.is_some() { "" } else { "%%\n" };
        }
        Ported { text: text + &appended, ..self.ported }
    }

    fn edited_text(&mut self) -> String {
        self.edits.sort_by_key(|(place, _)| (place.start, place.end));
        let end = self.source.text.len();
        self.edits.push((end..end, String::new()));
        let mut text = String::new();
        let mut copied = 0;
        for (place, replacement) in &self.edits {
            for (index, c) in self.source.text[copied..place.start.max(copied)].char_indices() {
                // The result is UTF-8, where a Latin-1 letter would become two bytes.
                if !c.is_ascii() && self.source.is_latin1_at(copied + index) {
                    let backslashes = text.len() - text.trim_end_matches('\\').len();
                    text.truncate(text.len() - backslashes % 2);
                    let _ = write!(text, "\\x{:02X}", u32::from(c));
                } else {
                    text.push(c);
                }
            }
            text += replacement;
            copied = copied.max(place.end);
        }
        text
    }
}
