//! Constant stack, linear time and no allocation, in a debug build too.

/// Far too small for a call per byte or per skipped token.
const STACK: usize = 128 * 1024;

fn on_a_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work);
        thread.unwrap().join().unwrap()
    })
}

macro_rules! tests {
    ($module:ident, $backend:literal) => {
        mod $module {
            use lexgen::{Lex, Skip, Span};

            use super::on_a_small_stack;

            #[derive(Lex, Clone, Copy, Debug, PartialEq)]
            #[lex(backend = $backend, skip = r"[ \n]+", skip = r"/\*([^*]|\*+[^*/])*\*+/")]
            #[lex(skip("#", |_| Skip))]
            enum Token {
                #[token("let")]
                #[token("else")]
                #[token("while")]
                Keyword,
                #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
                Word,
                #[regex(r"[0-9]+(\.[0-9]+)?")]
                Number,
                #[regex(r#""([^"\\]|\\.)*""#)]
                String,
                #[regex("[/*.=;]")]
                Operator,
            }

            fn spanned(source: &str) -> Vec<(Option<Token>, Span)> {
                let lexer = Token::lexer(source).spanned();
                on_a_small_stack(|| lexer.map(|(token, span)| (token.ok(), span)).collect())
            }

            #[test]
            fn a_token_of_ten_megabytes() {
                let source = format!("\"{}\"", "sixteen é \\\" by".repeat(625_000));
                assert_eq!(spanned(&source), [(Some(Token::String), 0..10_000_002)]);
            }

            #[test]
            fn a_million_skipped_tokens_in_a_row() {
                let source = format!("{}x", "/**/#".repeat(500_000));
                assert_eq!(spanned(&source), [(Some(Token::Word), 2_500_000..2_500_001)]);
                let mut count = 0;
                on_a_small_stack(|| Token::scan(&source, |_, _| count += 1));
                assert_eq!(count, 1);
            }

            /// Without the failure memo this would take 10¹⁰ steps.
            #[test]
            fn unclosed_comments_end() {
                let source = "/* ".repeat(80_000);
                assert_eq!(spanned(&source).len(), 160_000);
                assert_eq!(Token::tokenize(&source).len(), 160_000);
            }

            #[test]
            fn lexing_allocates_nothing() {
                let line = "let größe = 1.5 * \"a\\\"\"; /* note */ while 1. ? # else\n";
                let source = line.repeat(100) + "/* a comment that is long and is never closed";
                let mut count = 0;
                let allocations = allocation_counter::measure(|| {
                    count += Token::lexer(&source).clone().count();
                    Token::scan(&source, |_, _| count += 1);
                });
                assert_eq!((count, allocations.count_total), (2 * (12 * 100 + 11), 0));
            }
        }
    };
}

tests!(direct, "match");
tests!(table, "table");
