-- ## insert a row
INSERT INTO "tags" ("name") VALUES ($1::text) RETURNING "id" AS c0, "name" AS c1, "color" AS c2, (TRUE OR ARRAY(SELECT "name" FROM "tags") = NULL::text[]) AS _g0, (TRUE OR ARRAY(SELECT "color" FROM "tags") = NULL::text[]) AS _g1;

-- ## insert rows
INSERT INTO "tags" ("name") SELECT "given".v0 FROM unnest((SELECT $1::text[])) WITH ORDINALITY "given"(v0, i) ORDER BY "given".i RETURNING "id" AS c0, "name" AS c1, "color" AS c2;

-- ## insert rows that leave out different fields
INSERT INTO "tags" ("name", "color") VALUES ($1::text, DEFAULT), ($2::text, $3::text) RETURNING "id" AS c0, "name" AS c1, "color" AS c2;

-- ## update a row that meets a condition
UPDATE "posts" SET "views" = "posts"."views" + $1::int4, "version" = "posts"."version" + $2::int4 WHERE "posts"."id" = $3 AND "posts"."version" = $4 AND "posts"."views" >= $5 RETURNING "id" AS c0, "version" AS c1, "views" AS c2;

-- ## update rows by different patches
SELECT "tags"."id", "given".i::int4 AS c1 FROM unnest((SELECT $1::int4[])) WITH ORDINALITY "given"(v0, i) JOIN "tags" ON "tags"."id" = "given".v0 ORDER BY "tags"."id" FOR NO KEY UPDATE OF "tags";
WITH _written AS (UPDATE "tags" SET "color" = CASE "given".v3 WHEN 1 THEN "given".v1 ELSE "tags"."color" END, "name" = CASE "given".v4 WHEN 1 THEN "given".v2 ELSE "tags"."name" END FROM unnest((SELECT $1::int4[]), (SELECT $2::text[]), (SELECT $3::text[]), (SELECT $4::numeric[]), (SELECT $5::numeric[])) WITH ORDINALITY "given"(v0, v1, v2, v3, v4, i) WHERE "tags"."id" = "given".v0 RETURNING 1) SELECT count(*)::int4 FROM _written;
SELECT "tags"."id", "tags"."name", "tags"."color" FROM "tags" WHERE "tags"."id" = ANY($1::int4[]);

-- ## update all
WITH _written AS (UPDATE "comments" SET "state" = $1::text WHERE "comments"."state" = $2 AND (TRUE OR ARRAY(SELECT "state" FROM "comments") = NULL::text[]) RETURNING 1) SELECT count(*)::int4 FROM _written;

-- ## upsert a row that exists and one that does not
SELECT "tags"."id", "tags"."name", "given".i::int4 AS c2 FROM unnest((SELECT $1::text[])) WITH ORDINALITY "given"(v0, i) JOIN "tags" ON "tags"."name" = "given".v0;
INSERT INTO "tags" ("name", "color") VALUES ($1::text, $2::text) ON CONFLICT DO NOTHING RETURNING "id" AS c0, "name" AS c1;
SELECT "tags"."id", "tags"."name" FROM "tags" WHERE "tags"."name" = $1::text FOR NO KEY UPDATE OF "tags";
WITH _written AS (UPDATE "tags" SET "color" = $1::text WHERE "tags"."id" = $2 RETURNING 1) SELECT count(*)::int4 FROM _written;
SELECT "tags"."id", "tags"."name", "tags"."color" FROM "tags" WHERE "tags"."id" = ANY($1::int4[]);

