use kernel::prelude::*;

reply! {
    pub struct ReferralCounts {
        id: Uuid,
        code: String,
        clicks: i64,
        signups: i64,
        conversions: i64,
        /// A decimal, as are all amounts here.
        total_earnings: String,
        active: bool,
    }

    pub struct Reward {
        id: Uuid,
        trigger_type: String,
        amount: String,
        clawed_back: bool,
        created_at: DateTime<Utc>,
    }

    pub struct ReferralDashboard {
        link: Option<ReferralCounts>,
        rewards: Vec<Reward>,
        total_earnings: String,
    }
}

pub async fn dashboard(app: App, caller: Caller) -> Result<Data<ReferralDashboard>> {
    super::ensure_enabled(app)?;
    let link = query_as!(
        ReferralCounts,
        r#"SELECT id, code, clicks, signups, conversions, total_earnings::text AS "total_earnings!", active
           FROM referral_links WHERE user_id = $1"#,
        caller.id,
    );
    let Some(link) = link.fetch_optional(&app.db).await? else {
        return Ok(Data(ReferralDashboard { link: None, rewards: Vec::new(), total_earnings: "0".into() }));
    };
    let rewards = query_as!(
        Reward,
        r#"SELECT id, trigger_type, amount::text AS "amount!", clawed_back, created_at
           FROM referral_rewards WHERE user_id = $1 AND NOT clawed_back ORDER BY created_at DESC LIMIT 50"#,
        caller.id,
    );
    let rewards = rewards.fetch_all(&app.db).await?;
    Ok(Data(ReferralDashboard { total_earnings: link.total_earnings.clone(), link: Some(link), rewards }))
}
