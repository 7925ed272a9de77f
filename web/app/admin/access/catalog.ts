import { api, data } from "../../api/client.ts";

export const fetchRoles = () => data(api.GET("/api/v1/admin/roles"));

export const fetchPermissions = () => data(api.GET("/api/v1/admin/permissions/catalog"));
