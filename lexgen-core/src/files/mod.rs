//! Specs read from files, and lexers written to them.
