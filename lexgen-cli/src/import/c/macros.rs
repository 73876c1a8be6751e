//! The preprocessor. It reads no header.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::rc::Rc;

use super::conditions::Branch;
use super::tokens::{self, Kind, Token, group_end};

/// How many tokens all of a spec's macros may make. Later calls are left unported.
const MOST_EXPANDED: usize = 2_000_000;
const MOST_NESTED: usize = 64;

/// What stands between the tokens.
#[derive(Clone, Copy, PartialEq)]
pub enum Aside {
    Comment,
    /// A directive, or a line that a condition leaves out.
    Remark,
    Unported,
}

struct Macro {
    /// `...` is the last, as `__VA_ARGS__`.
    parameters: Option<Vec<Rc<str>>>,
    body: Vec<Token>,
    is_constant: bool,
    /// None for those of the prelude.
    place: Option<Range<usize>>,
}

#[derive(Default)]
pub struct Preprocessor {
    macros: HashMap<Rc<str>, Rc<Macro>>,
    pub(super) branches: Vec<Branch>,
    expanded: usize,
    /// The macros that keep their names, in order, with their values.
    pub constants: Vec<(Rc<str>, Vec<Token>)>,
    pub asides: Vec<(Range<usize>, Aside)>,
    /// The names that a condition has taken to be undefined.
    pub assumed: BTreeSet<Rc<str>>,
    pub has_own_headers: bool,
}

impl Preprocessor {
    pub fn new() -> Self {
        let mut this = Self::default();
        for line in include_str!("prelude.h").lines().filter_map(|it| it.strip_prefix("#define")) {
            this.define(&tokens::split(line, 0, &|_| false), None);
        }
        this
    }

    /// Where the spec defines the macro, if it does.
    pub fn definition(&self, name: &str) -> Option<Range<usize>> {
        self.macros.get(name)?.place.clone()
    }

    /// The spec's own macros, and where it defines them.
    pub fn definitions(&self) -> HashMap<&str, Range<usize>> {
        self.macros.iter().filter_map(|(name, it)| Some((&**name, it.place.clone()?))).collect()
    }

    /// The tokens of C that isn't in the spec, as if it all stood at `place`.
    pub fn made_up(&mut self, code: &str, place: &Range<usize>) -> Vec<Token> {
        let mut tokens = tokens::split(code, 0, &|_| false);
        tokens.retain(|token| !matches!(token.kind, Kind::Comment | Kind::Newline));
        tokens.iter_mut().for_each(|token| token.place = place.clone());
        self.expand(tokens, true, 0)
    }

    /// The tokens of the code at `base`, with directives followed and macros expanded.
    pub fn run(
        &mut self,
        code: &str,
        base: usize,
        is_latin1_at: &dyn Fn(usize) -> bool,
    ) -> Vec<Token> {
        let (mut done, mut pending) = (Vec::new(), Vec::new());
        for line in tokens::split(code, base, is_latin1_at).split(|it| it.kind == Kind::Newline) {
            let ends = line.first().zip(line.last());
            let Some(place) = ends.map(|(a, b)| a.place.start..b.place.end) else {
                continue;
            };
            let (comments, words): (Vec<_>, Vec<_>) =
                line.iter().cloned().partition(|token| token.kind == Kind::Comment);
            if words.first().is_some_and(|first| first.is("#")) {
                done.extend(self.expand(std::mem::take(&mut pending), true, 0));
                let is_known = self.directive(&words[1..], &place).is_some();
                self.asides.push((place, if is_known { Aside::Remark } else { Aside::Unported }));
            } else if self.is_active() {
                self.asides.extend(comments.into_iter().map(|it| (it.place, Aside::Comment)));
                pending.extend(words);
            } else {
                self.asides.push((place, Aside::Remark));
            }
        }
        done.extend(self.expand(pending, true, 0));
        done
    }

