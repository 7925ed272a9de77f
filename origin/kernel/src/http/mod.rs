//! The path of a request through the origin: `entry`, then its route's `guard`, then a handler.

mod bodies;
pub mod caller;
mod entry;
pub mod extract;
mod guard;
pub mod idempotency;
pub mod operation;
pub mod paging;
pub mod reply;
pub mod router;
pub mod signed_link;
pub mod version;
