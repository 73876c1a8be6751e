//! Python's tokens, as the `tokenize` module of Python 3.11 gives them.

use lexgen::{Indentation, Indented, Lex, Role};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(extras = Indentation, each = Indentation::track, at_end = Indentation::finish)]
#[lex(skip = r"[ \t\f]+", skip = r"\\\r?\n")]
#[lex(define(
    digits = "[0-9](_?[0-9])*",
    float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)",
    exponent = "[eE][+-]?(?&digits)",
    prefix = "(?i-u:[bfru]|[bf]r|r[bf])",
    escape = r"\\(\r\n|(?s:.))",
))]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,

    #[regex("0(_?0)*|[1-9](_?[0-9])*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex("(?&float)[jJ]?|(?&digits)[jJ]")]
    Number,

    #[regex(r#"(?&prefix)?("([^"\\\n]|(?&escape))*"|'([^'\\\n]|(?&escape))*')"#)]
    #[regex(r#"(?&prefix)?("""([^\\]|(?&escape))*?"""|'''([^\\]|(?&escape))*?''')"#)]
    String,

    #[regex(r"(\*\*|//|<<|>>|[-+*/%@&|^<>=:])=?|!=|->|\.\.\.|[~.,;]")]
    Operator,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,

    #[regex(r"#[^\r\n]*")]
    Comment,
    #[regex(r"\r?\n")]
    Newline,
    /// A line break that ends no statement.
    Nl,

    /// The rule finds margins, which `Indentation` replaces by what they mean.
    #[regex(r"(?m)^[ \t\f]+")]
    Indent,
    Dedent,
}

impl Indented for Token {
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;
    const NEWLINE: Self = Self::Newline;
    const OTHER_BREAK: Option<Self> = Some(Self::Nl);

    fn role(&self) -> Role {
        match self {
            Self::Indent => Role::Margin,
            Self::Newline => Role::Break,
            Self::Open => Role::Open,
            Self::Close => Role::Close,
            Self::Comment => Role::Comment,
            _ => Role::Code,
        }
    }
}
