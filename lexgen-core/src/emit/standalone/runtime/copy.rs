//! Copies one file of the runtime into a module, and the files that it declares into modules there.

use codegen::{Module, Scope};
use lexgen_runtime::source::FILES;

use super::Needs;
use super::conditions::{self, Truth};
use super::extent::{group_len, target_len, visibility_len};
use crate::emit::text::depth_change;
use crate::syntax::flex::code::{Token, significant_tokens};

/// A line this long ends with its statement.
const LINE_LEN: usize = 1500;

/// `depth` says how many modules lie between the runtime's root and the file.
pub(super) fn file(path: &str, depth: usize, needs: &Needs, module: &mut Module) {
    // The runtime's tests find a file that its list lacks.
    let source = text_of(path).unwrap_or_default();
    let tokens: Vec<_> = significant_tokens(source).collect();
    let folder = path.trim_end_matches("lib.rs").trim_end_matches("mod.rs").replace(".rs", "/");
    let mut copier = Copier {
        source,
        folder,
        needs,
        text: String::new(),
        line_start: 0,
        open_groups: 0,
        last: None,
    };
    copier.items(&tokens, depth, module);
    copier.finish(module);
}

fn text_of(path: &str) -> Option<&'static str> {
    FILES.iter().find(|(listed, _)| *listed == path).map(|&(_, text)| text)
}

struct Copier<'a> {
    source: &'a str,
    folder: String,
    needs: &'a Needs,
    text: String,
    line_start: usize,
    open_groups: i32,
    last: Option<Token<'a>>,
}

/// Those in front of one target.
#[derive(Default)]
struct Attributes {
    kept: Vec<String>,
    is_left_out: bool,
}

