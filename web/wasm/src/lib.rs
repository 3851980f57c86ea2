//! The workbench's data, handed to JavaScript. `src/engine/replies.ts` has the type of each reply.

#![forbid(unsafe_code)]

mod analyzer;
mod changes;
mod check;
mod derivation;
mod editing;
mod files;
mod hierarchy;
mod json;
mod layout;
mod lexicon;
mod table_file;
mod tables;
mod text;
mod theory;
