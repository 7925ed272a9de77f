//! What the edge asks about the site as a whole.

use super::{Settings, metrics};
use axum::Json;
use axum::routing::{get, post};
use kernel::prelude::*;
use lintel_shared::input::Int;
use lintel_shared::internal::{FIGURES_PATH, SNAPSHOT_PATH, Snapshot, token_digest};

input! {
    struct Advance { advance_seconds: Int<0, { i32::MAX }> }
}

pub fn routes(api: &mut Api) {
    api.internal(SNAPSHOT_PATH, get(snapshot));
    api.internal(FIGURES_PATH, get(async |app: App| metrics::of_origin(app).await.map(Json)));
    api.internal("/internal/clock", post(advance_clock));
}

/// Read afresh, so that the edge's delay does not come on top of this origin's.
async fn snapshot(app: App) -> Result<Json<Snapshot>> {
    app.reload().await?;
    let Settings { metrics_token } = &*Settings::of(app);
    Ok(Json(Snapshot {
        keys: app.signing_keys().public.clone(),
        rate_limits: app.settings().rate_limits.clone(),
        cors_origins: app.trusted_origins(),
        tracking_disabled: !analytics::Settings::of(app).tracking_enabled,
        metrics_token: (!metrics_token.is_empty()).then(|| token_digest(metrics_token)),
        public_url: app.config.public_url.clone(),
    }))
}

async fn advance_clock(app: App, Body(input): Body<Advance>) -> Result<Done> {
    if !app.config.has_movable_clock {
        return Err(ApiError::not_found().into());
    }
    clock::advance(TimeDelta::seconds(input.advance_seconds.0.into()));
    app.job_queued.notify_waiters();
    Ok(Done)
}
