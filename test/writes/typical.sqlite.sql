-- ## insert a row
INSERT INTO "tags" ("name") SELECT ? RETURNING "id" AS c0, "name" AS c1, "color" AS c2;

-- ## insert rows
INSERT INTO "tags" ("name") SELECT +"given".value FROM json_each('0') CROSS JOIN json_each(?) "given" ORDER BY "given".key + 1 RETURNING "id" AS c0, "name" AS c1, "color" AS c2;

-- ## insert rows that leave out different fields
INSERT INTO "tags" ("name", "color") SELECT +("given".value ->> 0), CASE WHEN +("given".value ->> 2) THEN +("given".value ->> 1) ELSE (NULL
) END FROM json_each('0') CROSS JOIN json_each(?) "given" WHERE iif(? IN (SELECT sql FROM sqlite_master WHERE name = ? COLLATE NOCASE), TRUE, '{}' ->> '$ the table has changed') ORDER BY "given".key + 1 RETURNING "id" AS c0, "name" AS c1, "color" AS c2;

-- ## update a row that meets a condition
UPDATE "posts" SET "views" = "posts"."views" + ?, "version" = "posts"."version" + ? WHERE "posts"."id" = CAST(? AS INTEGER) AND "posts"."version" = CAST(? AS INTEGER) AND "posts"."views" >= CAST(? AS NUMERIC) RETURNING "id" AS c0, "version" AS c1, "views" AS c2;

-- ## update rows by different patches
SELECT "tags"."id", "given".key + 1 AS c1 FROM json_each('0') CROSS JOIN json_each(?) "given" CROSS JOIN "tags" ON "tags"."id" = CAST(+"given".value AS INTEGER) ORDER BY "tags"."id";
UPDATE "tags" SET "color" = CASE +("given".value ->> 3) WHEN 1 THEN +("given".value ->> 1) ELSE "tags"."color" END, "name" = CASE +("given".value ->> 4) WHEN 1 THEN +("given".value ->> 2) ELSE "tags"."name" END FROM json_each('0') CROSS JOIN json_each(?) "given" WHERE "tags"."id" = CAST(+("given".value ->> 0) AS INTEGER) RETURNING 1;
SELECT "tags"."id", "tags"."name", "tags"."color", "keys".key + 1 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN "tags" ON "tags"."id" = CAST(+"keys".value AS INTEGER);

-- ## update all
UPDATE "comments" SET "state" = ? WHERE "comments"."state" = ? RETURNING 1;

-- ## upsert a row that exists and one that does not
SELECT "tags"."id", "tags"."name", "given".key + 1 AS c2 FROM json_each('0') CROSS JOIN json_each(?) "given" CROSS JOIN "tags" ON "tags"."name" = +"given".value;
INSERT INTO "tags" ("name", "color") SELECT ?, ? WHERE TRUE ON CONFLICT DO NOTHING RETURNING "id" AS c0, "name" AS c1;
SELECT "tags"."id", "tags"."name" FROM "tags" WHERE "tags"."name" = ?;
UPDATE "tags" SET "color" = ? WHERE "tags"."id" = CAST(? AS INTEGER) RETURNING 1;
SELECT "tags"."id", "tags"."name", "tags"."color", "keys".key + 1 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN "tags" ON "tags"."id" = CAST(+"keys".value AS INTEGER);

-- ## insert a post with comments and tags
SELECT "tags"."id", "given".key + 1 AS c1 FROM json_each('0') CROSS JOIN json_each(?) "given" CROSS JOIN "tags" ON "tags"."id" = CAST(+"given".value AS INTEGER);
INSERT INTO "posts" ("title") SELECT ? RETURNING "id" AS c0;
INSERT INTO "comments" ("post_id", "body") SELECT +("given".value ->> 0), +("given".value ->> 1) FROM json_each('0') CROSS JOIN json_each(?) "given" ORDER BY "given".key + 1 RETURNING 1;
INSERT INTO "taggings" ("post_id", "tag_id") SELECT +("given".value ->> 0), +("given".value ->> 1) FROM json_each('0') CROSS JOIN json_each(?) "given" ORDER BY "given".key + 1 RETURNING 1;
SELECT "posts"."id", "posts"."title" FROM "posts" WHERE "posts"."id" = CAST(? AS INTEGER);
SELECT "comments"."id", "comments"."post_id", "comments"."body" FROM "comments" WHERE "comments"."post_id" = CAST(? AS INTEGER);
SELECT "tags"."id", "tags"."name" FROM "taggings" CROSS JOIN "tags" ON "tags"."id" = "taggings"."tag_id" WHERE "taggings"."post_id" = CAST(? AS INTEGER);

