//! The routes that the edge calls for itself. They are not in the route table, so it never forwards to them.

use crate::admin::figures;
use crate::analytics::ingest;
use crate::base::prelude::*;
use crate::creators::{page, render};
use anyhow::Context;
use axum::body::Bytes;
use axum::extract::DefaultBodyLimit;
use axum::routing::{get, post};
use axum::{Json, Router};
use lintel_shared::input::Int;
use lintel_shared::internal::{
    BATCHES_PATH, FIGURES_PATH, PAGES_PATH, PUBLISHED_PATH, SNAPSHOT_PATH, Snapshot, token_digest,
};

input! {
    struct Advance { advance_seconds: Int<0, { i32::MAX }> }
}

pub fn routes(app: App) -> Router<App> {
    let router = Router::new()
        .route(BATCHES_PATH, post(ingest::apply).layer(DefaultBodyLimit::max(ingest::MAX_BATCH_BYTES)))
        .route(SNAPSHOT_PATH, get(snapshot))
        .route(FIGURES_PATH, get(async |app: App| figures::of_origin(app).await.map(Json)))
        .route(PUBLISHED_PATH, post(published))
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
        metrics_token: (!settings.metrics_token.is_empty()).then(|| token_digest(&settings.metrics_token)),
    }))
}

async fn published(app: App, body: Bytes) -> Result<Json<Vec<String>>> {
    let usernames: Vec<String> = serde_json::from_slice(&body).context("reading the edge's list of usernames")?;
    Ok(Json(page::published_among(app, &usernames).await?.into_iter().map(|page| page.username).collect()))
}

async fn advance_clock(app: App, Body(input): Body<Advance>) -> Done {
    clock::advance(TimeDelta::seconds(input.advance_seconds.0.into()));
    app.job_queued.notify_waiters();
    Done
}
