//! The front end for `.l` files.
