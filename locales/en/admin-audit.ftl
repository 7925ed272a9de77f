admin-audit-section = Audit log
admin-audit-section-about = Who did what, newest first.

admin-audit-event = Event, or how it starts
admin-audit-from = From
admin-audit-to = To
admin-audit-actor = One actor
admin-audit-target = One target
admin-audit-none = Nothing is on record.
admin-audit-by = by { $user }
admin-audit-on = target: { $type }
admin-audit-details = Details
admin-audit-target-id = Target
admin-audit-request = Request
admin-audit-same-actor = All by this actor
admin-audit-same-target = All on this target
