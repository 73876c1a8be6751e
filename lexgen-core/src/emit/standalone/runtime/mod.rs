//! The runtime as one inline module, made from the runtime's own source.
//!
//! The source is read as tokens, so its layout doesn't matter. The copy has no comments, few blanks, short names,
//! and none of the items under a `cfg` that is known to be false. The runtime marks each part that
//! only some specs use with `cfg(not(lexgen_omit = "name"))`.

mod conditions;
mod copy;
mod extent;
mod names;

use codegen::{Module, Scope};

use crate::emit::Parts;

/// Among the parts, it says that the file must do without `std`.
pub const NO_STD: &str = "no_std";

pub struct Needs {
    pub parts: Parts,
    /// Use no `unsafe`.
    pub is_safe: bool,
}

/// Fills `module` with the runtime, and gives its text.
pub(super) fn module(mut module: Module, needs: &Needs) -> String {
    module.vis("pub");
    if needs.parts.0.contains(&NO_STD) {
        module.scope().raw("extern crate alloc;");
    }
    copy::file("lib.rs", 0, needs, &mut module);
    names::shortened(&Scope::new().push_module(module).to_string())
}
