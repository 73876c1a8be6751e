//! The compile errors. `TRYBUILD=overwrite cargo test` writes them anew.

#[test]
fn mistakes_are_reported_where_they_are() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
