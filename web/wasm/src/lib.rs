//! The workbench's data, handed to JavaScript. `replies.ts` and `imports.ts` in `src/engine` have
//! the type of each reply.

#![forbid(unsafe_code)]

mod analyzer;
mod changes;
mod check;
mod derivation;
mod editing;
mod files;
mod hierarchy;
mod import;
mod json;
mod layout;
mod lexicon;
mod survey;
mod table_file;
mod tables;
mod text;
mod theory;
