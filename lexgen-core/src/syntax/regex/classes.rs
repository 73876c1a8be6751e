//! The patterns of single characters and classes. `regex-syntax` supplies the Unicode tables.
//!
//! A lexer for bytes reads its patterns as under `(?-u)`, but for the characters and classes that
//! only Unicode gives a meaning: those match their UTF-8.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, ErrorKind, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::{Case, PatternError, invalid};
use crate::spec::{Encoding, Pattern, Symbol, SymbolSet};

const NOT_TEXT: &str = "it can match bytes that are not UTF-8, which needs `#[lex(bytes)]`";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub case: Case,
    pub unicode: bool,
    /// Whether a letter above ASCII has its other cases even under `(?-u)`.
    pub folds_wide_letters: bool,
    pub multi_line: bool,
    pub dot_matches_newline: bool,
    pub crlf: bool,
    pub swap_greed: bool,
}

pub(super) fn literal(
    literal: &ast::Literal,
    flags: Flags,
    encoding: Encoding,
) -> Result<Pattern, PatternError> {
    match literal.byte() {
        Some(byte @ 0x80..) if !flags.unicode => match encoding {
            Encoding::Bytes => Ok(Pattern::symbol(byte)),
            Encoding::Text => Err(invalid(NOT_TEXT, &literal.span)),
        },
        _ if flags.case == Case::Ignore && !flags.unicode && !flags.folds_wide_letters => {
            Ok(character(literal.c, Case::IgnoreAscii, encoding))
        }
        _ if flags.case == Case::Ignore && flags.unicode && encoding == Encoding::Bytes => {
            Ok(as_utf8(&all_cases(literal.c)))
        }
        _ => Ok(character(literal.c, flags.case, encoding)),
    }
}

pub(super) fn character(character: char, case: Case, encoding: Encoding) -> Pattern {
    let code = Symbol::from(character);
    // Only these two ASCII letters have a third case.
    let folds_wide = encoding == Encoding::Text && matches!(character, 'k' | 'K' | 's' | 'S');
    let symbols = match case {
        Case::Ignore if folds_wide || !character.is_ascii() => all_cases(character),
        Case::Ignore | Case::IgnoreAscii if character.is_ascii_alphabetic() => {
            SymbolSet::from_iter([code & !0x20, code | 0x20])
        }
        _ => SymbolSet::single(code),
    };
    if encoding == Encoding::Text || character.is_ascii() {
        Pattern::Set(symbols)
    } else {
        as_utf8(&symbols)
    }
}

fn all_cases(character: char) -> SymbolSet {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    code_points(&class)
}

/// The members of a class or `.`, and whether they are bytes or code points.
pub(super) fn class(
    text: &str,
    ast: &Ast,
    flags: Flags,
    encoding: Encoding,
) -> Result<(SymbolSet, Encoding), PatternError> {
    let translate = |unicode: bool, folds: bool| {
        let mut translator = TranslatorBuilder::new();
        translator.utf8(encoding == Encoding::Text).unicode(unicode).case_insensitive(folds);
        translator.dot_matches_new_line(flags.dot_matches_newline).crlf(flags.crlf);
        translator.build().translate(text, ast).map(|hir| members(&hir, unicode))
    };
    let mut unicode = flags.unicode;
    let mut symbols = translate(unicode, flags.case == Case::Ignore);
    if encoding == Encoding::Bytes
        && symbols.as_ref().is_err_and(|error| *error.kind() == ErrorKind::UnicodeNotAllowed)
    {
        unicode = true;
        symbols = translate(unicode, flags.case == Case::Ignore);
    }
    let mut symbols = symbols.map_err(|error| match error.kind() {
        ErrorKind::InvalidUtf8 => invalid(NOT_TEXT, error.span()),
        kind => invalid(kind, error.span()),
    })?;
    if flags.case == Case::IgnoreAscii {
        // Where the class has one case of a letter, folding tells whether that means both or neither.
        let folded =
            translate(unicode, true).map_err(|error| invalid(error.kind(), error.span()))?;
        for upper in Symbol::from(b'A')..=Symbol::from(b'Z') {
            if symbols.contains(upper) != symbols.contains(upper | 0x20) {
                let both = SymbolSet::from_iter([upper, upper | 0x20]);
                symbols = if folded.contains(upper) {
                    symbols.union(&both)
                } else {
                    symbols.difference(&both)
                };
            }
        }
    }
    Ok((symbols, if unicode { Encoding::Text } else { encoding }))
}

