//! The Durable Object itself. All that it holds can be fetched again, so a damaged file is simply emptied.

use super::keeper::Keeper;
use super::{Ask, Lookup, picture_status};
use crate::runtime::js::{Failure, Fallible};
use crate::runtime::sql::Sql;
use lintel_shared::internal::{PAGES_PATH, PICTURES_PATH};
use std::cell::RefCell;
use std::rc::Rc;
use worker::{DurableObject, Env, Request, Response, State, durable_object};

#[durable_object]
pub struct Store {
    state: Rc<State>,
    env: Env,
    /// None until it has been opened, so that no failure to open it is kept.
    keeper: RefCell<Option<Rc<Keeper>>>,
}

impl DurableObject for Store {
    fn new(state: State, env: Env) -> Self {
        Self { state: Rc::new(state), env, keeper: RefCell::default() }
    }

    async fn fetch(&self, mut request: Request) -> worker::Result<Response> {
        let ask = request.text().await?;
        self.healing(async |keeper| answer(keeper, serde_json::from_str(&ask)?).await).await
    }

    async fn alarm(&self) -> worker::Result<Response> {
        self.healing(async |keeper| keeper.wake().await.and(Ok(Response::empty()?))).await
    }
}

impl Store {
    /// Work that meets damage is done again, on an empty file.
    async fn healing(&self, work: impl AsyncFn(Rc<Keeper>) -> Fallible<Response>) -> worker::Result<Response> {
        match async { work(self.keeper().await?).await }.await {
            Err(failure) if failure.is_damage() => {
                self.start_anew().await?;
                Ok(work(self.keeper().await?).await?)
            }
            done => Ok(done?),
        }
    }

    async fn keeper(&self) -> Fallible<Rc<Keeper>> {
        if let Some(keeper) = &*self.keeper.borrow() {
            return Ok(keeper.clone());
        }
        if Sql::of(&self.state).is_damaged(&self.state) {
            self.start_anew().await?;
        }
        let keeper = Rc::new(Keeper::open(self.state.clone(), self.env.clone())?);
        Ok(self.keeper.borrow_mut().insert(keeper).clone())
    }

    async fn start_anew(&self) -> Fallible<()> {
        Failure::Other("its copies will be fetched again".into()).log("a store was damaged");
        self.keeper.take();
        Ok(self.state.storage().delete_all().await?)
    }
}

async fn answer(keeper: Rc<Keeper>, ask: Ask) -> Fallible<Response> {
    let lookup = match ask {
        Ask::Snapshot { ask_origin } => keeper.snapshot(ask_origin).await?,
        Ask::Page(path) => keeper.page(&[PAGES_PATH, &path].concat()).await?,
        Ask::PageChanged(path) => keeper.review(&[PAGES_PATH, &path].concat(), false).await?,
        Ask::ReviewPicture(name) => keeper.review(&[PICTURES_PATH, &name].concat(), true).await?,
        Ask::AddCounters(more) => keeper.add_counters(more)?,
        Ask::Ping => Lookup::Unknown,
        Ask::Picture { name, is_kept } => {
            let status = match keeper.picture(&[PICTURES_PATH, &name].concat(), is_kept).await? {
                Lookup::Found(Some(bytes)) => return Ok(Response::from_bytes(bytes)?),
                Lookup::Found(None) => picture_status::AS_KEPT,
                Lookup::Missing => picture_status::MISSING,
                Lookup::Unknown => picture_status::UNKNOWN,
            };
            return Ok(Response::empty()?.with_status(status));
        }
    };
    Ok(Response::ok(serde_json::to_string(&lookup)?)?)
}
