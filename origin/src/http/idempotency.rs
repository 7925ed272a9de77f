//! `Idempotency-Key`: a repeat of a write gets the first reply, and does nothing.

use crate::base::app::App;
use crate::base::clock;
use crate::base::error::{Result, refuse};
use anyhow::Context;
use axum::body::to_bytes;
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use chrono::TimeDelta;
use lintel_shared::error::ApiError;
use sqlx::query;
use std::time::Duration;
use uuid::Uuid;

pub const REMEMBERED_FOR: TimeDelta = TimeDelta::hours(24);
/// A first request that has not finished by then died with its origin.
const ABANDONED_AFTER: TimeDelta = TimeDelta::minutes(2);
const PATIENCE: Duration = Duration::from_secs(10);

pub struct Claim {
    user_id: Uuid,
    key: String,
    request_hash: Vec<u8>,
}

impl Claim {
    pub fn of(app: App, user_id: Uuid, parts: &Parts, body: &[u8]) -> Result<Option<Self>> {
        let Some(key) = parts.headers.get("idempotency-key") else { return Ok(None) };
        let key = key.to_str().ok().filter(|key| (1..=255).contains(&key.len()));
        let key = key.ok_or_else(|| ApiError::invalid("Idempotency-Key", "must be 1 to 255 ASCII characters"))?;
        let request =
            [format!("{} {}\n", parts.method, parts.uri).into_bytes(), without_boundary(parts, body)].concat();
        Ok(Some(Self { user_id, key: key.into(), request_hash: app.hash("idempotency", request) }))
    }

    pub async fn once(self, app: App, handler: impl Future<Output = Response>) -> Result<Response> {
        let still_running =
            |_| refuse(409, "IDEMPOTENCY_KEY_IN_USE", "The first request with this key is still running");
        if let Some(replay) =
            tokio::time::timeout(PATIENCE, self.take_or_replay(app)).await.map_err(still_running)??
        {
            return Ok(replay);
        }
        let (parts, body) = handler.await.into_parts();
        let body = to_bytes(body, usize::MAX).await.context("a reply could not be read")?;
        let remembered = if parts.status.is_server_error() {
            // Our own failure is not the client's answer: a retry runs afresh.
            query!("DELETE FROM idempotency_keys WHERE user_id = $1 AND key = $2", self.user_id, self.key)
        } else {
            query!(
                "UPDATE idempotency_keys SET status = $3, sealed_reply = $4 WHERE user_id = $1 AND key = $2",
                self.user_id,
                self.key,
                i32::from(parts.status.as_u16()),
                app.config.keyring.seal(&body),
            )
        };
        if let Err(error) = remembered.execute(&app.db).await {
            tracing::error!(cause = error.to_string(), "a reply could not be kept for its idempotency key");
        }
        Ok(Response::from_parts(parts, body.into()))
    }

    /// `None` once this request holds the key.
    async fn take_or_replay(&self, app: App) -> Result<Option<Response>> {
        loop {
            let now = clock::now();
            let take = query!(
                "INSERT INTO idempotency_keys AS held (user_id, key, request_hash, created_at) VALUES ($1, $2, $3, $4)
                 ON CONFLICT (user_id, key) DO UPDATE SET request_hash = $3, created_at = $4, status = NULL, sealed_reply = NULL
                 WHERE held.created_at < $5 OR (held.status IS NULL AND held.created_at < $6)",
                self.user_id,
                self.key,
                self.request_hash,
                now,
                now - REMEMBERED_FOR,
                now - ABANDONED_AFTER,
            );
            if take.execute(&app.db).await?.rows_affected() == 1 {
                return Ok(None);
            }
            let first = query!(
                "SELECT request_hash, status, sealed_reply FROM idempotency_keys WHERE user_id = $1 AND key = $2",
                self.user_id,
                self.key,
            );
            let Some(first) = first.fetch_optional(&app.db).await? else { continue };
            if first.request_hash != self.request_hash {
                return Err(refuse(409, "IDEMPOTENCY_KEY_REUSED", "This Idempotency-Key was used for another request"));
            }
            if let Some((status, sealed)) = first.status.zip(first.sealed_reply) {
                return Ok(Some(replay(status, app.config.keyring.open(&sealed)?)?));
            }
            tokio::time::sleep(Duration::from_millis(50)).await;
        }
    }
}

fn replay(status: i32, mut body: Vec<u8>) -> anyhow::Result<Response> {
    let status = StatusCode::from_u16(status.try_into()?)?;
    if status.is_client_error() {
        // An error's id is always that of the request it answers.
        let mut envelope: serde_json::Value = serde_json::from_slice(&body)?;
        envelope["error"]["correlationId"] = crate::base::error::request_id().into();
        body = envelope.to_string().into();
    }
    Ok((status, [(header::CONTENT_TYPE.as_str(), "application/json"), ("idempotent-replay", "true")], body)
        .into_response())
}

/// A client picks a new multipart boundary each time that it sends the same form.
fn without_boundary(parts: &Parts, body: &[u8]) -> Vec<u8> {
    let kind = parts.headers.get(header::CONTENT_TYPE).and_then(|kind| kind.to_str().ok()).unwrap_or_default();
    let Some((_, rest)) = kind.split_once("boundary=") else { return body.into() };
    let delimiter = format!("--{}", rest.split(';').next().unwrap_or_default().trim_matches([' ', '"']));
    let lines = body.split_inclusive(|byte| *byte == b'\n');
    lines.flat_map(|line| line.strip_prefix(delimiter.as_bytes()).unwrap_or(line)).copied().collect()
}
