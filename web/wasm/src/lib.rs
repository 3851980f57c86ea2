//! The workbench's data, handed to JavaScript. `src/engine/replies.ts` has the type of each reply.

#![forbid(unsafe_code)]

mod analyzer;
mod changes;
mod editing;
mod files;
mod json;
mod layout;
mod lexicon;
mod tables;
mod text;
mod theory;
mod views;
