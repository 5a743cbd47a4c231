//! Every compile error of the macros. `TRYBUILD=overwrite` writes the expected output anew.

#[test]
fn errors_read_as_expected() {
    trybuild::TestCases::new().compile_fail("fail/*.rs");
}
