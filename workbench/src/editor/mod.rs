//! What an editor asks about a theory while it is being written.

mod text;
mod tokens;

#[doc(inline)]
pub use datr_compiler::internal::TokenKind;
pub use text::Position;
pub use tokens::{Token, tokens};
