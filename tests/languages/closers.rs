use lexgen::{ErrorKind, Lex};

use crate::shown;

#[derive(Lex, Debug, PartialEq)]
#[lex(skip = r"\s+")]
enum Token<'s> {
    #[nested("/*", "*/")]
    Comment(&'s str),
    #[nested("#|", "|#", skip)]
    Ignored,
    #[fenced("r(#*)\"", "\"{1}")]
    Raw(&'s str),
    #[fenced(r"<<(?<tag>\w+)\n", "\n{1}\n")]
    Heredoc { tag: &'s str },
    #[fenced(r"%(\w+)%|%%", "{1}")]
    Bare,
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn a_nested_token_ends_where_it_balances() {
    let expected =
        [r#"Comment("/* /*/ é */ */") 0..15"#, "Word 27..28", r#"Comment("/**/") 28..32"#];
    assert_eq!(shown::<Token>("/* /*/ é */ */ #|#| |#|#  a/**/"), expected);
}

#[test]
fn a_fenced_token_ends_at_its_own_fence() {
    let tokens: Vec<_> =
        Token::lexer("r\"#\" r##\"a\"#\"## <<É\nÉx\nÉ\n%% r").map(Result::unwrap).collect();
    let heredoc = Token::Heredoc { tag: "É" };
    assert_eq!(
        tokens,
        [Token::Raw("r\"#\""), Token::Raw("r##\"a\"#\"##"), heredoc, Token::Bare, Token::Word]
    );
}

#[test]
fn an_unterminated_token_takes_the_rest_and_points_at_its_opener() {
    assert_eq!(shown::<Token>("a r#\" b\""), ["Word 0..1", "unterminated Raw at byte 2 2..8"]);
    let error = Token::lexer(" /* /* */").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span(), error.reached()), (ErrorKind::Unterminated, 1..3, 9));
    assert_eq!(error.message().to_string(), "unterminated Comment");
}

#[test]
fn unclosed_openers_and_near_misses_take_linear_time() {
    let fence = "a".repeat(300_000);
    let near_misses = [format!("%{fence}b%{fence}{fence}"), format!("%b{fence}%{fence}{fence}")];
    for source in
        ["/* ", "r#\" ", "#| "].map(|opener| opener.repeat(300_000)).iter().chain(&near_misses)
    {
        let kinds: Vec<_> = Token::lexer(source).map(|token| token.unwrap_err().kind()).collect();
        assert_eq!(kinds, [ErrorKind::Unterminated]);
    }
}
