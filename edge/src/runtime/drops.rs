//! Counts dropped beacons by reason, and sends the counts through the spool once a second.
//! A crash can lose that second's counts, though never an event.

use super::incoming::Incoming;
use super::objects::Bindings;
use super::shard::{self, Ask};
use super::{js, metrics};
use lintel_shared::events::{Event, event_id};
use rules::beacon::DropReason;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

const REPORT_AFTER_MS: u64 = 1_000;

thread_local! {
    static COUNTS: RefCell<BTreeMap<&'static str, u32>> = const { RefCell::new(BTreeMap::new()) };
    static REPORT_DUE: Cell<i64> = const { Cell::new(0) };
}

pub fn count(request: &Incoming, reason: DropReason) {
    add(reason.as_str(), 1);
    metrics::count(|tally| *tally.beacons_dropped.entry(reason.as_str()).or_default() += 1);
    if request.received_at >= REPORT_DUE.get() {
        REPORT_DUE.set(request.received_at + REPORT_AFTER_MS as i64);
        let bindings = request.bindings.clone();
        request.context.wait_until(async move {
            js::sleep(REPORT_AFTER_MS).await;
            REPORT_DUE.set(0);
            report(&bindings, u64::from_be_bytes(js::random()) % bindings.config.shards).await;
        });
    }
}

fn add(reason: &'static str, count: u32) {
    COUNTS.with_borrow_mut(|counts| *counts.entry(reason).or_default() += count);
}

async fn report(bindings: &Bindings, shard: u64) {
    let counts = COUNTS.take();
    if counts.is_empty() {
        return;
    }
    let event = Event::Drops {
        id: event_id(js::now(), &js::random()),
        counts: counts.iter().map(|(reason, count)| (reason.to_string(), *count)).collect(),
    };
    let sent = async { shard::call(bindings, shard, &[Ask::Report(serde_json::value::to_raw_value(&event)?)]).await };
    if sent.await.is_err() {
        // They go with the next report.
        counts.into_iter().for_each(|(reason, count)| add(reason, count));
    }
}
