//! Providers' public documents, such as their keys. However many ask at once, one request goes out.

use super::identity::{Failure, call};
use kernel::app::App;
use reqwest::Method;
use serde_json::Value;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};
use tokio::sync::Mutex;

const CACHED_FOR: Duration = Duration::from_secs(3600);
/// So that tokens with made-up key ids cannot make us flood the provider.
const LEAST_GAP: Duration = Duration::from_secs(1);

#[derive(Default)]
struct Document {
    /// Held across a fetch. It has when the last one ended, and how.
    last_try: Mutex<Option<(Instant, Result<Value, String>)>>,
    last_good: Mutex<Option<(Instant, Value)>>,
}

async fn document(url: &str) -> Arc<Document> {
    static ALL: Mutex<BTreeMap<String, Arc<Document>>> = Mutex::const_new(BTreeMap::new());
    ALL.lock().await.entry(url.into()).or_default().clone()
}

/// While the provider is down, an old copy serves.
pub async fn cached(app: App, url: &str) -> Result<Value, Failure> {
    let last_good = document(url).await.last_good.lock().await.clone();
    match last_good {
        Some((fetched_at, value)) if fetched_at.elapsed() < CACHED_FOR => Ok(value),
        old => fresh(app, url).await.or_else(|failure| old.map(|(_, value)| value).ok_or(failure)),
    }
}

/// From a fetch that ended after this call began.
pub async fn fresh(app: App, url: &str) -> Result<Value, Failure> {
    let (asked_at, document) = (Instant::now(), document(url).await);
    let mut last_try = document.last_try.lock().await;
    if let Some((ended_at, outcome)) = &*last_try {
        if *ended_at > asked_at {
            return outcome.clone().map_err(Failure::Unavailable);
        }
        tokio::time::sleep(LEAST_GAP.saturating_sub(ended_at.elapsed())).await;
    }
    let outcome = call::<Value>(app.request(Method::GET, url, "")).await;
    let outcome = outcome.map_err(|(Failure::Rejected(cause) | Failure::Unavailable(cause))| cause);
    if let Ok(value) = &outcome {
        *document.last_good.lock().await = Some((Instant::now(), value.clone()));
    }
    *last_try = Some((Instant::now(), outcome.clone()));
    outcome.map_err(Failure::Unavailable)
}
