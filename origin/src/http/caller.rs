//! Who is calling. The edge has checked the token's signature too, but only the origin knows of revocation.

use super::extract::Client;
use crate::base::app::App;
use crate::base::clock;
use crate::base::error::{Error, Result, refuse};
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use chrono::TimeDelta;
use lintel_shared::error::ApiError;
use lintel_shared::routes::{Route, RouteId};
use lintel_shared::tokens::access::{self, Grant, KnownTokens, Scope};
use std::sync::{Arc, LazyLock, Mutex, OnceLock};
use uuid::Uuid;

#[derive(Clone)]
pub struct Caller {
    pub id: Uuid,
    pub login_id: Option<Uuid>,
    pub username: Option<String>,
    pub route: &'static Route,
    changed_page: Arc<OnceLock<String>>,
}

impl Caller {
    /// Has the edge fetch someone else's page anew, if the request succeeds.
    pub fn changes_page_of(&self, username: Option<String>) {
        if let Some(username) = username {
            _ = self.changed_page.set(username);
        }
    }

    pub fn changed_page(&self) -> Option<&String> {
        self.changed_page.get().or(self.username.as_ref().filter(|_| self.route.changes_page))
    }

    /// What a request's token says, without asking the database whether its login is still live.
    pub fn grant_of(app: App, client: &Client) -> Option<Grant> {
        let authorization = client.header("authorization");
        verify(app, access::bearer(authorization.as_deref()).ok()?)
    }

    /// For a public route that does more for a user.
    pub async fn of(app: App, client: &Client, route: RouteId) -> Result<Self> {
        authenticate(app, route.route(), access::bearer(client.header("authorization").as_deref())?).await
    }
}

/// These let a suspended or banned user learn of it or appeal, or have a refusal of their own.
const OPEN_TO_SANCTIONED: [RouteId; 4] = [RouteId::Me, RouteId::SubmitAppeal, RouteId::Deactivate, RouteId::Reactivate];

fn verify(app: App, token: &str) -> Option<Grant> {
    static KNOWN: LazyLock<Mutex<KnownTokens>> = LazyLock::new(|| Mutex::new(KnownTokens::new(5_000)));
    let now = clock::now().timestamp();
    let known = KNOWN.lock().ok()?.recall(token, now);
    known.or_else(|| {
        let verified = access::verify(token, &app.signing_keys().public, now).ok()?;
        Some(KNOWN.lock().ok()?.remember(token, verified))
    })
}

pub async fn authenticate(app: App, route: &'static Route, token: &str) -> Result<Caller> {
    let grant = verify(app, token).filter(|grant| route.admits(grant.scope)).ok_or_else(ApiError::invalid_token)?;
    let user = app.standings.of(grant).await?.ok_or_else(|| erased(route.id))?;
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
    Ok(Caller {
        id: grant.user_id,
        login_id: grant.login_id,
        username: user.username,
        route,
        changed_page: Arc::default(),
    })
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
