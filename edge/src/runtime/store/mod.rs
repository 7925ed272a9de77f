//! The store is a Durable Object that keeps copies of the origin's settings, pages and pictures on disk, so that an
//! isolate which starts during an outage has them. It also turns many requests for one thing into one, and sums the
//! metrics. Each store has a spare, and if that fails too, the origin is asked directly.

mod copies;
mod keeper;
mod object;
mod screening;

use super::config::unexpected;
use super::js::{self, Failure, Fallible};
use super::objects::Bindings;
use futures_util::future::join_all;
use lintel_shared::crypto::sha256;
use lintel_shared::internal::{PAGES_PATH, PICTURES_PATH, RenderedPage, SNAPSHOT_PATH, Snapshot};
use lintel_shared::metrics::Counters;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use worker::js_sys::Uint8Array;
use worker::web_sys::Response;

const CALL_TIMEOUT_MS: u64 = 12_000;
const DIRECT_TIMEOUT_MS: u64 = 2_000;
const SETTINGS: &str = "settings";

/// A picture comes as the body of a 200. The other outcomes are told by these.
mod picture_status {
    pub const MISSING: u16 = 204;
    pub const UNKNOWN: u16 = 202;
    pub const AS_KEPT: u16 = 205;
}

#[derive(Serialize, Deserialize)]
enum Ask {
    Snapshot {
        ask_origin: bool,
    },
    Page(String),
    PageChanged(String),
    Picture {
        name: String,
        is_kept: bool,
    },
    /// Ask the origin now, so that the picture is there for an outage, or gone before one.
    ReviewPicture(String),
    AddCounters(Counters),
    Ping,
}

#[derive(Serialize, Deserialize)]
pub enum Lookup<T> {
    Found(T),
    Missing,
    /// There is no copy, and the origin does not answer.
    Unknown,
}

async fn send(bindings: &Bindings, name: &str, ask: Ask, patience_ms: u64) -> Fallible<Response> {
    let (names, ask) = ([name.into(), format!("{name}-spare")], serde_json::to_string(&ask)?);
    js::within(patience_ms, bindings.call_any("STORE", &names, "/", &ask)).await
}

async fn call<T: DeserializeOwned>(bindings: &Bindings, name: &str, ask: Ask) -> Fallible<Lookup<T>> {
    Ok(serde_json::from_str(&js::text(&send(bindings, name, ask, CALL_TIMEOUT_MS).await?).await?)?)
}

async fn ask_origin<T: DeserializeOwned>(bindings: &Bindings, path: &str) -> Fallible<Lookup<T>> {
    match bindings.config.call_origin(path, None, DIRECT_TIMEOUT_MS).await? {
        (200, body) => Ok(Lookup::Found(serde_json::from_str(&body)?)),
        (204, _) => Ok(Lookup::Missing),
        other => Err(unexpected(other)),
    }
}

pub async fn snapshot(bindings: &Bindings, wants_latest: bool) -> Fallible<Snapshot> {
    let lookup = match call(bindings, SETTINGS, Ask::Snapshot { ask_origin: wants_latest }).await {
        Ok(lookup) => lookup,
        Err(_) => ask_origin(bindings, SNAPSHOT_PATH).await?,
    };
    match lookup {
        Lookup::Found(snapshot) => Ok(snapshot),
        _ => Err(Failure::Other("the origin has not been reached yet".into())),
    }
}

/// Gives the sums so far.
pub async fn add_counters(bindings: &Bindings, more: Counters) -> Fallible<Counters> {
    match call(bindings, "metrics", Ask::AddCounters(more)).await? {
        Lookup::Found(sums) => Ok(sums),
        _ => Ok(Counters::default()),
    }
}

fn keeper(number: u64) -> String {
    format!("pages-{number}")
}

fn keeper_of(bindings: &Bindings, path: &str) -> String {
    let [first, second, ..] = sha256(path);
    keeper(u64::from(u16::from_be_bytes([first, second])) % bindings.config.shards)
}

pub async fn page(bindings: &Bindings, path: &str) -> Fallible<Lookup<RenderedPage>> {
    match call(bindings, &keeper_of(bindings, path), Ask::Page(path.into())).await {
        Err(_) => ask_origin(bindings, &[PAGES_PATH, path].concat()).await,
        lookup => lookup,
    }
}

pub async fn page_changed(bindings: &Bindings, path: &str) -> Fallible<()> {
    call::<()>(bindings, &keeper_of(bindings, path), Ask::PageChanged(path.into())).await.map(drop)
}

/// A picture never changes, so one that the caller has `kept` is not sent again.
pub async fn picture(bindings: &Bindings, name: &str, kept: Option<Uint8Array>) -> Fallible<Lookup<Uint8Array>> {
    let ask = Ask::Picture { name: name.into(), is_kept: kept.is_some() };
    let response = match send(bindings, &keeper_of(bindings, name), ask, CALL_TIMEOUT_MS).await {
        Ok(response) => response,
        Err(_) => bindings.config.fetch_internal(&[PICTURES_PATH, name].concat(), None, DIRECT_TIMEOUT_MS).await?,
    };
    Ok(match response.status() {
        200 => Lookup::Found(js::within(CALL_TIMEOUT_MS, js::bytes(&response)).await?),
        picture_status::AS_KEPT => kept.map_or(Lookup::Unknown, Lookup::Found),
        picture_status::MISSING => Lookup::Missing,
        picture_status::UNKNOWN => Lookup::Unknown,
        status => return Err(unexpected((status, js::text(&response).await?))),
    })
}

pub async fn review_picture(bindings: &Bindings, name: &str) -> Fallible<()> {
    call::<()>(bindings, &keeper_of(bindings, name), Ask::ReviewPicture(name.into())).await.map(drop)
}

/// Those for which not even the spare answers.
pub async fn those_down(bindings: &Bindings, patience_ms: u64) -> Vec<String> {
    let names = (0..bindings.config.shards).map(keeper).chain([SETTINGS.into()]);
    let if_down = async |name: String| send(bindings, &name, Ask::Ping, patience_ms).await.err().map(|_| name);
    join_all(names.map(if_down)).await.into_iter().flatten().collect()
}
