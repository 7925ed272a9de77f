//! Each isolate counts in memory and reports to one store object, which keeps the sums. They are served from here and
//! not by the origin, because they matter most when it is down.

use super::incoming::Incoming;
use super::js::{self, Fallible};
use super::objects::Bindings;
use super::{reply, shard, store};
use futures_util::future::join4;
use lintel_shared::crypto::same_secret;
use lintel_shared::error::ApiError;
use lintel_shared::internal::{FIGURES_PATH, Snapshot, own_metrics_token, token_digest};
use lintel_shared::metrics::{BUCKETS_MS, Counters, Metrics, OriginFigures};
use lintel_shared::routes::Route;
use lintel_shared::tokens::access;
use rules::prometheus;
use rules::tally::{self, Tally};
use serde::Deserialize;
use std::cell::{Cell, RefCell};
use worker::web_sys::Response;

const REPORT_AFTER_MS: u64 = 5_000;
const PATIENCE_MS: u64 = 3_000;

thread_local! {
    static TALLY: RefCell<Tally> = RefCell::default();
    /// What the store did not take.
    static UNSENT: RefCell<Counters> = RefCell::default();
    static REPORT_DUE: Cell<i64> = const { Cell::new(0) };
}

pub fn count(change: impl FnOnce(&mut Tally)) {
    TALLY.with_borrow_mut(change);
}

pub fn count_request(request: &Incoming, route: Option<&Route>, status: u16, millis: u64) {
    count(|tally| tally.request(route, status, millis));
    if request.received_at >= REPORT_DUE.get() {
        REPORT_DUE.set(request.received_at + REPORT_AFTER_MS as i64);
        let bindings = request.bindings.clone();
        request.context.wait_until(async move {
            js::sleep(REPORT_AFTER_MS).await;
            REPORT_DUE.set(0);
            _ = report(&bindings).await;
        });
    }
}

/// Gives the sums of all isolates.
async fn report(bindings: &Bindings) -> Fallible<Counters> {
    let mut own = UNSENT.take();
    tally::add(&mut own, TALLY.take().into_counters());
    let sums = store::add_counters(bindings, own.clone()).await;
    sums.inspect_err(|_| UNSENT.with_borrow_mut(|unsent| tally::add(unsent, own)))
}

async fn gather(request: &Incoming, origin: impl Future<Output = Option<OriginFigures>>) -> Metrics {
    let bindings = &request.bindings;
    let (shards, stores_down) = (shard::figures(bindings, PATIENCE_MS), store::those_down(bindings, PATIENCE_MS));
    let (counters, shards, stores_down, origin) = join4(report(bindings), shards, stores_down, origin).await;
    // The state of the rest matters most when the counters' own store is down.
    let counters = counters.unwrap_or_else(|_| UNSENT.with_borrow(Counters::clone));
    let spool_max_bytes = bindings.config.spool_max_bytes;
    Metrics { counters, buckets_ms: BUCKETS_MS.into(), spool_max_bytes, shards, stores_down, origin }
}

pub async fn answer(request: &Incoming, snapshot: &Snapshot) -> Result<Response, ApiError> {
    let authorization = request.header("authorization");
    let token = access::bearer(authorization.as_deref())?;
    let is_operators = snapshot.metrics_token.as_ref().is_some_and(|digest| same_secret(digest, token_digest(token)));
    if !is_operators && !same_secret(token, own_metrics_token(&request.config().edge_secret)) {
        return Err(ApiError::invalid_token());
    }
    let origin = async {
        let (_, text) = request.config().call_origin(FIGURES_PATH, None, PATIENCE_MS).await.ok()?;
        serde_json::from_str(&text).ok()
    };
    let metrics = gather(request, origin).await;
    let (kind, body) = if request.header("accept").is_some_and(|kinds| kinds.starts_with("application/json")) {
        ("application/json", serde_json::to_string(&metrics).map_err(js::Failure::from)?)
    } else {
        ("text/plain; version=0.0.4; charset=utf-8", prometheus::render(&metrics))
    };
    Ok(reply::new(&body.into(), &reply::init(200, &[("content-type", kind)])?.0)?)
}

/// The origin has checked the caller's permission, and answered with its own part.
pub async fn complete(request: &Incoming, answer: Response) -> Fallible<Response> {
    #[derive(Deserialize)]
    struct Envelope {
        data: Metrics,
    }
    if answer.status() != 200 || request.method == "HEAD" {
        return Ok(answer);
    }
    let Envelope { data } = serde_json::from_str(&js::text(&answer).await?)?;
    reply::data(&serde_json::to_string(&gather(request, async { data.origin }).await)?, false)
}
