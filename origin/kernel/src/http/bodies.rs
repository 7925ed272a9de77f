//! Reads requests' bodies, and bounds the memory that all of them take together.

use axum::body::{Body, Bytes};
use futures_util::StreamExt;
use lintel_shared::error::ApiError;
use lintel_shared::routes::{BODY_SECONDS, Route};
use std::time::Duration;
use tokio::sync::{Semaphore, SemaphorePermit};

/// A body this small is never refused, so no flood of large ones stops a login.
const FREE_BYTES: usize = 16 * 1024;

static UPLOADS: Semaphore = Semaphore::const_new(32 << 20);
static OTHERS: Semaphore = Semaphore::const_new(16 << 20);

/// A body's share of the memory. Keep it until the request has been answered.
pub struct Room(Option<SemaphorePermit<'static>>);

pub async fn read(body: Body, route: &Route) -> Result<(Bytes, Room), ApiError> {
    let budget = if route.upload_seconds > 0 { &UPLOADS } else { &OTHERS };
    let time = Duration::from_secs(BODY_SECONDS + route.upload_seconds);
    tokio::time::timeout(time, collect(body, route.max_body_bytes, budget)).await.map_err(|_| ApiError::slow_body())?
}

/// Bytes count as they arrive, so a slow sender holds only what it has sent.
async fn collect(body: Body, max_bytes: usize, budget: &'static Semaphore) -> Result<(Bytes, Room), ApiError> {
    let (mut chunks, mut length, mut kept) = (body.into_data_stream(), 0, Some((Vec::new(), Room(None))));
    while let Some(chunk) = chunks.next().await {
        let chunk = chunk.map_err(|_| ApiError::unreadable_body("broke off before its end"))?;
        length += chunk.len();
        if length > max_bytes {
            return Err(ApiError::too_large(max_bytes));
        }
        // With no room, the rest is read and thrown away: an earlier reply would reach the edge as a broken connection.
        kept = kept.and_then(|(mut bytes, mut room)| {
            if length > FREE_BYTES {
                let more = budget.try_acquire_many(chunk.len() as u32).ok()?;
                match &mut room.0 {
                    Some(held) => held.merge(more),
                    None => room.0 = Some(more),
                }
            }
            bytes.extend_from_slice(&chunk);
            Some((bytes, room))
        });
    }
    let busy = || ApiError::unavailable("The server is taking in too much at once. Try again shortly");
    kept.map(|(bytes, room)| (bytes.into(), room)).ok_or_else(|| busy().with("retryAfter", 5))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_large_body_is_refused_while_others_fill_the_room_and_a_small_one_never() {
        static BUDGET: Semaphore = Semaphore::const_new(150_000);
        let send = |length| collect(vec![0; length].into(), usize::MAX, &BUDGET);

        let first = send(150_000).await.unwrap();
        assert_eq!(send(100_000).await.err().map(|refusal| refusal.status), Some(503));
        assert!(send(FREE_BYTES).await.is_ok());
        drop(first);
        assert!(send(100_000).await.is_ok());
    }
}
