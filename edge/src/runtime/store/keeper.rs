//! Keeps one store's copies in step with the origin.

use super::Lookup;
use super::copies::{Copies, RECONFIRM_AFTER_MS, StoredCopy};
use super::screening::Screening;
use crate::runtime::config::{Config, unexpected};
use crate::runtime::js::{self, Failure, Fallible};
use crate::runtime::objects::Bindings;
use crate::runtime::shard;
use crate::runtime::sql::Sql;
use futures_util::FutureExt;
use futures_util::future::{LocalBoxFuture, Shared};
use lintel_shared::bounded::Bounded;
use lintel_shared::internal::{KEPT, PICTURES_PATH, RenderedPage, SNAPSHOT_PATH, Snapshot};
use lintel_shared::metrics::Counters;
use rules::tally;
use serde_json::value::RawValue;
use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;
use worker::{Env, State};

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
const ASK_FOR_TURN_EVERY_MS: u64 = 25;
/// Isolates go by their own copies of the settings for a while, and may undo what a shard was told.
const TELL_SHARDS_TIMES: u32 = 4;

type Fetch = Shared<LocalBoxFuture<'static, ()>>;
type Json = Box<RawValue>;

pub struct Keeper {
    state: Rc<State>,
    env: Env,
    copies: Copies,
    fetches: RefCell<HashMap<String, (i64, Fetch)>>,
    answered_at: RefCell<Bounded<String, i64>>,
    screening: Screening,
    has_alarm: Cell<bool>,
    times_shards_were_told: Cell<u32>,
}

impl Keeper {
    pub fn open(state: Rc<State>, env: Env) -> Fallible<Self> {
        Ok(Self {
            copies: Copies::open(Sql::of(&state))?,
            fetches: RefCell::default(),
            answered_at: RefCell::new(Bounded::new(2_000)),
            screening: Screening::default(),
            has_alarm: Cell::new(false),
            times_shards_were_told: Cell::new(0),
            state,
            env,
        })
    }

    fn bindings(&self) -> Fallible<Bindings> {
        Ok(Bindings { config: Config::of(&self.env).map_err(Failure::Other)?, env: self.env.clone() })
    }

    /// The settings are polled all the time, so that no beacon ever has to wait for them.
    pub async fn wake(self: &Rc<Self>) -> Fallible<()> {
        self.has_alarm.set(false);
        if self.copies.get(SNAPSHOT_PATH)?.is_some() {
            self.ensure_alarm(POLL_SETTINGS_EVERY_MS).await?;
            self.refresh(SNAPSHOT_PATH, PATIENCE_MS).await;
            self.tell_shards().await?;
        } else if self.copies.delete_confirmed_before(js::now() - PAGE_LIFETIME_MS)? {
            self.ensure_alarm(SWEEP_PAGES_EVERY_MS).await?;
        }
        Ok(())
    }

    /// An isolate with no settings yet takes a beacon on its shard's word that tracking is on.
    async fn tell_shards(&self) -> Fallible<()> {
        let snapshot = self.copies.get(SNAPSHOT_PATH)?.and_then(|copy| serde_json::from_str(copy.body.get()).ok());
        let told = &self.times_shards_were_told;
        if !snapshot.is_some_and(|snapshot: Snapshot| snapshot.tracking_disabled) {
            told.set(0);
        } else if told.get() < TELL_SHARDS_TIMES && shard::stop_tracking(&self.bindings()?).await {
            told.set(told.get() + 1);
        }
        Ok(())
    }

    pub async fn snapshot(self: &Rc<Self>, ask_origin: bool) -> Fallible<Lookup<Json>> {
        if ask_origin || self.copies.get(SNAPSHOT_PATH)?.is_none() {
            self.refresh(SNAPSHOT_PATH, PATIENCE_MS).await;
        }
        let Some(copy) = self.copies.get(SNAPSHOT_PATH)? else { return Ok(Lookup::Unknown) };
        self.ensure_alarm(POLL_SETTINGS_EVERY_MS).await?;
        Ok(Lookup::Found(copy.body))
    }

    fn usable_copy(&self, path: &str) -> Fallible<Option<StoredCopy>> {
        Ok(self.copies.get(path)?.filter(|copy| js::now() - copy.confirmed_at < PAGE_LIFETIME_MS))
    }

    /// The origin's answer if it comes soon enough, and else the copy.
    async fn look_up(self: &Rc<Self>, path: &str, has_copy: bool) -> Fallible<Lookup<StoredCopy>> {
        self.refresh(path, if has_copy { PATIENCE_MS } else { ORIGIN_TIMEOUT_MS }).await;
        match self.usable_copy(path)? {
            Some(copy) => self.ensure_alarm(SWEEP_PAGES_EVERY_MS).await.map(|()| Lookup::Found(copy)),
            None if self.is_recent(path) => Ok(Lookup::Missing),
            None => Ok(Lookup::Unknown),
        }
    }

    pub async fn page(self: &Rc<Self>, path: &str) -> Fallible<Lookup<Json>> {
        let has_copy = self.usable_copy(path)?.is_some();
        if !has_copy && self.would_crowd_origin(path) {
            let username = path.rsplit('/').next().unwrap_or_default();
            match self.screening.is_published(&self.bindings()?.config, username).await {
                Some(true) => {}
                Some(false) => return Ok(Lookup::Missing),
                None => return Ok(Lookup::Unknown),
            }
        }
        Ok(match self.look_up(path, has_copy).await? {
            Lookup::Found(copy) => Lookup::Found(copy.body),
            Lookup::Missing => Lookup::Missing,
            Lookup::Unknown => Lookup::Unknown,
        })
    }

