// Each report as one would write it without summaries. $1 is the page, and $2 and $3 bound the ids.

const inRange = (table: string): string => `${table}.page_id = $1 AND ${table}.id >= $2 AND ${table}.id < $3`;

const events = (column: string): string => `(
  SELECT v.id, v.link_id, s.visitor, s.${column} AS value
  FROM pageviews v JOIN sessions s ON s.id = v.session_id AND s.page_id = $1 WHERE ${inRange("v")}
  UNION ALL
  SELECT h.id, h.link_id, NULL, h.${column} FROM hits h
  WHERE ${inRange("h")} AND NOT EXISTS (SELECT FROM pageviews v WHERE v.hit_id = h.hit_id AND ${inRange("v")})
) events`;

const COUNTS = `count(*) FILTER (WHERE link_id IS NULL)::int AS views, count(link_id)::int AS clicks,
  count(DISTINCT visitor) FILTER (WHERE link_id IS NULL)::int AS visitors`;

/** Less than the report does: no previous period, no bounces and no durations. */
export const plainOverview = `SELECT ${COUNTS} FROM ${events("page_id")}`;

export const plainLinks = `SELECT link_id, count(*)::int AS clicks FROM ${events("page_id")}
  WHERE link_id IS NOT NULL GROUP BY 1 ORDER BY 2 DESC`;

export function plainTrend(interval: string, zone: string): string {
  const start = `date_trunc('${interval}', to_timestamp(millis_of(id) / 1000), '${zone}')`;
  return `SELECT ${start}, ${COUNTS} FROM ${events("page_id")} GROUP BY 1 ORDER BY 1`;
}

export function plainTraffic(dimension: string): string {
  const column = dimension.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`);
  return `SELECT value, ${COUNTS} FROM ${events(column)} GROUP BY 1 ORDER BY 2 DESC, 3 DESC`;
}
