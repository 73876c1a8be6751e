//! Anchors and word boundaries, spelled out as what must lie behind and ahead.

use regex_syntax::ast::{Assertion, AssertionKind};

use super::classes::{Flags, word_symbols};
use super::{PatternError, invalid};
use crate::spec::Pattern::{Ahead, Alternation, Behind, Concat};
use crate::spec::{Encoding, Neighbour, Pattern, SymbolSet};

pub(super) fn assertion(
    assertion: &Assertion,
    flags: Flags,
    encoding: Encoding,
) -> Result<Pattern, PatternError> {
    let one_of = |symbols: &SymbolSet| Neighbour { symbols: symbols.clone(), or_edge: false };
    let none_of = |symbols: &SymbolSet| Neighbour {
        symbols: encoding.symbols().difference(symbols),
        or_edge: true,
    };
    let edge_or = |symbols: &SymbolSet| Neighbour { symbols: symbols.clone(), or_edge: true };
    let between = |behind, ahead| Concat(vec![Behind(behind), Ahead(ahead)]);
    let [cr, lf] = &[b'\r', b'\n'].map(|byte| SymbolSet::single(byte.into()));

    let word = &match assertion.kind {
        AssertionKind::StartLine if flags.multi_line && flags.crlf => {
            return Ok(Alternation(vec![Behind(edge_or(lf)), between(one_of(cr), none_of(lf))]));
        }
        AssertionKind::EndLine if flags.multi_line && flags.crlf => {
            return Ok(Alternation(vec![Ahead(edge_or(cr)), between(none_of(cr), one_of(lf))]));
        }
        AssertionKind::StartLine if flags.multi_line => return Ok(Behind(edge_or(lf))),
        AssertionKind::EndLine if flags.multi_line => return Ok(Ahead(edge_or(lf))),
        AssertionKind::StartLine | AssertionKind::StartText => {
            return Ok(Behind(edge_or(&SymbolSet::default())));
        }
        AssertionKind::EndLine | AssertionKind::EndText => {
            return Ok(Ahead(edge_or(&SymbolSet::default())));
        }
        _ if flags.unicode && encoding == Encoding::Bytes => {
            let cause = "bytes have no Unicode word boundaries; `(?-u:\\b)` is the one for ASCII";
            return Err(invalid(cause, &assertion.span));
        }
        _ => word_symbols(flags.unicode),
    };
    let word_start = || between(none_of(word), one_of(word));
    let word_end = || between(one_of(word), none_of(word));
    Ok(match assertion.kind {
        AssertionKind::WordBoundaryStart | AssertionKind::WordBoundaryStartAngle => word_start(),
        AssertionKind::WordBoundaryEnd | AssertionKind::WordBoundaryEndAngle => word_end(),
        AssertionKind::WordBoundaryStartHalf => Behind(none_of(word)),
        AssertionKind::WordBoundaryEndHalf => Ahead(none_of(word)),
        AssertionKind::NotWordBoundary => Alternation(vec![
            between(one_of(word), one_of(word)),
            between(none_of(word), none_of(word)),
        ]),
        _ => Alternation(vec![word_start(), word_end()]),
    })
}