    /// Without its bytes, if the caller has them.
    pub async fn picture(self: &Rc<Self>, path: &str, is_kept: bool) -> Fallible<Lookup<Option<Vec<u8>>>> {
        // A copy that turns out to be damaged is fetched again.
        for _ in 0..2 {
            let has_copy = self.usable_copy(path)?.is_some();
            if !has_copy && !self.wait_for_turn(path).await {
                break;
            }
            match self.look_up(path, has_copy).await? {
                Lookup::Found(_) if is_kept => return Ok(Lookup::Found(None)),
                Lookup::Found(copy) => match self.copies.picture(path, &copy)? {
                    None => self.answered_at.borrow_mut().remove(path),
                    bytes => return Ok(Lookup::Found(bytes)),
                },
                Lookup::Missing => return Ok(Lookup::Missing),
                Lookup::Unknown => break,
            }
        }
        Ok(Lookup::Unknown)
    }

    /// So that neither many large pictures nor a flood of names are fetched at once. Says whether the turn came.
    async fn wait_for_turn(&self, path: &str) -> bool {
        for _ in 0..5_000 / ASK_FOR_TURN_EVERY_MS {
            if !self.would_crowd_origin(path) {
                return true;
            }
            js::sleep(ASK_FOR_TURN_EVERY_MS).await;
        }
        false
    }

    /// The copy is replaced and not just dropped: an outage right after an edit must not take the page down.
    pub async fn review(self: &Rc<Self>, path: &str, wants_copy: bool) -> Fallible<Lookup<Json>> {
        if self.fetches.borrow().contains_key(path) {
            // That one may have been rendered before the edit.
            self.answered_at.borrow_mut().remove(path);
            self.refresh(path, PATIENCE_MS).await;
        }
        self.answered_at.borrow_mut().remove(path);
        if self.copies.get(path)?.is_some() || (wants_copy && self.wait_for_turn(path).await) {
            self.ensure_alarm(SWEEP_PAGES_EVERY_MS).await?;
            self.refresh(path, PATIENCE_MS).await;
        }
        Ok(Lookup::Unknown)
    }

    pub fn add_counters(&self, more: Counters) -> Fallible<Lookup<Json>> {
        let stored = self.copies.get(COUNTERS)?.and_then(|copy| serde_json::from_str(copy.body.get()).ok());
        let mut sums = stored.unwrap_or_default();
        tally::add(&mut sums, more);
        let sums = serde_json::value::to_raw_value(&sums)?;
        self.copies.confirm(COUNTERS, sums.get(), js::now())?;
        Ok(Lookup::Found(sums))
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
        let bindings = self.bindings()?;
        if path.starts_with(PICTURES_PATH) {
            self.copy_picture(&bindings.config, path).await?;
        } else {
            self.copy_text(&bindings, path).await?;
        }
        self.answered_at.borrow_mut().insert(path.into(), js::now());
        Ok(())
    }

    async fn copy_text(&self, bindings: &Bindings, path: &str) -> Fallible<()> {
        let answer = bindings.config.call_origin(path, None, ORIGIN_TIMEOUT_MS).await?;
        let old = self.copies.get(path)?;
        let is_written = match &answer {
            (200, body) => self.copies.confirm(path, serde_json::from_str::<&RawValue>(body)?.get(), js::now())?,
            // Not 404, which a misconfigured proxy could say of every page.
            (204, _) => old.is_some() && self.copies.delete(path).map(|()| true)?,
            _ => return Err(unexpected(answer)),
        };
        if is_written {
            self.review_pictures(bindings, old.iter().map(|old| old.body.get()).chain([answer.1.as_str()]));
        }
        Ok(())
    }

    /// A page's pictures are so confirmed whenever it is, although browsers have them and do not ask.
    fn review_pictures<'a>(&self, bindings: &Bindings, pages: impl Iterator<Item = &'a str>) {
        let pages = pages.filter_map(|page| serde_json::from_str::<RenderedPage>(page).ok());
        for name in pages.flat_map(|page| page.pictures).collect::<BTreeSet<_>>() {
            let bindings = bindings.clone();
            self.state.wait_until(async move {
                if let Err(failure) = super::review_picture(&bindings, &name).await {
                    failure.log("keeping a page's picture");
                }
            });
        }
    }

    async fn copy_picture(&self, config: &Config, path: &str) -> Fallible<()> {
        let query = if self.copies.get(path)?.is_some() { KEPT } else { "" };
        let response = config.fetch_internal(&[path, query].concat(), None, ORIGIN_TIMEOUT_MS).await?;
        let is_picture = response.headers().get("content-type")?.is_some_and(|kind| kind.starts_with("image/"));
        match (response.status(), self.copies.get(path)?) {
            (200, _) if is_picture => {
                let bytes = js::within(ORIGIN_TIMEOUT_MS, js::bytes(&response)).await?;
                self.copies.put_picture(path, &bytes.to_vec(), js::now())
            }
            (304, Some(copy)) => self.copies.confirm(path, copy.body.get(), js::now()).map(drop),
            (204, Some(_)) => self.copies.delete(path),
            (204, None) => Ok(()),
            (status, _) => Err(unexpected((status, js::within(ORIGIN_TIMEOUT_MS, js::text(&response)).await?))),
        }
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
