-- ## a row by its key
SELECT "users"."id", "users"."name", "users"."bio" FROM "users" WHERE "users"."id" = $1;
-- binds [ 7 ]
-- gives { id: 7, name: 'Ann', bio: 'Writes.' }

-- ## rows by their keys
SELECT "users"."id", "users"."name", "users"."bio" FROM "users" WHERE "users"."id" = ANY($1::int4[]);
-- binds [ '{8,7}' ]
-- gives [ { id: 8, name: 'Bob', bio: null }, { id: 7, name: 'Ann', bio: 'Writes.' } ]

-- ## a post, its comments and their authors
WITH "posts_" AS (SELECT "posts"."id", "posts"."title" FROM "posts" WHERE "posts"."id" = $1)
SELECT 0 AS c0, "posts_"."id", "posts_"."title", NULL AS c3, NULL AS c4, NULL AS c5, NULL AS c6, NULL AS c7, NULL AS c8 FROM "posts_"
UNION ALL
SELECT 1, NULL, NULL, "comments"."id", "comments"."post_id", "comments"."author_id", "comments"."body", "author"."id", "author"."name" FROM "posts_" JOIN "comments" ON "comments"."post_id" = "posts_"."id" LEFT JOIN "users" "author" ON "author"."id" = "comments"."author_id";
-- binds [ 7 ]
-- gives {
--   id: 7,
--   title: 'Hello',
--   comments: [
--     { id: 1, postId: 7, authorId: 8, body: 'First', author: { id: 8, name: 'Bob' } },
--     { id: 2, postId: 7, authorId: null, body: 'Second', author: null }
--   ]
-- }

-- ## a short list, with its associations
WITH "posts_" AS (SELECT "page"."id", "page"."title" FROM (SELECT "first"."id", "first"."title" FROM (SELECT "posts"."id", "posts"."title" FROM "posts" ORDER BY "posts"."id" LIMIT 101) "first" LIMIT $1::int8) "page")
SELECT 0 AS c0, "posts_"."id", "posts_"."title", NULL AS c3, NULL AS c4, NULL AS c5, NULL AS c6, NULL AS c7, NULL AS c8 FROM "posts_"
UNION ALL
SELECT 1, NULL, NULL, "comments"."id", "comments"."post_id", "comments"."author_id", "comments"."body", "author"."id", "author"."name" FROM "comments" LEFT JOIN "users" "author" ON "author"."id" = "comments"."author_id" WHERE "comments"."post_id" = ANY(ARRAY(SELECT "posts_"."id" FROM "posts_"));
-- binds [ 20 ]
-- gives [
--   {
--     id: 7,
--     title: 'Hello',
--     comments: [
--       { id: 1, postId: 7, authorId: 8, body: 'First', author: { id: 8, name: 'Bob' } },
--       { id: 2, postId: 7, authorId: null, body: 'Second', author: null }
--     ]
--   },
--   {
--     id: 9,
--     title: 'Again',
--     comments: [ { id: 3, postId: 9, authorId: 7, body: 'Third', author: { id: 7, name: 'Ann' } } ]
--   }
-- ]

-- ## a list with no limit, a level at a time
SELECT "posts"."id", "posts"."title" FROM "posts" ORDER BY "posts"."id";
-- binds []
SELECT "comments"."id", "comments"."post_id", "comments"."author_id", "comments"."body", date_bin('1 ms', "comments"."created_at", '2000-01-01') AS c4 FROM "comments" WHERE "comments"."post_id" = ANY($1::int4[]);
-- binds [ '{7,9}' ]
SELECT "users"."id", "users"."name" FROM "users" WHERE "users"."id" = ANY($1::int4[]);
-- binds [ '{8,7}' ]
-- gives [
--   {
--     id: 7,
--     title: 'Hello',
--     comments: [
--       {
--         id: 1,
--         postId: 7,
--         authorId: 8,
--         body: 'First',
--         createdAt: '2024-01-01T10:00:00.000Z',
--         author: { id: 8, name: 'Bob' }
--       },
--       {
--         id: 2,
--         postId: 7,
--         authorId: null,
--         body: 'Second',
--         createdAt: '2024-01-02T10:00:00.000Z',
--         author: null
--       }
--     ]
--   },
--   {
--     id: 9,
--     title: 'Again',
--     comments: [
--       {
--         id: 3,
--         postId: 9,
--         authorId: 7,
--         body: 'Third',
--         createdAt: '2024-01-03T10:00:00.000Z',
--         author: { id: 7, name: 'Ann' }
--       }
--     ]
--   }
-- ]

-- ## the latest comment of each post
SELECT "posts"."id", "posts"."title" FROM "posts" ORDER BY "posts"."id";
-- binds []
SELECT "comments_"."id", "comments_"."post_id", "comments_"."body", "keys".i::int4 AS c3 FROM unnest((SELECT $1::int4[])) WITH ORDINALITY "keys"(v0, i) CROSS JOIN LATERAL (SELECT "comments"."id", "comments"."post_id", "comments"."body" FROM "comments" WHERE "comments"."post_id" = "keys".v0 ORDER BY "comments"."created_at" DESC, "comments"."id" LIMIT $2::int8) "comments_";
-- binds [ '{7,9}', 1 ]
-- gives [
--   { id: 7, title: 'Hello', comments: [ { id: 2, postId: 7, body: 'Second' } ] },
--   { id: 9, title: 'Again', comments: [ { id: 3, postId: 9, body: 'Third' } ] }
-- ]