fn members(hir: &hir::Hir, unicode: bool) -> SymbolSet {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => code_points(class),
        HirKind::Class(Class::Bytes(class)) => SymbolSet::from_ranges(
            class.iter().map(|range| (range.start().into(), range.end().into())),
        ),
        HirKind::Literal(hir::Literal(bytes)) if unicode => {
            String::from_utf8_lossy(bytes).chars().map(Symbol::from).collect()
        }
        HirKind::Literal(hir::Literal(bytes)) => bytes.iter().map(|&byte| byte.into()).collect(),
        _ => unreachable!("a class translates to a class, or to its one member"),
    }
}

fn code_points(class: &ClassUnicode) -> SymbolSet {
    let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
    SymbolSet::from_ranges(ranges).difference(&SymbolSet::range(0xD800, 0xDFFF))
}

/// `\w`, which is what `\b` goes by.
pub(super) fn word_symbols(unicode: bool) -> SymbolSet {
    let hir = regex_syntax::ParserBuilder::new().unicode(unicode).build().parse(r"\w");
    members(&hir.expect("the pattern is valid"), unicode)
}

/// The pattern over bytes that matches the UTF-8 of one of the code points.
pub(super) fn as_utf8(code_points: &SymbolSet) -> Pattern {
    let characters =
        |&(first, last): &(Symbol, Symbol)| Some((char::from_u32(first)?, char::from_u32(last)?));
    let ranges = code_points.ranges().iter().filter_map(characters);
    let sequences: Vec<_> =
        ranges.flat_map(|(first, last)| Utf8Sequences::new(first, last)).collect();
    trie(&sequences.iter().map(|sequence| sequence.as_slice()).collect::<Vec<_>>())
}

/// Shares the first bytes of sorted sequences, or a large class would make every state large.
fn trie(sequences: &[&[Utf8Range]]) -> Pattern {
    let bytes = |range: Utf8Range| (range.start.into(), range.end.into());
    let (short, long): (Vec<&[_]>, Vec<&[_]>) =
        sequences.iter().partition(|sequence| sequence.len() == 1);
    let last_bytes =
        Pattern::Set(SymbolSet::from_ranges(short.iter().map(|sequence| bytes(sequence[0]))));
    if long.is_empty() {
        return last_bytes;
    }
    let branches = long.chunk_by(|a, b| a[0] == b[0]).map(|group| {
        let rests: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
        Pattern::Concat(vec![
            Pattern::Set(SymbolSet::from_ranges([bytes(group[0][0])])),
            trie(&rests),
        ])
    });
    Pattern::Alternation(
        (!short.is_empty()).then_some(last_bytes).into_iter().chain(branches).collect(),
    )
}

/// The symbols that the pattern matches, if each match is one symbol.
pub(super) fn one_symbol(pattern: &Pattern) -> Option<SymbolSet> {
    match &crate::spec::shape::sequence(pattern)[..] {
        [Pattern::Set(symbols)] => Some(symbols.clone()),
        [Pattern::Alternation(parts)] => parts
            .iter()
            .try_fold(SymbolSet::default(), |all, part| Some(all.union(&one_symbol(part)?))),
        [Pattern::Repeat { pattern, min: 1, max: Some(1), .. }] => one_symbol(pattern),
        _ => None,
    }
}

/// The symbols as a part of a class.
pub(super) fn as_item(
    symbols: &SymbolSet,
    span: ast::Span,
    encoding: Encoding,
) -> ast::ClassSetItem {
    let end = |symbol: Symbol| {
        let kind = match symbol {
            ..=0xFF if encoding == Encoding::Bytes => {
                ast::LiteralKind::HexFixed(ast::HexLiteralKind::X)
            }
            _ => ast::LiteralKind::HexBrace(ast::HexLiteralKind::X),
        };
        ast::Literal { span, kind, c: char::from_u32(symbol).unwrap_or_default() }
    };
    let range = |&(first, last): &(Symbol, Symbol)| {
        ast::ClassSetItem::Range(ast::ClassSetRange { span, start: end(first), end: end(last) })
    };
    ast::ClassSetItem::Union(ast::ClassSetUnion {
        span,
        items: symbols.ranges().iter().map(range).collect(),
    })
}
