//! Lets large uploads pass a few at a time. One that waits is not read, so it takes no memory here or at the origin.

use super::incoming::Incoming;
use super::js;
use lintel_shared::error::ApiError;
use lintel_shared::routes::{JSON_BYTES, Route};
use std::cell::RefCell;

const MOST_BYTES: u64 = 21 << 20;
/// After this a slow sender no longer holds up others. The origin still bounds what they all have sent.
const TURN_MS: i64 = 10_000;
const MOST_WAITING: usize = 100;
const LONGEST_WAIT_MS: i64 = 25_000;
const ASK_EVERY_MS: u64 = 100;

struct Place {
    request_id: String,
    bytes: u64,
    has_turn: bool,
    /// A request that is cancelled never leaves by itself.
    ends_at: i64,
}

thread_local!(static LINE: RefCell<Vec<Place>> = const { RefCell::new(Vec::new()) });

/// Leaves the line when it is dropped.
pub struct Turn<'a>(&'a str);

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        LINE.with_borrow_mut(|line| line.retain(|place| place.request_id != self.0));
    }
}

/// `None` for a request that needs none.
pub async fn wait_for_turn<'a>(request: &'a Incoming, route: &Route) -> Result<Option<Turn<'a>>, ApiError> {
    if route.upload_seconds == 0 {
        return Ok(None);
    }
    let bytes = request.declared_length(route.max_body_bytes)?.unwrap_or(route.max_body_bytes as u64);
    if bytes <= JSON_BYTES as u64 {
        return Ok(None);
    }
    let busy = || ApiError::unavailable("Too many uploads are under way. Try again shortly").with("retryAfter", 5);
    let place = Place { request_id: request.id.clone(), bytes, has_turn: false, ends_at: js::now() + LONGEST_WAIT_MS };
    LINE.with_borrow_mut(|line| {
        line.retain(|place| js::now() < place.ends_at);
        (line.len() < MOST_WAITING).then(|| line.push(place)).ok_or_else(busy)
    })?;
    let turn = Turn(&request.id);
    while !LINE.with_borrow_mut(|line| advance(line, &request.id)).ok_or_else(busy)? {
        js::sleep(ASK_EVERY_MS).await;
    }
    Ok(Some(turn))
}

/// Says whether it is that request's turn, unless it has waited too long.
fn advance(line: &mut Vec<Place>, request_id: &str) -> Option<bool> {
    let now = js::now();
    line.retain(|place| now < place.ends_at);
    let own = line.iter().position(|place| place.request_id == request_id)?;
    let before = line.iter().enumerate().filter(|(index, place)| *index <= own || place.has_turn);
    if before.map(|(_, place)| place.bytes).sum::<u64>() <= MOST_BYTES {
        (line[own].has_turn, line[own].ends_at) = (true, now + TURN_MS);
    }
    Some(line[own].has_turn)
}
