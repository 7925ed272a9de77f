// Accounts in numbers that would take too long to sign up one by one.
import { addLink, type Creator } from "../client/accounts.ts";
import { expectOk } from "../client/expect.ts";
import type { Rig } from "./rig.ts";
import { inBatches } from "./visits.ts";

const LINKS = {
  "My latest video": "https://www.youtube.com/@ana.makes.pots/videos",
  "Shop the winter collection": "https://shop.example.com/collections/winter?utm_source=bio",
  "Book a Saturday workshop": "https://example.com/workshops/saturday",
  "The newsletter, every other Friday": "https://letters.example.com/subscribe",
  "Glazes and tools that I use": "https://example.com/recommended",
  "Support the studio": "https://example.com/membership",
  "Commissions and wholesale": "https://example.com/contact",
  "Behind the scenes": "https://www.instagram.com/ana.makes.pots/",
  "Throwing in a minute": "https://www.tiktok.com/@ana.makes.pots",
  "Inspiration boards": "https://www.pinterest.com/anamakespots/",
};

export async function creatorWithTenLinks(rig: Rig): Promise<Creator> {
  const creator = await rig.accounts.creator({ displayName: "Ana Ferreira" });
  const bio = "Potter in Lisbon. Small batches of tableware, weekend workshops, and a video every Thursday.";
  expectOk(await creator.api.patch(`creators/${creator.creatorId}/bio`, { bio }));
  for (const [title, url] of Object.entries(LINKS)) await addLink(creator, { title, url });
  return creator;
}

/** Users named PREFIX1, PREFIX2 and so on, with the password of `model`. */
export async function copyUser({ sql }: Rig, model: { id: string }, prefix: string, count: number): Promise<void> {
  await sql(
    `INSERT INTO users (id, email, email_verified, password_hash, username, display_name, referral_code, created_at)
     SELECT gen_random_uuid(), $2 || n || '@example.com', true, password_hash, $2 || n, 'Person ' || n, $2 || n, now()
     FROM users, generate_series(1, $3) AS n WHERE id = $1`,
    [model.id, prefix, count],
  );
  await sql("ANALYZE users");
}

/** Logs in the users that `copyUser` made, and returns their access tokens. */
export function logInCopies(rig: Rig, password: string, prefix: string, count: number): Promise<string[]> {
  return inBatches(count, 4, async (index) => {
    return (await rig.accounts.login({ email: `${prefix}${index + 1}@example.com`, password })).token;
  });
}
