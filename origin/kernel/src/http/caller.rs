//! Who is calling, and how their write ends.

use super::idempotency::Claim;
use super::reply::Saved;
use crate::app::App;
use crate::database::Transaction;
use crate::error::{Error, Result, refuse};
use crate::feature::{BoxFuture, Hook};
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::response::IntoResponse;
use lintel_shared::error::ApiError;
use lintel_shared::routes::Route;
use std::sync::{Arc, OnceLock};
use uuid::Uuid;

/// Finds whose a bearer token is, and whether they may use the route. A staff route's path may name its object.
pub struct Gate(pub for<'a> fn(App, &'static Route, &'a str, Option<Uuid>) -> Admission<'a>);

type Admission<'a> = BoxFuture<'a, Result<Caller>>;

impl Hook for Gate {}

#[derive(Clone)]
pub struct Caller {
    pub id: Uuid,
    pub login_id: Option<Uuid>,
    pub username: Option<String>,
    pub route: &'static Route,
    changed_page: Arc<OnceLock<String>>,
    pub(super) claim: Option<Arc<Claim>>,
}

impl Caller {
    pub fn new(id: Uuid, login_id: Option<Uuid>, username: Option<String>, route: &'static Route) -> Self {
        Self { id, login_id, username, route, changed_page: Arc::default(), claim: None }
    }

    /// Ends a write. Its `Idempotency-Key` and its reply go into the same transaction, so no crash can part them.
    pub async fn commit<T: IntoResponse>(&self, mut tx: Transaction, reply: T) -> Result<Saved<T>> {
        let mut response = reply.into_response();
        if let Some(claim) = &self.claim
            && let Some(first) = claim.record(&mut tx, &mut response).await?
        {
            tx.rollback().await?;
            return Ok(Saved::new(first));
        }
        tx.commit().await?;
        Ok(Saved::new(response))
    }

    pub fn refuse_self(&self, user_id: Uuid) -> Result<()> {
        if self.id == user_id {
            return Err(refuse(400, "admin.self", "Someone else has to decide about your own account"));
        }
        Ok(())
    }

    /// Has the edge fetch someone else's page anew, if the request succeeds.
    pub fn changes_page_of(&self, username: Option<String>) {
        if let Some(username) = username {
            _ = self.changed_page.set(username);
        }
    }

    pub fn changed_page(&self) -> Option<&String> {
        self.changed_page.get().or(self.username.as_ref().filter(|_| self.route.changes_page))
    }
}

pub fn user_not_found() -> Error {
    refuse(404, "error.user.not_found", "There is no such user")
}

impl FromRequestParts<App> for Caller {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &App) -> Result<Self> {
        Ok(parts.extensions.remove().ok_or_else(ApiError::missing_auth)?)
    }
}
