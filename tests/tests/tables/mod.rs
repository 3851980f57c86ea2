//! Tables: reading them, importing them, checking against them and loading them as word lists.

mod against;
mod corpus;
mod import;
mod layouts;
mod support;
mod text;
mod word_lists;
mod workbooks;
