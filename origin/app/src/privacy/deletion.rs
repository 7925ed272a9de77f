//! Asking for erasure, and changing one's mind during the grace period.

use super::purge::Purge;
use accounts::access::admins::AccessChange;
use accounts::auth::account::Account;
use accounts::auth::{passwords, reactivation};
use accounts::users::lifecycle;
use accounts::users::privacy_requests;
use kernel::database::Transaction;
use kernel::jobs;
use kernel::prelude::*;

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

/// Refused with `code` if there is one already. The transaction is yet to be committed.
async fn schedule(app: App, caller: &Caller, code: &'static str) -> Result<(Transaction, Deletion)> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    let mut account = Account::lock(&mut tx, caller.id).await?;
    if account.deletion_scheduled_at.is_some() {
        return Err(refuse(409, code, "The account's deletion is already scheduled"));
    }
    let grace_period_ends = clock::now() + TimeDelta::days(super::Settings::of(app).delete_grace_days.into());
    let id = privacy_requests::open(&mut tx, caller.id, "DELETION", grace_period_ends).await?;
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
    change.end(&mut tx).await?;
    Ok((tx, Deletion { id, status: "PENDING", grace_period_ends }))
}

pub async fn request(app: App, caller: Caller) -> Result<Saved<Data<Deletion>>> {
    let (tx, deletion) = schedule(app, &caller, "error.gdpr.deletion_already_pending").await?;
    caller.commit(tx, Data(deletion)).await
}

pub async fn request_legacy(
    app: App,
    caller: Caller,
    Body(input): Body<Confirmation>,
) -> Result<Saved<Data<DeletionScheduled>>> {
    passwords::confirm(
        app,
        caller.id,
        &input.password,
        ["error.user.password_required", "error.user.password_incorrect"],
    )
    .await?;
    let (tx, deletion) = schedule(app, &caller, "error.user.deletion_scheduled").await?;
    caller.commit(tx, Data(DeletionScheduled { scheduled_at: deletion.grace_period_ends })).await
}

pub async fn cancel(app: App, caller: Caller) -> Result<Saved<Done>> {
    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, caller.id).await?;
    if account.deletion_scheduled_at.is_none() || account.is_being_erased {
        return Err(refuse(404, "error.gdpr.no_pending_deletion", "No deletion is pending"));
    }
    lifecycle::resume(&mut tx, caller.id).await?;
    audit::record(&mut *tx, "gdpr.deletion.cancelled", caller.id, json!({})).await?;
    caller.commit(tx, Done).await
}
