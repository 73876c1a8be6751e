//! One lexer with every feature, in both back ends, and random text for it.

use lexgen::{Error, Indentation, Indented, Lex, Lexer, Role};

use crate::random::Random;

macro_rules! mixture {
    ($name:ident, $backend:literal) => {
        #[derive(Lex, Clone, Debug, PartialEq)]
        #[lex(backend = $backend, modes(Text), skip = " +", skip = r"\\\r?\n", skip = r"%.*")]
        #[lex(extras = Indentation, each = Indentation::track, at_end = Indentation::finish)]
        pub enum $name {
            #[regex(r"[a-zé😀]+", |lex| lex.slice().to_owned(), except = "if")]
            Word(String),
            #[token("if")]
            If,
            #[regex("[a-z]+", followed_by = r" *\(", priority = 1)]
            Call,
            #[regex(r"\b(?<whole>[0-9]+)(\.(?<part>[0-9]+))?")]
            Number {
                whole: u8,
                part: Option<u8>,
            },
            #[regex(r"[0-9]+\.\.", split_range)]
            Range,
            #[token("X")]
            #[regex("X+Y")]
            Letters,
            #[nested("/*", "*/")]
            #[nested("(**", "*", skip)]
            Comment,
            #[fenced("r(#*)'", "'{1}")]
            #[fenced("<(A+)>", "{1}B{1}")]
            Raw,
            #[token("\"", push = Text)]
            #[token("${", mode = Text, push = Initial)]
            #[token("\"", mode = Text, pop)]
            #[token("}", pop)]
            Quote,
            #[regex(r#"[^"$]+"#, mode = Text)]
            Text,
            #[token("(")]
            Open,
            #[token(")")]
            Close,
            #[regex(r"\r?\n")]
            Newline,
            #[regex(r"(?m)^[ \t]+")]
            Indent,
            Dedent,
            Dots,
        }

        impl Indented for $name {
            const INDENT: Self = Self::Indent;
            const DEDENT: Self = Self::Dedent;
            const NEWLINE: Self = Self::Newline;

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

        impl HasDots for $name {
            const DOTS: Self = Self::Dots;
        }
    };
}

mixture!(ByMatch, "match");
mixture!(ByTable, "table");

trait HasDots: Clone {
    const DOTS: Self;
}

fn split_range<'s, T: Lex<'s> + HasDots>(lexer: &mut Lexer<'s, T>) -> Result<(), Error> {
    let end = lexer.span().end;
    lexer.enqueue(T::DOTS, end - 2..end)
}

pub fn text(random: &mut Random, most_pieces: usize) -> String {
    const COMMON: &str = "a|if|é|😀|f (|(|)|)| | |  |\n|\n|\r\n|\n  |\n    |\n\t|1|20|300|.|..|X|Y|?|$|\\\n|\\\r\n |%\\\n|\
        XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX|/* a */|r#'a'#|\"a${b}\"|<AA>AABAA";
    const RARE: &str = "/*|*/|*/|*|(**|r'|r#'|'|'#|'##|<A>|<AA>|A|ABA|\"|\"|${|}";
    let [common, rare] = [COMMON, RARE].map(|list| list.split('|').collect::<Vec<_>>());
    let rarity = random.within(2..=40);
    let piece = |random: &mut Random| {
        let list = if random.one_in(rarity) { &rare } else { &common };
        *random.pick(list)
    };
    random.several(0..=most_pieces, piece).concat()
}
