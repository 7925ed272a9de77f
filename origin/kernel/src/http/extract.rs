//! What a handler can ask for. Each refuses bad input in our envelope.

use crate::app::App;
use crate::error::{Error, Result, refuse};
use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, RawPathParams, Request};
use axum::http::request::Parts;
use axum::http::{HeaderMap, header::COOKIE};
use lintel_shared::error::ApiError;
use lintel_shared::input::{Field, Input, json};
use lintel_shared::internal::header;
use serde_json::Value;
use uuid::Uuid;

impl FromRequestParts<App> for App {
    type Rejection = Error;

    async fn from_request_parts(_: &mut Parts, app: &App) -> Result<Self> {
        Ok(*app)
    }
}

/// A JSON body, under any content type.
pub struct Body<T>(pub T);

impl<T: Input> FromRequest<App> for Body<T> {
    type Rejection = Error;

    async fn from_request(request: Request, app: &App) -> Result<Self> {
        let bytes =
            Bytes::from_request(request, app).await.map_err(|_| ApiError::unreadable_body("could not be read"))?;
        Ok(Self(json::strict(&bytes)?))
    }
}

/// A parameter that is empty counts as left out, as forms send it.
pub struct Query<T>(pub T);

impl<T: Input> FromRequestParts<App> for Query<T> {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &App) -> Result<Self> {
        let pairs = url::form_urlencoded::parse(parts.uri.query().unwrap_or_default().as_bytes());
        let object =
            pairs.filter(|(_, value)| !value.is_empty()).map(|(key, value)| (key.into(), value.into())).collect();
        Ok(Self(T::from_object(&object)?))
    }
}

/// The path's one parameter, as text. It is empty if it is not text that could be stored.
pub struct Segment(pub String);

impl FromRequestParts<App> for Segment {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let parameters = RawPathParams::from_request_parts(parts, app).await.ok();
        let value = parameters.as_ref().and_then(|all| all.iter().next()).map(|(_, value)| value);
        Ok(Self(value.filter(|value| !value.contains('\0')).unwrap_or_default().into()))
    }
}

async fn id_at(place: usize, parts: &mut Parts, app: &App) -> Result<Uuid> {
    let parameters = RawPathParams::from_request_parts(parts, app).await.ok();
    let (name, value) = parameters.as_ref().and_then(|all| all.iter().nth(place)).unwrap_or(("id", ""));
    Ok(<Uuid as Field>::parse(&Value::from(value)).map_err(|problem| ApiError::invalid(name, problem))?)
}

/// The path's first parameter, as a UUID.
pub struct Id(pub Uuid);

impl FromRequestParts<App> for Id {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        id_at(0, parts, app).await.map(Self)
    }
}

/// The path's two parameters, as UUIDs.
pub struct Ids(pub Uuid, pub Uuid);

impl FromRequestParts<App> for Ids {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        Ok(Self(id_at(0, parts, app).await?, id_at(1, parts, app).await?))
    }
}

/// What the request's headers, and the edge, say of whoever sent it.
#[derive(Default)]
pub struct Client(HeaderMap);

impl Client {
    pub fn header(&self, name: &str) -> Option<String> {
        let value = String::from_utf8_lossy(self.0.get(name)?.as_bytes());
        Some(value.trim().to_owned()).filter(|value| !value.is_empty())
    }

    pub fn address(&self) -> Option<std::net::IpAddr> {
        self.header(header::ADDRESS)?.parse().ok()
    }

    pub fn country(&self) -> Option<String> {
        self.header(header::COUNTRY)
    }

    pub fn agent(&self) -> Option<String> {
        self.header("user-agent").map(|agent| agent.chars().take(500).collect())
    }

    /// Such as "Chrome on macOS".
    pub fn device(&self) -> Option<String> {
        self.header(header::DEVICE)
    }

    /// Whether a browser sent this for a site that the operator does not trust.
    pub fn is_foreign(&self, app: App) -> bool {
        self.header("origin").is_some_and(|origin| !app.trusted_origins().contains(&origin))
    }

    /// A browser sends cookies on any site's behalf, so one is believed only from a trusted `Origin`.
    pub fn cookie(&self, app: App, name: &str) -> Result<Option<String>> {
        let lines = self.0.get_all(COOKIE).iter().map(|line| String::from_utf8_lossy(line.as_bytes()));
        let all = lines.collect::<Vec<_>>().join(";");
        let value = all.split(';').find_map(|pair| pair.trim().strip_prefix(name)?.strip_prefix('='));
        let value = value.filter(|value| !value.is_empty());
        if value.is_some() && self.is_foreign(app) {
            return Err(refuse(403, "error.guard.foreign_origin", "This site may not use the login cookie"));
        }
        Ok(value.map(Into::into))
    }
}

impl FromRequestParts<App> for Client {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &App) -> Result<Self> {
        Ok(Self(parts.headers.clone()))
    }
}
