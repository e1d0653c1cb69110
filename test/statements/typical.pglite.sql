-- ## a row by its key
SELECT _t2."id", regexp_replace(CASE pg_typeof(COALESCE(_t2."name", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t2."name") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t2."name"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), regexp_replace(CASE pg_typeof(COALESCE(_t2."bio", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t2."bio") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t2."bio"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), _t1.i::int4 FROM (SELECT $1::int8, 1) _t1(v0, i) JOIN "users" _t2 ON _t2."id" = _t1.v0;
-- binds [ '7' ]
-- gives { id: 7, name: 'Ann', bio: 'Writes.' }

-- ## rows by their keys
SELECT _t2."id", regexp_replace(CASE pg_typeof(COALESCE(_t2."name", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t2."name") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t2."name"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), regexp_replace(CASE pg_typeof(COALESCE(_t2."bio", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t2."bio") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t2."bio"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), _t1.i::int4 FROM unnest((SELECT $1::int8[])) WITH ORDINALITY _t1(v0, i) JOIN "users" _t2 ON _t2."id" = _t1.v0;
-- binds [ '{8,7}' ]
-- gives [ { id: 8, name: 'Bob', bio: null }, { id: 7, name: 'Ann', bio: 'Writes.' } ]

-- ## a post, its comments and their authors
WITH "~0" AS (SELECT _t2."id" AS c0_0, regexp_replace(CASE pg_typeof(COALESCE(_t2."title", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t2."title") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t2."title"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') AS c0_1, _t1.i::int4 AS c0_2, _t2."id" AS k0, NULL::int4 AS n, 0 AS host FROM (SELECT $1::int8, 1) _t1(v0, i) JOIN "posts" _t2 ON _t2."id" = _t1.v0),
"~1" AS (SELECT _t4."id" AS c1_0, _t4."post_id" AS c1_1, _t4."author_id" AS c1_2, regexp_replace(CASE pg_typeof(COALESCE(_t4."body", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t4."body") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t4."body"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') AS c1_3, _t3.p0 AS c1_4, _t6.c0 AS c1_5, regexp_replace(CASE pg_typeof(COALESCE(_t6.c1, NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t6.c1) #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t6.c1::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') AS c1_6, _t6.c2 AS c1_7, NULL::int4 AS n, 1 AS host FROM (SELECT COALESCE(k0, NULL) AS p0, k0 AS v0, COALESCE(k0, NULL)::text COLLATE "C" AS x0 FROM "~0") _t3 JOIN "comments" _t4 ON _t3.v0 = _t4."post_id" LEFT JOIN LATERAL (SELECT _t5."id" AS c0, _t5."name" AS c1, TRUE AS c2 FROM "users" _t5 WHERE _t5."id" = _t4."author_id") _t6 ON TRUE)
SELECT c0_0, c0_1, c0_2, NULL AS c1_0, NULL AS c1_1, NULL AS c1_2, NULL AS c1_3, NULL AS c1_4, NULL AS c1_5, NULL AS c1_6, NULL AS c1_7, n, host FROM "~0"
UNION ALL SELECT NULL AS c0_0, NULL AS c0_1, NULL AS c0_2, c1_0, c1_1, c1_2, c1_3, c1_4, c1_5, c1_6, c1_7, n, host FROM "~1";
-- binds [ '7' ]
-- gives {
--   id: 7,
--   title: 'Hello',
--   comments: [
--     { id: 1, postId: 7, authorId: 8, body: 'First', author: { id: 8, name: 'Bob' } },
--     { id: 2, postId: 7, authorId: null, body: 'Second', author: null }
--   ]
-- }

-- ## a short list, with its associations
WITH "~0" AS (SELECT _t3.c0 AS c0_0, regexp_replace(CASE pg_typeof(COALESCE(_t3.c1, NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t3.c1) #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t3.c1::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') AS c0_1, _t3.c0 AS k0, NULL::int4 AS n, 0 AS host FROM LATERAL (SELECT _t2.c0 AS c0, _t2.c1 AS c1 FROM LATERAL (SELECT _t1."id" AS c0, _t1."title" AS c1 FROM "posts" _t1 ORDER BY _t1."id" LIMIT 101) _t2 LIMIT $1::int8) _t3),
"~1" AS (SELECT _t5."id" AS c1_0, _t5."post_id" AS c1_1, _t5."author_id" AS c1_2, regexp_replace(CASE pg_typeof(COALESCE(_t5."body", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t5."body") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t5."body"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') AS c1_3, _t4.p0 AS c1_4, _t7.c0 AS c1_5, regexp_replace(CASE pg_typeof(COALESCE(_t7.c1, NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t7.c1) #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t7.c1::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') AS c1_6, _t7.c2 AS c1_7, NULL::int4 AS n, 1 AS host FROM (SELECT DISTINCT COALESCE(k0, NULL) AS p0, k0 AS v0, COALESCE(k0, NULL)::text COLLATE "C" AS x0 FROM "~0") _t4 JOIN "comments" _t5 ON _t4.v0 = _t5."post_id" LEFT JOIN LATERAL (SELECT _t6."id" AS c0, _t6."name" AS c1, TRUE AS c2 FROM "users" _t6 WHERE _t6."id" = _t5."author_id") _t7 ON TRUE)
SELECT c0_0, c0_1, NULL AS c1_0, NULL AS c1_1, NULL AS c1_2, NULL AS c1_3, NULL AS c1_4, NULL AS c1_5, NULL AS c1_6, NULL AS c1_7, n, host FROM "~0"
UNION ALL SELECT NULL AS c0_0, NULL AS c0_1, c1_0, c1_1, c1_2, c1_3, c1_4, c1_5, c1_6, c1_7, n, host FROM "~1";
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
SELECT _t1."id", regexp_replace(CASE pg_typeof(COALESCE(_t1."title", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t1."title") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t1."title"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') FROM "posts" _t1 ORDER BY _t1."id";
-- binds []
SELECT _t2."id", _t2."post_id", _t2."author_id", regexp_replace(CASE pg_typeof(COALESCE(_t2."body", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t2."body") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t2."body"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), round(date_part('epoch', CASE WHEN _t2."created_at" < 'epoch' THEN date_trunc('milliseconds', _t2."created_at" + interval '0') ELSE date_bin('1 ms', _t2."created_at" + interval '0', 'epoch') END) * 1000), _t1.i::int4 FROM unnest((SELECT $1::int8[])) WITH ORDINALITY _t1(v0, i) JOIN "comments" _t2 ON _t1.v0 = _t2."post_id";
-- binds [ '{7,9}' ]
SELECT _t2."id", regexp_replace(CASE pg_typeof(COALESCE(_t2."name", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t2."name") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t2."name"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), _t1.i::int4 FROM unnest((SELECT $1::int8[])) WITH ORDINALITY _t1(v0, i) JOIN "users" _t2 ON _t2."id" = _t1.v0;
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
SELECT _t1."id", regexp_replace(CASE pg_typeof(COALESCE(_t1."title", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t1."title") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t1."title"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') FROM "posts" _t1 ORDER BY _t1."id";
-- binds []
SELECT _t3.c0, _t3.c1, regexp_replace(CASE pg_typeof(COALESCE(_t3.c2, NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t3.c2) #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t3.c2::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), _t1.i::int4 FROM unnest((SELECT $1::int8[])) WITH ORDINALITY _t1(v0, i) CROSS JOIN LATERAL (SELECT _t2."id" AS c0, _t2."post_id" AS c1, _t2."body" AS c2, _t2."created_at" AS c3 FROM "comments" _t2 WHERE _t1.v0 = _t2."post_id" ORDER BY _t2."created_at" DESC, _t2."id" LIMIT $2::int8) _t3 ORDER BY _t3.c3 DESC, _t3.c0;
-- binds [ '{7,9}', 1 ]
-- gives [
--   { id: 7, title: 'Hello', comments: [ { id: 2, postId: 7, body: 'Second' } ] },
--   { id: 9, title: 'Again', comments: [ { id: 3, postId: 9, body: 'Third' } ] }
-- ]

-- ## a many-to-many
SELECT _t1."id", regexp_replace(CASE pg_typeof(COALESCE(_t1."title", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t1."title") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t1."title"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') FROM "posts" _t1 ORDER BY _t1."id";
-- binds []
SELECT _t3."id", regexp_replace(CASE pg_typeof(COALESCE(_t3."name", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t3."name") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t3."name"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), _t1.i::int4 FROM unnest((SELECT $1::int8[])) WITH ORDINALITY _t1(v0, i) JOIN "post_tags" _t2 ON _t1.v0 = _t2."post_id" JOIN "tags" _t3 ON _t3."id" = _t2."tag_id";
-- binds [ '{7,9}' ]
-- gives [
--   { id: 7, title: 'Hello', tags: [ { id: 2, name: 'sql' }, { id: 3, name: 'joins' } ] },
--   { id: 9, title: 'Again', tags: [ { id: 2, name: 'sql' } ] }
-- ]

-- ## a uuid, an enum, a decimal, a boolean and JSON
SELECT regexp_replace(CASE pg_typeof(COALESCE(_t2."id", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t2."id") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t2."id"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), _t2."user_id", regexp_replace(_t2."status"::text COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), _t2."total"::text, _t2."gift", to_json(_t2."details")::text, _t1.i::int4 FROM (SELECT COALESCE($1, (SELECT COALESCE("id", NULL) FROM "orders" LIMIT 0)), 1) _t1(v0, i) JOIN "orders" _t2 ON _t2."id" = _t1.v0;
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
SELECT _t1."id", regexp_replace(CASE pg_typeof(COALESCE(_t1."body", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t1."body") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t1."body"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') FROM "comments" _t1 WHERE ((_t1."body" = $1) IS NOT TRUE AND (_t1."created_at" >= CASE WHEN FALSE THEN _t1."created_at" + interval '0' ELSE $2 END) AND _t1."post_id" = ANY($3::int8[])) ORDER BY _t1."id";
-- binds [ 'Spam', '2024-01-02T00:00:00.000Z', '{7,9}' ]
-- gives [ { id: 2, body: 'Second' }, { id: 3, body: 'Third' } ]

-- ## a relation filter
SELECT _t1."id", regexp_replace(CASE pg_typeof(COALESCE(_t1."title", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t1."title") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t1."title"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0') FROM "posts" _t1 WHERE EXISTS (SELECT 1 FROM "comments" _t2 WHERE (_t1."id" = _t2."post_id" AND EXISTS (SELECT 1 FROM "users" _t3 WHERE (_t3."id" = _t2."author_id" AND _t3."name" = $1)))) ORDER BY _t1."id";
-- binds [ 'Bob' ]
-- gives [ { id: 7, title: 'Hello' } ]

-- ## a count for each row
SELECT _t1."id", regexp_replace(CASE pg_typeof(COALESCE(_t1."title", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t1."title") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t1."title"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), COALESCE((SELECT count(*) FROM "comments" _t2 WHERE _t1."id" = _t2."post_id"), NULL) FROM "posts" _t1 ORDER BY CASE WHEN TRUE THEN (SELECT count(*) FROM "comments" _t3 WHERE _t1."id" = _t3."post_id") END DESC, _t1."id";
-- binds []
-- gives [ { id: 7, title: 'Hello', replies: 2 }, { id: 9, title: 'Again', replies: 1 } ]

-- ## two pages
SELECT _t1."id", regexp_replace(CASE pg_typeof(COALESCE(_t1."body", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t1."body") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t1."body"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), (to_json(_t1."created_at") #>> '{}') FROM "comments" _t1 ORDER BY _t1."created_at" DESC, _t1."id" LIMIT $1::int8;
-- binds [ 3 ]
SELECT _t1."id", regexp_replace(CASE pg_typeof(COALESCE(_t1."body", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t1."body") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t1."body"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), (to_json(_t1."created_at") #>> '{}') FROM "comments" _t1 WHERE (_t1."created_at" <= CASE WHEN FALSE THEN _t1."created_at" + interval '0' ELSE $1 END AND (_t1."created_at" < CASE WHEN FALSE THEN _t1."created_at" + interval '0' ELSE $2 END OR (_t1."created_at" = CASE WHEN FALSE THEN _t1."created_at" + interval '0' ELSE $3 END AND _t1."id" > $4::int8))) ORDER BY _t1."created_at" DESC, _t1."id" LIMIT $5::int8;
-- binds [ '2024-01-02T10:00:00+00:00', '2024-01-02T10:00:00+00:00', '2024-01-02T10:00:00+00:00', '2', 3 ]
-- gives { rows: [ { id: 1, body: 'First' } ], next: null }

-- ## totals by group
SELECT regexp_replace(COALESCE(_t2.c0, NULL)::text COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), COALESCE(_t2.c1, NULL), COALESCE(_t2.c2, NULL)::text FROM LATERAL (SELECT _t1."status" AS c0, count(*) AS c1, sum(_t1."total") AS c2 FROM "orders" _t1 GROUP BY _t1."status") _t2 ORDER BY CASE WHEN TRUE THEN _t2.c0 END;
-- binds []
-- gives [ { status: 'paid', n: 1, total: { _id: 'BigDecimal', value: '1999', scale: 2 } } ]

-- ## a tree
SELECT _t2."id", regexp_replace(CASE pg_typeof(COALESCE(_t2."name", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t2."name") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t2."name"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), _t2."parent_id", _t1.i::int4 FROM (SELECT $1::int8, 1) _t1(v0, i) JOIN "tags" _t2 ON _t2."id" = _t1.v0;
-- binds [ '1' ]
WITH RECURSIVE "~reached" AS (SELECT _t2."id" AS v0, COALESCE(_t2."id", NULL)::text COLLATE "C" AS x0 FROM (SELECT $1::int8, 1) _t1(v0, i) JOIN "tags" _t2 ON _t1.v0 = _t2."parent_id" UNION SELECT _t3."id" AS v0, COALESCE(_t3."id", NULL)::text COLLATE "C" AS x0 FROM "~reached" CROSS JOIN "tags" _t3 WHERE "~reached".v0 = _t3."parent_id") SELECT _t5."id", regexp_replace(CASE pg_typeof(COALESCE(_t5."name", NULL)) WHEN 'timestamptz'::regtype THEN regexp_replace((to_json(timezone('UTC', (to_json(_t5."name") #>> '{}')::timestamptz)) #>> '{}'), 'T([^ ]+)', E' \\1+00') ELSE _t5."name"::text END COLLATE "C", E'^(?=[\uFEFF\uFDD0])', E'\uFDD0'), _t5."parent_id", _t4.i::int4, _t4.p0 FROM (SELECT _t1.i AS i, NULL AS p0, _t1.v0 AS v0, COALESCE(_t1.v0, NULL)::text COLLATE "C" AS x0 FROM (SELECT $2::int8, 1) _t1(v0, i) UNION ALL SELECT DISTINCT 0, COALESCE("~reached".v0, NULL), v0, x0 FROM "~reached") _t4 JOIN "tags" _t5 ON _t4.v0 = _t5."parent_id" ORDER BY _t5."id";
-- binds [ '1', '1' ]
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
