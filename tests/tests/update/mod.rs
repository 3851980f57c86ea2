//! `datrc import --into`, and `datrc guess --form`.

mod corpus;
mod files;
mod guess;
mod known_words;
mod new_words;
mod random;
mod support;
