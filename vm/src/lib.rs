//! Loads and queries compiled DATR lexicons.
