//! Puts the features together, serves them, and stops without dropping what is under way.

mod background;
mod internal;

pub use background::job_kinds;

use crate::base::prelude::*;
use crate::{access, admin, analytics, auth, community, creators, privacy, referrals, settings, site, uploads, users};
use anyhow::Context;
use axum::serve::ListenerExt;
use std::time::Duration;
use tokio::net::TcpListener;
use tokio::signal::unix::{SignalKind, signal};
use tokio::sync::watch;

/// What is cut off after this is safe to cut: a transaction rolls back, and its batch or job comes again.
const DRAIN_TIME: Duration = Duration::from_secs(20);

pub fn api() -> Api {
    let mut api = Api::new();
    for routes in [
        access::routes,
        admin::routes,
        analytics::routes,
        auth::routes,
        community::routes,
        creators::routes,
        privacy::routes,
        referrals::routes,
        site::routes,
        uploads::routes,
        users::routes,
    ] {
        routes(&mut api);
    }
    api
}

pub async fn serve(app: App) -> anyhow::Result<()> {
    if let Some((key, problem)) = settings::problems(&app.db, &app.config.keyring).await?.pop() {
        anyhow::bail!(
            "the setting {key} {problem}. Mend it with `lintel settings set` or `lintel settings reset {key}`"
        );
    }
    uploads::readdress_avatars(app).await?;
    let (mut terminate, mut interrupt) = (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    let address = app.config.listen;
    let listener =
        TcpListener::bind(address).await.with_context(|| format!("LINTEL_ORIGIN_LISTEN: {address} cannot be used"))?;
    tracing::info!(address = %listener.local_addr()?, "listening");

    let (stop, mut stopped) = watch::channel(());
    let jobs = background::start(app, &stopped);
    let router = api().into_router(app, internal::routes(app));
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

#[cfg(test)]
mod tests {
    use super::*;
    use lintel_shared::routes::{Answerer, ROUTES};

    #[test]
    fn the_router_and_the_route_table_are_the_same() {
        let api = api();
        for route in ROUTES {
            let handlers = api.handlers.iter().filter(|(id, _)| *id == route.id).count();
            let operations = api.operations.iter().filter(|(id, _)| *id == route.id).count();
            let is_ours = !matches!(route.answerer, Answerer::Beacon | Answerer::Page)
                && !matches!(route.id, RouteId::Dispatch | RouteId::Metrics);
            assert_eq!((handlers, operations), (usize::from(is_ours), 1), "{}", route.name());
        }
    }
}
