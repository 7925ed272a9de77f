//! Enforces a route's row of the table before its handler runs.

use super::bodies;
use super::caller::Gate;
use super::extract::Id;
use super::idempotency::{self, Claim};
use crate::app::App;
use crate::error::Result;
use axum::extract::{FromRequestParts, Request, State};
use axum::middleware::Next;
use axum::response::Response;
use lintel_shared::error::ApiError;
use lintel_shared::internal::header;
use lintel_shared::routes::{Access, Route};
use lintel_shared::tokens::access;
use std::sync::Arc;

pub async fn guard(
    State((app, route)): State<(App, &'static Route)>,
    request: Request,
    next: Next,
) -> Result<Response> {
    let (mut parts, body) = request.into_parts();
    // Read before any refusal: a reply that cuts an upload short would reach the edge as a broken connection.
    let (body, _room) = bodies::read(body, route).await?;

    let mut caller = None;
    if route.access == Access::Bearer {
        let object = if route.is_for_staff() {
            Id::from_request_parts(&mut parts, &app).await.ok().map(|Id(id)| id)
        } else {
            None
        };
        let authorization = parts.headers.get("authorization").and_then(|value| value.to_str().ok());
        let Gate(admit) = app.hooks().pop().ok_or_else(ApiError::invalid_token)?;
        let mut admitted = admit(app, route, access::bearer(authorization)?, object).await?;
        if idempotency::is_honoured_by(route) {
            admitted.claim = Claim::of(app, admitted.id, &parts, &body)?.map(Arc::new);
        }
        parts.extensions.insert(admitted.clone());
        caller = Some(admitted);
    }

    let handler = next.run(Request::from_parts(parts, body.into()));
    let mut response = match caller.as_ref().and_then(|caller| caller.claim.as_ref()) {
        Some(claim) => claim.once(handler).await?,
        None => handler.await,
    };

    if route.method != "GET" {
        app.job_queued.notify_waiters();
    }
    let changed_page =
        caller.as_ref().and_then(|caller| caller.changed_page()).filter(|_| response.status().is_success());
    if let Some(Ok(username)) = changed_page.map(TryInto::try_into) {
        response.headers_mut().insert(header::PAGE_CHANGED, username);
    }
    Ok(response)
}
