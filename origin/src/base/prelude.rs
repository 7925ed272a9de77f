//! What nearly every handler needs.

pub use super::app::App;
pub use super::error::{Result, refuse};
pub use super::{audit, clock};
pub use crate::http::caller::Caller;
pub use crate::http::extract::{Body, Client, Id, Query, Segment};
pub use crate::http::reply::{Created, Data, Done, Message, NewId, Raw, WithHeader};
pub use crate::http::router::Api;
pub use crate::reply;
pub use chrono::{DateTime, TimeDelta, Utc};
pub use lintel_shared::error::ApiError;
pub use lintel_shared::input::{Patch, Text};
pub use lintel_shared::routes::RouteId;
pub use lintel_shared::{choice, input};
pub use serde_json::json;
pub use sqlx::{PgConnection, PgExecutor, query, query_as, query_scalar};
pub use uuid::Uuid;
