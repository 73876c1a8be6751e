//! Questions about a spec, answered with example inputs.
