//! `Idempotency-Key`: a repeat of a write gets the first reply, and does nothing.
//!
//! A key is stored only together with its reply, in the write's own transaction. So after a crash there is either both
//! or neither, and nothing to wait for. If two origins run one request at once, the second to commit rolls back.

use crate::app::App;
use crate::clock;
use crate::error::{Result, refuse};
use anyhow::Context;
use axum::body::to_bytes;
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use chrono::TimeDelta;
use lintel_shared::error::ApiError;
use lintel_shared::input::problem;
use lintel_shared::routes::{Access, Answerer, Route};
use sqlx::{PgConnection, PgExecutor, query};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::Duration;
use uuid::Uuid;

const REMEMBERED_FOR: TimeDelta = TimeDelta::hours(24);
const PATIENCE: Duration = Duration::from_secs(10);

pub fn is_honoured_by(route: &Route) -> bool {
    route.access == Access::Bearer && route.answerer == Answerer::Origin && route.method != "GET"
}

type Turn = tokio::sync::Mutex<()>;

/// The keys of the requests that this origin is running. A repeat waits for the first, so that not even what lies
/// outside the transaction, such as a call to a provider, is done twice.
#[derive(Default)]
struct Running(Mutex<HashMap<(Uuid, String), Weak<Turn>>>);

impl Running {
    fn turn(&self, key: (Uuid, String)) -> Arc<Turn> {
        let mut turns = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        turns.retain(|_, turn| turn.strong_count() > 0);
        let turn = turns.get(&key).and_then(Weak::upgrade).unwrap_or_default();
        turns.insert(key, Arc::downgrade(&turn));
        turn
    }
}

pub struct Claim {
    app: App,
    user_id: Uuid,
    key: String,
    request_hash: Vec<u8>,
}

impl Claim {
    pub fn of(app: App, user_id: Uuid, parts: &Parts, body: &[u8]) -> Result<Option<Self>> {
        let Some(key) = parts.headers.get("idempotency-key") else { return Ok(None) };
        let key = key.to_str().ok().filter(|key| (1..=255).contains(&key.len()));
        let key = key.ok_or_else(|| {
            ApiError::invalid("Idempotency-Key", problem("invalid", "must be 1 to 255 ASCII characters"))
        })?;
        let request =
            [format!("{} {}\n", parts.method, parts.uri).into_bytes(), without_boundary(parts, body)].concat();
        Ok(Some(Self { app, user_id, key: key.into(), request_hash: app.hash("idempotency", request) }))
    }

    pub async fn once(&self, handler: impl Future<Output = Response>) -> Result<Response> {
        let turn = self.app.state(Running::default).turn((self.user_id, self.key.clone()));
        let still_running =
            |_| refuse(409, "IDEMPOTENCY_KEY_IN_USE", "The first request with this key is still running");
        let _turn = tokio::time::timeout(PATIENCE, turn.lock()).await.map_err(still_running)?;
        if let Some(first) = self.first_reply(&self.app.db).await? {
            return Ok(first);
        }
        let mut response = handler.await;
        // A success is recorded already. Our own failure is not the client's answer: a retry runs afresh.
        if !response.status().is_client_error() {
            return Ok(response);
        }
        let first = self.record(&mut *self.app.db.acquire().await?, &mut response).await?;
        Ok(first.unwrap_or(response))
    }

    /// Gives the first reply instead, if another origin has been quicker. A row with no status is of a request that
    /// release 0.1.0 never finished.
    pub(super) async fn record(&self, db: &mut PgConnection, response: &mut Response) -> Result<Option<Response>> {
        let body =
            to_bytes(std::mem::take(response.body_mut()), usize::MAX).await.context("a reply could not be read")?;
        let now = clock::now();
        let insert = query!(
            "INSERT INTO idempotency_keys AS held VALUES ($1, $2, $3, $4, $5, $6)
             ON CONFLICT (user_id, key) DO UPDATE SET request_hash = $3, status = $4, sealed_reply = $5, created_at = $6
             WHERE held.created_at < $7 OR held.status IS NULL",
            self.user_id,
            self.key,
            self.request_hash,
            i32::from(response.status().as_u16()),
            self.app.config.keyring.seal(&body),
            now,
            now - REMEMBERED_FOR,
        );
        *response.body_mut() = body.into();
        if insert.execute(&mut *db).await?.rows_affected() == 1 {
            return Ok(None);
        }
        Ok(Some(self.first_reply(db).await?.context("an idempotency key expired as it was read")?))
    }

    async fn first_reply(&self, db: impl PgExecutor<'_>) -> Result<Option<Response>> {
        let first = query!(
            r#"SELECT request_hash, status AS "status!", sealed_reply AS "sealed_reply!" FROM idempotency_keys
               WHERE user_id = $1 AND key = $2 AND created_at >= $3 AND status IS NOT NULL"#,
            self.user_id,
            self.key,
            clock::now() - REMEMBERED_FOR,
        );
        let Some(first) = first.fetch_optional(db).await? else { return Ok(None) };
        if first.request_hash != self.request_hash {
            return Err(refuse(409, "IDEMPOTENCY_KEY_REUSED", "This Idempotency-Key was used for another request"));
        }
        Ok(Some(replay(first.status, self.app.config.keyring.open(&first.sealed_reply)?)?))
    }
}

pub(crate) async fn delete_expired(app: App) -> sqlx::Result<()> {
    query!("DELETE FROM idempotency_keys WHERE created_at < $1", clock::now() - REMEMBERED_FOR)
        .execute(&app.db)
        .await
        .map(drop)
}

fn replay(status: i32, mut body: Vec<u8>) -> anyhow::Result<Response> {
    let status = StatusCode::from_u16(status.try_into()?)?;
    if status.is_client_error() {
        // An error's id is always that of the request it answers.
        let mut envelope: serde_json::Value = serde_json::from_slice(&body)?;
        envelope["error"]["correlationId"] = crate::error::request_id().into();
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
