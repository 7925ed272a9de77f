//! Asks the origin about many usernames in one call, and makes one such call at a time. So a flood of names that do not
//! exist costs it little, and a real page among them is still found.

use crate::runtime::config::{Config, unexpected};
use crate::runtime::js::Fallible;
use futures_util::FutureExt;
use futures_util::future::{LocalBoxFuture, Shared};
use lintel_shared::internal::PUBLISHED_PATH;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

const MAX_WAITING: usize = 5_000;
const TIMEOUT_MS: u64 = 5_000;

type Names = BTreeSet<String>;
type Round = Shared<LocalBoxFuture<'static, Option<Rc<Names>>>>;

#[derive(Default)]
pub struct Screening {
    /// The latest round takes these when the one before it has ended.
    waiting: Rc<RefCell<Names>>,
    latest: RefCell<Option<Round>>,
}

impl Screening {
    /// `None` if the origin did not say.
    pub async fn is_published(&self, config: &Rc<Config>, username: &str) -> Option<bool> {
        let waiting = self.waiting.borrow().len();
        match waiting {
            0 => self.open_round(config.clone()),
            MAX_WAITING.. => return None,
            _ => {}
        }
        self.waiting.borrow_mut().insert(username.into());
        let round = self.latest.borrow().clone()?;
        Some(round.await?.contains(username))
    }

    fn open_round(&self, config: Rc<Config>) {
        let (earlier, waiting) = (self.latest.take(), self.waiting.clone());
        let round = async move {
            if let Some(earlier) = earlier {
                earlier.await;
            }
            let published = published_among(&config, waiting.take()).await;
            published.inspect_err(|failure| failure.log("asking which pages exist")).ok().map(Rc::new)
        };
        self.latest.replace(Some(round.boxed_local().shared()));
    }
}

async fn published_among(config: &Config, names: Names) -> Fallible<Names> {
    match config.call_origin(PUBLISHED_PATH, Some(&serde_json::to_string(&names)?), TIMEOUT_MS).await? {
        (200, published) => Ok(serde_json::from_str(&published)?),
        other => Err(unexpected(other)),
    }
}
