//! A user's logins, which the API calls sessions: listing them and ending them.

use super::account::Account;
use super::challenges::{self, Purpose};
use super::refresh;
use super::tokens::{self, Tokens};
use axum::http::header::SET_COOKIE;
use kernel::prelude::*;
use lintel_shared::tokens::access::{Grant, Scope};

pub enum Except<'a> {
    None,
    /// This one stays.
    Login(Option<Uuid>),
    /// The caller cannot refresh, but their access token runs out its time.
    AccessToken(&'a Caller),
}

/// Gives the number of logins that were ended.
pub async fn revoke_all(tx: &mut PgConnection, user_id: Uuid, except: Except<'_>) -> sqlx::Result<u64> {
    let (kept, spared) = match except {
        Except::None => (None, None),
        Except::Login(login_id) => (login_id, None),
        Except::AccessToken(caller) => (None, caller.login_id),
    };
    let revoke = query!(
        "UPDATE logins SET revoked_at = $2, spared = id IS NOT DISTINCT FROM $4
         WHERE user_id = $1 AND (revoked_at IS NULL OR spared) AND id IS DISTINCT FROM $3",
        user_id,
        clock::now(),
        kept,
        spared,
    );
    Ok(revoke.execute(tx).await?.rows_affected())
}

/// For when someone else may have got in: trusted devices and whatever was half finished end too. Needs the account's lock.
pub async fn shut_out(tx: &mut PgConnection, user_id: Uuid, except: Except<'_>) -> sqlx::Result<u64> {
    let unfinished =
        [Purpose::SecondFactor, Purpose::NewDevice, Purpose::RedirectHandover, Purpose::SmsLogin, Purpose::ChangeEmail];
    challenges::cancel(tx, user_id, &[&unfinished, challenges::CODE_PURPOSES].concat()).await?;
    query!("DELETE FROM trusted_devices WHERE user_id = $1", user_id).execute(&mut *tx).await?;
    revoke_all(tx, user_id, except).await
}

/// Says whether the user had such a login.
pub async fn revoke(tx: &mut PgConnection, user_id: Uuid, login_id: Uuid) -> sqlx::Result<bool> {
    let revoke = query!(
        "UPDATE logins SET revoked_at = $3, spared = false WHERE user_id = $1 AND id = $2 AND (revoked_at IS NULL OR spared)",
        user_id,
        login_id,
        clock::now(),
    );
    Ok(revoke.execute(tx).await?.rows_affected() == 1)
}

reply! {
    pub struct Login {
        id: Uuid,
        device: Option<String>,
        ip_masked: Option<String>,
        /// Always null.
        location: Option<String>,
        is_current: bool,
        created_at: DateTime<Utc>,
        last_active_at: DateTime<Utc>,
    }

    pub struct Logins {
        sessions: Vec<Login>,
    }
}

pub async fn list(app: App, caller: Caller) -> Result<Data<Logins>> {
    let sessions = query_as!(
        Login,
        r#"SELECT id, device, ip_masked, NULL AS location, id = $2 AS "is_current!", created_at, last_active_at
           FROM logins WHERE user_id = $1 AND revoked_at IS NULL AND expires_at > $3 ORDER BY last_active_at DESC"#,
        caller.id,
        caller.login_id,
        clock::now(),
    );
    Ok(Data(Logins { sessions: sessions.fetch_all(&app.db).await? }))
}

pub async fn revoke_one(app: App, caller: Caller, Id(login_id): Id) -> Result<Saved<Done>> {
    if caller.login_id == Some(login_id) {
        return Err(refuse(400, "auth.sessions.cannot_revoke_current", "This is the current login. Log out instead"));
    }
    let mut tx = app.db.begin().await?;
    if !revoke(&mut tx, caller.id, login_id).await? {
        return Err(refuse(404, "auth.sessions.not_found", "You have no such login"));
    }
    audit::record(&mut *tx, "auth.sessions.revoke.success", caller.id, json!({ "loginId": login_id })).await?;
    caller.commit(tx, Done).await
}

pub async fn revoke_others(app: App, caller: Caller) -> Result<Saved<Done>> {
    let mut tx = app.db.begin().await?;
    let count = revoke_all(&mut tx, caller.id, Except::Login(caller.login_id)).await?;
    audit::record(&mut *tx, "auth.sessions.revoke_all.success", caller.id, json!({ "count": count })).await?;
    caller.commit(tx, Done).await
}

pub async fn log_out_everywhere(app: App, caller: Caller, client: Client) -> Result<Saved<WithHeader<NoContent>>> {
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, caller.id).await?;
    let count = shut_out(&mut tx, caller.id, Except::None).await?;
    audit::record(&mut *tx, "auth.logout_all.success", caller.id, json!({ "count": count })).await?;
    caller.commit(tx, WithHeader(NoContent, SET_COOKIE, refresh::cookie(app, &client, None))).await
}

/// Only a refresh prolongs a login, so a chain of these ends when it does.
pub async fn relogin(app: App, caller: Caller) -> Result<Saved<Data<Tokens>>> {
    let mut tx = app.db.begin().await?;
    let ends_at = query_scalar!(
        "SELECT expires_at FROM logins WHERE id = $1 AND revoked_at IS NULL AND expires_at > $2",
        caller.login_id,
        clock::now(),
    );
    let ends_at = ends_at.fetch_optional(&mut *tx).await?.ok_or_else(ApiError::invalid_token)?;
    let grant = Grant { user_id: caller.id, login_id: caller.login_id, scope: Scope::Full };
    caller.commit(tx, Data(tokens::sign(app, grant, Some(ends_at)))).await
}
