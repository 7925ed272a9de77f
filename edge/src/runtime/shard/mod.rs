//! A shard is a Durable Object that keeps rate limits and a spool of events for a slice of all clients.

mod batcher;
mod damage;
mod object;
mod spool;
mod stored_windows;
mod tracking;
mod working;

pub use batcher::ask;

use super::js::{self, Fallible};
use super::objects::{self, Bindings};
use futures_util::future::join_all;
use lintel_shared::metrics::ShardFigures;
use rules::allowance::{Allowance, Outcome, Refusal};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

#[derive(Serialize, Deserialize)]
pub enum Ask {
    /// Count a request, and spool its event if it is within its limits.
    Count {
        allowance: Allowance,
        spooling: Option<Spooling>,
    },
    Settle(Allowance, Outcome),
    /// Spool our own counts, even beyond the cap: a full spool is what they have to tell.
    Report(Box<RawValue>),
    /// The operator has turned tracking off.
    StopTracking,
}

#[derive(Serialize, Deserialize)]
pub struct Spooling {
    pub event: Box<RawValue>,
    /// The caller's settings are current, and have tracking on.
    pub is_known_wanted: bool,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Verdict {
    Accepted,
    Refused(Refusal),
    SpoolFull,
    /// Nothing was counted. The caller must look at the settings first.
    MayBeUnwanted,
}

const FIGURES_PATH: &str = "/figures";
const MOST_TRIED: u64 = 3;

fn name(shard: u64) -> String {
    format!("shard-{shard}")
}

/// A lone shard has a spare, which sleeps until it is needed.
fn count_with_spare(bindings: &Bindings) -> u64 {
    bindings.config.shards.max(2)
}

/// The spare is listed only when it has something to tell.
pub async fn figures(bindings: &Bindings, patience_ms: u64) -> Vec<ShardFigures> {
    let of = async |shard| {
        let reply = async { js::text(&bindings.call("SHARD", &name(shard), FIGURES_PATH, "").await?).await };
        let figures = js::within(patience_ms, reply).await.ok().and_then(|text| serde_json::from_str(&text).ok());
        let figures: ShardFigures = figures.unwrap_or_default();
        // One that can be read may still fail to write.
        ShardFigures { shard, is_up: figures.is_up && !objects::has_failed_lately(&name(shard)), ..figures }
    };
    let mut all = join_all((0..count_with_spare(bindings)).map(of)).await;
    let idle_spare = ShardFigures { shard: bindings.config.shards, is_up: true, ..ShardFigures::default() };
    if all[0].is_up {
        all.retain(|figures| *figures != idle_spare);
    }
    all
}

/// If that shard fails, the next one answers.
pub async fn call(bindings: &Bindings, shard: u64, asks: &[Ask]) -> Fallible<Vec<Verdict>> {
    let count = count_with_spare(bindings);
    let names: Vec<_> = (0..count.min(MOST_TRIED)).map(|step| name((shard + step) % count)).collect();
    let reply = bindings.call_any("SHARD", &names, "/", &serde_json::to_string(asks)?).await?;
    Ok(serde_json::from_str(&js::text(&reply).await?)?)
}

/// Says whether every shard has heard.
pub async fn stop_tracking(bindings: &Bindings) -> bool {
    let ask = serde_json::to_string(&[Ask::StopTracking]).unwrap_or_default();
    let tell = async |shard| bindings.call("SHARD", &name(shard), "/", &ask).await.is_ok();
    join_all((0..count_with_spare(bindings)).map(tell)).await.into_iter().all(|has_heard| has_heard)
}
