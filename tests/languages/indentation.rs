use lexgen::Lex;

use crate::mixture::ByMatch as Token;

fn layout(source: &str) -> String {
    let describe = |(token, span): (Result<_, lexgen::Error>, lexgen::Span)| match token {
        Ok(Token::Indent) => "{".to_owned(),
        Ok(Token::Dedent) => "}".to_owned(),
        Ok(Token::Newline) => ";".to_owned(),
        Ok(_) => source[span].to_owned(),
        Err(error) => format!("[{:?} {}]", error.kind(), &source[error.span()]),
    };
    Token::lexer(source).spanned().map(describe).collect()
}

#[test]
fn blocks_open_and_close() {
    assert_eq!(layout("a\n b\r\n   c\nd\n e\n  f"), "a;{b;{c;}}d;{e;{f;}}");
    assert_eq!(layout(" a\n"), "{a;}");
    assert_eq!(layout(""), "");
}

#[test]
fn blank_lines_comments_and_brackets_count_for_nothing() {
    assert_eq!(layout("\n  \n /**/\na\n\n    /**/\n b\n   "), "/**/a;/**/{b;}");
    assert_eq!(layout("a\n  (\nb\n      c)\n  d\n"), "a;{(bc);d;}");
}

#[test]
fn wrong_margins_are_errors_and_lexing_goes_on() {
    assert_eq!(layout("a\n    b\n  c\nd"), "a;{b;}[BadDedent c]c;d;");
    assert_eq!(layout("a\n\tb\n        c\n"), "a;{b;[MixedTabs c]c;}");
    assert_eq!(layout("a\n    b\n\tc\n"), "a;{b;{[MixedTabs c]c;}}");
    assert_eq!(layout("a\n\tb\n\t c\n\td"), "a;{b;{c;}d;}");
}

#[test]
fn the_blanks_after_a_joined_line_are_no_margin() {
    assert_eq!(layout("a\n  b\n  \\\n      c\n"), "a;{b;c;}");
    assert_eq!(layout("a\n\\\r\n  b\n"), "a;b;");
    // A comment takes the backslash, so this line break joins nothing.
    assert_eq!(layout("a %\\\n  b\n"), "a;{b;}");
}
