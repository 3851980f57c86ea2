//! Tables: reading them, importing them, checking against them and loading them as word lists.

mod against;
mod choice;
mod corpus;
mod import;
mod items;
mod layouts;
mod own_output;
mod random;
mod support;
mod text;
mod word_lists;
mod workbooks;
