//! Refresh tokens. Each use replaces the token; the use of a replaced one is taken for theft.

use super::account::Account;
use super::logins::{self, Except};
use super::tokens::{self, Tokens};
use super::{cookies, known_browser, mails};
use crate::Settings;
use crate::auth::callers::grant_of;
use axum::http::header::SET_COOKIE;
use kernel::error::{Error, request_id};
use kernel::prelude::*;
use kernel::random;
use lintel_shared::internal::header::DISPATCHED;
use lintel_shared::routes::limits::{LOGIN_NAME_LENGTH, REFRESH_COOKIE as COOKIE};

/// Tabs that share a cookie refresh at the same moment.
const GRACE: TimeDelta = TimeDelta::seconds(10);

input! {
    pub struct Presented { refresh_token: Option<String> }
}

pub fn life(app: App) -> TimeDelta {
    TimeDelta::days(Settings::of(app).refresh_token_ttl_days.into())
}

/// With no token, it clears the cookie.
pub fn cookie(app: App, client: &Client, token: Option<&str>) -> Option<String> {
    let (value, life) = token.map_or(("", TimeDelta::zero()), |token| (token, life(app)));
    cookies::strict(app, client, COOKIE, value, life)
}

fn hash(app: App, token: &str) -> Vec<u8> {
    app.hash("refresh token", token)
}

/// Derived and not drawn, so that a second tab can be given the same one although only its hash is stored. Its start
/// stays the same, which is how the edge counts one login's refreshes.
fn successor(app: App, token: &str) -> String {
    let derived = hex::encode(app.hash("refresh successor", token));
    token.chars().take(LOGIN_NAME_LENGTH).chain(derived.chars().skip(LOGIN_NAME_LENGTH)).collect()
}

async fn store(app: App, tx: &mut PgConnection, login_id: Uuid, token: &str) -> sqlx::Result<()> {
    query!("INSERT INTO refresh_tokens VALUES ($1, $2)", hash(app, token), login_id).execute(tx).await.map(drop)
}

pub async fn first_token(app: App, tx: &mut PgConnection, login_id: Uuid) -> sqlx::Result<String> {
    let token = hex::encode(random::bytes::<32>());
    store(app, tx, login_id, &token).await?;
    Ok(token)
}

struct Stored {
    login_id: Uuid,
    user_id: Uuid,
    rotated_at: Option<DateTime<Utc>>,
    is_live: bool,
}

fn invalid() -> Error {
    refuse(401, "auth.refresh.invalid_token", "The refresh token is missing, unknown or no longer valid")
}

async fn find(app: App, tx: &mut PgConnection, token: &str) -> sqlx::Result<Option<Stored>> {
    query_as!(
        Stored,
        r#"SELECT login_id, user_id, rotated_at, revoked_at IS NULL AND expires_at > $2 AS "is_live!"
           FROM refresh_tokens JOIN logins ON id = login_id WHERE token_hash = $1"#,
        hash(app, token),
        clock::now(),
    )
    .fetch_optional(tx)
    .await
}

pub async fn refresh(
    app: App,
    client: Client,
    Body(input): Body<Presented>,
) -> Result<WithHeader<WithHeader<Data<Tokens>>>> {
    let from_cookie = client.cookie(app, COOKIE)?;
    let is_by_body = from_cookie.is_none();
    let presented = from_cookie.or(input.refresh_token).ok_or_else(invalid)?;

    let mut tx = app.db.begin().await?;
    let user_id = find(app, &mut tx, &presented).await?.ok_or_else(invalid)?.user_id;
    let account = Account::lock(&mut tx, user_id).await?;
    if account.sanction.is_some() {
        return Err(refuse(401, "auth.refresh.account_suspended", "This account is suspended"));
    }
    let may_stay = !account.deactivated || (account.deletion_scheduled_at.is_some() && !account.is_being_erased);
    let stored =
        find(app, &mut tx, &presented).await?.filter(|stored| stored.is_live && may_stay).ok_or_else(invalid)?;

    let details = json!({ "loginId": stored.login_id });
    let current = match stored.rotated_at {
        None => rotate(app, &mut tx, stored.login_id, &presented).await?,
        Some(rotated_at) if clock::now() - rotated_at <= GRACE => latest_after(app, &mut tx, presented).await?,
        Some(_) => {
            logins::revoke_all(&mut tx, user_id, Except::None).await?;
            audit::record(&mut *tx, "auth.refresh.token_reuse_detected", user_id, details).await?;
            account.mail(app, &mut tx, mails::token_reused()).await?;
            tx.commit().await?;
            tracing::warn!(requestId = request_id(), userId = %user_id, "a replaced refresh token was used again; all the user's logins are ended");
            return Err(refuse(401, "auth.refresh.token_reuse_detected", "This token was already used. Log in again"));
        }
    };
    audit::record(&mut *tx, "auth.refresh.success", user_id, details).await?;
    tx.commit().await?;
    let cookie = cookie(app, &client, Some(&current));
    // The mark lapses when the password changes.
    let is_unmarked = !is_by_body && known_browser::login_of(app, &client, &account).is_none();
    let mark = is_unmarked.then(|| known_browser::mark(app, &client, &account, stored.login_id)).flatten();
    let tokens = tokens::of_login(app, &account, stored.login_id, is_by_body.then_some(current));
    Ok(WithHeader(WithHeader(Data(tokens), SET_COOKIE, cookie), SET_COOKIE, mark))
}

async fn rotate(app: App, tx: &mut PgConnection, login_id: Uuid, token: &str) -> sqlx::Result<String> {
    let (next, now) = (successor(app, token), clock::now());
    query!("UPDATE refresh_tokens SET rotated_at = $2 WHERE token_hash = $1", hash(app, token), now)
        .execute(&mut *tx)
        .await?;
    query!("UPDATE logins SET last_active_at = $2, expires_at = $3 WHERE id = $1", login_id, now, now + life(app))
        .execute(&mut *tx)
        .await?;
    store(app, tx, login_id, &next).await?;
    Ok(next)
}

async fn latest_after(app: App, tx: &mut PgConnection, mut token: String) -> Result<String> {
    loop {
        token = successor(app, &token);
        if find(app, tx, &token).await?.ok_or_else(invalid)?.rotated_at.is_none() {
            return Ok(token);
        }
    }
}

pub async fn logout(app: App, client: Client, Body(input): Body<Presented>) -> Result<WithHeader<Data<Message>>> {
    let ended = match client.cookie(app, COOKIE)?.or(input.refresh_token) {
        Some(token) => {
            find(app, &mut *app.db.acquire().await?, &token).await?.map(|stored| (stored.user_id, stored.login_id))
        }
        None if client.header(DISPATCHED).is_some() => {
            grant_of(app, &client).and_then(|grant| Some((grant.user_id, grant.login_id?)))
        }
        None => None,
    };
    if let Some((user_id, login_id)) = ended {
        let mut tx = app.db.begin().await?;
        logins::revoke(&mut tx, user_id, login_id).await?;
        audit::record(&mut *tx, "auth.logout.success", user_id, json!({ "loginId": login_id })).await?;
        tx.commit().await?;
    }
    Ok(WithHeader(Data(Message { message: "Logged out successfully" }), SET_COOKIE, cookie(app, &client, None)))
}
