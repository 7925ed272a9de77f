//! The metrics in Prometheus's text format. Every label's value is a name of ours, so none needs escaping.

use super::beacon::DropReason;
use lintel_shared::metrics::{JobFigures, Metrics, RouteFigures, ShardFigures};
use std::fmt::{Display, Write};

#[derive(Default)]
struct Text(String);

impl Text {
    /// A sample is what follows the family's name, such as its labels, and its value.
    fn family<V: Display>(
        &mut self,
        name: &str,
        kind: &str,
        help: &str,
        samples: impl IntoIterator<Item = (String, V)>,
    ) {
        _ = writeln!(self.0, "# HELP lintel_{name} {help}\n# TYPE lintel_{name} {kind}");
        for (labels, value) in samples {
            _ = writeln!(self.0, "lintel_{name}{labels} {value}");
        }
    }
}

fn labels(route: &RouteFigures) -> String {
    format!(r#"method="{}",route="{}""#, route.method, route.route)
}

fn histogram(route: &RouteFigures, bounds_ms: &[u32]) -> Vec<(String, f64)> {
    let (labels, mut count, mut samples) = (labels(route), 0, Vec::new());
    let bounds = bounds_ms.iter().map(|bound| (f64::from(*bound) / 1000.0).to_string()).chain(["+Inf".into()]);
    for (bound, in_bucket) in bounds.zip(&route.buckets) {
        count += in_bucket;
        samples.push((format!(r#"_bucket{{{labels},le="{bound}"}}"#), count as f64));
    }
    samples.push((format!("_sum{{{labels}}}"), route.total_ms as f64 / 1000.0));
    samples.push((format!("_count{{{labels}}}"), count as f64));
    samples
}

pub fn render(metrics: &Metrics) -> String {
    let (mut text, counters) = (Text::default(), &metrics.counters);
    let lone = |value: u64| [(String::new(), value)];
    let by_status = counters.routes.iter().flat_map(|route| {
        route.statuses.iter().map(|(status, count)| (format!(r#"{{{},status="{status}"}}"#, labels(route)), *count))
    });
    text.family("requests_total", "counter", "Requests that the edge answered.", by_status);
    let latencies = counters.routes.iter().flat_map(|route| histogram(route, &metrics.buckets_ms));
    text.family("request_duration_seconds", "histogram", "Time until the head of the reply.", latencies);
    text.family("beacons_accepted_total", "counter", "Beacons that were spooled.", lone(counters.beacons_accepted));
    let dropped = DropReason::ALL.iter().map(|reason| reason.as_str()).map(|reason| {
        (format!(r#"{{reason="{reason}"}}"#), counters.beacons_dropped.get(reason).copied().unwrap_or(0))
    });
    text.family("beacons_dropped_total", "counter", "Beacons that were not.", dropped);

    let by_shard = |value: fn(&ShardFigures) -> u64| {
        metrics.shards.iter().map(move |shard| (format!(r#"{{shard="{}"}}"#, shard.shard), value(shard)))
    };
    text.family("shard_up", "gauge", "Whether the shard answered.", by_shard(|shard| shard.is_up.into()));
    text.family("spool_bytes", "gauge", "Events that wait for the origin.", by_shard(|shard| shard.bytes));
    text.family("spool_age_seconds", "gauge", "The age of the oldest of them.", by_shard(|shard| shard.age_seconds));
    text.family("spool_lost_bytes_total", "counter", "Events lost to damage.", by_shard(|shard| shard.lost_bytes));
    text.family("spool_max_bytes", "gauge", "Where a shard starts to refuse.", lone(metrics.spool_max_bytes));

    text.family("origin_up", "gauge", "Whether the origin answered.", lone(metrics.origin.is_some().into()));
    let Some(origin) = &metrics.origin else { return text.0 };
    let by_kind = |value: fn(&JobFigures) -> i64| {
        origin.jobs.iter().map(move |jobs| (format!(r#"{{kind="{}"}}"#, jobs.kind), value(jobs)))
    };
    text.family("jobs_due", "gauge", "Jobs that are due, or wait for another attempt.", by_kind(|jobs| jobs.due));
    text.family("jobs_dead", "gauge", "Jobs that were given up.", by_kind(|jobs| jobs.dead));
    text.family(
        "jobs_oldest_due_seconds",
        "gauge",
        "The longest wait of a job that is due.",
        by_kind(|jobs| jobs.oldest_due_seconds),
    );
    let set_aside = origin.events_set_aside.map(|count| (String::new(), count));
    text.family("events_set_aside", "gauge", "Events that could not be stored.", set_aside);
    text.0
}