    fn directive(&mut self, words: &[Token], place: &Range<usize>) -> Option<()> {
        let Some((name, rest)) = words.split_first() else { return Some(()) };
        match &*name.text {
            "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => {
                self.branch(&name.text, rest)?
            }
            _ if !self.is_active() => {}
            "define" => self.define(rest, Some(place.clone()))?,
            "undef" => drop(self.macros.remove(&rest.first()?.text)),
            "include" => self.has_own_headers |= rest.first()?.kind == Kind::String,
            "pragma" | "line" | "ident" | "warning" => {}
            _ => return None,
        }
        Some(())
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.macros.contains_key(name)
    }

    fn define(&mut self, words: &[Token], place: Option<Range<usize>>) -> Option<()> {
        let (name, mut body) = words.split_first()?;
        let mut parameters = None;
        if body.first().is_some_and(|next| next.is("(") && !next.follows_blank) {
            let end = group_end(body, 0)?;
            let names = body[1..end - 1].iter().filter(|token| !token.is(","));
            let names =
                names.map(|it| if it.is("...") { "__VA_ARGS__".into() } else { it.text.clone() });
            (parameters, body) = (Some(names.collect()), &body[end..]);
        }
        let mut is_constant = false;
        if parameters.is_none()
            && place.is_some()
            && self.constants.iter().all(|it| it.0 != name.text)
        {
            let value = self.expand(body.to_vec(), true, 0);
            is_constant = is_one_number(&value);
            self.constants.extend(is_constant.then(|| (name.text.clone(), value)));
        }
        let body = body.to_vec();
        self.macros
            .insert(name.text.clone(), Rc::new(Macro { parameters, body, is_constant, place }));
        Some(())
    }

    pub(super) fn expand(
        &mut self,
        mut rest: Vec<Token>,
        keeps_constants: bool,
        depth: usize,
    ) -> Vec<Token> {
        let mut done = Vec::new();
        rest.reverse();
        while let Some(mut token) = rest.pop() {
            let found =
                self.macros.get(&token.text).filter(|_| !token.macros.contains(&token.text));
            match found.cloned() {
                Some(found) if found.is_constant && keeps_constants => token.kind = Kind::Constant,
                Some(found)
                    if found.parameters.is_none() || rest.last().is_some_and(|it| it.is("(")) =>
                {
                    match self.call(&mut token, &found, &mut rest, keeps_constants, depth) {
                        Some(()) => continue,
                        // No parser takes this.
                        None => (token.kind, token.text) = (Kind::Punct, "@".into()),
                    }
                }
                _ => {}
            }
            done.push(token);
        }
        done
    }

    /// Takes the arguments from the top of `rest`, and puts the replacement there.
    fn call(
        &mut self,
        name: &mut Token,
        called: &Macro,
        rest: &mut Vec<Token>,
        keeps_constants: bool,
        depth: usize,
    ) -> Option<()> {
        let parameters = called.parameters.as_deref().unwrap_or_default();
        let mut arguments = vec![Vec::new()];
        let mut nesting = 0;
        while called.parameters.is_some() {
            let token = rest.pop()?;
            name.place.end = name.place.end.max(token.place.end);
            nesting += i32::from(token.is("(")) - i32::from(token.is(")"));
            let takes_rest =
                parameters.get(arguments.len() - 1).is_some_and(|it| **it == *"__VA_ARGS__");
            match nesting {
                0 => break,
                1 if token.is("(") => {}
                1 if token.is(",") && !takes_rest => arguments.push(Vec::new()),
                _ => arguments.last_mut()?.push(token),
            }
        }
        if self.expanded > MOST_EXPANDED
            || depth.max(name.macros.len()) > MOST_NESTED
            || arguments.len() > parameters.len().max(1)
        {
            return None;
        }
        arguments.resize(parameters.len(), Vec::new());
        let argument =
            |token: &Token| Some(&arguments[parameters.iter().position(|it| *it == token.text)?]);

        let mut made: Vec<Token> = Vec::new();
        let (mut body, mut last_len) = (called.body.iter().peekable(), 0);
        while let Some(mut token) = body.next() {
            let pastes = token.is("##");
            if pastes {
                token = body.next()?;
            }
            let mut piece = match argument(token) {
                _ if token.is("#") => vec![self.stringified(token, argument(body.next()?)?)],
                Some(written) if pastes || body.peek().is_some_and(|it| it.is("##")) => {
                    written.clone()
                }
                Some(written) => self.expand(written.clone(), keeps_constants, depth + 1),
                None => vec![token.clone()],
            };
            self.expanded += piece.len() + 1;
            if self.expanded > MOST_EXPANDED {
                return None;
            }
            let len = piece.len();
            // GNU's `, ##__VA_ARGS__` pastes nothing, and drops the comma if there is nothing.
            if pastes && made.last()?.is(",") {
                made.truncate(made.len() - usize::from(len == 0));
            } else if pastes && len > 0 && last_len > 0 {
                let joined = format!("{}{}", made.pop()?.text, piece[0].text);
                piece.splice(..1, tokens::split(&joined, 0, &|_| false));
            }
            last_len = len;
            made.extend(piece);
        }
        let macros: Rc<[_]> = name.macros.iter().chain([&name.text]).cloned().collect();
        for mut token in made.into_iter().rev() {
            // A name that an argument's own expansion left alone stays so.
            token.macros = match token.macros.contains(&token.text) {
                true => macros.iter().chain([&token.text]).cloned().collect(),
                false => macros.clone(),
            };
            token.place = name.place.clone();
            rest.push(token);
        }
        Some(())
    }

    fn stringified(&mut self, hash: &Token, written: &[Token]) -> Token {
        let mut text = String::new();
        for token in written {
            if token.follows_blank && !text.is_empty() {
                text.push(' ');
            }
            match token.kind {
                Kind::Constant => {
                    let value = self.expand(vec![token.clone()], false, 0);
                    text.extend(value.iter().map(|it| &*it.text));
                }
                _ => text += &token.text,
            }
        }
        let text = format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
        Token { kind: Kind::String, text: text.into(), ..hash.clone() }
    }
}

/// Whether it is arithmetic on integers that means the same wherever it is put.
fn is_one_number(tokens: &[Token]) -> bool {
    let is_integer = |token: &Token| match token.kind {
        Kind::Number => token.text.starts_with("0x") || !token.text.contains(['.', 'e', 'E']),
        kind => matches!(kind, Kind::Char | Kind::Constant),
    };
    let is_operator = |token: &Token| "( ) + - * << >> | & ~".split(' ').any(|it| token.is(it));
    match tokens {
        [only] => is_integer(only),
        [sign, number] => sign.is("-") && is_integer(number),
        [open, ..] => {
            open.is("(")
                && group_end(tokens, 0) == Some(tokens.len())
                && tokens.iter().all(|token| is_integer(token) || is_operator(token))
        }
        [] => false,
    }
}
