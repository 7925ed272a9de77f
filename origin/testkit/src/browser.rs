//! Calls the origin as the edge would.

use axum::Router;
use axum::body::{Body, Bytes, to_bytes};
use axum::http::{HeaderMap, Request};
use axum::response::Response;
use lintel_shared::internal::header::SECRET;
use serde_json::Value;
use tower::ServiceExt;

#[derive(Clone)]
pub struct Browser {
    router: Router,
    headers: HeaderMap,
}

pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub bytes: Bytes,
    /// Null if it is no JSON.
    pub body: Value,
}

impl Browser {
    pub(crate) fn new(router: Router) -> Self {
        Self { router, headers: HeaderMap::new() }.with(SECRET, crate::SECRET)
    }

    /// One that also sends this header.
    pub fn with(&self, name: &'static str, value: &str) -> Self {
        let mut browser = self.clone();
        browser.headers.insert(name, value.parse().unwrap());
        browser
    }

    /// The same login, at another origin.
    pub fn at(&self, origin: &crate::Lintel) -> Self {
        Self { headers: self.headers.clone(), ..origin.visitor() }
    }

    /// A path that starts with no slash is under `/api/v1/`.
    pub async fn send(&self, method: &str, path: &str, body: impl Into<Body>) -> Reply {
        let path = if path.starts_with('/') { path.into() } else { format!("/api/v1/{path}") };
        let mut request = Request::builder().method(method).uri(path).body(body.into()).unwrap();
        *request.headers_mut() = self.headers.clone();
        let Ok(response) = self.router.clone().oneshot(request).await;
        Reply::of(response).await
    }

    pub async fn get(&self, path: &str) -> Reply {
        self.send("GET", path, ()).await
    }

    pub async fn post(&self, path: &str, body: Value) -> Reply {
        self.send("POST", path, body.to_string()).await
    }

    pub async fn put(&self, path: &str, body: Value) -> Reply {
        self.send("PUT", path, body.to_string()).await
    }

    pub async fn patch(&self, path: &str, body: Value) -> Reply {
        self.send("PATCH", path, body.to_string()).await
    }

    pub async fn delete(&self, path: &str) -> Reply {
        self.send("DELETE", path, ()).await
    }
}

impl Reply {
    pub(crate) async fn of(response: Response) -> Self {
        let (parts, body) = response.into_parts();
        let bytes = to_bytes(body, usize::MAX).await.unwrap();
        Self {
            status: parts.status.as_u16(),
            headers: parts.headers,
            body: serde_json::from_slice(&bytes).unwrap_or_default(),
            bytes,
        }
    }

    /// Asserts a success, and gives its `data`.
    #[track_caller]
    pub fn ok(&self) -> Value {
        assert!((200..300).contains(&self.status), "{}: {}", self.status, self.body);
        self.body["data"].clone()
    }

    /// Asserts this refusal, and gives its `details`.
    #[track_caller]
    pub fn refused(&self, status: u16, code: &str) -> Value {
        assert_eq!((self.status, self.body["error"]["code"].as_str()), (status, Some(code)), "{}", self.body);
        self.body["error"]["details"].clone()
    }
}
