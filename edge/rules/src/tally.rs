//! Counts requests and beacons, and adds such counts up.

use lintel_shared::metrics::{BUCKETS_MS, Counters, RouteFigures};
use lintel_shared::routes::{ROUTES, Route};
use std::collections::BTreeMap;

#[derive(Default)]
struct RouteTally {
    statuses: BTreeMap<u16, u64>,
    buckets: [u64; BUCKETS_MS.len() + 1],
    total_ms: u64,
}

/// What one isolate has seen since it last reported. Counting a request allocates nothing.
#[derive(Default)]
pub struct Tally {
    /// By the route's place in the table. Requests with no route come after it.
    routes: BTreeMap<usize, RouteTally>,
    pub beacons_accepted: u64,
    pub beacons_dropped: BTreeMap<&'static str, u64>,
}

impl Tally {
    pub fn request(&mut self, route: Option<&Route>, status: u16, millis: u64) {
        let tally = self.routes.entry(route.map_or(ROUTES.len(), |route| route.id as usize)).or_default();
        *tally.statuses.entry(status).or_default() += 1;
        tally.buckets[BUCKETS_MS.partition_point(|bound| u64::from(*bound) < millis)] += 1;
        tally.total_ms += millis;
    }

    pub fn into_counters(self) -> Counters {
        let figures = |(place, tally): (usize, RouteTally)| RouteFigures {
            method: ROUTES.get(place).map_or("ANY", |route| route.method).into(),
            route: ROUTES.get(place).map_or("unknown", |route| route.path).into(),
            statuses: tally.statuses.into_iter().map(|(status, count)| (status.to_string(), count)).collect(),
            buckets: tally.buckets.into(),
            total_ms: tally.total_ms,
        };
        Counters {
            routes: self.routes.into_iter().map(figures).collect(),
            beacons_accepted: self.beacons_accepted,
            beacons_dropped: self.beacons_dropped.into_iter().map(|(reason, count)| (reason.into(), count)).collect(),
        }
    }
}

fn add_each(sum: &mut BTreeMap<String, u64>, more: BTreeMap<String, u64>) {
    more.into_iter().for_each(|(name, count)| *sum.entry(name).or_default() += count);
}

pub fn add(sum: &mut Counters, more: Counters) {
    sum.beacons_accepted += more.beacons_accepted;
    add_each(&mut sum.beacons_dropped, more.beacons_dropped);
    for more in more.routes {
        match sum.routes.iter_mut().find(|known| known.method == more.method && known.route == more.route) {
            None => sum.routes.push(more),
            Some(known) => {
                add_each(&mut known.statuses, more.statuses);
                known.buckets.iter_mut().zip(more.buckets).for_each(|(count, more)| *count += more);
                known.total_ms += more.total_ms;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lintel_shared::routes::RouteId;

    #[test]
    fn a_latency_on_a_bound_is_within_it_and_counts_add_up() {
        let mut tally = Tally::default();
        [5, 6, 60_000].into_iter().for_each(|millis| tally.request(Some(RouteId::Page.route()), 200, millis));
        let mut sum = tally.into_counters();
        let again = sum.clone();
        add(&mut sum, again);
        assert_eq!(sum.routes[0].buckets, [2, 2, 0, 0, 0, 0, 0, 0, 0, 0, 2]);
        assert_eq!((sum.routes.len(), sum.routes[0].statuses["200"]), (1, 6));
    }
}
