//! Serves uploaded pictures from this isolate's memory, which is filled from the store.

use super::incoming::Incoming;
use super::js;
use super::objects::Bindings;
use super::reply;
use super::store::{self, Lookup};
use lintel_shared::error::ApiError;
use lintel_shared::internal::{PICTURE_CACHING, picture_type};
use rules::freshness::{Freshness, Use};
use std::cell::RefCell;
use std::collections::HashMap;
use worker::js_sys::Uint8Array;
use worker::web_sys::Response;

const MOST_BYTES: u32 = 12 << 20;
const MOST_PICTURES: usize = 500;

thread_local!(static PICTURES: RefCell<HashMap<String, (Uint8Array, Freshness)>> = RefCell::default());

pub async fn answer(request: &Incoming, name: &str) -> Result<Response, ApiError> {
    let kind = picture_type(name).ok_or_else(ApiError::not_found)?;
    let kept = PICTURES.with_borrow_mut(|pictures| {
        pictures.get_mut(name).map(|(bytes, freshness)| (bytes.clone(), freshness.advise(request.received_at)))
    });
    let found = match kept {
        Some((bytes, Use::AsItIs)) => Lookup::Found(bytes),
        Some((bytes, Use::AndRefresh)) => {
            let (bindings, name, kept) = (request.bindings.clone(), name.to_owned(), bytes.clone());
            request.context.wait_until(async move { _ = refresh(&bindings, &name, Some(kept)).await });
            Lookup::Found(bytes)
        }
        outdated => refresh(&request.bindings, name, outdated.map(|(bytes, _)| bytes)).await,
    };
    match found {
        Lookup::Found(bytes) => {
            let (init, _) = reply::init(200, &[("content-type", kind), ("cache-control", PICTURE_CACHING)])?;
            Ok(reply::new(&bytes, &init)?)
        }
        Lookup::Missing => Err(ApiError::not_found()),
        Lookup::Unknown => Err(ApiError::unavailable("The picture cannot be loaded. Try again shortly")),
    }
}

async fn refresh(bindings: &Bindings, name: &str, kept: Option<Uint8Array>) -> Lookup<Uint8Array> {
    match store::picture(bindings, name, kept.clone()).await {
        Ok(Lookup::Found(bytes)) => {
            remember(name, bytes.clone());
            Lookup::Found(bytes)
        }
        Ok(absent) => {
            forget(name);
            absent
        }
        Err(failure) => {
            failure.log("reading a picture");
            kept.map_or(Lookup::Unknown, Lookup::Found)
        }
    }
}

/// When there is no room, all start again: those in demand are back within a moment.
fn remember(name: &str, bytes: Uint8Array) {
    PICTURES.with_borrow_mut(|pictures| {
        pictures.remove(name);
        let size = bytes.length() + pictures.values().map(|(bytes, _)| bytes.length()).sum::<u32>();
        if size > MOST_BYTES || pictures.len() >= MOST_PICTURES {
            pictures.clear();
        }
        pictures.insert(name.into(), (bytes, Freshness::new(js::now())));
    });
}

pub fn forget(name: &str) {
    PICTURES.with_borrow_mut(|pictures| pictures.remove(name));
}

/// If this fails, the copies still expire within 15 s.
pub async fn changed(bindings: &Bindings, name: &str) {
    if let Err(failure) = store::review_picture(bindings, name).await {
        failure.log("withdrawing a picture");
    }
    forget(name);
}
