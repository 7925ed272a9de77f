//! The failure envelope, and the errors that any route can give.

use crate::input::{Problem, problem};
use serde::Serialize;
use serde_json::{Map, Value, json};

#[derive(Debug, Clone, PartialEq)]
pub struct ApiError {
    pub status: u16,
    pub code: &'static str,
    pub message: String,
    pub details: Map<String, Value>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct FieldError {
    pub field: String,
    pub code: &'static str,
    pub message: String,
    pub params: Map<String, Value>,
}

impl ApiError {
    pub fn new(status: u16, code: &'static str, message: impl Into<String>) -> Self {
        Self { status, code, message: message.into(), details: Map::new() }
    }

    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.details.insert(key.into(), value.into());
        self
    }

    pub fn invalid_fields(fields: Vec<FieldError>) -> Self {
        let message = fields.iter().map(|field| field.message.as_str()).collect::<Vec<_>>().join("; ");
        Self::new(400, "VALIDATION_FAILED", message).with("fields", json!(fields))
    }

    pub fn invalid(field: &str, problem: Problem) -> Self {
        Self::invalid_fields(vec![FieldError::new(field, problem)])
    }

    pub fn unreadable_body(phrase: impl Into<String>) -> Self {
        Self::invalid("body", problem("unreadable", phrase))
    }

    pub fn missing_auth() -> Self {
        Self::new(401, "error.guard.missing_auth_header", "This route needs an Authorization: Bearer header")
    }

    pub fn invalid_token() -> Self {
        Self::new(401, "error.guard.invalid_token", "The access token is invalid, expired or not for this route")
    }

    pub fn not_found() -> Self {
        Self::new(404, "NOT_FOUND", "There is nothing at this address")
    }

    pub fn method_not_allowed() -> Self {
        Self::new(405, "METHOD_NOT_ALLOWED", "This address does not take that method")
    }

    pub fn slow_body() -> Self {
        Self::new(408, "REQUEST_TIMEOUT", "The request body did not arrive in time")
    }

    pub fn too_large(max_bytes: usize) -> Self {
        let size = match max_bytes / 1024 {
            kilobytes @ ..1024 => format!("{kilobytes} KB"),
            kilobytes => format!("{} MB", kilobytes / 1024),
        };
        Self::new(413, "PAYLOAD_TOO_LARGE", format!("The request body is over this route's limit of {size}"))
            .with("maxBytes", max_bytes)
    }

    pub fn throttled(retry_after_seconds: u64) -> Self {
        Self::new(429, "THROTTLE_LIMIT_EXCEEDED", format!("Too many requests. Try again in {retry_after_seconds} s"))
            .with("retryAfter", retry_after_seconds)
    }

    pub fn internal() -> Self {
        Self::new(500, "INTERNAL_ERROR", "Something went wrong on our side")
    }

    pub fn unavailable(message: impl Into<String>) -> Self {
        Self::new(503, "SERVICE_UNAVAILABLE", message)
    }

    /// Whether a person may have caused it by typing something wrong. One who fills in a form leaves no field out.
    pub fn is_mistake(&self) -> bool {
        let mut fields = self.details.get("fields").and_then(Value::as_array).into_iter().flatten();
        matches!(self.status, 400..=410)
            && !fields.any(|field| field["code"] == "required" || field["code"] == "unreadable")
    }

    /// The value of the `Retry-After` header.
    pub fn retry_after(&self) -> Option<u64> {
        self.details.get("retryAfter")?.as_u64()
    }

    pub fn envelope(&self, request_id: &str) -> String {
        #[derive(Serialize)]
        #[serde(rename_all = "camelCase")]
        struct Body<'a> {
            code: &'a str,
            message: &'a str,
            i18n_key: &'a str,
            details: &'a Map<String, Value>,
            correlation_id: &'a str,
        }
        let Self { code, message, details, .. } = self;
        let body = Body { code, message, i18n_key: code, details, correlation_id: request_id };
        format!(r#"{{"success":false,"error":{}}}"#, serde_json::to_string(&body).unwrap_or_default())
    }
}

impl FieldError {
    pub fn new(field: &str, Problem { code, phrase, params }: Problem) -> Self {
        Self { field: field.into(), code, message: format!("{field} {phrase}"), params }
    }
}
