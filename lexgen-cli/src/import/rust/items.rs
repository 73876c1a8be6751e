//! What stands outside actions: constants, types, globals and functions.

use std::ops::Range;

use super::facts::Note;
use super::types::{INT, Type};
use super::value::{Origin, Value};
use super::{Frame, FrameKind, Translator};
use crate::import::c::Aside;
use crate::import::c::syntax::{
    Declaration, Declarator, Definition, Expr, Form, Int, Statement, Storage, TypeName,
};
use crate::import::writer::{Line, count_marks};

/// A function with more marks than this is ported more easily from its C.
const MOST_MARKS: usize = 2;

/// A member of a struct, or a global, which is one of `Extra`.
#[derive(Clone)]
pub(super) struct Field {
    /// In C for a member, and in Rust for a global.
    pub name: String,
    pub ty: Type,
    /// `None` is the type's default.
    pub first_value: Option<String>,
    pub comment: Option<String>,
}

pub(super) struct Record {
    pub name: String,
    pub members: Vec<Field>,
    pub has_arrays: bool,
    /// The size and the alignment.
    pub layout: Option<(i128, i128)>,
}

#[derive(Clone)]
pub(super) struct Function {
    pub result: Type,
    pub parameters: Vec<Parameter>,
    pub is_defined: bool,
}

#[derive(Clone)]
pub(super) struct Parameter {
    pub name: String,
    pub ty: Type,
    pub default: Option<Expr>,
}

