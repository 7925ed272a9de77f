admin-settings-section = Settings
admin-settings-section-about = Options, kill switches and rate limits.

admin-settings-tabs-options = Options
admin-settings-tabs-switches = Kill switches
admin-settings-tabs-limits = Rate limits
admin-settings-tabs-history = History
admin-settings-search = Search settings
admin-settings-no-matches = No setting matches.
admin-settings-read-only = You can read these settings, but not change them.
admin-settings-groups-site = Site
admin-settings-groups-logins = Logins
admin-settings-groups-codes = Codes and mailed links
admin-settings-groups-pages = Pages and profiles
admin-settings-groups-data = Data
admin-settings-groups-other = Other
admin-settings-save =
    { $count ->
        [0] Save changes
        [one] Save { $count } change
       *[other] Save { $count } changes
    }
admin-settings-one-per-line = { $about } One on each line.
admin-settings-restore = Restore the default
admin-settings-restore-one = Restore the default of { $label }
admin-settings-secret-stored = Stored. Type to replace it.
admin-settings-secret-unset = Not set
admin-settings-secret-to-remove = Will be removed
admin-settings-remove-secret = Remove the stored value
admin-settings-remove-secret-of = Remove the stored value of { $label }
admin-settings-changed-elsewhere = Someone else has set this to { $value }. Saving replaces that with yours.
admin-settings-empty = (empty)
admin-settings-by-default = (default)
admin-settings-on = on
admin-settings-off = off

## Kill switches

admin-settings-switches-title = Kill switches
admin-settings-switches-about = Each takes hold within 15 seconds, and needs no saving.
admin-settings-switches-turn-off = Switch off
admin-settings-switches-turn-off-one = Switch off: { $label }
admin-settings-switches-turned-on = Switched on
admin-settings-switches-turned-off = Switched off
admin-settings-switches-effects-platform-registration-enabled = While it is off, nobody can sign up, even if invited.
admin-settings-switches-effects-analytics-tracking-enabled = While it is off, no views or clicks are stored, and they cannot be recovered.
admin-settings-switches-effects-features-referral-enabled = While it is off, referral links and coupons do not work.
admin-settings-switches-effects-auth-sms-login-enabled = While it is off, nobody can log in or sign up with a texted code.

## Rate limits

admin-settings-limits-search = Search routes
admin-settings-limits-show = Show
admin-settings-limits-filters-all = All routes
admin-settings-limits-filters-changed = Changed ones
admin-settings-limits-none = There are no routes.
admin-settings-limits-per-seconds =
    { $count ->
        [1] { GROUPED($limit) } per second
       *[other] { GROUPED($limit) } per { GROUPED($count) } seconds
    }
admin-settings-limits-per-minutes =
    { $count ->
        [1] { GROUPED($limit) } per minute
       *[other] { GROUPED($limit) } per { GROUPED($count) } minutes
    }
admin-settings-limits-per-hours =
    { $count ->
        [1] { GROUPED($limit) } per hour
       *[other] { GROUPED($limit) } per { GROUPED($count) } hours
    }
admin-settings-limits-per-days =
    { $count ->
        [1] { GROUPED($limit) } per day
       *[other] { GROUPED($limit) } per { GROUPED($count) } days
    }
admin-settings-limits-by-default = default { $rate }
admin-settings-limits-about = Counted for each user, or for the client that a request names, or else for each address. The default is { $rate }.
admin-settings-limits-limit = Requests
admin-settings-limits-window = Within seconds
admin-settings-limits-window-rule = From 1 second to 31 days.
admin-settings-limits-at-least-one = Enter a whole number above 0.
admin-settings-limits-restore = Restore
admin-settings-limits-restore-one = Restore the default of { $route }
admin-settings-limits-restored = Default restored

## History

admin-settings-history-none = No setting has been changed yet.
admin-settings-history-version = Version { $version }
admin-settings-history-no-author = command line
admin-settings-history-change = { $from } → { $to }
