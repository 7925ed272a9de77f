//! Enforces a route's row of the table before its handler runs.

use super::extract::Id;
use super::{caller, idempotency};
use crate::access::Rights;
use crate::base::app::App;
use crate::base::error::Result;
use axum::body::{Body, Bytes};
use axum::extract::{FromRequestParts, Request, State};
use axum::middleware::Next;
use axum::response::Response;
use futures_util::StreamExt;
use lintel_shared::error::ApiError;
use lintel_shared::internal::header;
use lintel_shared::routes::{Access, BODY_SECONDS, Route};
use lintel_shared::tokens::access;
use std::time::Duration;

pub async fn guard(
    State((app, route)): State<(App, &'static Route)>,
    request: Request,
    next: Next,
) -> Result<Response> {
    let (mut parts, body) = request.into_parts();
    // Read before any refusal: a reply that cuts an upload short would reach the edge as a broken connection.
    let body = tokio::time::timeout(
        Duration::from_secs(BODY_SECONDS + route.upload_seconds),
        read(body, route.max_body_bytes),
    )
    .await;
    let body = body.map_err(|_| ApiError::slow_body())??;

    let mut caller = None;
    if route.access == Access::Bearer {
        let authorization = parts.headers.get("authorization").and_then(|value| value.to_str().ok());
        let authenticated = caller::authenticate(app, route, access::bearer(authorization)?).await?;
        if let Some(permission) = route.permission.filter(|_| route.is_for_staff()) {
            let object = Id::from_request_parts(&mut parts, &app).await.ok().map(|Id(id)| id);
            Rights::of(&app.db, authenticated.id).await?.require(permission, object)?;
        }
        parts.extensions.insert(authenticated.clone());
        caller = Some(authenticated);
    }

    let is_write = route.method != "GET";
    let claim = match &caller {
        Some(caller) if is_write => idempotency::Claim::of(app, caller.id, &parts, &body)?,
        _ => None,
    };
    let handler = next.run(Request::from_parts(parts, body.into()));
    let mut response = match claim {
        Some(claim) => claim.once(app, handler).await?,
        None => handler.await,
    };

    if is_write {
        app.job_queued.notify_waiters();
    }
    let changed_page =
        caller.as_ref().and_then(|caller| caller.changed_page()).filter(|_| response.status().is_success());
    if let Some(Ok(username)) = changed_page.map(TryInto::try_into) {
        response.headers_mut().insert(header::PAGE_CHANGED, username);
    }
    Ok(response)
}

async fn read(body: Body, max_bytes: usize) -> Result<Bytes, ApiError> {
    let (mut chunks, mut bytes) = (body.into_data_stream(), Vec::new());
    while let Some(chunk) = chunks.next().await {
        bytes.extend_from_slice(&chunk.map_err(|_| ApiError::invalid("body", "broke off before its end"))?);
        if bytes.len() > max_bytes {
            return Err(ApiError::too_large(max_bytes));
        }
    }
    Ok(bytes.into())
}
