//! Asking for erasure, and changing one's mind during the grace period.

use super::purge::Purge;
use crate::access::admins::AccessChange;
use crate::auth::account::Account;
use crate::auth::{passwords, reactivation};
use crate::base::jobs;
use crate::base::prelude::*;
use crate::users::lifecycle;

input! {
    pub struct Confirmation { password: passwords::Typed<8> }
}

reply! {
    pub struct Deletion {
        id: Uuid,
        status: &'static str,
        grace_period_ends: DateTime<Utc>,
    }

    pub struct DeletionScheduled {
        scheduled_at: DateTime<Utc>,
    }
}

/// Refused with `code` if there is one already.
async fn schedule(app: App, caller: &Caller, code: &'static str) -> Result<Deletion> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    let mut account = Account::lock(&mut tx, caller.id).await?;
    if account.deletion_scheduled_at.is_some() {
        return Err(refuse(409, code, "The account's deletion is already scheduled"));
    }
    let grace_period_ends = clock::now() + TimeDelta::days(app.settings().delete_grace_days.into());
    let id = super::open_request(&mut tx, caller.id, "DELETION", grace_period_ends).await?;
    lifecycle::pause(&mut tx, caller).await?;
    account.deletion_scheduled_at = Some(grace_period_ends);
    reactivation::send_link(app, &mut tx, &account).await?;
    // Not under the user's id, or the purge would have to delete its own running job.
    jobs::schedule(app, &mut tx, None, &Purge { request_id: id }, grace_period_ends).await?;
    audit::record(
        &mut *tx,
        "gdpr.deletion.requested",
        caller.id,
        json!({ "id": id, "scheduledAt": grace_period_ends }),
    )
    .await?;
    change.commit(tx).await?;
    Ok(Deletion { id, status: "PENDING", grace_period_ends })
}

pub async fn request(app: App, caller: Caller) -> Result<Data<Deletion>> {
    schedule(app, &caller, "error.gdpr.deletion_already_pending").await.map(Data)
}

pub async fn request_legacy(
    app: App,
    caller: Caller,
    Body(input): Body<Confirmation>,
) -> Result<Data<DeletionScheduled>> {
    passwords::confirm(
        app,
        caller.id,
        &input.password,
        ["error.user.password_required", "error.user.password_incorrect"],
    )
    .await?;
    let deletion = schedule(app, &caller, "error.user.deletion_scheduled").await?;
    Ok(Data(DeletionScheduled { scheduled_at: deletion.grace_period_ends }))
}

pub async fn cancel(app: App, caller: Caller) -> Result<Done> {
    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, caller.id).await?;
    if account.deletion_scheduled_at.is_none() || account.is_being_erased {
        return Err(refuse(404, "error.gdpr.no_pending_deletion", "No deletion is pending"));
    }
    lifecycle::resume(&mut tx, caller.id).await?;
    audit::record(&mut *tx, "gdpr.deletion.cancelled", caller.id, json!({})).await?;
    tx.commit().await?;
    Ok(Done)
}
