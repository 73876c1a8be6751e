//! The runtime as one inline module, made from the runtime's own source.
//!
//! The source is read as tokens, so its layout doesn't matter. The copy has no comments, few blanks,
//! and none of the items under a `cfg` that is known to be false. The runtime marks each part that
//! only some specs use with `cfg(not(lexgen_omit = "name"))`.

mod conditions;
mod copy;
mod extent;

use codegen::Module;

use crate::emit::Parts;

pub struct Needs {
    pub parts: Parts,
    /// Use no `unsafe`.
    pub is_safe: bool,
}

pub(super) fn module(name: &str, needs: &Needs) -> Module {
    let mut module = Module::new(name);
    module.vis("pub");
    copy::file("lib.rs", 0, needs, &mut module);
    module
}
