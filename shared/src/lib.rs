//! What the edge and the origin must agree on. No I/O and no runtime, so it builds for wasm32 and natively.

pub mod beacons;
pub mod bounded;
pub mod crypto;
pub mod error;
pub mod events;
pub mod input;
pub mod internal;
pub mod metrics;
pub mod permissions;
pub mod routes;
pub mod tokens;
pub mod user_agent;
