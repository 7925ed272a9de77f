//! The routes that the edge calls for itself. They are not in the route table, so it never forwards to them.

use crate::analytics::ingest;
use crate::base::prelude::*;
use crate::creators::render;
use axum::extract::DefaultBodyLimit;
use axum::routing::{get, post};
use axum::{Json, Router};
use lintel_shared::input::Int;
use lintel_shared::internal::{BATCHES_PATH, PAGES_PATH, SNAPSHOT_PATH, Snapshot};

input! {
    struct Advance { advance_seconds: Int<0, { i32::MAX }> }
}

pub fn routes(app: App) -> Router<App> {
    let router = Router::new()
        .route(BATCHES_PATH, post(ingest::apply).layer(DefaultBodyLimit::max(ingest::MAX_BATCH_BYTES)))
        .route(SNAPSHOT_PATH, get(snapshot))
        .route(&format!("{PAGES_PATH}/{{username}}"), get(render::plain))
        .route(&format!("{PAGES_PATH}/embed/{{username}}"), get(render::embedded));
    if app.config.has_movable_clock { router.route("/internal/clock", post(advance_clock)) } else { router }
}

/// Read afresh, so that the edge's delay does not come on top of this origin's.
async fn snapshot(app: App) -> Result<Json<Snapshot>> {
    app.reload().await?;
    let settings = app.settings();
    Ok(Json(Snapshot {
        keys: app.signing_keys().public.clone(),
        rate_limits: settings.rate_limits.clone(),
        cors_origins: app.trusted_origins(),
        tracking_disabled: !settings.tracking_enabled,
    }))
}

async fn advance_clock(app: App, Body(input): Body<Advance>) -> Done {
    clock::advance(TimeDelta::seconds(input.advance_seconds.0.into()));
    app.job_queued.notify_waiters();
    Done
}
