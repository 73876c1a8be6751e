//! Types, declarators and declarations.

use super::Parser;
use super::syntax::{Declaration, Declarator, Definition, Expr, Int, Storage, TypeName};
use super::tokens::{Kind, group_end};

const QUALIFIERS: &str =
    "const volatile register inline constexpr mutable restrict __restrict __inline";
const BASICS: &str = "void bool _Bool char short int long signed unsigned float double auto";
const STARTERS: &str =
    "static extern typedef struct union class enum FILE string yyscan_t YY_BUFFER_STATE";

impl Parser {
    pub(super) fn starts_type(&self) -> bool {
        let is_standard = self.peek(0) == "std" && self.peek(1) == "::";
        let word = self.peek(if is_standard { 2 } else { 0 });
        // A variable may have the name of a type of C++.
        let is_variable =
            word == "string" && !is_standard && self.peek(1) != "(" && !self.is_name(1);
        let is_listed =
            [QUALIFIERS, BASICS, STARTERS].iter().any(|list| list.split(' ').any(|it| it == word));
        is_listed && !is_variable
            || self.types.contains(word) && self.peek(1) != "::"
            || sized_integer(word).is_some()
    }

    /// Whether a declaration starts here, perhaps of a type from a header.
    pub(super) fn starts_declaration(&mut self) -> bool {
        let start = self.at;
        let is_one = self.starts_type()
            || self
                .attempt(|this| {
                    this.path()?;
                    this.attempt(Self::template_arguments);
                    while this.one_of("* & const").is_some() {}
                    this.path()?;
                    this.one_of("= ; , ( [ {")
                })
                .is_some();
        self.at = start;
        is_one
    }

    /// All but its `;`. An item may leave out `int`.
    pub(super) fn declaration(&mut self) -> Option<Declaration> {
        let outer = std::mem::take(&mut self.definitions);
        let (storage, base) = match self.is_name(0) && self.peek(1) == "(" && !self.starts_type() {
            true => (Storage::Plain, TypeName::Int(Int::Signed(32))),
            false => self.specifiers()?,
        };
        let mut declarators = Vec::new();
        while self.peek(0) != ";" && (declarators.is_empty() || self.eat(",")) {
            let declarator = self
                .attempt(|this| this.initialized(base.clone()))
                .filter(|it| !it.name.is_empty())?;
            if storage == Storage::Typedef {
                self.types.insert(declarator.name.clone());
            }
            declarators.push(declarator);
        }
        Some(Declaration {
            storage,
            definitions: std::mem::replace(&mut self.definitions, outer),
            declarators,
        })
    }

    pub(super) fn type_name(&mut self) -> Option<TypeName> {
        self.parameter().filter(|it| it.name.is_empty()).map(|it| it.ty)
    }

    /// A type that is no function, so that a `(` ends it.
    pub(super) fn type_name_before_arguments(&mut self) -> Option<TypeName> {
        let base = self.specifiers()?.1;
        let ty = self.pointers(base)?;
        if self.starts_with_known_array(&ty) { self.arrays(ty) } else { Some(ty) }
    }

    /// `(a[i])` is no cast.
    fn starts_with_known_array(&self, ty: &TypeName) -> bool {
        self.peek(0) == "[" && !matches!(ty, TypeName::Named(name) if !self.types.contains(name))
    }

    pub(super) fn specifiers(&mut self) -> Option<(Storage, TypeName)> {
        let (mut storage, mut words, mut named) = (Storage::Plain, Vec::new(), None);
        loop {
            if let Some(word) = self.one_of("static extern typedef") {
                storage = match word {
                    "static" => Storage::Static,
                    "extern" => Storage::Extern,
                    _ => Storage::Typedef,
                };
                // `extern "C"`
                self.at += usize::from(self.kind(0) == Some(Kind::String));
            } else if let Some(word) = self.one_of(BASICS) {
                words.push(word);
            } else if self.one_of(QUALIFIERS).is_some() {
            } else if named.is_some() || !words.is_empty() {
                return Some((storage, named.unwrap_or_else(|| basic(&words))));
            } else if let Some(keyword) = self.one_of("struct union class enum") {
                named = Some(self.attempt(|this| this.tagged(keyword))?);
            } else if storage != Storage::Plain
                && self.is_name(0)
                && matches!(self.peek(1), "=" | ";" | "(")
            {
                words.push("int");
            } else {
                let name =
                    self.path()? + &self.attempt(Self::template_arguments).unwrap_or_default();
                named = Some(sized_integer(&name).map_or(TypeName::Named(name), TypeName::Int));
            }
        }
    }

    /// `<…>` as text.
    pub(super) fn template_arguments(&mut self) -> Option<String> {
        self.expect("<")?;
        let (mut text, mut depth) = (String::from("<"), 1);
        while depth > 0 {
            match self.peek(0) {
                "<" => depth += 1,
                ">" => depth -= 1,
                ">>" => depth -= 2,
                "," | "::" | "*" | "&" if text.len() < 200 => {}
                _ if self.kind(0)? == Kind::Name && text.len() < 200 => {}
                _ => return None,
            }
            text += self.peek(0);
            self.at += 1;
        }
        (depth == 0).then(|| text.replace("std::", ""))
    }

