/** The platforms that a social link may name, each with the domains by which the editor recognises it. */
export const PLATFORMS = {
  instagram: { name: "Instagram", domains: ["instagram.com"] },
  x: { name: "X", domains: ["x.com", "twitter.com"] },
  youtube: { name: "YouTube", domains: ["youtube.com", "youtu.be"] },
  tiktok: { name: "TikTok", domains: ["tiktok.com"] },
  github: { name: "GitHub", domains: ["github.com"] },
  linkedin: { name: "LinkedIn", domains: ["linkedin.com"] },
  facebook: { name: "Facebook", domains: ["facebook.com", "fb.com"] },
  kick: { name: "Kick", domains: ["kick.com"] },
  twitch: { name: "Twitch", domains: ["twitch.tv"] },
  snapchat: { name: "Snapchat", domains: ["snapchat.com"] },
  threads: { name: "Threads", domains: ["threads.net", "threads.com"] },
  pinterest: { name: "Pinterest", domains: ["pinterest.com"] },
  discord: { name: "Discord", domains: ["discord.gg", "discord.com"] },
} satisfies Record<string, { name: string; domains: string[] }>;
