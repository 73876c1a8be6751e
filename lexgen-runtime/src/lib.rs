//! The code that generated lexers call.

#![no_std]
