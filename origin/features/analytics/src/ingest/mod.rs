//! Applies a batch from the edge, in one transaction. An event's id is its row's key, so a replay changes nothing.

pub mod erased;
mod labels;
mod marks;
mod rows;
pub mod sources;

use super::weeks;
use axum::Json;
use axum::body::Bytes;
use kernel::database;
use kernel::prelude::*;
use lintel_shared::crypto::sha256;
use lintel_shared::events::{BATCH_VERSION, Batch, Event, millis_of};
use rows::{References, Rows};
use sqlx::Connection;

pub const MAX_BATCH_BYTES: usize = 32 * 1024 * 1024;
/// 2000-01-01. A time outside our range would otherwise make partitions without end.
const EARLIEST_MILLIS: i64 = 946_684_800_000;

/// All batches share one lock. An origin that hangs with it is cut off sooner than the edge gives up on the others, and
/// a batch that the edge has given up on does not go on holding a connection.
const BEGIN: &str = "BEGIN; SET LOCAL idle_in_transaction_session_timeout = '10s'; SET LOCAL lock_timeout = '20s'";

/// An event's text, and why it cannot be stored.
type SetAside<'a> = (&'a str, String);

pub async fn apply(app: App, body: Bytes) -> Result<Json<serde_json::Value>> {
    let batch: Batch =
        serde_json::from_slice(&body).map_err(|error| ApiError::unreadable_body(format!("is no batch: {error}")))?;
    if batch.version > BATCH_VERSION {
        // The edge keeps the batch, and sends it again when the origin has been upgraded too.
        let phrase = format!("must be at most {BATCH_VERSION}; upgrade the origin");
        return Err(ApiError::invalid("version", problem("invalid", phrase)).into());
    }
    let (mut events, mut set_aside) = (Vec::new(), Vec::new());
    for text in batch.events.iter().map(|event| event.get()) {
        match read(text) {
            Ok(event) => events.push((text, event)),
            Err(reason) => set_aside.push((text, reason)),
        }
    }
    // Batches that share events then lock their rows in the same order.
    events.sort_by_key(|(_, event)| event.id());
    let references = References::of(app, events.iter().map(|(_, event)| event)).await?;
    weeks::ensure(app, events.iter().map(|(_, event)| weeks::of(millis_of(event.id()))).collect()).await?;

    loop {
        match store(app, &events, &references, set_aside.clone()).await? {
            Ok(reply) => return Ok(Json(reply)),
            Err(pages) => events.iter_mut().for_each(|(_, event)| erased::drop_if_among(event, &pages)),
        }
    }
}

/// The inner error lists the erased pages that the batch names. Nothing is stored then.
async fn store<'a>(
    app: App,
    events: &'a [(&'a str, Event)],
    references: &References,
    mut set_aside: Vec<SetAside<'a>>,
) -> Result<Result<serde_json::Value, Vec<Uuid>>> {
    let mut tx = app.analytics.begin_with(BEGIN).await?;
    let stored = insert_what_can_be(&mut tx, events, references, &mut set_aside).await?;
    for (text, reason) in &set_aside {
        tracing::warn!(requestId = kernel::error::request_id(), "an event was set aside");
        query!(
            "INSERT INTO set_aside_events VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING",
            &sha256(text)[..],
            text,
            reason.replace('\0', ""),
            clock::now(),
        )
        .execute(&mut *tx)
        .await?;
    }
    marks::lock(&mut tx).await?;
    let erased = erased::pages_among(&mut tx, &stored).await?;
    if !erased.is_empty() {
        tx.rollback().await?;
        return Ok(Err(erased));
    }
    marks::mark_stale(&mut tx, &stored).await?;
    tx.commit().await?;
    Ok(Ok(json!({ "stored": stored.len(), "setAside": set_aside.len() })))
}

fn read(text: &str) -> Result<Event, String> {
    let event: Event = serde_json::from_str(text).map_err(|error| error.to_string())?;
    let latest = (clock::now() + TimeDelta::days(366)).timestamp_millis();
    if !(EARLIEST_MILLIS..latest).contains(&millis_of(event.id())) {
        return Err("its id holds no plausible time".into());
    }
    Ok(event)
}

/// Tries them all at once, and halves whatever part PostgreSQL refuses until the events at fault stand alone.
async fn insert_what_can_be<'a>(
    tx: &mut PgConnection,
    events: &'a [(&'a str, Event)],
    references: &References,
    set_aside: &mut Vec<SetAside<'a>>,
) -> sqlx::Result<Vec<&'a Event>> {
    let (mut stored, mut parts) = (Vec::new(), vec![events]);
    while let Some(part) = parts.pop() {
        let mut savepoint = tx.begin().await?;
        match Rows::of(part.iter().map(|(_, event)| event), references).insert(&mut savepoint).await {
            Ok(()) => {
                savepoint.commit().await?;
                stored.extend(part.iter().map(|(_, event)| event));
            }
            Err(error) if is_fault_of_data(&error) => {
                savepoint.rollback().await?;
                match part {
                    [(text, _)] => set_aside.push((text, error.to_string())),
                    _ => parts.extend([&part[part.len() / 2..], &part[..part.len() / 2]]),
                }
            }
            Err(error) => return Err(error),
        }
    }
    Ok(stored)
}

/// Anything else, such as a full disk or a partition that was just dropped, fails the batch so that it is sent again.
fn is_fault_of_data(error: &sqlx::Error) -> bool {
    let names_constraint = error.as_database_error().is_some_and(|error| error.constraint().is_some());
    names_constraint
        || database::code(error).is_some_and(|code| code.starts_with("22") || code == "23502" || code == "54000")
}
