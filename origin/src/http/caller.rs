//! Who is calling. The edge has checked the token's signature too, but only the origin knows of revocation.

use crate::base::app::App;
use crate::base::clock;
use crate::base::error::{Error, Result, refuse};
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use chrono::TimeDelta;
use lintel_shared::error::ApiError;
use lintel_shared::routes::{Route, RouteId};
use lintel_shared::tokens::access::{self, Scope};
use uuid::Uuid;

#[derive(Clone)]
pub struct Caller {
    pub id: Uuid,
    pub login_id: Option<Uuid>,
    pub username: Option<String>,
}

/// These let a suspended or banned user learn of it or appeal, or have a refusal of their own.
const OPEN_TO_SANCTIONED: [RouteId; 4] = [RouteId::Me, RouteId::SubmitAppeal, RouteId::Deactivate, RouteId::Reactivate];

pub async fn authenticate(app: App, route: &Route, token: &str) -> Result<Caller> {
    let verified = access::verify(token, &app.signing_keys().public, clock::now().timestamp());
    let grant = verified.ok().map(|verified| verified.grant).filter(|grant| route.admits(grant.scope));
    let grant = grant.ok_or_else(ApiError::invalid_token)?;
    let user = sqlx::query!(
        r#"SELECT username, sanction,
                  (SELECT last_active_at FROM logins WHERE id = $2 AND (revoked_at IS NULL OR spared)) AS login_active_at
           FROM users WHERE id = $1"#,
        grant.user_id,
        grant.login_id,
    );
    let user = user.fetch_optional(&app.db).await?.ok_or_else(|| erased(route.id))?;
    if user.login_active_at.is_none() && grant.scope != Scope::Appeal {
        return Err(ApiError::invalid_token().into());
    }
    if let Some(sanction) = user.sanction.filter(|_| !OPEN_TO_SANCTIONED.contains(&route.id)) {
        return Err(refuse(403, "error.guard.account_suspended", "This account is suspended").with("status", sanction));
    }
    let now = clock::now();
    // To the minute, so that a read stays a read.
    if user.login_active_at.is_some_and(|time| now - time > TimeDelta::minutes(1)) {
        sqlx::query!("UPDATE logins SET last_active_at = $2 WHERE id = $1", grant.login_id, now)
            .execute(&app.db)
            .await?;
    }
    Ok(Caller { id: grant.user_id, login_id: grant.login_id, username: user.username })
}

pub fn user_not_found() -> Error {
    refuse(404, "error.user.not_found", "There is no such user")
}

/// A good token whose user has been erased. Routes about the user themselves say so.
fn erased(route: RouteId) -> Error {
    use RouteId::*;
    match route {
        TotpSetup | TotpSetupInit => refuse(404, "auth.2fa.user_not_found", "There is no such user"),
        ChangeEmail => refuse(404, "user.change_email.not_found", "There is no such user"),
        Profile
        | UpdateProfile
        | ChangeUsername
        | SetIntent
        | Attribution
        | Deactivate
        | Reactivate
        | RequestDeletionLegacy => user_not_found(),
        _ => ApiError::invalid_token().into(),
    }
}

impl FromRequestParts<App> for Caller {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &App) -> Result<Self> {
        Ok(parts.extensions.remove().ok_or_else(ApiError::missing_auth)?)
    }
}
