//! How large a spec may grow. One setting, `max_states`, raises all that can be raised.

pub const DEFAULT_MAX_STATES: usize = 250_000;

/// How deep a front end lets a pattern nest, definitions included. Later stages recurse on it.
pub const MAX_NESTING: usize = 250;

pub const HOW_TO_RAISE: &str = "simplify the rule, or raise the limit: `#[lex(max_states = N)]` in a \
    derive, `%option max-states=N` in a flex file";

/// How many nodes the patterns may expand to: through definitions, and again through repeats.
/// It grows with `max_states`, but doesn't shrink with it.
pub fn max_pieces(max_states: usize) -> usize {
    max_states.clamp(DEFAULT_MAX_STATES, 1 << 27) * 8
}
