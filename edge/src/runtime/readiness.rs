//! The edge's part of `/ready`: a beacon can be stored somewhere, and pages and settings can be read.

use super::incoming::Incoming;
use super::{forward, js, shard, store};
use futures_util::future::join;
use lintel_shared::error::ApiError;
use lintel_shared::routes::Route;
use std::cell::Cell;
use worker::web_sys::Response;

const PATIENCE_MS: u64 = 2_500;
/// Anyone may ask, so the objects are not asked each time.
const TRUSTED_FOR_MS: i64 = 1_000;

thread_local!(static READY_AT: Cell<i64> = const { Cell::new(0) });

pub async fn answer(request: &Incoming, route: &Route) -> Result<Response, ApiError> {
    let (of_origin, own) = join(forward::to_origin(request, route), check_objects(request)).await;
    own.and(of_origin)
}

async fn check_objects(request: &Incoming) -> Result<(), ApiError> {
    if request.received_at - READY_AT.get() < TRUSTED_FOR_MS {
        return Ok(());
    }
    let bindings = &request.bindings;
    let (shards, stores_down) =
        join(shard::figures(bindings, PATIENCE_MS), store::those_down(bindings, PATIENCE_MS)).await;
    if !shards.iter().any(|shard| shard.is_up) {
        return Err(ApiError::unavailable("No shard can store a beacon").with("spool", false));
    }
    if !stores_down.is_empty() {
        return Err(ApiError::unavailable("A store of pages or settings does not answer").with("stores", stores_down));
    }
    READY_AT.set(js::now());
    Ok(())
}
