//! The counts that one request must fit in, and how a shard keeps them.

use crate::address::{Client, number_of, throttle_key};
use crate::windows::{WindowStorage, Windows};
use lintel_shared::crypto::MacKey;
use lintel_shared::routes::limits::{MISTAKES_FACTOR, Mistakes, Name};
use lintel_shared::routes::{Limit, Route};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

/// Keep a route's other counts apart from its own.
const OF_ADDRESS: u64 = 1 << 63;
const OF_MISTAKES: u64 = 1 << 62;
/// An attempt whose outcome has not come by then never had one.
const ATTEMPT_MS: i64 = 40_000;

/// A key, and its limit.
pub type Count = (u64, Limit);

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(from = "Compact", into = "Compact")]
pub struct Allowance {
    /// The same for all of a user's or an address's requests to the route, so one shard has all their counts.
    pub home: u64,
    pub own: Count,
    /// Of all the named clients at the address.
    pub shared: Option<Count>,
    /// It is counted only when the origin has answered.
    pub mistakes: Option<Count>,
}

/// One goes to a shard with every beacon, so it leaves out names, and the keys that follow from `home`.
type Compact = (u64, u64, [u32; 2], Option<[u32; 2]>, Option<[u32; 2]>);

impl From<Allowance> for Compact {
    fn from(Allowance { home, own, shared, mistakes }: Allowance) -> Self {
        let figures = |(_, limit): Count| [limit.limit, limit.window_seconds];
        (home, own.0 ^ home, figures(own), shared.map(figures), mistakes.map(figures))
    }
}

impl From<Compact> for Allowance {
    fn from((home, apart, own, shared, mistakes): Compact) -> Self {
        let count = |apart: u64, [limit, window_seconds]: [u32; 2]| (home ^ apart, Limit { limit, window_seconds });
        Self {
            home,
            own: count(apart, own),
            shared: shared.map(|figures| count(OF_ADDRESS, figures)),
            mistakes: mistakes.map(|figures| count(OF_MISTAKES, figures)),
        }
    }
}

/// What the origin made of a request that has a count of mistakes.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Outcome {
    pub is_mistake: bool,
    /// It is taken back out of the route's own count.
    pub is_forgiven: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Refusal {
    Over {
        count: Count,
        wait_ms: i64,
    },
    /// Attempts are under way that could use up the mistakes. Ask again.
    Undecided,
}

impl Allowance {
    /// Before its request's body has been read. `limit` is the route's, as the operator has it.
    pub fn of(key: &MacKey, route: &Route, limit: Limit, client: Client) -> Self {
        let (home, counting) = (throttle_key(key, route, limit, client), route.counted_as().counting);
        // An operator who raises the route's limit raises this with it.
        let windows = counting.per_address.window_seconds.div_ceil(limit.window_seconds.max(1));
        let raised = if limit == route.counted_as().limit { 0 } else { limit.limit.saturating_mul(windows) };
        let per_address = Limit { limit: counting.per_address.limit.max(raised), ..counting.per_address };
        let mistakes = Limit { limit: limit.limit.saturating_mul(MISTAKES_FACTOR), ..limit };
        let shared = (!counting.names.is_empty()).then_some((home ^ OF_ADDRESS, per_address));
        Self {
            home,
            // A refresh with no token is what every visitor who is not logged in sends.
            own: shared.filter(|_| counting.names == [Name::Login]).unwrap_or((home, limit)),
            shared,
            mistakes: (counting.mistakes != Mistakes::Plain).then_some((home ^ OF_MISTAKES, mistakes)),
        }
    }

    pub fn named(self, key: &MacKey, limit: Limit, name: &[u8]) -> Self {
        Self { own: (number_of(key, &[&self.home.to_be_bytes(), name]), limit), ..self }
    }

    /// Those that every request adds to.
    pub fn counts(&self) -> impl Iterator<Item = Count> {
        [self.own].into_iter().chain(self.shared.filter(|shared| *shared != self.own))
    }
}

pub struct Ledger {
    pub windows: Windows,
    /// By the key of their mistakes: when each attempt that is under way began.
    attempts: HashMap<u64, Vec<i64>>,
}

impl Ledger {
    pub fn new(capacity: usize) -> Self {
        Self { windows: Windows::new(capacity), attempts: HashMap::new() }
    }

    /// A request that one count refuses adds to none.
    pub fn admit<S: WindowStorage>(
        &mut self,
        storage: &S,
        allowance: &Allowance,
        now: i64,
    ) -> Result<Option<Refusal>, S::Error> {
        let mut open = [None; 2];
        for (place, count @ (key, limit)) in allowance.counts().enumerate() {
            let window = self.windows.current(storage, key, limit, now)?;
            if window.count >= limit.limit {
                return Ok(Some(Refusal::Over { count, wait_ms: window.ends_at - now }));
            }
            open[place] = Some((count, window));
        }
        if let Some(count @ (key, limit)) = allowance.mistakes {
            let window = self.windows.current(storage, key, limit, now)?;
            if window.count >= limit.limit {
                return Ok(Some(Refusal::Over { count, wait_ms: window.ends_at - now }));
            }
            let attempts = self.attempts.entry(key).or_default();
            attempts.retain(|began| now - began < ATTEMPT_MS);
            if attempts.len() >= (limit.limit - window.count) as usize {
                return Ok(Some(Refusal::Undecided));
            }
            attempts.push(now);
        }
        for ((key, limit), window) in open.into_iter().flatten() {
            self.windows.set(storage, key, limit, window.plus(1))?;
        }
        Ok(None)
    }

