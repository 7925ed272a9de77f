//! Joins the requests that reach this isolate within a moment into one shard call, and so into one spool row.

use super::{Ask, Verdict};
use crate::runtime::incoming::Incoming;
use crate::runtime::js;
use crate::runtime::objects::Bindings;
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use worker::js_sys::Function;
use worker::wasm_bindgen_futures::JsFuture;

const GATHER_MS: u64 = 1;
/// A write to disk costs more than several requests do, so in a spike it pays to wait for more events.
const GATHER_IN_SPIKE_MS: u64 = 5;
const SPIKE_EVENTS: usize = 3;
const COUNT_WAIT_MS: u32 = 5_000;
/// Longer, because a write that is given up on may still happen, and then a retry would count twice.
const WRITE_WAIT_MS: u32 = 25_000;
/// Far below a row's limit of 2 MB.
const MAX_BYTES: usize = 256 * 1024;
/// A batch this old has lost the request that was to send it.
const ABANDONED_AFTER_MS: i64 = 1_000;

#[derive(Default)]
struct Batch {
    opened_at: i64,
    waiting: RefCell<Waiting>,
    verdicts: OnceCell<Vec<Verdict>>,
}

#[derive(Default)]
struct Waiting {
    asks: Vec<Ask>,
    wakers: Vec<Function>,
    bytes: usize,
}

thread_local! {
    static OPEN: RefCell<HashMap<u64, Rc<Batch>>> = RefCell::default();
    static EVENTS_IN_LAST: Cell<usize> = const { Cell::new(0) };
}

/// `None` if the shard failed or did not answer in time.
pub async fn ask(request: &Incoming, ask: Ask) -> Option<Verdict> {
    let (Ask::Count { allowance, .. } | Ask::Settle(allowance, _)) = &ask else { return None };
    let event = event_in(&ask);
    let bytes = 300 + event.map_or(0, str::len);
    let wait_ms = if event.is_some() { WRITE_WAIT_MS } else { COUNT_WAIT_MS };
    let batch = open_batch(request, allowance.home % request.config().shards);

    // A request may do I/O only in its own context. workerd resumes it there if it waits on a promise that it made
    // itself, which a Rust channel woken by another request would not be.
    let (woken, wake) = js::deferred();
    let timer = js::set_timeout(&wake, wait_ms);
    let place = {
        let mut waiting = batch.waiting.borrow_mut();
        waiting.asks.push(ask);
        waiting.wakers.push(wake);
        waiting.bytes += bytes;
        waiting.asks.len() - 1
    };
    _ = JsFuture::from(woken).await;
    js::clear_timeout(&timer);
    batch.verdicts.get()?.get(place).copied()
}

fn event_in(ask: &Ask) -> Option<&str> {
    match ask {
        Ask::Count { spooling: Some(spooling), .. } => Some(spooling.event.get()),
        _ => None,
    }
}

fn open_batch(request: &Incoming, shard: u64) -> Rc<Batch> {
    let now = js::now();
    let has_room =
        |batch: &Rc<Batch>| batch.waiting.borrow().bytes < MAX_BYTES && now - batch.opened_at < ABANDONED_AFTER_MS;
    OPEN.with_borrow(|open| open.get(&shard).cloned()).filter(has_room).unwrap_or_else(|| {
        let batch = Rc::new(Batch { opened_at: now, ..Batch::default() });
        OPEN.with_borrow_mut(|open| open.insert(shard, batch.clone()));
        request.context.wait_until(send(request.bindings.clone(), shard, batch.clone()));
        batch
    })
}

async fn send(bindings: Bindings, shard: u64, batch: Rc<Batch>) {
    js::sleep(if EVENTS_IN_LAST.get() >= SPIKE_EVENTS { GATHER_IN_SPIKE_MS } else { GATHER_MS }).await;
    OPEN.with_borrow_mut(|open| open.retain(|_, other| !Rc::ptr_eq(other, &batch)));
    let Waiting { asks, wakers, .. } = batch.waiting.take();
    EVENTS_IN_LAST.set(asks.iter().filter_map(event_in).count());
    match super::call(&bindings, shard, &asks).await {
        Ok(verdicts) => _ = batch.verdicts.set(verdicts),
        Err(failure) => failure.log("calling a shard"),
    }
    for wake in wakers {
        _ = wake.call0(&JsValue::UNDEFINED);
    }
}
