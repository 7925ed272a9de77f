//! Asks a shard whether a request is within its limit, and to spool its event if so.

use super::drops;
use super::incoming::Incoming;
use super::js;
use super::shard::{self, Ask, Verdict};
use lintel_shared::bounded::Bounded;
use lintel_shared::error::ApiError;
use lintel_shared::events::Event;
use lintel_shared::internal::Snapshot;
use lintel_shared::routes::{Answerer, Limit, Route};
use rules::address::{Client, throttle_key};
use rules::beacon::DropReason;
use std::cell::RefCell;
use uuid::Uuid;

thread_local! {
    /// So that a flood stops costing shard calls. The limit is in the key, because the operator may raise it.
    static BLOCKED_UNTIL: RefCell<Bounded<(u64, u32), i64>> = RefCell::new(Bounded::new(20_000));
}

pub struct Admission<'a> {
    request: &'a Incoming,
    key: u64,
    limit: Limit,
    is_beacon: bool,
}

impl<'a> Admission<'a> {
    pub fn new(request: &'a Incoming, route: &Route, snapshot: &Snapshot, user_id: Option<Uuid>) -> Self {
        let client = user_id.map_or_else(|| Client::Address(request.address()), Client::User);
        let limit = snapshot.limit(route);
        let key = throttle_key(&request.config.throttle_key, route, limit, client);
        Self { request, key, limit, is_beacon: route.answerer == Answerer::Beacon }
    }

    pub fn refuse_if_blocked(&self) -> Result<(), ApiError> {
        let until = BLOCKED_UNTIL.with_borrow_mut(|blocked| blocked.get(&(self.key, self.limit.limit)).copied());
        match until.map(|until| until - self.request.received_at) {
            Some(wait_ms @ 1..) => Err(self.throttled(wait_ms)),
            _ => Ok(()),
        }
    }

    /// The outer error is the 429; the inner one says why the shard did not take the request.
    pub async fn ask(&self, event: Option<&Event>) -> Result<Result<(), DropReason>, ApiError> {
        self.refuse_if_blocked()?;
        let event = event.map(serde_json::value::to_raw_value).transpose().map_err(js::Failure::from)?;
        match shard::ask(self.request, Ask::Count { key: self.key, limit: self.limit, event }).await {
            Some(Verdict::Accepted) => Ok(Ok(())),
            Some(Verdict::SpoolFull) => Ok(Err(DropReason::SpoolFull)),
            Some(Verdict::Throttled { wait_ms }) => {
                let until = self.request.received_at + wait_ms;
                BLOCKED_UNTIL.with_borrow_mut(|blocked| blocked.insert((self.key, self.limit.limit), until));
                Err(self.throttled(wait_ms))
            }
            None => Ok(Err(DropReason::SpoolFailed)),
        }
    }

    fn throttled(&self, wait_ms: i64) -> ApiError {
        if self.is_beacon {
            drops::count(self.request, DropReason::Throttled);
        }
        ApiError::throttled(wait_ms.unsigned_abs().div_ceil(1000))
    }
}
