//! Lets uploads wait their turn to be decoded, but not many and not for long.

use crate::memory;
use anyhow::Context;
use axum::body::Bytes;
use kernel::error::Error;
use kernel::prelude::*;
use pictures::{MAX_PIXELS, Picture, Plan, Refusal};
use std::time::Duration;
use tokio::sync::Semaphore;

/// One at a time, so that a login waits for no more than one.
static DECODING: Semaphore = Semaphore::const_new(1);
static WAITING: Semaphore = Semaphore::const_new(32);
const LONGEST_WAIT: Duration = Duration::from_secs(20);

pub async fn prepare(upload: Bytes) -> Result<Picture> {
    let busy = || ApiError::unavailable("Too many images are being prepared. Try again shortly").with("retryAfter", 5);
    let _place = WAITING.try_acquire().map_err(|_| busy())?;
    let _turn = tokio::time::timeout(LONGEST_WAIT, DECODING.acquire())
        .await
        .map_err(|_| busy())?
        .context("waiting to decode")?;
    let header = upload.clone();
    let plan = aside(move || Plan::of(&header)).await?;
    let _memory = memory::reserve(plan.megabytes).await?;
    aside(move || plan.carry_out(&upload)).await
}

async fn aside<T: Send + 'static>(work: impl FnOnce() -> Result<T, Refusal> + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.context("decoding an image")?.map_err(explain)
}

fn explain(refusal: Refusal) -> Error {
    let Refusal::TooManyPixels(most) = refusal else {
        return refuse(400, "upload.not_an_image", "file must be a whole JPEG, PNG, WebP or GIF image");
    };
    let advice = if most < MAX_PIXELS { " in this format. Save it as a plain JPEG or a PNG" } else { "" };
    refuse(400, "upload.too_many_pixels", format!("file must have at most {} megapixels{advice}", most / 1_000_000))
        .with("maxPixels", most)
}
