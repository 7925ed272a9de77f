//! What an origin does between requests. Any number of origins can do all of it side by side.

use crate::base::jobs::{self, Kind, kind};
use crate::base::prelude::*;
use crate::base::signing_keys;
use crate::base::storage::DeleteFile;
use crate::http::idempotency;
use crate::privacy::{BuildExport, Purge};
use crate::providers::mail::Mail;
use crate::providers::sms::Sms;
use crate::{analytics, auth, privacy};
use std::time::Duration;
use tokio::sync::watch;
use tokio::task::JoinSet;

/// Each is one worker. They are apart so that a long export, or a mail server that hangs, delays no login code.
const WORKERS: &[&[Kind]] = &[
    &[kind::<Mail>()],
    &[kind::<Mail>()],
    &[kind::<Sms>()],
    &[kind::<BuildExport>(), kind::<Purge>(), kind::<DeleteFile>()],
];

pub fn job_kinds() -> Vec<String> {
    let names = WORKERS.iter().copied().flatten().map(|kind| kind.name.to_owned());
    names.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

/// Gives the job workers, which finish what they are doing when `stopped` fires.
pub fn start(app: App, stopped: &watch::Receiver<()>) -> JoinSet<()> {
    tokio::spawn(clock::repeat("reload", Duration::from_secs(2), move || app.reload()));
    tokio::spawn(clock::repeat("analytics", Duration::from_secs(10), move || analytics::upkeep(app)));
    tokio::spawn(clock::repeat("slices", Duration::from_secs(1), move || analytics::refresh_slices(app)));
    tokio::spawn(clock::repeat("tidy", Duration::from_secs(600), move || tidy(app)));
    WORKERS.iter().map(|kinds| jobs::work(app, kinds, stopped.clone())).collect()
}

async fn tidy(app: App) -> anyhow::Result<()> {
    let now = clock::now();
    let audited_since = now - TimeDelta::days(app.settings().audit_retention_days.into());
    query!("DELETE FROM audit_log WHERE created_at < $1", audited_since).execute(&app.db).await?;
    query!("DELETE FROM idempotency_keys WHERE created_at < $1", now - idempotency::REMEMBERED_FOR)
        .execute(&app.db)
        .await?;
    signing_keys::delete_retired(&app.db).await?;
    auth::tidy(app).await?;
    privacy::tidy(app).await
}
