//! A short, seeded run of each fuzz target, and the checks of the runtime's `unsafe`.

#[cfg(unix)]
mod memory;
mod seeded;