impl Translator<'_> {
    pub fn define_constant(&mut self, name: &str, value: &Expr) -> Option<()> {
        let value = self.probe(value)?;
        let (Type::Int(int), Some(number)) = (&value.ty, value.constant) else { return None };
        let rust = if self.scopes.len() == 1 {
            self.spelled(name)
        } else {
            self.unused(&format!("{name}_{}", self.constants.len()))
        };
        self.constants.push((
            rust.clone(),
            format!("const {rust}: {} = {};", int.rust(), Value::integer(number, *int).code),
        ));
        let constant = Value {
            constant: Some(number),
            origin: Origin::Constant(name.to_owned()),
            ..Value::new(rust, value.ty)
        };
        self.scopes.last_mut()?.insert(name.to_owned(), constant);
        Some(())
    }

    /// Takes in what the items declare, since actions may use any of them.
    pub fn declare_items(&mut self, items: &[&Statement], extra_type: Option<&TypeName>) {
        let defined = |item: &&Statement| {
            if let Form::Function(it, _) = &item.form { Some(it.name.clone()) } else { None }
        };
        let mut definitions = std::collections::HashMap::<_, usize>::new();
        items
            .iter()
            .filter_map(defined)
            .for_each(|name| *definitions.entry(name).or_default() += 1);
        for item in items {
            let declared = self.attempt(|this| match &item.form {
                Form::Declaration(declaration) => {
                    let first = this.fields.len();
                    this.declare(declaration, item.place.start)?;
                    this.move_comment(first, item.place.end);
                    Some(())
                }
                Form::Function(function, _) if definitions[&function.name] == 1 => {
                    this.declare_function(function, true)
                }
                Form::Block(items) => items.is_empty().then_some(()),
                _ => None,
            });
            if declared.is_none() {
                self.refused.insert(item.place.start);
                defined(item).map(|name| self.functions.remove(&name));
            }
        }
        if let Some(ty) = extra_type.and_then(|it| self.type_of(it)) {
            let ty = match self.facts.resolve(&ty) {
                Type::Pointer(record) if matches!(*record, Type::Record(_)) => *record,
                _ => ty,
            };
            self.types.insert("yyextra".into(), ty);
        }
    }

    /// A comment after a global, on its line, goes with it.
    fn move_comment(&mut self, field: usize, end: usize) {
        self.start_asides(end);
        if let (Some((place, Aside::Comment)), Some(field)) =
            (self.context.asides.get(self.next_aside), self.fields.get_mut(field))
        {
            if self.context.text[end..place.start].bytes().all(|it| it == b' ' || it == b'\t') {
                field.comment = Some(self.context.text[place.clone()].to_owned());
                self.moved_asides.insert(place.start);
            }
        }
    }

    pub(super) fn declare(&mut self, declaration: &Declaration, offset: usize) -> Option<()> {
        self.define_types(declaration)?;
        for declarator @ Declarator { name, ty, value } in &declaration.declarators {
            let is_flexs = self.look_up(name).is_none() && !self.is_foreign(name);
            match declaration.storage {
                Storage::Typedef if name == "yyscan_t" => {}
                Storage::Typedef => {
                    let ty = self.type_of(ty)?;
                    self.types.insert(name.clone(), ty);
                }
                // Its uses make a stub, if they must.
                _ if matches!(ty, TypeName::Function { .. }) => {
                    self.attempt(|this| this.declare_function(declarator, false));
                }
                Storage::Extern if value.is_none() => {
                    let known = self.attempt(|this| this.stored_type(ty));
                    self.types.extend(known.map(|ty| (format!("extern {name}"), ty)));
                }
                _ if is_flexs && value.is_none() => {}
                _ if is_flexs
                    && name == "yylineno"
                    && self.constant(value.as_ref()?) == Some(1) => {}
                _ if is_flexs => return None,
                _ => self.global(declarator, offset)?,
            }
        }
        Some(())
    }

    pub(super) fn define_types(&mut self, declaration: &Declaration) -> Option<()> {
        for definition in &declaration.definitions {
            match definition {
                Definition::Enum(names) => {
                    let mut next = 0;
                    for (name, value) in names {
                        let number = value.as_ref().map_or(Some(next), |it| self.constant(it))?;
                        self.define_constant(name, &Expr::Integer(number, Int::Signed(32)))?;
                        next = number + 1;
                    }
                }
                Definition::Record { name, members, is_union, is_whole } => {
                    // Only the parser's union is sure to be read as it was written.
                    let is_of_values = name == "YYSTYPE"
                        || declaration
                            .declarators
                            .iter()
                            .any(|it| matches!(&*it.name, "yylval" | "YYSTYPE"));
                    (*is_whole && (!is_union || is_of_values)).then_some(())?;
                    self.define_record(name, members, *is_union)?;
                }
            }
        }
        Some(())
    }

    fn define_record(
        &mut self,
        c_name: &str,
        members: &[Declarator],
        is_union: bool,
    ) -> Option<()> {
        // A struct without a tag has the name of what it declares, and a number.
        let name = self.type_identifier(c_name.split(' ').next()?);
        let earlier = self.types.insert(c_name.to_owned(), Type::Record(name.clone()));
        let outer = std::mem::take(&mut self.frame);
        let members = members.iter().map(|member| {
            let (ty, code) = self.initialized(member).filter(|it| {
                it.0 != Type::Record(name.clone()) && self.facts.resolve(&it.0) != Type::Scanner
            })?;
            let is_default = member.value.is_none() && !matches!(ty, Type::Array(..));
            Some(Field {
                name: member.name.clone(),
                ty,
                first_value: (!is_default).then_some(code),
                comment: None,
            })
        });
        let members = members.collect::<Option<Vec<_>>>();
        self.frame = outer;
        let Some(members) = members else {
            self.types.remove(c_name);
            self.types.extend(earlier.map(|ty| (c_name.to_owned(), ty)));
            return None;
        };
        // It may have been pointed to before it was defined.
        if let Type::Foreign(key) = self.facts.resolve(&Type::Foreign(format!("type {c_name}"))) {
            self.facts.bind(&key, Type::Record(name.clone()));
        }
        let has_arrays = members.iter().any(|it| {
            matches!(it.ty, Type::Array(..))
                || matches!(it.ty, Type::Record(_)) && self.resists_copying(&it.ty)
        });
        let round_up = |size: i128, alignment: i128| (size + alignment - 1) / alignment * alignment;
        let layout = members.iter().try_fold((0, 1), |(end, widest): (i128, i128), member| {
            let (size, alignment) = self.layout(&member.ty).filter(|it| it.0 < 1 << 64)?;
            Some((
                if is_union { end.max(size) } else { round_up(end, alignment) + size },
                widest.max(alignment),
            ))
        });
        let layout = layout.map(|(size, alignment)| (round_up(size, alignment), alignment));
        self.records.push(Record { name, members, has_arrays, layout });
        Some(())
    }

    fn global(&mut self, declarator: &Declarator, offset: usize) -> Option<()> {
        let is_repeated = self.scopes.len() == 1 && self.look_up(&declarator.name).is_some();
        if is_repeated {
            return declarator.value.is_none().then_some(());
        }
        let outer = std::mem::take(&mut self.frame);
        let uses = self.uses.len();
        let initialized = self.apart(|this| this.initialized(declarator));
        self.lasting_uses.extend(self.uses.drain(uses..));
        self.frame = outer;
        let (_, (ty, code)) = initialized.filter(|it| it.0.is_empty())?;
        let (mut name, key) =
            (self.spelled(&declarator.name), format!("{offset} {}", declarator.name));
        while self.fields.iter().any(|it| it.name == name) {
            name = self.unused(&format!("{name}_"));
        }
        let is_scanner = self.facts.resolve(&ty) == Type::Scanner;
        let value = self.variable(
            &if is_scanner { "yy".into() } else { format!("yy.extra.{name}") },
            key.clone(),
            &ty,
        );
        self.scopes.last_mut()?.insert(declarator.name.clone(), value);
        let is_boxed = self.facts.has(Note::Boxed(key.clone()));
        let is_default = (declarator.value.is_none() || code == "0")
            && !is_boxed
            && !matches!(ty, Type::Array(..));
        let first_value = Some(self.boxed(&key, &ty, code).1).filter(|_| !is_default);
        let ty = if is_boxed { Type::Array(ty.into(), Some(1)) } else { ty };
        self.fields.extend((!is_scanner).then_some(Field { name, ty, first_value, comment: None }));
        Some(())
    }

    /// The type and the first value of a variable as Rust keeps it.
    pub(super) fn boxed(&mut self, key: &str, ty: &Type, code: String) -> (String, String) {
        match (self.facts.has(Note::Boxed(key.to_owned())), self.rust_type(ty)) {
            (true, ty) => (format!("c::Ptr<{ty}>"), format!("c::Ptr::to([{code}])")),
            (false, ty) => (ty, code),
        }
    }

    /// The type, with an array's length filled in, and the code for the first value.
    pub(super) fn initialized(&mut self, declarator: &Declarator) -> Option<(Type, String)> {
        let mut ty = self.type_of(&declarator.ty).filter(|it| *it != Type::Void)?;
        match (&mut ty, &declarator.value) {
            (Type::Array(_, len @ None), Some(Expr::List(items))) => {
                *len = Some(items.len() as i128)
            }
            (Type::Array(_, len @ None), Some(Expr::Text(text))) => {
                *len = Some(text.len() as i128 + 1)
            }
            _ => {}
        }
        let code = match &declarator.value {
            _ if self.facts.resolve(&ty) == Type::Scanner => String::new(),
            Some(value) => self.first_value(value, &ty)?,
            None => self.zero(&ty),
        };
        Some((ty, code))
    }

    fn first_value(&mut self, value: &Expr, ty: &Type) -> Option<String> {
        match (self.facts.resolve(ty), value) {
            (Type::Array(element, _), Expr::Text(text)) if element.is_byte() => {
                Some(format!("c::Ptr::to({})", Value::text(text).code))
            }
            (Type::Array(..) | Type::Record(_), Expr::List(items))
                if matches!(items[..], [] | [Expr::Integer(0, _)]) =>
            {
                Some(self.zero(ty))
            }
            (Type::Array(element, _), Expr::List(items)) => {
                let items = items
                    .iter()
                    .map(|it| self.first_value(it, &element))
                    .collect::<Option<Vec<_>>>()?;
                Some(format!("c::Ptr::to([{}]){}", items.join(", "), self.filling(&element)))
            }
            (Type::Record(name), Expr::List(items)) => {
                let members = self
                    .records
                    .iter()
                    .find(|it| it.name == name)?
                    .members
                    .get(..items.len())?
                    .to_vec();
                let given = members.iter().zip(items).map(|(member, item)| {
                    Some(format!(
                        "{}: {}, ",
                        self.spelled(&member.name),
                        self.first_value(item, &member.ty)?
                    ))
                });
                Some(format!(
                    "{name} {{ {}..Default::default() }}",
                    given.collect::<Option<String>>()?
                ))
            }
            (Type::Foreign(_), Expr::List(items)) if !items.is_empty() => {
                Some(self.construct_foreign(ty, items)?.code)
            }
            (_, Expr::List(items)) => match &items[..] {
                [] => Some(self.zero(ty)),
                [only] if ty.rank().is_some() => self.first_value(only, ty),
                _ => None,
            },
            _ => Some(self.converted(value, ty)?.code),
        }
    }

    fn declare_function(&mut self, function: &Declarator, is_defined: bool) -> Option<()> {
        let TypeName::Function { result, parameters, is_variadic: false } = &function.ty else {
            return None;
        };
        let name = &function.name;
        let is_provided = super::library::has(name) || super::flex::is_function(name);
        // `f()` says nothing of the parameters.
        if name.contains("::")
            || name == "yylex"
            || !is_defined
                && (is_provided || parameters.is_empty() || self.functions.contains_key(name))
        {
            return None;
        }
        let defaults = self.functions.get(name).map(|it| it.parameters.clone()).unwrap_or_default();
        let parameters = parameters.iter().enumerate().map(|(index, it)| {
            let ty = match &*it.name {
                "yyscanner" | "yyextra" => Type::Scanner,
                _ => match self.type_of(&it.ty)? {
                    Type::Array(element, _) => Type::Pointer(element),
                    ty if self.facts.resolve(&ty) == Type::Scanner => Type::Scanner,
                    ty => ty,
                },
            };
            let default = it.value.clone().or_else(|| defaults.get(index)?.default.clone());
            Some(Parameter { name: it.name.clone(), ty, default })
        });
        let parameters = parameters.collect::<Option<Vec<_>>>()?;
        if !is_defined && parameters.iter().any(|it| it.ty == Type::Scanner) {
            self.facts.note(Note::NeedsScanner(name.clone()));
        }
        let result = self.type_of(result).filter(|it| self.facts.resolve(it) != Type::Scanner)?;
        self.functions.insert(name.clone(), Function { result, parameters, is_defined });
        Some(())
    }

    /// What takes the place of the `items` that start in `place`.
    pub fn items(
        &mut self,
        items: &[&Statement],
        place: &Range<usize>,
        left_out: &[&str],
    ) -> Vec<Line> {
        self.start_asides(place.start);
        for item in items.iter().filter(|it| place.contains(&it.place.start) || it.place == *place)
        {
            self.asides_before(item.place.start);
            let text = self.context.text[item.place.clone()].to_owned();
            match &item.form {
                Form::Function(function, _) if left_out.contains(&&*function.name) => {
                    self.lines.push(Line::Remark(text))
                }
                _ if self.refused.contains(&item.place.start) => self.unported(&item.place),
                Form::Function(function, body) => self.function(&function.name, body, &item.place),
                _ => {}
            }
        }
        self.asides_before(place.end);
        std::mem::take(&mut self.lines)
    }

    fn function(&mut self, name: &str, body: &[Statement], place: &Range<usize>) {
        let function = self.functions[name].clone();
        let kind = if name == "main" {
            FrameKind::Main
        } else {
            FrameKind::Function(name.to_owned(), function.result.clone())
        };
        self.frame = Frame { kind, ..Frame::default() };
        self.scopes.truncate(1);
        self.scopes.push(Default::default());
        self.line("");
        self.function_head(name, &function, place.start);
        let written = self.attempt(|this| {
            let start = this.lines.len();
            this.sequence(body)?;
            this.asides_before(place.end);
            (count_marks(&this.lines[start..]) <= MOST_MARKS).then_some(())
        });
        let last = self.lines.last().and_then(Line::code).unwrap_or_default().to_owned();
        match last.strip_prefix("return ") {
            _ if written.is_none() => self.unported(place),
            _ if name == "main" => self
                .lines
                .extend((!last.starts_with("c::exit(")).then(|| Line::Code("c::exit(0);".into()))),
            Some(value) => {
                self.lines.pop();
                self.line(value.trim_end_matches(';'));
            }
            _ if function.result == Type::Void
                || body.last().is_some_and(super::jumps::ends_in_jump)
                    && self.lines.last().is_some_and(|it| it.code().is_some()) => {}
            _ => {
                let value = if name == "yywrap" { "1".into() } else { self.zero(&function.result) };
                self.line(value);
            }
        }
        self.line("}");
        self.scopes.truncate(1);
    }

    pub(super) fn function_head(&mut self, name: &str, function: &Function, offset: usize) {
        let (mut parameters, mut lets) = (Vec::new(), Vec::new());
        if name == "main" {
            let reads_itself = self.changes_input()
                || self.facts.has(Note::Prompts)
                || self.context.words.iter().any(|it| matches!(*it, "scanf" | "stdin" | "getchar"));
            let input = if reads_itself { "c::stdin()" } else { "std::io::stdin()" };
            lets.push(format!("let yy = &mut {}Scanner::new({input});", self.context.prefix));
        } else if self.facts.has(Note::NeedsScanner(name.to_owned())) {
            parameters.push(format!("yy: {}", self.rust_type(&Type::Scanner)));
        }
        for (index, parameter) in
            function.parameters.iter().enumerate().filter(|it| it.1.name != "yyextra")
        {
            let c_name = if parameter.name.is_empty() {
                format!("_unnamed_{index}")
            } else {
                parameter.name.clone()
            };
            let given = match (name, &parameter.ty) {
                ("main", &INT) => "std::env::args_os().len() as i32".into(),
                ("main", ty) if *ty == Type::Pointer(Type::text().into()) => {
                    "c::arguments()".into()
                }
                ("main", ty) => self.zero(ty),
                _ => self.spelled(&c_name),
            };
            let Some((rust, is_changed, ty, code)) =
                self.bind_local(&c_name, offset, &parameter.ty, given.clone())
            else {
                continue;
            };
            let mutable = if is_changed { "mut " } else { "" };
            if name == "main" || code != given {
                lets.push(format!(
                    "let {mutable}{rust}: {ty} = {};",
                    if name == "main" {
                        code
                    } else {
                        code.replace(&format!("[{given}]"), &format!("[{rust}]"))
                    }
                ));
            }
            parameters.push(format!("{mutable}{rust}: {}", self.rust_type(&parameter.ty)));
        }
        match &function.result {
            _ if name == "main" => self.line("fn main() {"),
            Type::Void => {
                self.line(format!("fn {}({}) {{", self.spelled(name), parameters.join(", ")))
            }
            ty => {
                let ty = self.rust_type(ty);
                self.line(format!(
                    "fn {}({}) -> {ty} {{",
                    self.spelled(name),
                    parameters.join(", ")
                ));
            }
        }
        self.lines.extend(lets.into_iter().map(Line::Code));
    }
}
