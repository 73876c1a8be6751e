//! Each file in `tests/` is a program that uses names which the second release added. Once released, none may change.
