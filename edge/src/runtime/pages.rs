//! Serves bio pages from this isolate's memory, which is filled from the store.

use super::incoming::Incoming;
use super::js::{self, Fallible};
use super::objects::Bindings;
use super::stamped::Stamped;
use super::{notices, pictures, store};
use lintel_shared::bounded::Bounded;
use lintel_shared::error::ApiError;
use lintel_shared::internal::RenderedPage;
use lintel_shared::routes::{Route, RouteId, is_username};
use rules::freshness::{Freshness, Use};
use std::cell::RefCell;
use std::rc::Rc;
use worker::web_sys::Response;

struct Cached {
    page: RenderedPage,
    freshness: Freshness,
    stamped: Option<Rc<Stamped>>,
}

thread_local!(static PAGES: RefCell<Bounded<String, Cached>> = RefCell::new(Bounded::new(250)));

fn paths(username: &str) -> [String; 2] {
    [format!("/{username}"), format!("/embed/{username}")]
}

pub async fn answer(request: &Incoming, route: &Route, parameter: &str) -> Result<Response, ApiError> {
    let username = parameter.to_ascii_lowercase();
    if !is_username(&username) {
        return Ok(notices::not_found()?);
    }
    let is_embedded = route.id == RouteId::EmbeddedPage;
    let [plain, embedded] = paths(&username);
    let path = if is_embedded { embedded } else { plain };

    let mut is_reachable = true;
    match PAGES.with_borrow_mut(|pages| pages.get(&path).map(|cached| cached.freshness.advise(request.received_at))) {
        Some(Use::AsItIs) => {}
        Some(Use::AndRefresh) => {
            let (bindings, path) = (request.bindings.clone(), path.clone());
            request.context.wait_until(async move { _ = refresh(&bindings, &path).await });
        }
        _ => is_reachable = refresh(&request.bindings, &path).await,
    }
    let found = PAGES.with_borrow_mut(|pages| pages.get(&path).map(|cached| stamped(cached, request, is_embedded)));
    Ok(match found {
        Some(stamped) => stamped?.reply(request).await?,
        None if is_reachable => notices::not_found()?,
        None => return Err(ApiError::unavailable("The page cannot be loaded")),
    })
}

/// Says whether it is now known if the page exists.
async fn refresh(bindings: &Bindings, path: &str) -> bool {
    let found = store::page(bindings, path).await.inspect_err(|failure| failure.log("reading a page"));
    PAGES.with_borrow_mut(|pages| match found {
        Ok(store::Lookup::Found(page)) => {
            pages.insert(path.into(), Cached { page, freshness: Freshness::new(js::now()), stamped: None });
            true
        }
        Ok(absent) => {
            pages.remove(path);
            matches!(absent, store::Lookup::Missing)
        }
        // With the store itself down, a copy in memory is better than nothing.
        Err(_) => false,
    })
}

fn stamped(cached: &mut Cached, request: &Incoming, is_embedded: bool) -> Fallible<Rc<Stamped>> {
    Ok(match &mut cached.stamped {
        Some(stamped) if stamped.suits(request) => stamped.clone(),
        outdated => outdated.insert(Rc::new(Stamped::new(&cached.page, request, is_embedded)?)).clone(),
    })
}

/// Lets an owner see an edit at once. If this fails, the copies still expire within 15 s.
pub async fn changed(request: &Incoming, username: &str) {
    for path in paths(username) {
        if let Err(failure) = store::page_changed(&request.bindings, &path).await {
            failure.log("refreshing an edited page");
        }
        PAGES.with_borrow_mut(|pages| {
            pages
                .get(&path)
                .into_iter()
                .flat_map(|cached| &cached.page.pictures)
                .for_each(|name| pictures::forget(name));
            pages.remove(&path);
        });
    }
}
