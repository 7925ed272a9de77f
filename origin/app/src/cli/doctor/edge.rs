//! Asks the edge what it sees of the origin and of its own spool.

use super::Findings;
use kernel::app::http_client;
use kernel::config::Config;
use lintel_shared::internal::own_metrics_token;
use lintel_shared::metrics::{Metrics, ShardFigures};
use reqwest::StatusCode;
use serde::Deserialize;
use serde_json::Value;
use std::time::Duration;
use url::Url;

/// A healthy spool is emptied within a second or two.
const STUCK_AFTER_SECONDS: u64 = 30;

pub async fn check(findings: &mut Findings, config: &Config, edge_url: Option<Url>) {
    let base = edge_url.map_or(config.public_url.clone(), |url| url.origin().ascii_serialization());
    let asked = async {
        let request = http_client()?.get(format!("{base}/metrics")).bearer_auth(own_metrics_token(&config.edge_secret));
        let response = request.header("accept", "application/json").timeout(Duration::from_secs(15)).send().await?;
        anyhow::Ok((response.status(), response.json::<Value>().await.unwrap_or_default()))
    };
    let remedy = "Start it, and check LINTEL_PUBLIC_URL and your proxy. `--edge URL` tries another address.";
    let (status, body) = match asked.await {
        Ok(answer) => answer,
        Err(error) => return findings.fail("edge", error.context(format!("{base} does not answer")), remedy),
    };
    let Ok(metrics) = Metrics::deserialize(&body) else {
        return match (status, body["error"]["message"].as_str()) {
            (StatusCode::UNAUTHORIZED, _) => {
                findings.fail("edge", "it has another secret", "Give both sides the same LINTEL_EDGE_SECRET.")
            }
            (StatusCode::SERVICE_UNAVAILABLE, Some(cause)) if !cause.contains("LINTEL_") => {
                findings.fail("edge", cause, "Read the edge's log, check its disk, and restart it.")
            }
            (StatusCode::SERVICE_UNAVAILABLE, Some(cause)) => findings.fail(
                "edge",
                cause,
                "Mend the Worker's variables, as docs/operators/configuration.md describes.",
            ),
            _ => findings.fail("edge", format!("{base}/metrics answered {status}"), remedy),
        };
    };
    findings.ok("edge", format!("it answers at {base}"));
    match metrics.origin {
        Some(_) => findings.ok("edge to origin", "the origin answers it"),
        None => findings.fail(
            "edge to origin",
            "the edge cannot reach the origin",
            "Check that the origin and its database run, and the Worker's LINTEL_ORIGIN_URL and LINTEL_EDGE_SECRET.",
        ),
    }
    for store in &metrics.stores_down {
        findings.fail(
            "store",
            format!("{store} does not answer"),
            "Read the edge's log, check its disk, and restart it.",
        );
    }
    check_spool(findings, &metrics.shards, metrics.spool_max_bytes);
    warn_of_damage(findings, &metrics.shards);
}

fn warn_of_damage(findings: &Findings, shards: &[ShardFigures]) {
    for ShardFigures { shard, lost_bytes, damaged_seconds_ago, .. } in shards {
        if let Some(days) = damaged_seconds_ago.map(|seconds| seconds / 86_400).filter(|days| *days < 7) {
            let period = if days == 0 { "day" } else { "week" };
            findings.warn(
                "spool",
                format!(
                    "shard {shard} was found damaged within the last {period}. It has lost {lost_bytes} bytes of events"
                ),
                "It saves what it can read, and the edge's log says how many events. Check its disk.",
            );
        }
    }
}

fn check_spool(findings: &mut Findings, shards: &[ShardFigures], max_bytes: u64) {
    let age = shards.iter().map(|shard| shard.age_seconds).max().unwrap_or(0);
    let remedy = "The events are safe, and drain by themselves once the origin and the analytics database answer.";
    if let Some(shard) = shards.iter().find(|shard| !shard.is_up) {
        findings.fail(
            "spool",
            format!("shard {} does not answer", shard.shard),
            "Its clients go to another, if one works. Read the edge's log, check its disk, and restart it.",
        );
    } else if shards.iter().any(|shard| shard.bytes >= max_bytes) {
        findings.fail(
            "spool",
            "it is full, and beacons are being dropped",
            format!("Raise LINTEL_SPOOL_MAX_BYTES. {remedy}"),
        );
    } else if age >= STUCK_AFTER_SECONDS {
        findings.fail("spool", format!("its oldest event has waited {age} s"), remedy);
    } else {
        findings.ok("spool", format!("its oldest event is {age} s old"));
    }
}
