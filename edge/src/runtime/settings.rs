//! This isolate's copy of the origin's settings.

use super::incoming::Incoming;
use super::{js, store};
use crate::rules::freshness::{Freshness, Use};
use lintel_shared::internal::Snapshot;
use std::cell::RefCell;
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

/// If the store has nothing to give, the last copy serves, or else the defaults, which hold no keys.
pub async fn refresh(env: &Env, ask_origin: bool) -> Rc<Snapshot> {
    let fetched = store::snapshot(env, ask_origin).await.inspect_err(|failure| failure.log("reading the settings"));
    COPY.with_borrow_mut(|copy| {
        let snapshot = fetched.map(Rc::new).unwrap_or_else(|_| copy.take().map(|(last, _)| last).unwrap_or_default());
        *copy = Some((snapshot.clone(), Freshness::new(js::now())));
        snapshot
    })
}
