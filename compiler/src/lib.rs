//! Compiles DATR theories to bytecode.
