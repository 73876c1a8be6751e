use lexgen::Lex;

#[derive(Lex)]
enum Token<'s> {
    #[regex("(?<nmae>[a-z]+)")]
    Misspelt { name: &'s str },
    #[regex("=(?<value>[0-9]+)?")]
    MayBeAbsent { value: &'s str },
    #[regex("<(?<body>[a-z]+)>")]
    WrongSlice { body: &'s [u8] },
    #[regex("#((?<last>a)$|(?<other>a))")]
    InnerAnchor { last: Option<&'s str>, other: Option<&'s str> },
    #[regex("%(?<first>a{1,3000})(?<rest>b*)")]
    Huge { first: &'s str, rest: &'s str },
}

fn main() {}
