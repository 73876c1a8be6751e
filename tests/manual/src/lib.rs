//! Each page's Rust examples, as doctests. The tests of `lexgen-cli` run its specs and commands,
//! follow its links, and check that no page is missing here.

#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme = "README.md",
    build = "docs/build.md",
    derive = "docs/derive.md",
    explain = "docs/explain.md",
    from_logos = "docs/from-logos.md",
    parsers = "docs/parsers.md",
    recipes = "docs/recipes.md",
    runtime_api = "docs/runtime-api.md",
    streams = "docs/streams.md",
    tutorial = "docs/tutorial.md",
}
