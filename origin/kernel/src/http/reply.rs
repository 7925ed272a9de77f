//! What a handler can answer with.

use axum::Json;
use axum::http::{HeaderName, StatusCode, header};
use axum::response::{AppendHeaders, IntoResponse, Response};
use schemars::JsonSchema;
use serde::Serialize;
use std::marker::PhantomData;

/// Declares the `data` of a reply: camelCase on the wire, and described in the OpenAPI documents.
#[macro_export]
macro_rules! reply {
    ($($item:item)+) => {
        $(#[derive(::serde::Serialize, ::schemars::JsonSchema)] #[serde(rename_all = "camelCase")] $item)+
    };
}

/// 200, with `data`.
pub struct Data<T>(pub T);

/// 201, with `data`.
pub struct Created<T>(pub T);

/// 200, with nothing but `success`.
pub struct Done;

/// 204.
pub struct NoContent;

#[derive(Serialize, JsonSchema)]
pub struct Message {
    pub message: &'static str,
}

#[derive(Serialize, JsonSchema)]
pub struct NewId {
    pub id: uuid::Uuid,
}

/// A reply with one more header, if there is a value for it.
pub struct WithHeader<T>(pub T, pub HeaderName, pub Option<String>);

/// The reply of a write that is committed. Only [`Caller::commit`](super::caller::Caller::commit) makes one, and the
/// router takes no other from a route that honours `Idempotency-Key`.
pub struct Saved<T>(Response, PhantomData<T>);

impl<T> Saved<T> {
    pub(super) fn new(response: Response) -> Self {
        Self(response, PhantomData)
    }
}

impl<T> IntoResponse for Saved<T> {
    fn into_response(self) -> Response {
        self.0
    }
}

/// A reply outside the envelope: a file, a page or a redirect.
pub struct Raw(pub Response);

impl Raw {
    pub fn new(content_type: &str, cache_control: &str, body: impl IntoResponse) -> Self {
        Self(([(header::CONTENT_TYPE, content_type), (header::CACHE_CONTROL, cache_control)], body).into_response())
    }

    pub fn redirect(location: &str) -> Self {
        Self((StatusCode::FOUND, [(header::LOCATION, location)]).into_response())
    }

    pub fn with(self, name: HeaderName, value: impl Into<String>) -> Self {
        Self(WithHeader(self, name, Some(value.into())).into_response())
    }

    /// `file_name` is ours, never a user's.
    pub fn download(self, file_name: &str) -> Self {
        self.with(header::CONTENT_DISPOSITION, format!(r#"attachment; filename="{file_name}""#))
    }
}

impl<T: Serialize> IntoResponse for Data<T> {
    fn into_response(self) -> Response {
        #[derive(Serialize)]
        struct Envelope<T> {
            success: bool,
            data: T,
        }
        Json(Envelope { success: true, data: self.0 }).into_response()
    }
}

impl<T: Serialize> IntoResponse for Created<T> {
    fn into_response(self) -> Response {
        (StatusCode::CREATED, Data(self.0)).into_response()
    }
}

impl IntoResponse for NoContent {
    fn into_response(self) -> Response {
        StatusCode::NO_CONTENT.into_response()
    }
}

impl IntoResponse for Done {
    fn into_response(self) -> Response {
        Json(serde_json::json!({ "success": true })).into_response()
    }
}

impl<T: IntoResponse> IntoResponse for WithHeader<T> {
    fn into_response(self) -> Response {
        (AppendHeaders(self.2.map(|value| (self.1, value))), self.0).into_response()
    }
}

impl IntoResponse for Raw {
    fn into_response(self) -> Response {
        self.0
    }
}
