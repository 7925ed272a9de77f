//! The one error type of handlers, and the one place where it becomes a reply.

use super::{database, disk};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use lintel_shared::error::ApiError;
use lintel_shared::internal::header::MISTAKE;

tokio::task_local!(pub static REQUEST_ID: String);

pub fn request_id() -> Option<String> {
    REQUEST_ID.try_with(String::clone).ok()
}

#[derive(Debug)]
pub struct Error(pub ApiError);

pub type Result<T, E = Error> = std::result::Result<T, E>;

pub fn refuse(status: u16, code: &'static str, message: impl Into<String>) -> Error {
    Error(ApiError::new(status, code, message))
}

impl Error {
    pub fn with(self, key: &str, value: impl Into<serde_json::Value>) -> Self {
        Self(self.0.with(key, value))
    }
}

impl From<ApiError> for Error {
    fn from(error: ApiError) -> Self {
        Self(error)
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        anyhow::Error::from(error).into()
    }
}

impl From<anyhow::Error> for Error {
    fn from(error: anyhow::Error) -> Self {
        Self::from(&error)
    }
}

/// The cause goes to the log, and the client gets only the id that finds it there.
impl From<&anyhow::Error> for Error {
    fn from(error: &anyhow::Error) -> Self {
        tracing::error!(requestId = request_id(), cause = format!("{error:#}"), "a request failed");
        if disk::is_full(error) {
            return Self(ApiError::unavailable("The server's disk is full. Try again later").with("retryAfter", 60));
        }
        let database = error.downcast_ref().is_some_and(is_outage).then_some(&Outage("The database"));
        match error.downcast_ref::<Outage>().or(database) {
            Some(outage) => Self(ApiError::unavailable(format!("{outage}. Try again shortly")).with("retryAfter", 5)),
            None => Self(ApiError::internal()),
        }
    }
}

/// Marks an error as the fault of a service that we depend on, which makes it a 503.
#[derive(Debug)]
pub struct Outage(pub &'static str);

impl std::fmt::Display for Outage {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} does not answer", self.0)
    }
}

fn is_outage(error: &sqlx::Error) -> bool {
    // The classes of lost connections, exhausted resources and shutdowns.
    matches!(error, sqlx::Error::Io(_) | sqlx::Error::PoolTimedOut | sqlx::Error::PoolClosed)
        || database::code(error)
            .is_some_and(|code| ["08", "53", "57", "3D"].iter().any(|class| code.starts_with(class)))
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.0.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let body = self.0.envelope(&request_id().unwrap_or_default());
        let retry_after = self.0.retry_after().map(|seconds| [(header::RETRY_AFTER, seconds)]);
        let mistake = self.0.is_mistake().then_some([(MISTAKE, "1")]);
        (status, [(header::CONTENT_TYPE, "application/json")], retry_after, mistake, body).into_response()
    }
}
