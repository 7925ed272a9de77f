admin-jobs-section = Failed jobs
admin-jobs-section-about = Background work that has failed at least once.

admin-jobs-none = No job has failed.
admin-jobs-dead = Given up
admin-jobs-waiting = Will retry
admin-jobs-number = job { $id }
admin-jobs-attempts =
    { $count ->
        [one] { $count } attempt
       *[other] { $count } attempts
    }
admin-jobs-next = next { $time }
admin-jobs-retry = Retry
admin-jobs-retry-one = Retry job { $id }
admin-jobs-queued = Queued to run now
