admin-groups-section = Groups
admin-groups-section-about = Users who share the same grants.

admin-groups-one = Group
admin-groups-create = New group
admin-groups-create-about = You will own it without being a member, so its grants and denials will not reach you.
admin-groups-created = Group created
admin-groups-submit = Create
admin-groups-name = Name
admin-groups-search = Search groups
admin-groups-none = There are no groups yet.
admin-groups-members =
    { $count ->
        [one] { GROUPED($count) } member
       *[other] { GROUPED($count) } members
    }
admin-groups-since = since { $day }
admin-groups-members-title = Members
admin-groups-no-members = This group has no members.
admin-groups-owner = Owner
admin-groups-add = Add member
admin-groups-added = Member added
admin-groups-remove-about = They lose what this group was granted, and are freed of its denials.
admin-groups-remove-owner-about = They still own this group, but its grants and denials no longer reach them.
admin-groups-delete-about = Its grants and denials end with it. Its members keep their accounts.
