//! A shard is a Durable Object that keeps rate limits and a spool of events for a slice of all clients.

mod batcher;
mod object;
mod spool;
mod stored_windows;

pub use batcher::ask;

use super::js::{self, Fallible};
use lintel_shared::metrics::ShardFigures;
use lintel_shared::routes::Limit;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use worker::Env;

#[derive(Serialize, Deserialize)]
pub enum Ask {
    /// Count a request, and spool its event if it is within the limit.
    Count { key: u64, limit: Limit, event: Option<Box<RawValue>> },
    /// Spool our own counts, even beyond the cap: a full spool is what they have to tell.
    Report(Box<RawValue>),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Verdict {
    Accepted,
    Throttled { wait_ms: i64 },
    SpoolFull,
}

const FIGURES_PATH: &str = "/figures";

fn name(shard: u64) -> String {
    format!("shard-{shard}")
}

pub async fn figures(env: &Env, shard: u64, patience_ms: u64) -> ShardFigures {
    let reply = js::within(patience_ms, js::call_object(env, "SHARD", &name(shard), FIGURES_PATH, "")).await;
    ShardFigures { shard, ..reply.ok().and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default() }
}

pub async fn call(env: &Env, shard: u64, asks: &[Ask]) -> Fallible<Vec<Verdict>> {
    let reply = js::call_object(env, "SHARD", &name(shard), "/", &serde_json::to_string(asks)?).await?;
    Ok(serde_json::from_str(&reply)?)
}