    fn tagged(&mut self, keyword: &str) -> Option<TypeName> {
        let tag = self.attempt(Self::path);
        if keyword == "enum" {
            if self.eat("{") {
                let values = self.list("}", |this| {
                    Some((
                        this.name()?,
                        if this.eat("=") { Some(this.assignment()?) } else { None },
                    ))
                })?;
                self.definitions.push(Definition::Enum(values));
            }
            return Some(TypeName::Int(Int::Signed(32)));
        }
        if self.peek(0) != "{" {
            return tag.map(TypeName::Named);
        }
        let end = group_end(&self.tokens, self.at)?;
        self.anonymous += 1;
        let declared = self.tokens.get(end).filter(|it| it.kind == Kind::Name);
        let name = tag.unwrap_or_else(|| {
            format!("{} {}", declared.map_or("record", |it| &it.text), self.anonymous)
        });
        let (mut members, mut is_whole) = (Vec::new(), true);
        self.at += 1;
        while self.at < end - 1 {
            if self.one_of("public private protected").is_some() && self.eat(":") || self.eat(";") {
                continue;
            }
            let is_data = |it: &Declaration| {
                it.storage == Storage::Plain
                    && it.declarators.iter().all(|it| !matches!(it.ty, TypeName::Function { .. }))
            };
            match self.attempt(|this| this.declaration().filter(|it| is_data(it) && this.eat(";")))
            {
                Some(declaration) => {
                    self.definitions.extend(declaration.definitions);
                    members.extend(declaration.declarators);
                }
                None => {
                    self.skip_statement();
                    is_whole = false;
                }
            }
        }
        self.at = end;
        self.definitions.push(Definition::Record {
            name: name.clone(),
            members,
            is_union: keyword == "union",
            is_whole,
        });
        Some(TypeName::Named(name))
    }

    fn pointers(&mut self, mut ty: TypeName) -> Option<TypeName> {
        let is_const = self.tokens[..self.at]
            .iter()
            .rev()
            .take_while(|it| !matches!(&*it.text, "(" | "," | ";" | "{" | "}"))
            .any(|it| it.is("const"));
        while let Some(mark) = self.one_of("* & &&") {
            self.deeper()?;
            ty = match mark {
                "*" => TypeName::Pointer(ty.into()),
                "&" if !is_const => TypeName::Reference,
                _ => ty,
            };
            while self.one_of(QUALIFIERS).is_some() {}
        }
        Some(ty)
    }

    fn arrays(&mut self, element: TypeName) -> Option<TypeName> {
        if !self.eat("[") {
            return Some(element);
        }
        self.deeper()?;
        let len = self.assignment();
        self.expect("]")?;
        Some(TypeName::Array(self.arrays(element)?.into(), len.map(Box::new)))
    }

    fn parameter(&mut self) -> Option<Declarator> {
        let base = self.specifiers()?.1;
        self.initialized(base)
    }

    fn initialized(&mut self, base: TypeName) -> Option<Declarator> {
        let ty = self.pointers(base)?;
        let name = self.attempt(Self::path).unwrap_or_default();
        let (ty, value) = match self.attempt(Self::parameters) {
            Some((parameters, is_variadic)) => {
                (TypeName::Function { result: ty.into(), parameters, is_variadic }, None)
            }
            None if !name.is_empty() && self.eat("(") => {
                (ty.clone(), Some(Expr::Construct(ty, self.list(")", Self::assignment)?)))
            }
            None => {
                let ty = self.arrays(ty)?;
                (
                    ty,
                    if self.eat("=") || self.peek(0) == "{" {
                        Some(self.assignment()?)
                    } else {
                        None
                    },
                )
            }
        };
        Some(Declarator { name, ty, value })
    }

    fn parameters(&mut self) -> Option<(Vec<Declarator>, bool)> {
        self.expect("(")?;
        let listed = self.list(")", |this| {
            let is_known = this.starts_type();
            // In `string s(text)` the lone name is an argument.
            let is_one = |it: &Declarator| {
                is_known || !it.name.is_empty() || !matches!(it.ty, TypeName::Named(_))
            };
            if this.eat("...") { Some(None) } else { this.parameter().filter(is_one).map(Some) }
        })?;
        let is_variadic = listed.iter().any(Option::is_none);
        Some((
            listed.into_iter().flatten().filter(|it| !matches!(it.ty, TypeName::Void)).collect(),
            is_variadic,
        ))
    }
}

fn basic(words: &[&str]) -> TypeName {
    let has = |word| words.contains(&word);
    let bits = [("char", 8), ("short", 16), ("long", 64)]
        .iter()
        .find(|it| has(it.0))
        .map_or(32, |it| it.1);
    match () {
        () if has("void") => TypeName::Void,
        () if has("bool") || has("_Bool") => TypeName::Bool,
        () if has("float") => TypeName::Float(32),
        () if has("double") => TypeName::Float(64),
        () if has("unsigned") => TypeName::Int(Int::Unsigned(bits)),
        () if words == ["char"] => TypeName::Int(Int::Char),
        () if words == ["auto"] => TypeName::Auto,
        () => TypeName::Int(Int::Signed(bits)),
    }
}

fn sized_integer(name: &str) -> Option<Int> {
    let bits = |digits: &str| digits.parse().ok().filter(|bits| [8, 16, 32, 64].contains(bits));
    match name.strip_suffix("_t")? {
        "size" | "yy_size" | "uintptr" | "uintmax" => Some(Int::Unsigned(64)),
        "ssize" | "ptrdiff" | "off" | "intptr" | "intmax" => Some(Int::Signed(64)),
        name => match name.split_once("int")? {
            ("", digits) => bits(digits).map(Int::Signed),
            ("u" | "u_", digits) => bits(digits).map(Int::Unsigned),
            _ => None,
        },
    }
}
