//! Serves the features, and stops without dropping what is under way.

use anyhow::Context;
use axum::serve::ListenerExt;
use kernel::feature::OnStart;
use kernel::prelude::*;
use kernel::{jobs, settings};
use std::time::Duration;
use tokio::net::TcpListener;
use tokio::signal::unix::{SignalKind, signal};
use tokio::sync::watch;

/// What is cut off after this is safe to cut: a transaction rolls back, and its batch or job comes again.
const DRAIN_TIME: Duration = Duration::from_secs(20);

pub async fn serve(app: App) -> anyhow::Result<()> {
    if let Some((key, problem)) = settings::problems(app).await?.pop() {
        anyhow::bail!(
            "the setting {key} {problem}. Mend it with `lintel settings set` or `lintel settings reset {key}`"
        );
    }
    for OnStart(work) in app.hooks() {
        work(app).await?;
    }
    let (mut terminate, mut interrupt) = (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    let address = app.config.listen;
    let listener =
        TcpListener::bind(address).await.with_context(|| format!("LINTEL_ORIGIN_LISTEN: {address} cannot be used"))?;
    tracing::info!(address = %listener.local_addr()?, "listening");

    let (stop, mut stopped) = watch::channel(());
    for task in app.product.features.iter().flat_map(|feature| feature.tasks) {
        tokio::spawn(clock::repeat(task.name, task.pause, move || (task.work)(app)));
    }
    let jobs = jobs::start_workers(app, &stopped);
    let router = app.product.api().into_router(app);
    let requests = axum::serve(listener.tap_io(|socket| _ = socket.set_nodelay(true)), router);
    let requests =
        tokio::spawn(requests.with_graceful_shutdown(async move { _ = stopped.changed().await }).into_future());

    tokio::select! {
        _ = terminate.recv() => {}
        _ = interrupt.recv() => {}
    }
    tracing::info!("shutting down");
    drop(stop);
    let drained = tokio::time::timeout(DRAIN_TIME, async { tokio::join!(requests, jobs.join_all()) }).await.is_ok();
    tracing::info!(drained, "stopped");
    Ok(())
}
