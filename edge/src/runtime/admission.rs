//! Decides whether a request is within its limits, and has its event spooled if so.

use super::incoming::Incoming;
use super::js;
use super::settings::{self, Settings};
use super::shard::{self, Ask, Spooling, Verdict};
use lintel_shared::bounded::Bounded;
use lintel_shared::error::ApiError;
use lintel_shared::routes::limits::Mistakes;
use lintel_shared::routes::{Limit, Route};
use rules::address::Client;
use rules::allowance::{Allowance, Count, Outcome, Refusal};
use rules::naming::{self, Sources};
use rules::windows::Window;
use std::cell::RefCell;
use uuid::Uuid;

const ASK_AGAIN_AFTER_MS: u64 = 250;
const MOST_ASKS: u32 = 100;

thread_local! {
    /// So that a flood stops costing shard calls. The limit is in the key, because the operator may raise it.
    static BLOCKED_UNTIL: RefCell<Bounded<(u64, u32), i64>> = RefCell::new(Bounded::new(20_000));
    static COUNTED_HERE: RefCell<Bounded<u64, Window>> = RefCell::new(Bounded::new(20_000));
}

pub struct Admission<'a> {
    request: &'a Incoming,
    route: &'a Route,
    client: Client,
    limit: Limit,
    allowance: Allowance,
    name: Option<Vec<u8>>,
    pub settings: Settings,
}

impl<'a> Admission<'a> {
    pub fn new(request: &'a Incoming, route: &'a Route, settings: Settings, user_id: Option<Uuid>) -> Self {
        let client = user_id.map_or_else(|| Client::Address(request.address()), Client::User);
        Self::of(request, route, settings, client)
    }

    fn of(request: &'a Incoming, route: &'a Route, settings: Settings, client: Client) -> Self {
        let limit = settings.snapshot.limit(route);
        let allowance = Allowance::of(&request.config().throttle_key, route, limit, client);
        Self { request, route, client, limit, allowance, name: None, settings }
    }

    /// From now on the route's limit is this client's.
    pub fn name(&mut self, name: Option<Vec<u8>>) {
        if let Some(name) = &name {
            self.allowance = self.allowance.named(&self.request.config().throttle_key, self.limit, name);
        }
        self.name = name;
    }

    /// A body that cannot be read names nobody. The caller refuses it once it has been counted.
    pub async fn find_name(&mut self, parameter: &str) -> Result<(), ApiError> {
        let (request, names) = (self.request, self.route.counted_as().counting.names);
        let body = if naming::needs_body(names) { request.kept_body(self.route).await? } else { &[] };
        let sources = Sources { parameter, query: request.query(), body, header: &|name| request.header(name) };
        self.name(naming::client(names, &sources).map(Into::into));
        Ok(())
    }

    /// Says whether the settings were out of date.
    pub async fn catch_up(&mut self) -> bool {
        if self.settings.are_current {
            return false;
        }
        let name = self.name.take();
        *self = Self::of(self.request, self.route, settings::current(self.request).await, self.client);
        self.name(name);
        true
    }

    /// Before the body is read: whether the whole address is known to be over its limit.
    pub fn refuse_if_flooding(&self) -> Result<(), ApiError> {
        if self.settings.are_current {
            self.refuse_if_blocked(self.allowance.shared.unwrap_or(self.allowance.own))
        } else {
            Ok(())
        }
    }

    fn refuse_if_blocked(&self, (key, limit): Count) -> Result<(), ApiError> {
        let until = BLOCKED_UNTIL.with_borrow_mut(|blocked| blocked.get(&(key, limit.limit)).copied());
        match until.map(|until| until - self.request.received_at) {
            Some(wait_ms @ 1..) => Err(throttled(wait_ms)),
            _ => Ok(()),
        }
    }

    /// By this isolate alone, for what costs too little to be worth a shard's round trip.
    pub async fn count_here(&mut self) -> Result<(), ApiError> {
        loop {
            let Some(ends_at) = self.is_over_here(self.allowance.own) else { return Ok(()) };
            if !self.catch_up().await {
                return Err(throttled(ends_at - self.request.received_at));
            }
        }
    }

    /// Counts the request. If it is over the limit, gives the end of its window.
    fn is_over_here(&self, (key, limit): Count) -> Option<i64> {
        COUNTED_HERE.with_borrow_mut(|counted| {
            let window = Window::at(counted.get(&key).copied(), limit, self.request.received_at);
            counted.insert(key, window.plus((window.count < limit.limit).into()));
            (window.count >= limit.limit).then_some(window.ends_at)
        })
    }

    /// A client's refusals count towards its address's backstop, so that a flood is soon refused unread.
    pub fn count_refusal(&self) {
        if let Some(shared) = self.allowance.shared
            && let Some(until) = self.is_over_here(shared)
        {
            block(shared, until);
        }
    }

    /// The error is the 429. `None` means that no shard answered.
    pub async fn ask(&self, spooling: Option<Spooling>) -> Result<Option<Verdict>, ApiError> {
        let allowance = self.allowance;
        allowance.counts().chain(allowance.mistakes).try_for_each(|count| self.refuse_if_blocked(count))?;
        let mut verdict = shard::ask(self.request, Ask::Count { allowance, spooling }).await;
        for _ in 0..MOST_ASKS {
            let Some(Verdict::Refused(Refusal::Undecided)) = verdict else { break };
            js::sleep(ASK_AGAIN_AFTER_MS).await;
            verdict = shard::ask(self.request, Ask::Count { allowance, spooling: None }).await;
        }
        match verdict {
            Some(Verdict::Refused(Refusal::Over { count, wait_ms })) => {
                // An attempt that is under way may yet be forgiven.
                if count != allowance.own || self.route.counting.mistakes != Mistakes::Typos {
                    block(count, self.request.received_at + wait_ms);
                }
                Err(throttled(wait_ms))
            }
            Some(Verdict::Refused(Refusal::Undecided)) => {
                Err(ApiError::unavailable("Too many attempts are under way. Try again shortly").with("retryAfter", 5))
            }
            verdict => Ok(verdict),
        }
    }

    /// Tells the shard how the request ended, if its route counts mistakes.
    pub async fn settle(&self, is_mistake: bool, is_our_fault: bool) {
        if self.allowance.mistakes.is_some() {
            let is_forgiven = is_our_fault || (is_mistake && self.route.counting.mistakes == Mistakes::Typos);
            shard::ask(self.request, Ask::Settle(self.allowance, Outcome { is_mistake, is_forgiven })).await;
        }
    }
}

fn block((key, limit): Count, until: i64) {
    BLOCKED_UNTIL.with_borrow_mut(|blocked| blocked.insert((key, limit.limit), until));
}

fn throttled(wait_ms: i64) -> ApiError {
    ApiError::throttled(wait_ms.unsigned_abs().div_ceil(1000))
}
