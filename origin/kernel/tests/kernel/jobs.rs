use lintel_kernel::jobs::{self, Job, Queue};
use lintel_kernel::prelude::*;
use serde::{Deserialize, Serialize};
use testkit::Lintel;
use tokio::sync::{Semaphore, watch};

/// Each job says that it has begun, and a slow one then waits to be let go.
struct Stage {
    begun: Semaphore,
    may_end: Semaphore,
}

fn stage(app: App) -> &'static Stage {
    app.state(|| Stage { begun: Semaphore::new(0), may_end: Semaphore::new(0) })
}

#[derive(Serialize, Deserialize)]
struct Slow(String);

impl Job for Slow {
    const KIND: &'static str = "slow";

    fn dedup_key(&self) -> Option<String> {
        Some(self.0.clone())
    }

    async fn run(self, app: App) -> anyhow::Result<()> {
        stage(app).begun.add_permits(1);
        stage(app).may_end.acquire().await?.forget();
        Ok(())
    }
}

#[derive(Serialize, Deserialize)]
struct Urgent;

impl Job for Urgent {
    const KIND: &'static str = "urgent";
    const QUEUE: Queue = Queue { name: "urgent", workers: 1 };

    async fn run(self, app: App) -> anyhow::Result<()> {
        stage(app).begun.add_permits(1);
        Ok(())
    }
}

static BOTH: Feature = Feature { jobs: &[jobs::kind::<Slow>(), jobs::kind::<Urgent>()], ..Feature::named("both") };

async fn schedule(lintel: &Lintel, job: impl Job, hours: i64) -> anyhow::Result<()> {
    let mut tx = lintel.app.db.begin().await?;
    jobs::schedule(lintel.app, &mut tx, None, &job, clock::now() + TimeDelta::hours(hours)).await?;
    tx.commit().await?;
    lintel.app.job_queued.notify_waiters();
    Ok(())
}

async fn one_has_begun(app: App) {
    let begun = tokio::time::timeout(std::time::Duration::from_secs(60), stage(app).begun.acquire()).await;
    begun.expect("no job began").unwrap().forget();
}

#[test]
fn a_job_that_no_feature_declares_is_refused_and_not_queued() {
    testkit::run(async |lintel| {
        let refusal = schedule(lintel, Urgent, 0).await.unwrap_err();
        assert!(refusal.to_string().contains("no feature declares the job `urgent`"), "{refusal}");
        assert_eq!(lintel.count("jobs").await, 0);
    });
}

#[test]
fn twins_that_wait_are_one_job_at_the_earliest_of_their_times() {
    testkit::run_with(&BOTH, async |lintel| {
        stage(lintel.app).may_end.add_permits(10);
        let twins = [5, 0, 9, 2].map(|hours| schedule(lintel, Slow("a".into()), hours));
        futures_util::future::try_join_all(twins).await.unwrap();
        schedule(lintel, Slow("b".into()), 1).await.unwrap();
        assert_eq!((lintel.count("jobs").await, lintel.run_jobs().await), (2, 1));
        lintel.advance_clock(TimeDelta::hours(10));
        assert_eq!(lintel.run_jobs().await, 1);
    });
}

#[test]
fn a_running_job_swallows_no_twin_and_holds_up_no_other_queue() {
    testkit::run_with(&BOTH, async |lintel| {
        let (app, (stop, stopped)) = (lintel.app, watch::channel(()));
        schedule(lintel, Slow("a".into()), 0).await.unwrap();
        let workers = jobs::start_workers(app, &stopped);
        one_has_begun(app).await;

        schedule(lintel, Slow("a".into()), 0).await.unwrap();
        schedule(lintel, Urgent, 0).await.unwrap();
        one_has_begun(app).await;
        assert_eq!(lintel.count("jobs WHERE kind = 'slow'").await, 2);

        stage(app).may_end.add_permits(2);
        one_has_begun(app).await;
        drop(stop);
        workers.join_all().await;
        assert_eq!(lintel.count("jobs").await, 0);
    });
}
