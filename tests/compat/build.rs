use lexgen_core::{Backend, BuildError, Builder};

fn main() -> Result<(), BuildError> {
    lexgen_core::build("specs/settings.l")?;
    Builder::new("specs/filter.l")
        .output("renamed.rs")
        .backend(Backend::Table)
        .safe(true)
        .option("caseless")
        .prefix("my")
        .max_states(100)
        .build()?;
    Ok(())
}
