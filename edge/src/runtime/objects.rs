//! Calls Durable Objects, and goes round those that fail.

use super::config::Config;
use super::js::{self, Failure, Fallible};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use worker::Env;
use worker::js_sys::Promise;
use worker::wasm_bindgen_futures::JsFuture;
use worker::web_sys::{RequestInit, Response};

/// How long an object that has failed is tried last.
const AVOID_MS: i64 = 5_000;

#[wasm_bindgen]
extern "C" {
    type Stub;

    #[wasm_bindgen(method, catch)]
    fn fetch(this: &Stub, url: &str, init: &RequestInit) -> Result<Promise, JsValue>;
}

thread_local!(static FAILED_AT: RefCell<HashMap<String, i64>> = RefCell::default());

/// What is needed to call an object or the origin, also after the request has been answered.
#[derive(Clone)]
pub struct Bindings {
    pub env: Env,
    pub config: Rc<Config>,
}

pub fn has_failed_lately(name: &str) -> bool {
    FAILED_AT.with_borrow(|failed| failed.get(name).is_some_and(|at| js::now() - at < AVOID_MS))
}

/// Says whether another object may be tried.
pub struct Missed {
    failure: Failure,
    is_overloaded: bool,
}

impl From<Missed> for Failure {
    fn from(missed: Missed) -> Self {
        missed.failure
    }
}

impl Bindings {
    /// Gives the reply of the first of these objects that works. An ask may so arrive twice, and must bear that:
    /// an event does, since the origin stores each id once.
    pub async fn call_any(&self, binding: &str, names: &[String], path: &str, body: &str) -> Fallible<Response> {
        let (avoided, trusted): (Vec<_>, Vec<_>) = names.iter().partition(|name| has_failed_lately(name));
        let mut last = Failure::Other("there is no object to call".into());
        for name in trusted.into_iter().chain(avoided) {
            match self.call(binding, name, path, body).await {
                Ok(response) => {
                    FAILED_AT.with_borrow_mut(|failed| failed.remove(name));
                    return Ok(response);
                }
                // Its load would only follow to the next, and its clients' limits would start anew there.
                Err(Missed { failure, is_overloaded: true }) => return Err(failure),
                Err(Missed { failure, .. }) => {
                    failure.log(&format!("calling {name}"));
                    FAILED_AT.with_borrow_mut(|failed| failed.insert(name.clone(), js::now()));
                    last = failure;
                }
            }
        }
        Err(last)
    }

    /// An object that was being restarted, as by a deploy, is tried once more.
    pub async fn call(&self, binding: &str, name: &str, path: &str, body: &str) -> Result<Response, Missed> {
        let says = |thrown: &JsValue, flag| js::property(thrown, flag).is_truthy();
        let sent = match self.send(binding, name, path, body).await {
            Err(thrown) if says(&thrown, "retryable") && !says(&thrown, "overloaded") => {
                self.send(binding, name, path, body).await
            }
            sent => sent,
        };
        match sent {
            Ok(response) if response.ok() => Ok(response),
            Ok(response) => {
                let failure = js::text(&response).await.map_or_else(|failure| failure, Failure::Other);
                Err(Missed { failure, is_overloaded: false })
            }
            Err(thrown) => Err(Missed { is_overloaded: says(&thrown, "overloaded"), failure: thrown.into() }),
        }
    }

    /// On a new stub each time, since one that has thrown stays broken.
    async fn send(&self, binding: &str, name: &str, path: &str, body: &str) -> Result<Response, JsValue> {
        let namespace = self.env.durable_object(binding)?;
        let id = namespace.id_from_name(name)?;
        let stub = match &self.config.location_hint {
            Some(hint) => id.get_stub_with_location_hint(hint)?,
            None => id.get_stub()?,
        };
        let init = RequestInit::new();
        init.set_method("POST");
        init.set_body(&body.into());
        let reply = stub.into_rpc::<Stub>().fetch(&format!("http://object{path}"), &init)?;
        Ok(JsFuture::from(reply).await?.unchecked_into())
    }
}
