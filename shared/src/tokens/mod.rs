pub mod access;
pub mod tracking;
