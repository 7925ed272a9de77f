//! The Durable Object itself. While its file is damaged it refuses every ask, so that its clients go to another shard.

use super::FIGURES_PATH;
use super::damage::{self, Rescue};
use super::spool::BATCH_BYTES;
use super::working::Working;
use crate::runtime::config::Config;
use crate::runtime::js::{self, Failure, Fallible};
use crate::runtime::sql::Sql;
use lintel_shared::metrics::ShardFigures;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use worker::{DurableObject, Env, Request, Response, State, durable_object};

const DRAIN_AFTER_MS: i64 = 500;
/// An alarm that is this late is taken to be lost.
const ALARM_LOST_AFTER_MS: i64 = 60_000;

#[durable_object]
pub struct Shard {
    state: State,
    env: Env,
    /// None until it has been opened, so that no failure to open it is kept.
    condition: RefCell<Option<Condition>>,
    alarm_due: Cell<Option<i64>>,
    failed_drains: Cell<u32>,
}

#[derive(Clone)]
enum Condition {
    Working(Rc<Working>),
    Damaged(Rc<Rescue>),
}

impl DurableObject for Shard {
    fn new(state: State, env: Env) -> Self {
        Self { state, env, condition: RefCell::default(), alarm_due: Cell::new(None), failed_drains: Cell::new(0) }
    }

    async fn fetch(&self, mut request: Request) -> worker::Result<Response> {
        let asks = if request.inner().url().ends_with(FIGURES_PATH) { None } else { Some(request.text().await?) };
        let reply = self.answer(asks.as_deref()).inspect_err(|failure| self.note(failure));
        // The events are stored whatever becomes of the alarm, and the next call sets it again.
        if let Err(failure) = self.arrange_drain().await {
            failure.log("setting an alarm");
        }
        match reply {
            Ok(reply) => Response::ok(reply),
            Err(failure) => Response::error(format!("{failure:?}"), 503),
        }
    }

    /// The runtime gives up on an alarm that throws, so failures are caught and the next one is set here.
    async fn alarm(&self) -> worker::Result<Response> {
        self.alarm_due.set(Some(js::now()));
        let drained = self.drain_once().await.inspect_err(|failure| self.note(failure));
        self.alarm_due.set(None);
        match drained {
            Ok(()) => {
                self.failed_drains.set(0);
                if let waiting @ 1.. = self.waiting_bytes() {
                    self.set_alarm(if waiting >= BATCH_BYTES as u64 { 0 } else { DRAIN_AFTER_MS }).await?;
                }
            }
            Err(failure) => {
                failure.log("sending a batch to the origin");
                self.set_alarm(back_off_ms(self.failed_drains.replace(self.failed_drains.get() + 1))).await?;
            }
        }
        Response::empty()
    }
}

/// A restart is over in seconds, and reports should catch up at once; a long outage is asked about less often.
fn back_off_ms(earlier_failures: u32) -> i64 {
    match earlier_failures {
        0..3 => DRAIN_AFTER_MS << earlier_failures,
        3..100 => 3_000,
        _ => 30_000,
    }
}

impl Shard {
    fn config(&self) -> Fallible<Rc<Config>> {
        Config::of(&self.env).map_err(Failure::Other)
    }

    fn condition(&self) -> Fallible<Condition> {
        if let Some(condition) = &*self.condition.borrow() {
            return Ok(condition.clone());
        }
        let sql = Sql::of(&self.state);
        if sql.is_damaged(&self.state) {
            return Ok(self.give_up_file());
        }
        Ok(self.enter(Condition::Working(Rc::new(Working::open(sql)?))))
    }

    fn enter(&self, condition: Condition) -> Condition {
        self.condition.borrow_mut().insert(condition).clone()
    }

    fn note(&self, failure: &Failure) {
        if failure.is_damage() && !matches!(*self.condition.borrow(), Some(Condition::Damaged(_))) {
            self.give_up_file();
        }
    }

    fn give_up_file(&self) -> Condition {
        Failure::Other("it takes no beacons until the origin has what can be read".into()).log("a spool is damaged");
        self.enter(Condition::Damaged(Rc::default()))
    }

    /// With no asks, its figures.
    fn answer(&self, asks: Option<&str>) -> Fallible<String> {
        Ok(match (self.condition()?, asks) {
            (Condition::Working(shard), None) => serde_json::to_string(&shard.figures()?)?,
            (Condition::Working(shard), Some(asks)) => {
                let verdicts = shard.admit(&*self.config()?, serde_json::from_str(asks)?)?;
                shard.keep_awake(&self.state);
                serde_json::to_string(&verdicts)?
            }
            (Condition::Damaged(_), None) => {
                let so_far = damage::figures(&Sql::of(&self.state));
                serde_json::to_string(&ShardFigures { damaged_seconds_ago: Some(0), ..so_far })?
            }
            (Condition::Damaged(_), Some(_)) => return Err(Failure::Other("its spool is damaged".into())),
        })
    }

    fn waiting_bytes(&self) -> u64 {
        match &*self.condition.borrow() {
            Some(Condition::Working(shard)) => shard.spool.bytes(),
            Some(Condition::Damaged(_)) => u64::MAX,
            None => 0,
        }
    }

    async fn arrange_drain(&self) -> Fallible<()> {
        let is_arranged = self.alarm_due.get().is_some_and(|due| js::now() < due + ALARM_LOST_AFTER_MS);
        if self.waiting_bytes() > 0 && !is_arranged {
            self.set_alarm(DRAIN_AFTER_MS).await?;
        }
        Ok(())
    }

    async fn set_alarm(&self, delay_ms: i64) -> Fallible<()> {
        self.alarm_due.set(Some(js::now() + delay_ms));
        Ok(self.state.storage().set_alarm(delay_ms).await.inspect_err(|_| self.alarm_due.set(None))?)
    }

    async fn drain_once(&self) -> Fallible<()> {
        let (config, sql) = (self.config()?, Sql::of(&self.state));
        let rescue = match self.condition()? {
            Condition::Working(shard) => return shard.drain_once(&config).await,
            Condition::Damaged(rescue) => rescue,
        };
        let Some(loss) = rescue.advance(&sql, &config).await? else { return Ok(()) };
        let earlier_bytes = damage::figures(&sql).lost_bytes;
        self.state.storage().delete_all().await?;
        let shard = Rc::new(Working::open(sql.clone())?);
        self.enter(Condition::Working(shard.clone()));
        loss.record(&sql, &shard.spool, earlier_bytes)
    }
}
