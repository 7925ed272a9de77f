mod idempotency;
mod jobs;
mod mail;
mod reseal;
