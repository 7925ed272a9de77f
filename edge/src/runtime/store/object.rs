use super::copies::{Copies, RECONFIRM_AFTER_MS};
use super::screening::Screening;
use super::{Ask, Lookup};
use crate::runtime::config::{Config, unexpected};
use crate::runtime::js::{self, Failure, Fallible};
use futures_util::FutureExt;
use futures_util::future::{LocalBoxFuture, Shared};
use lintel_shared::bounded::Bounded;
use lintel_shared::internal::{PAGES_PATH, SNAPSHOT_PATH};
use lintel_shared::metrics::Counters;
use rules::tally;
use serde_json::value::RawValue;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;
use worker::{DurableObject, Env, Request, Response, State, durable_object};

const COUNTERS: &str = "counters";
const POLL_SETTINGS_EVERY_MS: i64 = 5_000;
const SWEEP_PAGES_EVERY_MS: i64 = 3_600_000;
/// An answer this young is not asked for again.
const RECENT_MS: i64 = 1_000;
const PAGE_LIFETIME_MS: i64 = 24 * 3_600_000 + RECONFIRM_AFTER_MS;
/// How long a visitor waits for the origin when there is a copy to fall back on.
const PATIENCE_MS: u64 = 800;
const ORIGIN_TIMEOUT_MS: u64 = 10_000;
/// With this many fetches open, a page that has no copy must first be known to exist.
const BUSY_FETCHES: usize = 8;

#[durable_object]
pub struct Store {
    opened: Result<Rc<Opened>, String>,
}

type Fetch = Shared<LocalBoxFuture<'static, ()>>;

struct Opened {
    state: State,
    config: Rc<Config>,
    copies: Copies,
    fetches: RefCell<HashMap<String, (i64, Fetch)>>,
    answered_at: RefCell<Bounded<String, i64>>,
    screening: Screening,
    has_alarm: Cell<bool>,
}

impl DurableObject for Store {
    fn new(state: State, env: Env) -> Self {
        let open = || -> Fallible<_> {
            Ok(Rc::new(Opened {
                config: Config::of(&env).map_err(Failure::Other)?,
                copies: Copies::open(state.storage().sql())?,
                fetches: RefCell::default(),
                answered_at: RefCell::new(Bounded::new(2_000)),
                screening: Screening::default(),
                has_alarm: Cell::new(false),
                state,
            }))
        };
        Self { opened: open().map_err(|failure| format!("{failure:?}")) }
    }

    async fn fetch(&self, mut request: Request) -> worker::Result<Response> {
        let store = self.opened.clone()?;
        let lookup = match serde_json::from_str(&request.text().await?)? {
            Ask::Snapshot { ask_origin } => store.snapshot(ask_origin).await?,
            Ask::Page(path) => store.page(&[PAGES_PATH, &path].concat()).await?,
            Ask::PageChanged(path) => store.page_changed(&[PAGES_PATH, &path].concat()).await?,
            Ask::AddCounters(more) => store.add_counters(more)?,
        };
        Response::ok(serde_json::to_string(&lookup)?)
    }

    /// The settings are polled all the time, so that no beacon ever has to wait for them.
    async fn alarm(&self) -> worker::Result<Response> {
        let store = self.opened.clone()?;
        store.has_alarm.set(false);
        if store.copies.get(SNAPSHOT_PATH)?.is_some() {
            store.ensure_alarm(POLL_SETTINGS_EVERY_MS).await?;
            store.refresh(SNAPSHOT_PATH, PATIENCE_MS).await;
        } else if store.copies.delete_confirmed_before(js::now() - PAGE_LIFETIME_MS)? {
            store.ensure_alarm(SWEEP_PAGES_EVERY_MS).await?;
        }
        Response::empty()
    }
}

fn found(body: String) -> Fallible<Lookup<Box<RawValue>>> {
    Ok(Lookup::Found(RawValue::from_string(body)?))
}

impl Opened {
    async fn snapshot(self: &Rc<Self>, ask_origin: bool) -> Fallible<Lookup<Box<RawValue>>> {
        if ask_origin || self.copies.get(SNAPSHOT_PATH)?.is_none() {
            self.refresh(SNAPSHOT_PATH, PATIENCE_MS).await;
        }
        let Some(copy) = self.copies.get(SNAPSHOT_PATH)? else { return Ok(Lookup::Unknown) };
        self.ensure_alarm(POLL_SETTINGS_EVERY_MS).await?;
        found(copy.body)
    }

