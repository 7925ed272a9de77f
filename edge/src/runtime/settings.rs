//! This isolate's copy of the origin's settings.

use super::incoming::Incoming;
use super::{js, store};
use lintel_shared::internal::Snapshot;
use rules::freshness::{Freshness, Use};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use worker::Env;

thread_local!(static COPY: RefCell<Option<(Rc<Snapshot>, Freshness)>> = const { RefCell::new(None) });

pub async fn current(request: &Incoming) -> Rc<Snapshot> {
    let copy = COPY.with_borrow_mut(|copy| {
        copy.as_mut().map(|(snapshot, freshness)| (snapshot.clone(), freshness.advise(request.received_at)))
    });
    match copy {
        Some((snapshot, Use::AsItIs)) => snapshot,
        Some((snapshot, Use::AndRefresh)) => {
            let env = request.env.clone();
            request.context.wait_until(async move { drop(refresh(&env, false).await) });
            snapshot
        }
        _ => refresh(&request.env, false).await,
    }
}

/// For a token with a key that may be new. Anyone can make one up, so the store is not asked each time.
pub async fn latest(request: &Incoming) -> Rc<Snapshot> {
    thread_local!(static ASKED_AT: Cell<i64> = const { Cell::new(0) });
    if js::now() - ASKED_AT.get() < 1_000 {
        return current(request).await;
    }
    let snapshot = refresh(&request.env, true).await;
    ASKED_AT.set(js::now());
    snapshot
}

/// If the store has nothing to give, the last copy serves, or else the defaults, which hold no keys.
async fn refresh(env: &Env, ask_origin: bool) -> Rc<Snapshot> {
    let fetched = store::snapshot(env, ask_origin).await.inspect_err(|failure| failure.log("reading the settings"));
    COPY.with_borrow_mut(|copy| {
        let snapshot = fetched.map(Rc::new).unwrap_or_else(|_| copy.take().map(|(last, _)| last).unwrap_or_default());
        *copy = Some((snapshot.clone(), Freshness::new(js::now())));
        snapshot
    })
}
