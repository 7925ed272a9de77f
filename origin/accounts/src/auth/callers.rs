//! Whose a bearer token is. The edge has checked its signature too, but only the origin knows of revocation.

use super::standings::Standings;
use kernel::error::Error;
use kernel::http::caller::user_not_found;
use kernel::prelude::*;
use lintel_shared::routes::Route;
use lintel_shared::tokens::access::{self, Grant, KnownTokens, Scope};
use std::sync::Mutex;

/// What a request's token says, without asking the database whether its login is still live.
pub fn grant_of(app: App, client: &Client) -> Option<Grant> {
    let authorization = client.header("authorization");
    verify(app, access::bearer(authorization.as_deref()).ok()?)
}

/// For a public route that does more for a user.
pub async fn caller_of(app: App, client: &Client, route: RouteId) -> Result<Caller> {
    authenticate(app, route.route(), access::bearer(client.header("authorization").as_deref())?).await
}

/// These let a suspended or banned user learn of it or appeal, or have a refusal of their own.
const OPEN_TO_SANCTIONED: [RouteId; 4] = [RouteId::Me, RouteId::SubmitAppeal, RouteId::Deactivate, RouteId::Reactivate];

fn verify(app: App, token: &str) -> Option<Grant> {
    let tokens = app.state(|| Mutex::new(KnownTokens::new(5_000)));
    let now = clock::now().timestamp();
    let known = tokens.lock().ok()?.recall(token, now);
    known.or_else(|| {
        let verified = access::verify(token, &app.signing_keys().public, now).ok()?;
        Some(tokens.lock().ok()?.remember(token, verified))
    })
}

pub async fn authenticate(app: App, route: &'static Route, token: &str) -> Result<Caller> {
    let grant = verify(app, token).filter(|grant| route.admits(grant.scope)).ok_or_else(ApiError::invalid_token)?;
    let id = route.twin_of.unwrap_or(route.id);
    let user = app.state(|| Standings::start(app.db.clone())).of(grant).await?.ok_or_else(|| erased(id))?;
    if user.login_active_at.is_none() && grant.scope != Scope::Appeal {
        return Err(ApiError::invalid_token().into());
    }
    if let Some(sanction) = user.sanction.filter(|_| !OPEN_TO_SANCTIONED.contains(&id)) {
        return Err(refuse(403, "error.guard.account_suspended", "This account is suspended").with("status", sanction));
    }
    let now = clock::now();
    // To the minute, so that a read stays a read.
    if user.login_active_at.is_some_and(|time| now - time > TimeDelta::minutes(1)) {
        query!("UPDATE logins SET last_active_at = $2 WHERE id = $1", grant.login_id, now).execute(&app.db).await?;
    }
    Ok(Caller::new(grant.user_id, grant.login_id, user.username, route))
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
