fn main() -> Result<(), lexgen_core::BuildError> {
    // Without `safe`, this is `lexgen_core::build("src/scan.l")`.
    lexgen_core::Builder::new("src/scan.l").safe(true).build()?;
    Ok(())
}
