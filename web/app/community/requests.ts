import { api, data, publicApi } from "../api/client.ts";
import { Failure } from "../api/failure.ts";

export const loadOwnMember = () => data(api.GET("/api/v1/users/me"));
export const loadProfileTypes = () => data(publicApi.GET("/api/v1/public/profile-types"));

/** Null for what does not exist, or is hidden from this user. */
function orNull<T>(request: Promise<T>): Promise<T | null> {
  return request.catch((thrown) => {
    if (thrown instanceof Failure && [400, 404].includes(thrown.status)) return null;
    throw thrown;
  });
}

const user = (userId: string) => ({ params: { path: { userId } } });

export const findMember = (id: string) => orNull(data(api.GET("/api/v1/users/{userId}", user(id))));

export const findBioPage = (username: string) =>
  orNull(data(publicApi.GET("/api/v1/bio/{username}", { params: { path: { username } } })));

export const ACTIONS = {
  follow: (id: string) => api.POST("/api/v1/users/{userId}/follow", user(id)),
  unfollow: (id: string) => api.DELETE("/api/v1/users/{userId}/follow", user(id)),
  mute: (id: string) => api.POST("/api/v1/users/{userId}/mute", user(id)),
  unmute: (id: string) => api.DELETE("/api/v1/users/{userId}/mute", user(id)),
  block: (id: string) => api.POST("/api/v1/users/block/{userId}", user(id)),
  unblock: (id: string) => api.DELETE("/api/v1/users/block/{userId}", user(id)),
};
