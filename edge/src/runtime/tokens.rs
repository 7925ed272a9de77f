//! Refuses a bad access token before it costs the origin anything.

use super::incoming::Incoming;
use super::settings;
use lintel_shared::error::ApiError;
use lintel_shared::internal::Snapshot;
use lintel_shared::routes::Route;
use lintel_shared::tokens::access::{self, KnownTokens, Refusal, Verified};
use std::cell::RefCell;
use uuid::Uuid;

thread_local!(static KNOWN: RefCell<KnownTokens> = RefCell::new(KnownTokens::new(2_000)));

pub async fn authenticate(request: &Incoming, route: &Route, snapshot: &Snapshot) -> Result<Uuid, ApiError> {
    let authorization = request.header("authorization");
    let token = access::bearer(authorization.as_deref())?;
    let now = request.received_at / 1000;
    let grant = match KNOWN.with_borrow_mut(|known| known.recall(token, now)) {
        Some(grant) => grant,
        None => {
            let verified = verify(request, token, snapshot, now).await?;
            KNOWN.with_borrow_mut(|known| known.remember(token, verified))
        }
    };
    if route.admits(grant.scope) { Ok(grant.user_id) } else { Err(ApiError::invalid_token()) }
}

async fn verify(request: &Incoming, token: &str, snapshot: &Snapshot, now: i64) -> Result<Verified, ApiError> {
    let mut verified = access::verify(token, &snapshot.keys, now);
    if verified == Err(Refusal::UnknownKey) {
        // The key may have been rotated a moment ago.
        let snapshot = settings::latest(request).await;
        if snapshot.keys.is_empty() {
            return Err(ApiError::unavailable("The edge has not yet reached the origin, so it cannot check tokens"));
        }
        verified = access::verify(token, &snapshot.keys, now);
    }
    verified.map_err(|_| ApiError::invalid_token())
}
