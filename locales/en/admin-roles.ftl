admin-roles-section = Roles
admin-roles-section-about = Named sets of permissions.

admin-roles-create = New role
admin-roles-created = Role created
admin-roles-submit = Create
admin-roles-name = Name
admin-roles-name-rule = Use small letters, digits, dashes and underscores.
admin-roles-description = Description
admin-roles-permissions = Permissions
admin-roles-built-in = Built in
admin-roles-members =
    { $count ->
        [one] { GROUPED($count) } member
       *[other] { GROUPED($count) } members
    }
admin-roles-grants = change its grants
admin-roles-everything = Every permission, on every page too
admin-roles-none = There are no roles.
admin-roles-delete-about = Its members lose its permissions at once.