-- ## a many-to-many
SELECT "posts"."id", "posts"."title" FROM "posts" ORDER BY "posts"."id";
-- binds []
SELECT "tags"."id", "tags"."name", "post_tags"."post_id" FROM "post_tags" JOIN "tags" ON "tags"."id" = "post_tags"."tag_id" WHERE "post_tags"."post_id" = ANY($1::int4[]);
-- binds [ '{7,9}' ]
-- gives [
--   { id: 7, title: 'Hello', tags: [ { id: 2, name: 'sql' }, { id: 3, name: 'joins' } ] },
--   { id: 9, title: 'Again', tags: [ { id: 2, name: 'sql' } ] }
-- ]

-- ## a uuid, an enum, a decimal, a boolean and JSON
SELECT "orders"."id"::text, "orders"."user_id", "orders"."status"::text, "orders"."total"::text, "orders"."gift", "orders"."details"::text FROM "orders" WHERE "orders"."id" = $1::uuid;
-- binds [ 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11' ]
-- gives {
--   id: 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
--   userId: 7,
--   status: 'paid',
--   total: { _id: 'BigDecimal', value: '1999', scale: 2 },
--   gift: true,
--   details: { note: 'Thanks' }
-- }

-- ## filters on text, a list and a time
SELECT "comments"."id", "comments"."body" FROM "comments" WHERE ("comments"."body" = $1) IS NOT TRUE AND "comments"."created_at" >= $2::timestamptz AND "comments"."post_id" = ANY($3::int4[]) AND (TRUE OR ARRAY(SELECT "created_at" FROM "comments") = NULL::timestamptz[]) ORDER BY "comments"."id";
-- binds [ 'Spam', '2024-01-02T00:00:00.000Z', '{7,9}' ]
-- gives [ { id: 2, body: 'Second' }, { id: 3, body: 'Third' } ]

-- ## a relation filter
SELECT "posts"."id", "posts"."title" FROM "posts" WHERE EXISTS (SELECT 1 FROM "comments" WHERE "comments"."post_id" = "posts"."id" AND EXISTS (SELECT 1 FROM "users" WHERE "users"."id" = "comments"."author_id" AND "users"."name" = $1)) AND (TRUE OR ARRAY(SELECT "name" FROM "users") = NULL::varchar[]) ORDER BY "posts"."id";
-- binds [ 'Bob' ]
-- gives [ { id: 7, title: 'Hello' } ]

-- ## a count for each row
SELECT "posts"."id", "posts"."title", (SELECT count(*) FROM "comments" WHERE "comments"."post_id" = "posts"."id") AS c2 FROM "posts" ORDER BY (SELECT count(*) FROM "comments" "comments_2" WHERE "comments_2"."post_id" = "posts"."id") DESC, "posts"."id";
-- binds []
-- gives [ { id: 7, title: 'Hello', replies: 2 }, { id: 9, title: 'Again', replies: 1 } ]

-- ## two pages
SELECT "comments"."id", "comments"."body", (to_json("comments"."created_at") #>> '{}') AS c2 FROM "comments" ORDER BY "comments"."created_at" DESC, "comments"."id" LIMIT $1::int8;
-- binds [ 3 ]
SELECT "comments"."id", "comments"."body", (to_json("comments"."created_at") #>> '{}') AS c2 FROM "comments" WHERE ("comments"."created_at" <= $1::timestamptz AND ("comments"."created_at" < $2::timestamptz OR ("comments"."created_at" = $3::timestamptz AND "comments"."id" > $4))) AND (TRUE OR ARRAY(SELECT "created_at" FROM "comments") = NULL::timestamptz[]) ORDER BY "comments"."created_at" DESC, "comments"."id" LIMIT $5::int8;
-- binds [ '2024-01-02T10:00:00+00:00', '2024-01-02T10:00:00+00:00', '2024-01-02T10:00:00+00:00', 2, 3 ]
-- gives { rows: [ { id: 1, body: 'First' } ], next: null }

-- ## totals by group
SELECT "orders"."status"::text, count(*), sum("orders"."total")::text FROM "orders" GROUP BY "orders"."status" ORDER BY "orders"."status";
-- binds []
-- gives [ { status: 'paid', n: 1, total: { _id: 'BigDecimal', value: '1999', scale: 2 } } ]

-- ## a tree
SELECT "tags"."id", "tags"."name", "tags"."parent_id" FROM "tags" WHERE "tags"."id" = $1;
-- binds [ 1 ]
WITH RECURSIVE "reached" AS (SELECT "tags"."id" AS v0 FROM unnest((SELECT $1::int4[])) WITH ORDINALITY "keys"(v0, i) JOIN "tags" ON "tags"."parent_id" = "keys".v0 UNION SELECT "tags_2"."id" AS v0 FROM "reached" JOIN "tags" "tags_2" ON "tags_2"."parent_id" = "reached".v0)
SELECT "tags_3"."id", "tags_3"."name", "tags_3"."parent_id", "parents".i::int4 AS c3, "parents".p0 AS c4 FROM (SELECT "keys".i AS i, NULL AS p0, "keys".v0 AS v0 FROM unnest((SELECT $2::int4[])) WITH ORDINALITY "keys"(v0, i) UNION ALL SELECT DISTINCT 0, "reached".v0, v0 FROM "reached") "parents" JOIN "tags" "tags_3" ON "tags_3"."parent_id" = "parents".v0 ORDER BY "tags_3"."id";
-- binds [ '{1}', '{1}' ]
-- gives {
--   id: 1,
--   name: 'data',
--   parentId: null,
--   children: [
--     {
--       id: 2,
--       name: 'sql',
--       parentId: 1,
--       children: [ { id: 3, name: 'joins', parentId: 2, children: [] } ]
--     }
--   ]
-- }