impl<'a> Copier<'a> {
    fn items(&mut self, mut rest: &[Token<'a>], depth: usize, module: &mut Module) {
        while !rest.is_empty() {
            if starts(rest, &["#", "!", "["]) {
                let (attribute, after) = rest.split_at(2 + group_len(&rest[2..]));
                // What only a crate can say is at the root.
                if depth > 0 && self.needs_lint_level(&attribute[3..]) {
                    module.attr(self.spelled(&attribute[3..attribute.len() - 1]));
                }
                rest = after;
                continue;
            }
            let attributes = self.attributes(&mut rest);
            let visibility = &rest[..visibility_len(rest)];
            if attributes.is_left_out
                || starts(rest, &["extern", "crate"])
                || starts(rest, &["debug_assert", "!"])
            {
                rest = &rest[target_len(rest)..];
            } else if let [Token { text: "mod", .. }, name, next, ..] = &rest[visibility.len()..] {
                let (item, after) = rest.split_at(target_len(rest));
                let mut inner = Module::new(name.text);
                if !visibility.is_empty() {
                    inner.vis(self.spelled(visibility));
                }
                attributes.kept.iter().for_each(|attribute| _ = inner.attr(attribute));
                if next.text == "{" {
                    let body = &item[visibility.len() + 3..item.len() - 1];
                    self.inline_module(body, depth + 1, &mut inner);
                } else {
                    file(&self.file_of(name.text), depth + 1, self.needs, &mut inner);
                }
                // In a macro's call it must stay where it is.
                match self.open_groups {
                    0 => _ = module.push_module(inner),
                    _ => self.text += &format!(" {}", Scope::new().push_module(inner).to_string()),
                }
                rest = after;
            } else if let Some(list) = own_import(rest).filter(|_| {
                attributes.kept.is_empty()
                    && self.last.is_none_or(|it| !matches!(it.text, "pub" | ")"))
            }) {
                let mut path = &rest[..list];
                while !path.is_empty() {
                    path = &path[self.token(path, depth)..];
                }
                self.text += "*;";
                rest = &rest[target_len(rest)..];
            } else {
                let tight = |kept: &String| kept.replace(", ", ",").replace(" = \"", "=\"");
                let kept = attributes
                    .kept
                    .iter()
                    .map(|kept| if kept.starts_with("diag") { kept.clone() } else { tight(kept) });
                self.text.extend(kept.map(|kept| format!("#[{kept}]")));
                rest = &rest[self.token(rest, depth)..];
            }
        }
    }

    fn inline_module(&self, body: &[Token<'a>], depth: usize, module: &mut Module) {
        let (folder, text) = (self.folder.clone(), String::new());
        let mut copier = Self { folder, text, line_start: 0, open_groups: 0, last: None, ..*self };
        copier.items(body, depth, module);
        copier.finish(module);
    }

    fn finish(self, module: &mut Module) {
        if !self.text.is_empty() {
            module.scope().raw(self.text.trim_end());
        }
    }

    fn file_of(&self, name: &str) -> String {
        let file = format!("{}{name}.rs", self.folder);
        if text_of(&file).is_some() { file } else { format!("{}{name}/mod.rs", self.folder) }
    }

    fn attributes(&self, rest: &mut &[Token]) -> Attributes {
        let mut attributes = Attributes::default();
        while starts(rest, &["#", "["]) {
            let (attribute, after) = rest.split_at(1 + group_len(&rest[1..]));
            let inside = &attribute[2..attribute.len() - 1];
            match inside[0].text {
                "cfg" | "cfg_attr" => match conditions::attribute(self.spelled(inside), self.needs)
                {
                    Truth::Always => {}
                    Truth::Never => attributes.is_left_out = true,
                    Truth::If(attribute) => attributes.kept.push(attribute),
                },
                "doc" | "allow" | "must_use" if !self.needs_lint_level(inside) => {}
                _ => attributes.kept.push(self.spelled(inside).replace('\n', "")),
            }
            *rest = after;
        }
        attributes
    }

    /// The whole module is exempt from all other lints.
    fn needs_lint_level(&self, attribute: &[Token]) -> bool {
        starts(attribute, &["allow", "(", "unsafe_code"])
    }

    /// Copies the first token, or what it starts, and says how many that took.
    fn token(&mut self, tokens: &[Token<'a>], depth: usize) -> usize {
        let is_root = tokens.len() > 2
            && starts(&tokens[1..], &[":", ":"])
            && self.last.is_none_or(|last| last.text != ":" || last.end() < tokens[0].start);
        let lacks_std = self.needs.parts.0.contains(&super::NO_STD);
        // Paths must hold wherever the module lies.
        let (replacement, len) = match tokens[0].text {
            "core" if is_root && lacks_std => ("::core".to_owned(), 1),
            "alloc" if is_root && lacks_std => ("super::".repeat(depth) + "alloc", 1),
            "core" | "alloc" | "std" if is_root => ("::std".to_owned(), 1),
            "crate" if is_root && depth == 0 => ("self".to_owned(), 1),
            "crate" if is_root => (vec!["super"; depth].join("::"), 1),
            "cfg" if starts(&tokens[1..], &["!", "("]) => {
                let len = 2 + group_len(&tokens[2..]);
                (conditions::value(self.spelled(&tokens[3..len - 1]), self.needs), len)
            }
            text => {
                self.write(tokens[0], text);
                return 1;
            }
        };
        self.write(tokens[0], &replacement);
        self.last = Some(tokens[len - 1]);
        len
    }

    /// Keeps the blank before a token only where it would join the last one.
    fn write(&mut self, token: Token<'a>, text: &str) {
        let is_apart = self.last.is_some_and(|last| last.end() < token.start);
        // rustfmt adds a comma to a list that it breaks.
        if is_apart && matches!(text, "]" | "}") && self.text.ends_with(',') {
            self.text.pop();
        }
        if is_apart && would_join(&self.text, text) {
            self.text.push(' ');
        }
        self.text += text;
        self.open_groups += depth_change(&token);
        if text == ";" && self.text.len() > self.line_start + LINE_LEN {
            self.text.push('\n');
            self.line_start = self.text.len();
        }
        self.last = Some(token);
    }

    /// The tokens as the source has them.
    fn spelled(&self, tokens: &[Token]) -> &'a str {
        let ends = tokens.first().zip(tokens.last());
        ends.map_or("", |(first, last)| &self.source[first.start..last.end()])
    }
}

/// Where the list starts, if the tokens import several of the runtime's own types. `*` is shorter.
fn own_import(tokens: &[Token]) -> Option<usize> {
    (starts(tokens, &["use", "super"]) || starts(tokens, &["use", "crate"])).then_some(())?;
    let item = &tokens[..target_len(tokens)];
    let list = item.iter().position(|token| token.text == "{")?;
    item[list..].iter().all(|token| !token.text.starts_with(char::is_lowercase)).then_some(list)
}

fn starts(tokens: &[Token], texts: &[&str]) -> bool {
    tokens.len() >= texts.len() && tokens.iter().zip(texts).all(|(token, text)| token.text == *text)
}

fn would_join(left: &str, right: &str) -> bool {
    const OPERATORS: &str =
        ":: -> => == != <= >= && || << >> .. .= += -= *= /= %= ^= &= |= <- // /*";
    let is_word = |c: char| c.is_alphanumeric() || "_'\"#".contains(c);
    let (Some(last), Some(first)) = (left.chars().next_back(), right.chars().next()) else {
        return false;
    };
    is_word(last)
        && (is_word(first) || right.starts_with("::") || first == '.' && last.is_ascii_digit())
        || OPERATORS.split(' ').any(|operator| operator.chars().eq([last, first]))
}
