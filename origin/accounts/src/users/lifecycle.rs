//! Pausing an account and resuming it.

use crate::access::admins::AccessChange;
use crate::auth::account::Account;
use crate::auth::callers::authenticate;
use crate::auth::challenges::{self, Challenge, Purpose};
use crate::auth::logins::{self, Except};
use kernel::error::Error;
use kernel::http::caller::user_not_found;
use kernel::prelude::*;
use lintel_shared::internal::header;
use lintel_shared::tokens::access;

input! {
    pub struct Reactivation { token: Option<String> }
}

/// Needs the account's lock.
pub async fn pause(tx: &mut PgConnection, caller: &Caller) -> sqlx::Result<()> {
    query!("UPDATE users SET deactivated = true WHERE id = $1", caller.id).execute(&mut *tx).await?;
    logins::revoke_all(tx, caller.id, Except::AccessToken(caller)).await.map(drop)
}

/// Needs the account's lock. It calls off a pending deletion too.
pub async fn resume(tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<()> {
    query!("UPDATE users SET deactivated = false WHERE id = $1", user_id).execute(&mut *tx).await?;
    super::privacy_requests::cancel_deletion(tx, user_id).await?;
    challenges::cancel(tx, user_id, &[Purpose::Reactivate]).await
}

pub async fn deactivate(app: App, caller: Caller) -> Result<Saved<Done>> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    if !Account::lock(&mut tx, caller.id).await?.is_active() {
        return Err(refuse(400, "error.user.account_not_active", "The account is not active"));
    }
    pause(&mut tx, &caller).await?;
    audit::record(&mut *tx, "user.deactivated", caller.id, json!({})).await?;
    change.save(tx, &caller, Done).await
}

fn bad_link() -> Error {
    refuse(400, "auth.reactivate.invalid_token", "This link is wrong, has expired or was already used")
}

/// A mailed token wins over an access token.
async fn who_reactivates(app: App, client: &Client, token: Option<String>) -> Result<(Uuid, Option<Challenge>)> {
    if let Some(token) = client.header("x-reactivate-token").or(token).filter(|token| !token.is_empty()) {
        let link = Challenge::by_token(app, &app.db, &[Purpose::Reactivate], &token).await?.ok_or_else(bad_link)?;
        return Ok((link.user_id.ok_or_else(user_not_found)?, Some(link)));
    }
    let access_token = match access::bearer(client.header("authorization").as_deref()) {
        Ok(token) => token.to_owned(),
        Err(missing) => client.cookie(app, "biore_session")?.ok_or(missing)?,
    };
    Ok((authenticate(app, RouteId::Reactivate.route(), &access_token).await?.id, None))
}

pub async fn reactivate(app: App, client: Client, Body(input): Body<Reactivation>) -> Result<WithHeader<Done>> {
    let (user_id, link) = who_reactivates(app, &client, input.token).await?;
    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, user_id).await?;
    if let Some(link) = &link
        && !link.spend(&mut tx).await?
    {
        return Err(bad_link());
    }
    if !account.deactivated || account.sanction.is_some() || account.is_being_erased {
        return Err(refuse(
            400,
            "error.user.account_not_deactivated",
            "The account is not one that its owner has paused",
        ));
    }
    resume(&mut tx, user_id).await?;
    audit::record(&mut *tx, "user.reactivated", user_id, json!({ "byLink": link.is_some() })).await?;
    tx.commit().await?;
    Ok(WithHeader(Done, axum::http::HeaderName::from_static(header::PAGE_CHANGED), account.username))
}