-- ## insert a post with comments and tags
WITH "tags_" AS (SELECT "tags"."id" AS v0, "given".i FROM unnest((SELECT $1::int4[])) WITH ORDINALITY "given"(v0, i) JOIN "tags" ON "tags"."id" = "given".v0),
"new_posts" AS (INSERT INTO "posts" ("title") VALUES ($2::text) RETURNING "id"),
"new_comments" AS (INSERT INTO "comments" ("post_id", "body") SELECT (SELECT "id" FROM "new_posts"), "given_2".v0 FROM unnest((SELECT $3::text[])) WITH ORDINALITY "given_2"(v0, i) ORDER BY "given_2".i RETURNING 1),
"new_taggings" AS (INSERT INTO "taggings" ("post_id", "tag_id") SELECT (SELECT "id" FROM "new_posts"), (ARRAY(SELECT v0 FROM "tags_" ORDER BY i))["given_3".v0] FROM unnest((SELECT $4::int4[])) WITH ORDINALITY "given_3"(v0, i) ORDER BY "given_3".i RETURNING 1)
SELECT 0, "tags_".v0, "tags_".i::int4, NULL, NULL::int4, NULL::int4 FROM "tags_"
UNION ALL
SELECT 1, NULL, NULL, "new_posts"."id", NULL, NULL FROM "new_posts"
UNION ALL
SELECT 2, NULL, NULL, NULL, count(*)::int4, NULL FROM "new_comments"
UNION ALL
SELECT 3, NULL, NULL, NULL, NULL, count(*)::int4 FROM "new_taggings"
UNION ALL
SELECT 4, NULL, NULL, NULL, NULL, NULL FROM pg_catalog.pg_class c WHERE c.oid = ANY($5::text::regclass[]) AND (c.relkind <> 'r' OR c.relrowsecurity OR c.relhasrules OR EXISTS (SELECT FROM pg_catalog.pg_trigger WHERE tgrelid = c.oid AND tgtype & 4 > 0 AND NOT tgisinternal));
WITH "posts_" AS (SELECT "posts"."id", "posts"."title" FROM "posts" WHERE "posts"."id" = $1)
SELECT 0 AS c0, "posts_"."id", "posts_"."title", NULL AS c3, NULL AS c4, NULL AS c5, NULL::int4 AS c6, NULL::text AS c7, NULL::int4 AS c8 FROM "posts_"
UNION ALL
SELECT 1, NULL, NULL, "comments"."id", "comments"."post_id", "comments"."body", NULL, NULL, NULL FROM "posts_" JOIN "comments" ON "comments"."post_id" = "posts_"."id"
UNION ALL
SELECT 2, NULL, NULL, NULL, NULL, NULL, "tags"."id", "tags"."name", "posts_"."id" FROM "posts_" JOIN "taggings" ON "taggings"."post_id" = "posts_"."id" JOIN "tags" ON "tags"."id" = "taggings"."tag_id";

