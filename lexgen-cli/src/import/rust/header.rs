//! The items that the translated code needs: constants, `Token`, `Extra`, structs and stubs.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::Translator;
use super::facts::Note;
use super::items::Field;
use super::stubs::{Call, Use};
use super::types::{INT, Type};
use crate::import::writer::Line;

/// Where bison starts to number tokens.
const FIRST_TOKEN: usize = 258;
const ALLOW_C_NAMES: &str = "#[allow(dead_code, nonstandard_style)]";

#[derive(Default)]
pub struct Header {
    pub items: Vec<Line>,
    /// What goes in front of the first rule.
    pub macros: Vec<Line>,
    pub has_extra: bool,
    /// The names of what is taken from elsewhere.
    pub stubs: Vec<String>,
}

impl Translator<'_> {
    pub(super) fn text_lines(&mut self, code: &str) {
        self.lines.extend(code.lines().map(|line| Line::Code(line.trim().to_owned())));
    }

    /// `keeps_values` says whether any code still uses `yylval`.
    pub fn header(&mut self, keeps_values: bool) -> Header {
        self.frame = super::Frame { kind: super::FrameKind::Main, ..Default::default() };
        let mut header = Header::default();
        self.uses.append(&mut self.lasting_uses);
        if self.has_tokens() {
            self.token_enum();
        }
        let tokens = std::mem::take(&mut self.lines);
        let used: HashSet<_> = self
            .uses
            .iter()
            .filter_map(|it| if let Use::Constant(name) = it { Some(name.clone()) } else { None })
            .collect();
        for (_, definition) in self.constants.clone().into_iter().filter(|it| used.contains(&it.0))
        {
            self.line(definition);
        }
        if self.uses.contains(&Use::Modes) {
            let (ty, count) = (self.rust_type(&Type::Mode), self.context.modes.len());
            let modes: Vec<_> =
                (0..count).filter_map(|index| Some(self.mode(index)?.code)).collect();
            self.line("/// The start conditions by their numbers in flex.");
            self.line(format!(
                "const {}: [{ty}; {count}] = [{}];",
                self.unused("MODES"),
                modes.join(", ")
            ));
        }
        self.line("");
        self.lines.extend(tokens);
        for index in 0..self.records.len() {
            let members = self.records[index]
                .members
                .iter()
                .map(|it| Field { name: self.spelled(&it.name), ..it.clone() })
                .collect();
            self.structure(
                &self.records[index].name.clone(),
                "Clone, Debug, PartialEq",
                members,
                &[],
            );
        }
        self.extra(&mut header, keeps_values);
        let functions = self.flex_functions(self.has_tokens());
        self.text_lines(&functions);
        self.stub_constants(&mut header);
        self.stub_functions(&mut header);
        self.stub_structs(&mut header);
        header.items = std::mem::take(&mut self.lines);
        for name in self.used(|it| if let Use::Macro(name) = it { Some(name) } else { None }) {
            self.line(format!("macro_rules! {} {{", self.spelled(&name)));
            self.line("($($argument:tt)*) => {{");
            let definition = self
                .context
                .own_macros
                .get(&*name)
                .map_or(&*name, |it| &self.context.text[it.clone()]);
            self.lines.push(Line::Unported(definition.to_owned()));
            self.text_lines("}};\n}");
            header.stubs.push(name);
        }
        header.macros = std::mem::take(&mut self.lines);
        header
    }

    /// In the order of their first uses.
    fn used(&self, pick: fn(&Use) -> Option<&String>) -> Vec<String> {
        let mut seen = HashSet::new();
        self.uses.iter().filter_map(pick).filter(|it| seen.insert(*it)).cloned().collect()
    }

    fn extra(&mut self, header: &mut Header, keeps_values: bool) {
        let (mut fields, mut foreign) = (self.fields.clone(), Vec::new());
        let (stdin, is_input) = (Some("c::stdin()"), self.changes_input());
        for (name, ty, first_value, is_implied) in [
            ("yytext", Type::text(), Some("c::Ptr::new()"), self.owns_text()),
            ("yyleng", INT, None, self.owns_text()),
            ("yylineno", INT, Some("1"), false),
            ("yyout", Type::File, Some("c::stdout()"), false),
            ("yyin", Type::File, stdin, is_input),
            ("yy_current", Type::File, stdin, is_input),
            ("yy_suspended", Type::Record("Vec<c::File>".into()), None, false),
        ] {
            if is_implied || self.uses.contains(&Use::FlexField(name)) {
                fields.push(Field {
                    name: name.into(),
                    ty,
                    first_value: first_value.map(String::from),
                    comment: None,
                });
            }
        }
        for name in self.used(|it| if let Use::Variable(name) = it { Some(name) } else { None }) {
            let (rust, ty) = (self.spelled(&name), self.type_of_variable(&name));
            // What the scanner only fills, or defines in full, needs no porting.
            let is_own = name == "yylval" || name == "yyextra" && matches!(ty, Type::Record(_));
            if (keeps_values || name != "yylval") && fields.iter().all(|it| it.name != rust) {
                let first_value =
                    matches!(self.facts.resolve(&ty), Type::Array(..)).then(|| self.zero(&ty));
                fields.push(Field { name: rust.clone(), ty, first_value, comment: None });
                foreign.extend((!is_own).then_some(rust));
                header.stubs.extend((!is_own).then_some(name));
            }
        }
        header.has_extra = !fields.is_empty();
        if header.has_extra {
            self.structure("Extra", "Debug", fields, &foreign);
        }
    }

    /// A struct and its `Default`, in which the fields called `foreign` are marked.
    fn structure(&mut self, name: &str, derives: &str, fields: Vec<Field>, foreign: &[String]) {
        let is_derived = foreign.is_empty() && fields.iter().all(|it| it.first_value.is_none());
        self.text_lines(&format!(
            "\n{ALLOW_C_NAMES}\n#[derive({derives}{})]\npub struct {name} {{",
            if is_derived { ", Default" } else { "" }
        ));
        for field in &fields {
            self.lines.extend(field.comment.clone().map(Line::Comment));
            let ty = self.rust_type(&field.ty);
            self.line(format!("pub {}: {ty},", field.name));
        }
        self.line("}");
        if is_derived {
            return;
        }
        self.text_lines(&format!("\nimpl Default for {name} {{\nfn default() -> Self {{"));
        let (mut lets, mut values) = (Vec::new(), Vec::new());
        for Field { name: field, ty, first_value, .. } in fields {
            let value = first_value.unwrap_or_else(|| {
                if matches!(&ty, Type::Record(it) if it.contains('<')) {
                    "Vec::new()".into()
                } else {
                    self.zero(&ty)
                }
            });
            if foreign.contains(&field) {
                values.extend([
                    Line::Code(format!("{field}: {{")),
                    Line::Unported(format!("{field}, a variable from elsewhere")),
                    Line::Code("},".into()),
                ]);
            } else if name == "Extra" && self.facts.has(Note::Initializes(field.clone())) {
                lets.push(Line::Code(format!("let {field}: {} = {value};", self.rust_type(&ty))));
                values.push(Line::Code(format!("{field}: {field}.clone(),")));
            } else {
                values.push(Line::Code(format!("{field}: {value},")));
            }
        }
        self.lines.extend(lets.into_iter().chain([Line::Code("Self {".into())]).chain(values));
        self.text_lines("}\n}\n}");
    }

    /// They share a mark, since they come from the same few headers.
    fn stub_constants(&mut self, header: &mut Header) {
        let names =
            self.used(|it| if let Use::ForeignConstant(name) = it { Some(name) } else { None });
        if names.is_empty() {
            return;
        }
        self.line("");
        self.lines.push(Line::Unported(
            "constants from elsewhere: the values below only hold their places".into(),
        ));
        for (index, name) in names.iter().enumerate() {
            let (rust, ty) = (self.spelled(name), self.facts.resolve(&self.type_of_variable(name)));
            let item = match ty {
                INT => format!("const {rust}: i32 = {};", FIRST_TOKEN + index),
                _ => format!("fn {rust}() -> {} {{ {} }}", self.rust_type(&ty), self.zero(&ty)),
            };
            self.line(format!(
                "{}{item}",
                if rust.contains(char::is_lowercase) || ty != INT {
                    "#[allow(nonstandard_style)] "
                } else {
                    ""
                }
            ));
        }
        header.stubs.extend(names);
    }

    /// The calls of each function or method, by its name in Rust.
    fn calls(&self, owner: Option<&str>) -> BTreeMap<String, Vec<Call>> {
        let mut calls = BTreeMap::<_, Vec<_>>::new();
        for used in &self.uses {
            if let Use::Call(call) = used {
                if call.owner.as_deref() == owner {
                    calls.entry(call.name.clone()).or_default().push(call.clone());
                }
            }
        }
        calls
    }

    /// A parameter that is given values of several types takes any.
    fn signature(&mut self, calls: &[Call]) -> String {
        let mut parameters: Vec<_> =
            calls[0].owner.iter().map(|_| "&mut self".to_owned()).collect();
        for (index, (ty, is_changed)) in calls[0].parameters.iter().enumerate() {
            let types: BTreeSet<_> =
                calls.iter().map(|it| self.rust_type(&it.parameters[index].0)).collect();
            let rust = if types.len() == 1 { self.rust_type(ty) } else { "impl Sized".into() };
            let name = if *ty == Type::Scanner { "yy".into() } else { format!("_{}", index + 1) };
            parameters.push(format!("{name}: {}{rust}", if *is_changed { "&mut " } else { "" }));
        }
        let result = calls
            .iter()
            .find_map(|it| it.result.as_ref())
            .map(|it| format!(" -> {}", self.rust_type(it)));
        format!("fn {}({}){}", calls[0].name, parameters.join(", "), result.unwrap_or_default())
    }

    fn stub_functions(&mut self, header: &mut Header) {
        for name in self.used(|it| if let Use::Prototype(name) = it { Some(name) } else { None }) {
            self.text_lines(&format!("\n{ALLOW_C_NAMES}"));
            self.scopes.push(Default::default());
            self.function_head(&name, &self.functions[&name].clone(), usize::MAX);
            self.scopes.pop();
            self.lines.extend([
                Line::Unported(format!("{name}, a function from elsewhere")),
                Line::Code("}".into()),
            ]);
            header.stubs.push(name);
        }
        let mut marked = HashSet::new();
        for calls in self.calls(None).values() {
            let (signature, c_name) = (self.signature(calls), &calls[0].c_name);
            self.text_lines(&format!("\n{ALLOW_C_NAMES}\n{signature} {{"));
            if marked.insert(c_name.clone()) {
                self.lines.push(Line::Unported(format!("{c_name}, a function from elsewhere")));
                header.stubs.push(c_name.clone());
            } else {
                self.line(format!("todo!(\"as `{}`\")", self.spelled(c_name)));
            }
            self.line("}");
        }
    }

    fn stub_structs(&mut self, header: &mut Header) {
        let mut guessed = Vec::new();
        for name in self.used(|it| if let Use::Type(name) = it { Some(name) } else { None }) {
            let ty = self.facts.resolve(&Type::Foreign(format!("type {name}")));
            if !matches!(ty, Type::Foreign(_) | Type::Record(_)) {
                guessed.push(format!(
                    "{name}, a type from elsewhere, is taken for `{}`",
                    self.rust_type(&ty)
                ));
                header.stubs.push(name);
            }
        }
        if !guessed.is_empty() {
            self.line("");
            self.lines.push(Line::Unported(guessed.join("\n")));
        }
        // Writing one may name more.
        let (mut done, mut unnamed) = (0, Vec::new());
        for used in self.uses.clone() {
            if let Use::Call(Call { owner: Some(key), .. }) = used {
                self.stub_type(&key);
            }
        }
        while let Some((key, name)) = self.stub_types.get(done).cloned() {
            done += 1;
            let names = self.uses.iter().filter_map(|it| {
                if let Use::Field(owner, name) = it {
                    (*owner == key).then_some(name)
                } else {
                    None
                }
            });
            let field =
                |name: &String| (self.spelled(name), Type::Foreign(format!("{key}.{name}")));
            let fields: Vec<_> = names.collect::<BTreeSet<_>>().into_iter().map(field).collect();
            let fields = fields.into_iter().map(|(name, ty)| {
                let first_value =
                    matches!(self.facts.resolve(&ty), Type::Array(..)).then(|| self.zero(&ty));
                Field { name, ty, first_value, comment: None }
            });
            let (fields, methods) = (fields.collect(), self.calls(Some(&key)));
            // The parts of `yylval` are only what the scanner gives.
            if !key.starts_with("yylval") && key != "type YYSTYPE" || !methods.is_empty() {
                let sharing = if self.facts.has(Note::Shared(key.clone())) {
                    ". C reaches it by pointer, so its clones must share"
                } else {
                    ""
                };
                let what = key.strip_prefix("type ").unwrap_or(&key);
                if key.starts_with("type ") && !key.contains(['.', '[']) {
                    self.lines.extend([
                        Line::Code(String::new()),
                        Line::Unported(format!("{what}, a type from elsewhere{sharing}")),
                    ]);
                    header.stubs.push(what.to_owned());
                } else {
                    unnamed.push(format!(
                        "`{name}` stands for the type of {what}, from elsewhere{sharing}"
                    ));
                }
            }
            self.structure(&name, "Clone, Debug, PartialEq", fields, &[]);
            if !methods.is_empty() {
                self.text_lines(&format!("\n{ALLOW_C_NAMES}\nimpl {name} {{"));
                for calls in methods.values() {
                    let signature = self.signature(calls);
                    self.line(format!("{signature} {{ todo!() }}"));
                }
                self.line("}");
            }
        }
        // The spec has no names for these.
        self.lines.extend((!unnamed.is_empty()).then(|| Line::Unported(unnamed.join("\n"))));
    }
}
