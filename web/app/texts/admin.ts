// The other admin-*.ts files are fetched with the operator's screens, so they are not part of `text`.
export const admin = {
  notLoaded: "These screens could not be loaded.",
};

export const adminErrors: Record<string, string> = {
  "app.captcha_no_secret": "A captcha needs its secret key. Without it, nobody could log in with a password.",
  "app.captcha_no_site_key": "A captcha needs its site key. Without it, nobody could log in with a password.",
  "app.no_page": "That user has no page.",
  "app.no_such_user": "No account has that username or address.",
  "app.not_an_id": "Enter an ID. Finding a user by name needs the permission users:read.",
  "app.ends_before_start": "The end must come after the start.",
  "app.settings_changed": "Someone else saved settings meanwhile. Your edits are kept. Check them, then save again.",

  "access.grant_exists": "That grant exists already.",
  "access.last_admin": "That would leave this site without an admin.",
  "access.not_held": "You can only give or take permissions that you hold yourself.",
  "access.outranked": "This user holds permissions that you lack, so you cannot act on them.",
  "access.own_admin_role": "You cannot drop your own admin role. Ask another admin.",
  "access.role_built_in": "A built-in role cannot be deleted.",
  "access.role_exists": "A role has that name already.",
  "access.unconfirmed":
    "A user, or every member of a group, has to confirm their email address before they can be given a role or staff rights.",
  "admin.allowlist.claimed": "That invitation has been used, so it stays on record.",
  "admin.allowlist.exists": "That address is invited already.",
  "admin.appeals.decided": "That appeal has been decided already.",
  "admin.coupons.exists": "A coupon has that code already.",
  "admin.coupons.used": "That coupon has been used, so it stays on record. Switch it off instead.",
  "admin.names.exists": "That name is reserved already.",
  "admin.names.in_use": "An account has that name.",
  "admin.referrals.already_clawed_back": "That reward has been clawed back already.",
  "admin.referrals.already_converted": "That user's first payment is on record already.",
  "admin.referrals.not_referred": "Nobody referred that user.",
  "admin.self": "That concerns your own account, so someone else has to do it.",
  "admin.users.not_sanctioned": "That account is neither suspended nor banned.",
};
