//! What a linguist does with a DATR lexicon beyond asking it queries.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod import;
