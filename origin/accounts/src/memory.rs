//! The memory that hashing passwords and decoding pictures share, so that together they fit a small server.

use anyhow::Context;
use tokio::sync::{Semaphore, SemaphorePermit};

static MEGABYTES: Semaphore = Semaphore::const_new(pictures::MOST_MEGABYTES as usize);

/// First come, first served.
pub async fn reserve(megabytes: u32) -> anyhow::Result<SemaphorePermit<'static>> {
    MEGABYTES.acquire_many(megabytes).await.context("waiting for memory")
}
