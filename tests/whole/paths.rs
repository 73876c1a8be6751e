//! Counts which path finds the tokens. Equal tokens alone would not show that a fast one is lost.

use std::cell::Cell;
use std::io::Write;

use lexgen::__private::{
    ActionId, Automaton, EntryId, Hit, LaneAutomaton, Step, Tables, Width, WithLanes,
};
use lexgen::{Error, Lex, Lexer};

#[derive(Lex)]
#[lex(skip = r"[ \n]+")]
enum Token {
    #[token("if")]
    #[token("in")]
    #[token("while")]
    Keyword,
    #[regex("[a-z]+")]
    Word,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""[^"]*""#)]
    String,
    #[regex("[().]|==?")]
    Operator,
}

type Inner = <Token as Lex<'static>>::Automaton;

thread_local! {
    /// How often the fast path was asked, and how often it had the answer.
    static FAST: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// The automaton of `Token` with a counter, and the token of a lexer that has it.
#[derive(PartialEq)]
struct Counted;

impl Automaton for Counted {
    const TABLES: &'static Tables<'static> = Inner::TABLES;

    type Failures = <Inner as Automaton>::Failures;

    fn fast(input: &[u8], start: usize, entry: EntryId) -> Hit {
        let (hit, (asked, answered)) = (Inner::fast(input, start, entry), FAST.get());
        FAST.set((asked + 1, answered + usize::from(!hit.action.is_none())));
        hit
    }
}

impl WithLanes for Counted {
    const LANES: LaneAutomaton<'static> = Inner::LANES;
}

impl<'s> Lex<'s> for Counted {
    type Source = str;
    type Error = Error;
    type Extras = ();
    type Mode = ();
    type Automaton = Self;

    fn convert_error(_: &mut Lexer<'s, Self>, error: Error) -> Error {
        error
    }

    fn act(lexer: &mut Lexer<'s, Self>, _: ActionId) -> Step<'s, Self> {
        if lexer.slice().trim().is_empty() { Step::Skip } else { Step::Emit(Self) }
    }

    fn display_name(&self) -> &'static str {
        "token"
    }
}

impl lexgen::__private::Lend<'_, '_> for Counted {
    type Token = Self;

    fn lend(self, _: lexgen::__private::Replace<'_, '_, '_, str>) -> Option<Self> {
        Some(self)
    }
}

impl<'a> lexgen::scanner::Rules<'a> for Counted {
    type Token = ();
    type Failure = lexgen::scanner::ScanError;
    type Error = lexgen::scanner::ScanError;
    type Extra = ();
    type Mode = ();
    type Automaton = Self;
    type Feed = lexgen::scanner::Reading<'a>;

    fn entry((): ()) -> EntryId {
        EntryId(0)
    }

    fn scan(yy: &mut lexgen::scanner::Scanner<'a, Self>) -> Result<Option<()>, Self::Error> {
        while yy.next_action() != 0 {
            if !yy.str().trim().is_empty() {
                return Ok(Some(()));
            }
        }
        Ok(None)
    }

    fn locate(_: &lexgen::scanner::Scanner<'a, Self>, failure: Self::Error) -> Self::Error {
        failure
    }
}

const LINES: usize = 10_000;
const TOKENS: usize = 11 * LINES;

/// Lexes all of a text. Gives the share of its tokens that the fast path was asked for and found.
fn shares(count: impl FnOnce(&str) -> usize) -> (f64, f64) {
    FAST.set((0, 0));
    assert_eq!(count(&"while (x == 1.5) if a.b \"c d\"\n".repeat(LINES)), TOKENS);
    let (asked, answered) = FAST.get();
    (asked as f64 / TOKENS as f64, answered as f64 / TOKENS as f64)
}

#[test]
fn every_entry_point_takes_the_fast_path() {
    let iterator = shares(|text| Counted::lexer(text).count());
    let reader = shares(|text| Counted::reader(text.as_bytes()).count());
    let scanner = shares(|text| lexgen::scanner::Scanner::<Counted>::from_bytes(text).count());
    let edits = shares(|text| lexgen::Incremental::<Counted>::new(text, ()).len());
    for (asked, answered) in [iterator, reader, scanner, edits] {
        assert!(answered > 0.999 && asked < 1.001, "{iterator:?} {reader:?} {scanner:?} {edits:?}");
    }
}

#[test]
fn backing_up_takes_the_slow_path() {
    FAST.set((0, 0));
    assert_eq!(Counted::lexer("1.x ").count(), 3);
    let (asked, answered) = FAST.get();
    // Once for the `1`, and once for the end.
    assert_eq!(asked - answered, 2);
}

/// A token that the fast path was never asked for can only have come from the lanes.
fn assert_lanes_find_the_tokens(name: &str, rank: usize) {
    let Some(width) = Width::available().nth(rank) else {
        // Not `eprintln!`, whose output the test harness would hide.
        let notice = format!("skipped: no lanes with {name} here\n");
        return std::io::stderr().write_all(notice.as_bytes()).unwrap();
    };
    let (asked, _) = shares(|text| {
        let mut count = 0;
        Counted::lexer(text).scan_until(usize::MAX, Some(width), |_, _| count += 1);
        count
    });
    assert!(asked < 0.02, "the lanes left {asked} of the tokens");
}

#[test]
fn baseline_lanes_find_the_tokens() {
    assert_lanes_find_the_tokens("the baseline", 0);
}

#[test]
fn avx2_lanes_find_the_tokens() {
    assert_lanes_find_the_tokens("AVX2", 1);
}

#[test]
fn avx512_lanes_find_the_tokens() {
    assert_lanes_find_the_tokens("AVX-512", 2);
}
