//! This isolate's copy of the origin's settings.

use super::incoming::Incoming;
use super::objects::Bindings;
use super::{js, store};
use lintel_shared::internal::Snapshot;
use rules::freshness::{Freshness, Use};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

thread_local!(static COPY: RefCell<Option<(Rc<Snapshot>, Freshness)>> = const { RefCell::new(None) });

#[derive(Clone)]
pub struct Settings {
    pub snapshot: Rc<Snapshot>,
    /// Otherwise they may be of any age, or only the defaults.
    pub are_current: bool,
}

/// Without waiting: for visitors, whom the defaults serve well until one of them would be refused.
pub fn at_hand(request: &Incoming) -> Settings {
    thread_local!(static STARTED_AT: Cell<i64> = const { Cell::new(0) });
    let (snapshot, advice) = copy(request);
    if advice == Use::NotBeforeRefresh && request.received_at - STARTED_AT.get() >= 1_000 {
        STARTED_AT.set(request.received_at);
        refresh_later(request);
    }
    Settings { snapshot, are_current: advice != Use::NotBeforeRefresh }
}

pub async fn current(request: &Incoming) -> Settings {
    let snapshot = match copy(request) {
        (_, Use::NotBeforeRefresh) => refresh(&request.bindings, false).await,
        (snapshot, _) => snapshot,
    };
    Settings { snapshot, are_current: true }
}

fn copy(request: &Incoming) -> (Rc<Snapshot>, Use) {
    let copy = COPY.with_borrow_mut(|copy| {
        copy.as_mut().map(|(snapshot, freshness)| (snapshot.clone(), freshness.advise(request.received_at)))
    });
    let copy = copy.unwrap_or_else(|| (Rc::default(), Use::NotBeforeRefresh));
    if copy.1 == Use::AndRefresh {
        refresh_later(request);
    }
    copy
}

fn refresh_later(request: &Incoming) {
    let bindings = request.bindings.clone();
    request.context.wait_until(async move { drop(refresh(&bindings, false).await) });
}

/// For a token with a key that may be new. Anyone can make one up, so the store is not asked each time.
pub async fn latest(request: &Incoming) -> Rc<Snapshot> {
    thread_local!(static ASKED_AT: Cell<i64> = const { Cell::new(0) });
    if js::now() - ASKED_AT.get() < 1_000 {
        return current(request).await.snapshot;
    }
    let snapshot = refresh(&request.bindings, true).await;
    ASKED_AT.set(js::now());
    snapshot
}

/// If the store has nothing to give, the last copy serves, or else the defaults, which hold no keys.
async fn refresh(bindings: &Bindings, ask_origin: bool) -> Rc<Snapshot> {
    let fetched =
        store::snapshot(bindings, ask_origin).await.inspect_err(|failure| failure.log("reading the settings"));
    COPY.with_borrow_mut(|copy| {
        let snapshot = fetched.map(Rc::new).unwrap_or_else(|_| copy.take().map(|(last, _)| last).unwrap_or_default());
        *copy = Some((snapshot.clone(), Freshness::new(js::now())));
        snapshot
    })
}
