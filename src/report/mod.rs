//! What the user reads: tables, files and pictures.

pub mod counterexample;
pub mod picture;
