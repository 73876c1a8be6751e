//! Lists, stacks and queues that work without an allocator.

#[cfg(feature = "lexer")]
pub mod deque;
pub mod small_list;
#[cfg(feature = "lexer")]
pub mod stack;

pub use small_list::{List, SmallList};
