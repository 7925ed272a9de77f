//! What the Worker decides, in plain Rust with no I/O.

pub mod address;
pub mod allowance;
pub mod beacon;
pub mod bots;
pub mod freshness;
pub mod naming;
pub mod prometheus;
pub mod referrer;
pub mod salvage;
pub mod stamp;
pub mod tally;
pub mod windows;
