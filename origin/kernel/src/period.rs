use crate::prelude::*;

/// For whatever has `startsAt` and `endsAt`.
pub fn ensure_period(starts_at: Option<DateTime<Utc>>, ends_at: Option<DateTime<Utc>>) -> Result<()> {
    if starts_at.zip(ends_at).is_some_and(|(start, end)| end <= start) {
        return Err(ApiError::invalid("endsAt", problem("ends-before-start", "must be after startsAt")).into());
    }
    Ok(())
}
