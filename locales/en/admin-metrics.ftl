admin-metrics-section = Metrics
admin-metrics-section-about = Requests, beacons and queues.

admin-metrics-overview = Overview
admin-metrics-about = Renewed every 10 seconds. The counts are running totals.
admin-metrics-requests = Requests
admin-metrics-server-errors = Server errors
admin-metrics-accepted = Beacons accepted
admin-metrics-dropped = Beacons dropped
admin-metrics-spooled = In the spool
admin-metrics-set-aside = Events set aside
admin-metrics-edge-still-answers = This screen needs the origin. The edge still serves its own figures at /metrics, with the metrics token.
admin-metrics-shards-down =
    { $count ->
        [one] { $count } shard is not answering.
       *[other] { $count } shards are not answering.
    }
admin-metrics-shard-damaged = Shard { $shard } is damaged. It takes no beacons until it has handed the origin the events that it can still read.
admin-metrics-stores-down =
    { $count ->
        [one] A store of pages or settings is not answering: { $names }.
       *[other] { $count } stores of pages or settings are not answering: { $names }.
    }
admin-metrics-spool = Spool
admin-metrics-spool-about = Beacons wait here until the origin has stored them. A shard holds up to { $max }.
admin-metrics-spool-columns-shard = Shard
admin-metrics-spool-columns-state = State
admin-metrics-spool-columns-size = Size
admin-metrics-spool-columns-oldest = Oldest
admin-metrics-states-up = Up
admin-metrics-states-down = Down
admin-metrics-states-damaged = Damaged
admin-metrics-damage-without-loss = Shard { $shard } was found damaged { $when }, and works again. No events were lost.
admin-metrics-damage-with-loss = Shard { $shard } was last found damaged { $when }, and works again. It has lost { $size } of events in all.
admin-metrics-drops = Dropped beacons
admin-metrics-drop-columns-reason = Reason
admin-metrics-drop-columns-beacons = Beacons
admin-metrics-no-drops = None have been dropped.
admin-metrics-jobs = Jobs
admin-metrics-job-columns-kind = Kind
admin-metrics-job-columns-due = Due
admin-metrics-job-columns-given-up = Given up
admin-metrics-job-columns-longest-wait = Longest wait
admin-metrics-no-jobs = No job is waiting.
admin-metrics-routes = Routes
admin-metrics-routes-about = Busiest first. The last column is the time within which 95% were answered.
admin-metrics-route-columns-route = Route
admin-metrics-route-columns-requests = Requests
admin-metrics-route-columns-4xx = 4xx
admin-metrics-route-columns-5xx = 5xx
admin-metrics-route-columns-mean = Mean
admin-metrics-route-columns-p95 = 95%
admin-metrics-no-routes = No requests have been counted yet.
admin-metrics-all-routes = Show all { $count }
admin-metrics-ms = { $time } ms
admin-metrics-size-b = { $size } B
admin-metrics-size-kib = { $size } KiB
admin-metrics-size-mib = { $size } MiB
admin-metrics-size-gib = { $size } GiB
admin-metrics-within = ≤ { GROUPED($ms) } ms
admin-metrics-beyond = > { GROUPED($ms) } ms