    async fn page(self: &Rc<Self>, path: &str) -> Fallible<Lookup<Box<RawValue>>> {
        let usable_copy = || -> Fallible<_> {
            Ok(self.copies.get(path)?.filter(|copy| js::now() - copy.confirmed_at < PAGE_LIFETIME_MS))
        };
        let has_copy = usable_copy()?.is_some();
        if !has_copy && self.would_crowd_origin(path) {
            match self.screening.is_published(&self.config, path.rsplit('/').next().unwrap_or_default()).await {
                Some(true) => {}
                Some(false) => return Ok(Lookup::Missing),
                None => return Ok(Lookup::Unknown),
            }
        }
        self.refresh(path, if has_copy { PATIENCE_MS } else { ORIGIN_TIMEOUT_MS }).await;
        match usable_copy()? {
            Some(copy) => {
                self.ensure_alarm(SWEEP_PAGES_EVERY_MS).await?;
                found(copy.body)
            }
            None if self.is_recent(path) => Ok(Lookup::Missing),
            None => Ok(Lookup::Unknown),
        }
    }

    /// The copy is replaced and not just dropped: an outage right after an edit must not take the page down.
    async fn page_changed(self: &Rc<Self>, path: &str) -> Fallible<Lookup<Box<RawValue>>> {
        if self.fetches.borrow().contains_key(path) {
            // That one may have been rendered before the edit.
            self.answered_at.borrow_mut().remove(path);
            self.refresh(path, PATIENCE_MS).await;
        }
        self.answered_at.borrow_mut().remove(path);
        if self.copies.get(path)?.is_some() {
            self.refresh(path, PATIENCE_MS).await;
        }
        Ok(Lookup::Unknown)
    }

    fn add_counters(&self, more: Counters) -> Fallible<Lookup<Box<RawValue>>> {
        let stored = self.copies.get(COUNTERS)?.and_then(|copy| serde_json::from_str(&copy.body).ok());
        let mut sums = stored.unwrap_or_default();
        tally::add(&mut sums, more);
        let sums = serde_json::to_string(&sums)?;
        self.copies.confirm(COUNTERS, sums.clone(), js::now())?;
        found(sums)
    }

    fn would_crowd_origin(&self, path: &str) -> bool {
        let fetches = self.fetches.borrow();
        fetches.len() >= BUSY_FETCHES && !fetches.contains_key(path) && !self.is_recent(path)
    }

    fn is_recent(&self, path: &str) -> bool {
        self.answered_at.borrow_mut().get(path).is_some_and(|at| js::now() - *at < RECENT_MS)
    }

    /// Asks the origin, or joins whoever already has. Patience counts from the start of that fetch, which goes on
    /// when it runs out: so a hanging origin delays only the first who ask.
    async fn refresh(self: &Rc<Self>, path: &str, patience_ms: u64) {
        if self.is_recent(path) {
            return;
        }
        let running = self.fetches.borrow().get(path).cloned();
        let (started_at, fetch) = running.unwrap_or_else(|| self.start_fetch(path));
        let left_ms = patience_ms.saturating_sub(js::now().abs_diff(started_at));
        _ = js::within(left_ms, fetch.map(Ok)).await;
    }

    fn start_fetch(self: &Rc<Self>, path: &str) -> (i64, Fetch) {
        let (store, fetched) = (self.clone(), path.to_owned());
        let fetch = async move {
            if let Err(failure) = store.copy_from_origin(&fetched).await {
                failure.log("copying from the origin");
            }
            store.fetches.borrow_mut().remove(&fetched);
        };
        let running = (js::now(), fetch.boxed_local().shared());
        self.fetches.borrow_mut().insert(path.into(), running.clone());
        self.state.wait_until(running.1.clone());
        running
    }

    async fn copy_from_origin(&self, path: &str) -> Fallible<()> {
        match self.config.call_origin(path, None, ORIGIN_TIMEOUT_MS).await? {
            (200, body) => {
                self.copies.confirm(path, serde_json::from_str::<&RawValue>(&body)?.get().into(), js::now())?
            }
            // Not 404, which a misconfigured proxy could say of every page.
            (204, _) => self.copies.delete(path)?,
            other => return Err(unexpected(other)),
        }
        self.answered_at.borrow_mut().insert(path.into(), js::now());
        Ok(())
    }

    async fn ensure_alarm(&self, delay_ms: i64) -> Fallible<()> {
        let storage = self.state.storage();
        // An earlier alarm is left in place, or an object that is often evicted would put it off for ever.
        if !self.has_alarm.get() && storage.get_alarm().await?.is_none_or(|due| due <= js::now()) {
            storage.set_alarm(delay_ms).await?;
        }
        self.has_alarm.set(true);
        Ok(())
    }
}
