//! Makes the parser, and a module with the numbers that it gives to its tokens.

use cfgrammar::yacc::YaccKind;
use lrlex::{CTTokenMapBuilder, DefaultLexerTypes};
use lrpar::CTParserBuilder;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let parser = CTParserBuilder::<DefaultLexerTypes<u32>>::new().yacckind(YaccKind::Grmtools);
    let parser = parser.grammar_in_src_dir("sum.y")?.build()?;
    CTTokenMapBuilder::<u32>::new("tokens", parser.token_map()).build()
}