-- ## replace a post's comments and tags
SELECT "posts"."id" FROM "posts" WHERE "posts"."id" = CAST(? AS INTEGER);
SELECT "comments"."id" FROM "comments" WHERE "comments"."post_id" = CAST(? AS INTEGER) AND "comments"."id" = CAST(? AS INTEGER) ORDER BY "comments"."id";
SELECT "tags"."id" FROM "tags" WHERE "tags"."id" = CAST(? AS INTEGER);
SELECT "comments"."id" FROM "comments" WHERE "comments"."post_id" = CAST(? AS INTEGER) ORDER BY "comments"."id";
DELETE FROM "comments" WHERE "comments"."id" = CAST(? AS INTEGER) RETURNING 1;
UPDATE "posts" SET "version" = "posts"."version" + ? WHERE "posts"."id" = CAST(? AS INTEGER) RETURNING 1;
UPDATE "comments" SET "body" = ? WHERE "comments"."id" = CAST(? AS INTEGER) RETURNING 1;
INSERT INTO "comments" ("post_id", "body") SELECT +("given".value ->> 0), +("given".value ->> 1) FROM json_each('0') CROSS JOIN json_each(?) "given" ORDER BY "given".key + 1 RETURNING 1;
SELECT "taggings"."post_id", "taggings"."tag_id" FROM "taggings" WHERE "taggings"."post_id" = CAST(? AS INTEGER) AND "taggings"."tag_id" = CAST(? AS INTEGER);
SELECT "taggings"."post_id", "taggings"."tag_id" FROM "taggings" CROSS JOIN "tags" ON "tags"."id" = "taggings"."tag_id" WHERE "taggings"."post_id" = CAST(? AS INTEGER);
DELETE FROM "taggings" WHERE "taggings"."post_id" = CAST(? AS INTEGER) AND "taggings"."tag_id" = CAST(? AS INTEGER) RETURNING 1;
INSERT INTO "taggings" ("post_id", "tag_id") SELECT ?, ? WHERE TRUE ON CONFLICT DO NOTHING RETURNING "post_id" AS c0, "tag_id" AS c1;
SELECT "posts"."id", "posts"."title" FROM "posts" WHERE "posts"."id" = CAST(? AS INTEGER);
SELECT "comments"."id", "comments"."post_id", "comments"."body" FROM "comments" WHERE "comments"."post_id" = CAST(? AS INTEGER);
SELECT "tags"."id", "tags"."name" FROM "taggings" CROSS JOIN "tags" ON "tags"."id" = "taggings"."tag_id" WHERE "taggings"."post_id" = CAST(? AS INTEGER);

-- ## insert under a restriction
SELECT "users"."id" FROM "users" WHERE "users"."id" = CAST(? AS INTEGER) AND "users"."tenant" = ?;
INSERT INTO "posts" ("tenant", "title", "user_id") SELECT ?, ?, ? RETURNING "id" AS c0, "title" AS c1;
SELECT "posts"."id" FROM "posts" WHERE "posts"."id" = CAST(? AS INTEGER) AND "posts"."tenant" = ?;

-- ## delete a row
DELETE FROM "likes" WHERE "likes"."id" = CAST(? AS INTEGER) RETURNING "id" AS c0, "subject_type" AS c1, "subject_id" AS c2;

-- ## delete a row with what depends on it
SELECT "posts"."id", "posts"."title" FROM "posts" WHERE "posts"."id" = CAST(? AS INTEGER);
SELECT "comments"."id" FROM "comments" WHERE "comments"."post_id" = CAST(? AS INTEGER) ORDER BY "comments"."id";
SELECT "taggings"."post_id", "taggings"."tag_id" FROM "taggings" WHERE "taggings"."post_id" = CAST(? AS INTEGER) ORDER BY "taggings"."post_id", "taggings"."tag_id";
SELECT "likes"."id" FROM "likes" WHERE "likes"."subject_id" = CAST(? AS INTEGER) AND "likes"."subject_type" = ? ORDER BY "likes"."id";
DELETE FROM "likes" WHERE "likes"."id" = CAST(? AS INTEGER) RETURNING 1;
DELETE FROM "taggings" WHERE "taggings"."post_id" = CAST(? AS INTEGER) AND "taggings"."tag_id" = CAST(? AS INTEGER) RETURNING 1;
DELETE FROM "comments" WHERE ("comments"."id") IN (SELECT CAST(+"given".value AS INTEGER) FROM json_each('0') CROSS JOIN json_each(?) "given") RETURNING 1;
DELETE FROM "posts" WHERE "posts"."id" = CAST(? AS INTEGER) RETURNING 1;
