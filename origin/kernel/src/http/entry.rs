//! What every request passes first: the check that it came through the edge, its id, and its line in the log.

use crate::app::App;
use crate::error::{Error, REQUEST_ID, refuse};
use axum::extract::{MatchedPath, Request, State};
use axum::http::HeaderValue;
use axum::http::header::CACHE_CONTROL;
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use lintel_shared::crypto::same_secret;
use lintel_shared::error::ApiError;
use lintel_shared::internal::{SNAPSHOT_PATH, header};
use lintel_shared::routes::RouteId;
use std::time::Instant;
use uuid::Uuid;

const OPEN_TO_ALL: [RouteId; 4] = [RouteId::Health, RouteId::HealthLive, RouteId::Ready, RouteId::HealthReady];

pub async fn enter(State(app): State<App>, request: Request, next: Next) -> Response {
    let started = Instant::now();
    let headers = request.headers();
    let text = |name| headers.get(name).and_then(|value| value.to_str().ok());
    let is_from_edge = text(header::SECRET).is_some_and(|secret| same_secret(secret, &app.config.edge_secret));
    let id = text(header::REQUEST_ID).filter(|_| is_from_edge).map_or_else(|| Uuid::new_v4().to_string(), Into::into);
    let path = request.uri().path();
    // Only a forwarded request has an id, so even a flaw in the edge's routing could not open the internal routes.
    let is_misrouted = path.starts_with("/internal/") && headers.contains_key(header::REQUEST_ID);
    let is_let_in = (is_from_edge && !is_misrouted) || OPEN_TO_ALL.iter().any(|route| route.route().path == path);
    // The route's pattern is logged and not the URL, which may hold a token.
    let (method, route) = (request.method().clone(), request.extensions().get::<MatchedPath>().cloned());

    let answer = async move {
        if !is_let_in {
            return refuse(403, "FORBIDDEN", "The origin answers only its edge").into_response();
        }
        next.run(request).await
    };
    // In a task of its own, a handler finishes even if the client hangs up: a wrong guess still counts.
    let mut response = tokio::spawn(REQUEST_ID.scope(id.clone(), answer))
        .await
        .unwrap_or_else(|_panic| REQUEST_ID.sync_scope(id.clone(), || Error(ApiError::internal()).into_response()));

    let (route, status) = (route.as_ref().map(MatchedPath::as_str), response.status().as_u16());
    if route != Some(SNAPSHOT_PATH) || status != 200 {
        let ms = started.elapsed().as_micros() as f64 / 1000.0;
        tracing::info!(requestId = id, method = method.as_str(), route, status, ms, "request");
    }
    // Cloudflare keeps a reply that says nothing for two hours, if its path ends like a file's name.
    response.headers_mut().entry(CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
    if let Ok(id) = id.try_into() {
        response.headers_mut().insert("x-request-id", id);
    }
    response
}
