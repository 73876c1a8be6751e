//! Rules like `"/*".*"*/"`, which run across their own closing delimiter.

use super::{Finding, Lint};
use crate::analysis::shape::{as_literal, loops, sequence};
use crate::analysis::{Analysis, excerpt};
use crate::automata::Example;
use crate::spec::{RuleId, Symbol};

pub(super) fn find(analysis: &Analysis, wins: &[Option<Example>]) -> Vec<Finding> {
    let check = |rule: RuleId| check_rule(analysis, rule, wins[rule.index()].as_ref()?);
    analysis.written_rules().filter_map(check).collect()
}

/// The pattern's shape names the delimiters. The lexer then shows whether two tokens become one.
fn check_rule(analysis: &Analysis, rule: RuleId, shortest: &Example) -> Option<Finding> {
    let spec = analysis.spec;
    loops(&spec.rule(rule).pattern).next()?;
    let parts = sequence(&spec.rule(rule).pattern);
    let body = parts.iter().rposition(|part| as_literal(part).is_none())?;
    let closer: Vec<_> = parts[body + 1..].iter().filter_map(as_literal).collect();
    let opener: Vec<_> = parts[..body].iter().filter_map(as_literal).collect();
    let is_mark =
        |&symbol: &Symbol| u8::try_from(symbol).map_or(true, |byte| byte.is_ascii_punctuation());
    loops(&parts[body]).next()?;
    if !opener.iter().any(is_mark) || !closer.iter().any(is_mark) {
        return None;
    }

    let closer = spec.encoding.encode(closer);
    let token = analysis.completed(rule, shortest)?.token().to_vec();
    let (open, close) = token.split_at(token.len().checked_sub(closer.len())?);
    let whole_match = |text: Vec<u8>| {
        let (len, example) = (text.len(), Example { text, ..shortest.clone() });
        analysis.completed(rule, &example).filter(|lexed| lexed.token().len() == len)
    };
    let [first, second] = [b"a", b"b"].map(|inside| [open, inside, close].concat());
    let example = whole_match([&first, &b" x "[..], &second].concat())?;
    whole_match(first)?;

    let (closer, input) = (excerpt(&closer), example.describe(spec));
    let predicate = format!("runs across its closing {closer}: {input} is one token");
    let mut finding = Finding::of_rule(Lint::GreedyDelimiter, spec, rule, &predicate);
    let help = format!("the longest match wins, so keep the repeat from matching {closer}");
    finding.diagnostic = finding.diagnostic.with_help(help);
    Some(Finding { example: Some(example), ..finding })
}
