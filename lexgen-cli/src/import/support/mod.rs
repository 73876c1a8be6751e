//! The part of C's library that ported specs use, in safe Rust.
//!
//! A ported spec gets the items that it needs as its module `c`. The command itself calls none, and
//! compiles them only to have them linted. They must stay valid in edition 2021.

#![allow(dead_code, unused_imports)]

mod characters;
mod files;
mod numbers;
mod pointer;
mod printing;
mod scanning;
mod strings;

use {characters::*, files::*, numbers::*, pointer::*, printing::*, strings::*};