    pub fn settle<S: WindowStorage>(
        &mut self,
        storage: &S,
        allowance: &Allowance,
        outcome: Outcome,
        now: i64,
    ) -> Result<(), S::Error> {
        let Some(mistakes) = allowance.mistakes else { return Ok(()) };
        if let Some(attempts) = self.attempts.get_mut(&mistakes.0).filter(|attempts| !attempts.is_empty()) {
            attempts.remove(0);
        }
        let changes = [(outcome.is_mistake, mistakes, 1), (outcome.is_forgiven, allowance.own, -1)];
        for (_, (key, limit), change) in changes.into_iter().filter(|(applies, ..)| *applies) {
            let window = self.windows.current(storage, key, limit, now)?;
            self.windows.set(storage, key, limit, window.plus(change))?;
        }
        Ok(())
    }

    pub fn forget_ended(&mut self, now: i64) {
        self.windows.forget_ended(now);
        self.attempts.retain(|_, attempts| attempts.last().is_some_and(|began| now - began < ATTEMPT_MS));
    }

    /// Whether losing the shard's memory now would reset someone's count.
    pub fn needs_memory(&self, now: i64) -> bool {
        self.windows.needs_memory(now) || !self.attempts.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::windows::tests::Disk;
    use lintel_shared::routes::RouteId;

    const RIGHT: Outcome = Outcome { is_mistake: false, is_forgiven: false };
    const WRONG: Outcome = Outcome { is_mistake: true, is_forgiven: false };

    fn allowance(route: RouteId, limit: Option<Limit>, name: Option<usize>) -> Allowance {
        let (key, limit) = (MacKey::new("k"), limit.unwrap_or(route.route().limit));
        let unnamed = Allowance::of(&key, route.route(), limit, Client::Address(None));
        name.map_or(unnamed, |name| unnamed.named(&key, limit, &name.to_be_bytes()))
    }

    fn admitted(requests: impl Iterator<Item = Allowance>, outcome: Outcome) -> usize {
        let (disk, mut ledger) = (Disk::default(), Ledger::new(1000));
        let mut try_one = |allowance: &Allowance| {
            let is_admitted = ledger.admit(&disk, allowance, 0) == Ok(None);
            is_admitted && ledger.settle(&disk, allowance, outcome, 0).is_ok()
        };
        requests.filter(|allowance| try_one(allowance)).count()
    }

    #[test]
    fn a_client_has_the_routes_limit_and_its_address_the_backstop_and_five_times_the_mistakes() {
        let login = |name| allowance(RouteId::Login, None, name);
        assert_eq!(admitted((0..1000).map(|_| login(Some(1))), RIGHT), 20);
        assert_eq!(admitted((0..1000).map(|_| login(None)), RIGHT), 20);
        assert_eq!(admitted((0..1000).map(Some).map(login), RIGHT), 600);
        assert_eq!(admitted((0..1000).map(Some).map(login), WRONG), 100);
    }

    #[test]
    fn a_refresh_without_a_token_has_only_the_backstop() {
        assert_eq!(admitted((0..1000).map(|_| allowance(RouteId::Refresh, None, None)), WRONG), 600);
        assert_eq!(admitted((0..1000).map(|_| allowance(RouteId::Refresh, None, Some(1))), RIGHT), 60);
    }

    #[test]
    fn a_raised_limit_is_not_held_down_by_the_backstop() {
        let raised = Some(Limit { limit: 900, window_seconds: 60 });
        assert_eq!(admitted((0..1000).map(|_| allowance(RouteId::Pageview, raised, Some(1))), RIGHT), 900);
    }

    #[test]
    fn an_allowance_reaches_its_shard_unchanged() {
        for route in [RouteId::Login, RouteId::Refresh, RouteId::Hit] {
            for sent in [None, Some(1)].map(|name| allowance(route, None, name)) {
                assert_eq!(serde_json::from_str::<Allowance>(&serde_json::to_string(&sent).unwrap()).unwrap(), sent);
            }
        }
    }

    #[test]
    fn typos_leave_the_routes_own_count_alone() {
        let changes = || (0..100).map(|_| allowance(RouteId::ChangePassword, None, None));
        assert_eq!(admitted(changes(), Outcome { is_mistake: true, is_forgiven: true }), 15);
        assert_eq!(admitted(changes(), RIGHT), 3);
    }

    #[test]
    fn no_more_guesses_are_under_way_than_may_be_wrong() {
        let (disk, mut ledger) = (Disk::default(), Ledger::new(1000));
        let login = |name| allowance(RouteId::Login, None, Some(name));
        assert!((0..100).all(|name| ledger.admit(&disk, &login(name), 0) == Ok(None)));
        assert_eq!(ledger.admit(&disk, &login(100), 0), Ok(Some(Refusal::Undecided)));
        ledger.settle(&disk, &login(0), RIGHT, 0).unwrap();
        assert_eq!(ledger.admit(&disk, &login(100), 0), Ok(None));
        assert_eq!(ledger.admit(&disk, &login(101), ATTEMPT_MS), Ok(None));
    }
}
