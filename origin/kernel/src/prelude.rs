//! What nearly every feature and handler needs.

pub use crate::app::App;
pub use crate::audit::{self, target};
pub use crate::clock;
pub use crate::error::{Result, refuse};
pub use crate::feature::Feature;
pub use crate::http::caller::Caller;
pub use crate::http::extract::{Body, Client, Id, Ids, Query, Segment};
pub use crate::http::paging::{Paged, Paging};
pub use crate::http::reply::{Created, Data, Done, Message, NewId, NoContent, Raw, Saved, WithHeader};
pub use crate::http::router::Api;
pub use crate::schema::{Fate, Table};
pub use crate::{paged, reply, text};
pub use chrono::{DateTime, TimeDelta, Utc};
pub use lintel_shared::error::ApiError;
pub use lintel_shared::input::{Filled, Patch, Problem, Text, problem};
pub use lintel_shared::permissions::Permission;
pub use lintel_shared::routes::RouteId;
pub use lintel_shared::{choice, input};
pub use serde_json::json;
pub use sqlx::{PgConnection, PgExecutor, query, query_as, query_scalar};
pub use uuid::Uuid;
