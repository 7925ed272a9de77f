//! From the edge's batches to a creator's reports.
//!
//! `ingest` stores raw events and marks the quarters of an hour that they touch. `summary` computes a quarter's
//! figures from its raw events, always afresh, so neither order nor repeats can matter. `reports` adds quarters up.

mod beacons;
pub mod ingest;
mod named_events;
pub mod privacy;
mod reports;
mod settings;
mod summary;
mod tables;
mod weeks;

pub use settings::Settings;
pub use weeks::{attach as attach_week, keep as keep_weeks};

use axum::extract::DefaultBodyLimit;
use axum::routing::post;
use kernel::feature::Task;
use kernel::prelude::*;
use lintel_shared::internal::BATCHES_PATH;
use std::time::Duration;

pub static FEATURE: Feature = Feature {
    routes,
    settings: Some(&Settings::GROUP),
    tables: tables::TABLES,
    tasks: &[
        Task::every(Duration::from_secs(10), "analytics", |app| Box::pin(upkeep(app))),
        Task::every(Duration::from_secs(1), "slices", |app| Box::pin(summary::slices::refresh(app))),
    ],
    ..Feature::named("analytics")
};

fn routes(api: &mut Api) {
    reports::routes(api);
    api.route(RouteId::Track, named_events::track);
    api.internal(BATCHES_PATH, post(ingest::apply).layer(DefaultBodyLimit::max(ingest::MAX_BATCH_BYTES)));
    beacons::describe(api);
}

/// Late heartbeats keep a quarter changing for a while, so it is not summarised more often than this.
const SETTLE_TIME: TimeDelta = TimeDelta::minutes(1);

/// Summarises the quarters that have ended, and drops the raw events that are past their time.
async fn upkeep(app: App) -> anyhow::Result<()> {
    let now = clock::now();
    summary::store_stale(app, summary::quarter_of(now - SETTLE_TIME), now - SETTLE_TIME).await?;
    weeks::drop_expired(app).await
}

/// The same, without waiting for anything to end.
pub async fn settle(app: App) -> anyhow::Result<()> {
    summary::store_stale(app, i32::MAX, clock::now() + TimeDelta::days(36_500)).await?;
    weeks::drop_expired(app).await
}
