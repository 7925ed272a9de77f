//! Describes a visitor from the request's headers, with the npm packages `isbot` and `bowser`.

use super::incoming::Incoming;
use super::js;
use lintel_shared::bounded::Bounded;
use lintel_shared::input::Cut;
use rules::beacon::{Place, Visitor};
use rules::bots;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "isbot")]
extern "C" {
    fn isbot(agent: &str) -> bool;
}

#[wasm_bindgen(module = "bowser/src/bowser.js")]
extern "C" {
    #[wasm_bindgen(catch)]
    fn parse(agent: &str) -> Result<JsValue, JsValue>;
}

thread_local!(static KNOWN_AGENTS: RefCell<Bounded<String, Visitor>> = RefCell::new(Bounded::new(1_000)));

fn label(text: Option<String>) -> Option<String> {
    text.map(|text| Cut::<100>::new(text.trim()).0).filter(|text| !text.is_empty())
}

fn from_agent(agent: &str) -> Visitor {
    let parsed = parse(agent).unwrap_or_default();
    let part = |group, name| label(js::property(&js::property(&parsed, group), name).as_string());
    Visitor {
        agent: agent.into(),
        is_bot: bots::is_bot(agent, isbot),
        // For a browser that it does not know, bowser guesses a name from whatever precedes a slash.
        browser: part("browser", "name").filter(|name| name.len() <= 40 && !name.contains(['/', '(', '[', ';'])),
        os: part("os", "name"),
        os_version: part("os", "version"),
        place: Place::default(),
    }
}

pub fn describe(request: &Incoming) -> Visitor {
    let Cut::<600>(agent) = Cut::new(&request.header("user-agent").unwrap_or_default());
    let known = KNOWN_AGENTS.with_borrow_mut(|known| known.get(&agent).cloned());
    let visitor = known.unwrap_or_else(|| {
        let visitor = from_agent(&agent);
        KNOWN_AGENTS.with_borrow_mut(|known| known.insert(agent, visitor.clone()));
        visitor
    });
    Visitor { place: place(request), ..visitor }
}

/// All from one source, so that a city is never put in another source's country.
fn place(request: &Incoming) -> Place {
    // Cloudflare writes XX for unknown and T1 for Tor.
    let country = |code: Option<String>| {
        let code = code?.trim().to_ascii_uppercase();
        (code.len() == 2 && code != "XX" && code.bytes().all(|byte| byte.is_ascii_uppercase())).then_some(code)
    };
    let cf = if request.config().ignores_cf_geography { JsValue::UNDEFINED } else { request.cf() };
    let from_cf = |name| label(js::property(&cf, name).as_string());
    let located = country(from_cf("country")).map(|country| Place {
        country: Some(country),
        region: from_cf("region"),
        city: from_cf("city"),
        timezone: from_cf("timezone"),
    });
    let trusted = |name| request.config().client_ip_header.as_ref().and_then(|_| label(request.header(name)));
    let Some(country) = country(trusted("cf-ipcountry")) else { return located.unwrap_or_default() };
    let located = located.filter(|place| place.country.as_ref() == Some(&country)).unwrap_or_default();
    Place {
        country: Some(country),
        region: trusted("cf-region").or(located.region),
        city: trusted("cf-ipcity").or(located.city),
        timezone: trusted("cf-timezone").or(located.timezone),
    }
}
