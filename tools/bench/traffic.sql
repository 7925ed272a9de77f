-- One day of skewed traffic, as the tracker and the origin would have stored it. The same day always gives the same rows.

-- The first items are the likeliest, the more so the higher the power.
CREATE FUNCTION skewed(items text[], power float8) RETURNS text LANGUAGE sql VOLATILE
RETURN items[1 + floor(cardinality(items) * random() ^ power)];

CREATE FUNCTION id_at(millis bigint, salt text) RETURNS uuid LANGUAGE sql IMMUTABLE
RETURN (lpad(to_hex(millis), 12, '0') || substr(salt, 1, 20))::uuid;

CREATE FUNCTION generate_day(day int, pages uuid[], views int[], links uuid[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    dimensions constant text := 'source, referrer, country, region, city, device, browser, os, language, '
                                'utm_source, utm_medium, utm_campaign, utm_term, utm_content';
BEGIN
    PERFORM setseed(1.0 / day);
    CREATE TEMP TABLE loads ON COMMIT DROP AS
    SELECT page, at, salt, id_at(at, salt) AS id, salt::uuid AS hit_id, random() < 0.3 AS consents,
           -- Some come back, and a few often.
           sha256((page::text || floor(3000000 * random() ^ 2))::bytea) AS visitor,
           CASE WHEN random() < 0.25 THEN links[1 + floor(cardinality(links) * random() ^ 2)] END AS link_id,
           120 * random() ^ 3 AS seconds,
           skewed('{Instagram,TikTok,Direct,YouTube,X,Facebook,Google,Threads,Reddit,LinkedIn,Pinterest,Bluesky}', 3) AS source,
           CASE WHEN random() < 0.4 THEN 'site-' || floor(2000 * random() ^ 6) || '.example' END AS referrer,
           chr(65 + city / 60 % 26) || chr(65 + city / 1560) AS country, 'Region ' || city / 10 AS region, 'City ' || city AS city,
           skewed('{mobile,desktop,tablet}', 5) AS device,
           skewed('{Instagram,Safari,Chrome,TikTok,Facebook,Firefox,Samsung Internet,Edge,Opera}', 2) AS browser,
           skewed('{iOS,Android,Windows,macOS,Linux}', 3) AS os,
           skewed('{en-US,en-GB,es-MX,pt-BR,de-DE,fr-FR,id-ID,hi-IN,ja-JP,tr-TR,it-IT,pl-PL}', 3) AS language,
           CASE WHEN is_tagged THEN skewed('{ig,tiktok,newsletter,youtube}', 2) END AS utm_source,
           CASE WHEN is_tagged THEN skewed('{social,story,email,cpc}', 2) END AS utm_medium,
           CASE WHEN is_tagged THEN 'campaign-' || floor(40 * random() ^ 3) END AS utm_campaign,
           CASE WHEN is_tagged THEN 'term-' || floor(5000 * random() ^ 4) END AS utm_term,
           CASE WHEN is_tagged THEN 'post-' || floor(300 * random() ^ 3) END AS utm_content
    FROM (
        SELECT page, md5(day || ':' || page || ':' || n) AS salt, floor(8000 * random() ^ 5)::int AS city, random() < 0.2 AS is_tagged,
               -- Busiest in the middle of the day. The last minutes are left for what follows a view.
               day * 86400000::bigint + (86200000 * (random() + random()) / 2)::bigint AS at
        FROM unnest(pages, views) AS wanted (page, count), generate_series(1, count) AS n
        ORDER BY at
    ) drawn;

    EXECUTE format($sql$
        INSERT INTO hits (id, page_id, hit_id, %1$s) SELECT id, page, hit_id, %1$s FROM loads;
        INSERT INTO hits (id, page_id, link_id, %1$s)
        SELECT id_at(at + 3000, salt), page, link_id, %1$s FROM loads WHERE link_id IS NOT NULL AND NOT consents;
        INSERT INTO sessions (id, page_id, visitor, landing_page, landing_path, %1$s)
        SELECT id, page, visitor, 'https://example.com/ana', '/ana', %1$s FROM loads WHERE consents
    $sql$, dimensions);
    INSERT INTO pageviews (id, session_id, page_id, hit_id, link_id, url, path)
    SELECT id, id, page, hit_id, NULL, 'https://example.com/ana', '/ana' FROM loads WHERE consents
    UNION ALL
    SELECT id_at(at + 3000, salt), id, page, NULL, link_id, 'https://example.com/ana', '/ana' FROM loads
    WHERE consents AND link_id IS NOT NULL;
    INSERT INTO leaves SELECT id_at(at + (1000 * seconds)::int, salt), id, seconds FROM loads WHERE consents;
    INSERT INTO heartbeats SELECT id_at(at + 30000 * beat, salt), id
    FROM loads, generate_series(1, floor(seconds / 30)::int) AS beat WHERE consents;
    INSERT INTO stale_quarters SELECT DISTINCT page, (at + later) / 900000, timestamptz 'epoch' FROM loads, unnest('{0,3000}'::int[]) AS later;
END
$$;