-- ## replace a post's comments and tags
SELECT "posts"."id" FROM "posts" WHERE "posts"."id" = $1 FOR NO KEY UPDATE OF "posts";
SELECT "comments"."id" FROM "comments" WHERE "comments"."post_id" = $1 AND "comments"."id" = $2 ORDER BY "comments"."id" FOR NO KEY UPDATE OF "comments";
SELECT "tags"."id" FROM "tags" WHERE "tags"."id" = $1;
SELECT "comments"."id" FROM "comments" WHERE "comments"."post_id" = $1 ORDER BY "comments"."id" FOR UPDATE OF "comments";
WITH _written AS (DELETE FROM "comments" WHERE "comments"."id" = $1 RETURNING 1) SELECT count(*)::int4 FROM _written;
WITH _written AS (UPDATE "posts" SET "version" = "posts"."version" + $1::int4 WHERE "posts"."id" = $2 RETURNING 1) SELECT count(*)::int4 FROM _written;
WITH _written AS (UPDATE "comments" SET "body" = $1::text WHERE "comments"."id" = $2 RETURNING 1) SELECT count(*)::int4 FROM _written;
WITH _written AS (INSERT INTO "comments" ("post_id", "body") SELECT "given".v0::integer, "given".v1 FROM unnest((SELECT $1::text[]), (SELECT $2::text[])) WITH ORDINALITY "given"(v0, v1, i) ORDER BY "given".i RETURNING 1) SELECT count(*)::int4 FROM _written;
SELECT "taggings"."post_id", "taggings"."tag_id" FROM "taggings" WHERE "taggings"."post_id" = $1 AND "taggings"."tag_id" = $2;
SELECT "taggings"."post_id", "taggings"."tag_id" FROM "taggings" JOIN "tags" ON "tags"."id" = "taggings"."tag_id" WHERE "taggings"."post_id" = $1;
WITH _written AS (DELETE FROM "taggings" WHERE "taggings"."post_id" = $1 AND "taggings"."tag_id" = $2 RETURNING 1) SELECT count(*)::int4 FROM _written;
INSERT INTO "taggings" ("post_id", "tag_id") VALUES ($1::int4, $2::int4) ON CONFLICT DO NOTHING RETURNING "post_id" AS c0, "tag_id" AS c1;
WITH "posts_" AS (SELECT "posts"."id", "posts"."title" FROM "posts" WHERE "posts"."id" = $1)
SELECT 0 AS c0, "posts_"."id", "posts_"."title", NULL AS c3, NULL AS c4, NULL AS c5, NULL::int4 AS c6, NULL::text AS c7, NULL::int4 AS c8 FROM "posts_"
UNION ALL
SELECT 1, NULL, NULL, "comments"."id", "comments"."post_id", "comments"."body", NULL, NULL, NULL FROM "posts_" JOIN "comments" ON "comments"."post_id" = "posts_"."id"
UNION ALL
SELECT 2, NULL, NULL, NULL, NULL, NULL, "tags"."id", "tags"."name", "posts_"."id" FROM "posts_" JOIN "taggings" ON "taggings"."post_id" = "posts_"."id" JOIN "tags" ON "tags"."id" = "taggings"."tag_id";

-- ## insert under a restriction
SELECT "users"."id" FROM "users" WHERE "users"."id" = $1 AND "users"."tenant" = $2;
INSERT INTO "posts" ("tenant", "title", "user_id") VALUES ($1::int4, $2::text, $3::int4) RETURNING "id" AS c0, "title" AS c1;
SELECT "posts"."id" FROM "posts" WHERE "posts"."id" = $1 AND "posts"."tenant" = $2;

-- ## delete a row
DELETE FROM "likes" WHERE "likes"."id" = $1 AND (TRUE OR ARRAY(SELECT "subject_type" FROM "likes") = NULL::text[]) RETURNING "id" AS c0, "subject_type" AS c1, "subject_id" AS c2;

-- ## delete a row with what depends on it
SELECT "posts"."id", "posts"."title" FROM "posts" WHERE "posts"."id" = $1 FOR UPDATE OF "posts";
SELECT "comments"."id" FROM "comments" WHERE "comments"."post_id" = $1 ORDER BY "comments"."id" FOR UPDATE OF "comments";
SELECT "taggings"."post_id", "taggings"."tag_id" FROM "taggings" WHERE "taggings"."post_id" = $1 ORDER BY "taggings"."post_id", "taggings"."tag_id" FOR UPDATE OF "taggings";
SELECT "likes"."id" FROM "likes" WHERE "likes"."subject_id" = $1 AND "likes"."subject_type" = $2 AND (TRUE OR ARRAY(SELECT "subject_type" FROM "likes") = NULL::text[]) ORDER BY "likes"."id" FOR UPDATE OF "likes";
WITH _written AS (DELETE FROM "likes" WHERE "likes"."id" = $1 RETURNING 1) SELECT count(*)::int4 FROM _written;
WITH _written AS (DELETE FROM "taggings" WHERE "taggings"."post_id" = $1 AND "taggings"."tag_id" = $2 RETURNING 1) SELECT count(*)::int4 FROM _written;
WITH _written AS (DELETE FROM "comments" USING unnest((SELECT $1::int4[])) WITH ORDINALITY "given"(v0, i) WHERE "comments"."id" = "given".v0 RETURNING 1) SELECT count(*)::int4 FROM _written;
WITH _written AS (DELETE FROM "posts" WHERE "posts"."id" = $1 RETURNING 1) SELECT count(*)::int4 FROM _written;
