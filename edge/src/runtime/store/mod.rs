//! The store is a Durable Object that keeps copies of the origin's settings and pages on disk, so that an isolate
//! which starts during an outage has both. It also turns many requests for one thing into one, and sums the metrics.

mod copies;
mod object;
mod screening;

use super::config::Config;
use super::js::{self, Fallible};
use lintel_shared::crypto::sha256;
use lintel_shared::internal::{RenderedPage, Snapshot};
use lintel_shared::metrics::Counters;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use worker::Env;

const CALL_TIMEOUT_MS: u64 = 12_000;

#[derive(Serialize, Deserialize)]
enum Ask {
    Snapshot { ask_origin: bool },
    Page(String),
    PageChanged(String),
    AddCounters(Counters),
}

#[derive(Serialize, Deserialize)]
pub enum Lookup<T> {
    Found(T),
    Missing,
    /// There is no copy, and the origin does not answer.
    Unknown,
}

async fn call<T: DeserializeOwned>(env: &Env, name: &str, ask: Ask) -> Fallible<Lookup<T>> {
    let ask = serde_json::to_string(&ask)?;
    Ok(serde_json::from_str(&js::within(CALL_TIMEOUT_MS, js::call_object(env, "STORE", name, "/", &ask)).await?)?)
}

pub async fn snapshot(env: &Env, ask_origin: bool) -> Fallible<Snapshot> {
    match call(env, "settings", Ask::Snapshot { ask_origin }).await? {
        Lookup::Found(snapshot) => Ok(snapshot),
        _ => Err(js::Failure::Other("the origin has not been reached yet".into())),
    }
}

/// Gives the sums so far.
pub async fn add_counters(env: &Env, more: Counters) -> Fallible<Counters> {
    match call(env, "metrics", Ask::AddCounters(more)).await? {
        Lookup::Found(sums) => Ok(sums),
        _ => Ok(Counters::default()),
    }
}

fn keeper_of(config: &Config, path: &str) -> String {
    let [first, second, ..] = sha256(path);
    format!("pages-{}", u64::from(u16::from_be_bytes([first, second])) % config.shards)
}

pub async fn page(env: &Env, config: &Config, path: &str) -> Fallible<Lookup<RenderedPage>> {
    call(env, &keeper_of(config, path), Ask::Page(path.into())).await
}

pub async fn page_changed(env: &Env, config: &Config, path: &str) -> Fallible<()> {
    call::<()>(env, &keeper_of(config, path), Ask::PageChanged(path.into())).await.map(drop)
}
