-- ## a row by its key
SELECT "users"."id", "users"."name", "users"."bio" FROM "users" WHERE "users"."id" = CAST(? AS INTEGER);
-- binds [ '7n' ]
-- gives { id: 7, name: 'Ann', bio: 'Writes.' }

-- ## rows by their keys
SELECT "users"."id", "users"."name", "users"."bio", "keys".key + 1 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN "users" ON "users"."id" = CAST(+"keys".value AS INTEGER);
-- binds [ '[8,7]' ]
-- gives [ { id: 8, name: 'Bob', bio: null }, { id: 7, name: 'Ann', bio: 'Writes.' } ]

-- ## a post, its comments and their authors
SELECT "posts"."id", "posts"."title" FROM "posts" WHERE "posts"."id" = CAST(? AS INTEGER);
-- binds [ '7n' ]
SELECT "comments"."id", "comments"."post_id", "comments"."author_id", "comments"."body" FROM "comments" WHERE "comments"."post_id" = CAST(? AS INTEGER);
-- binds [ '7n' ]
SELECT "users"."id", "users"."name" FROM "users" WHERE "users"."id" = CAST(? AS INTEGER);
-- binds [ '8n' ]
-- gives {
--   id: 7,
--   title: 'Hello',
--   comments: [
--     { id: 1, postId: 7, authorId: 8, body: 'First', author: { id: 8, name: 'Bob' } },
--     { id: 2, postId: 7, authorId: null, body: 'Second', author: null }
--   ]
-- }

-- ## a short list, with its associations
SELECT "posts"."id", "posts"."title" FROM "posts" ORDER BY "posts"."id" LIMIT ?;
-- binds [ 20 ]
SELECT "comments"."id", "comments"."post_id", "comments"."author_id", "comments"."body", "keys".key + 1 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN "comments" ON "comments"."post_id" = CAST(+"keys".value AS INTEGER);
-- binds [ '[7,9]' ]
SELECT "users"."id", "users"."name", "keys".key + 1 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN "users" ON "users"."id" = CAST(+"keys".value AS INTEGER);
-- binds [ '[8,7]' ]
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
SELECT "comments"."id", "comments"."post_id", "comments"."author_id", "comments"."body", "comments"."created_at", "keys".key + 1 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN "comments" ON "comments"."post_id" = CAST(+"keys".value AS INTEGER);
-- binds [ '[7,9]' ]
SELECT "users"."id", "users"."name", "keys".key + 1 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN "users" ON "users"."id" = CAST(+"keys".value AS INTEGER);
-- binds [ '[8,7]' ]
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
SELECT "comments"."id", "comments"."post_id", "comments"."body", "keys".key + 1 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN json_each((SELECT json_group_array(value) FROM (SELECT "comments_2"."id" AS value FROM "comments" "comments_2" WHERE "comments_2"."post_id" = CAST(+"keys".value AS INTEGER) ORDER BY iif(typeof("comments_2"."created_at") = 'text', coalesce(unixepoch("comments_2"."created_at"), unixepoch("comments_2"."created_at" || ':00'), unixepoch(substr("comments_2"."created_at", 1, length("comments_2"."created_at") - 2) || ':' || substr("comments_2"."created_at", -2)), unixepoch(substr("comments_2"."created_at", 1, 20 + instr(substr("comments_2"."created_at", 20), ' ') + 2) || ':' || substr("comments_2"."created_at", 20 + instr(substr("comments_2"."created_at", 20), ' ') + 3, 2))) * 1000 + iif(substr("comments_2"."created_at", 20, 1) = '.', round(substr("comments_2"."created_at", 20, 7) * 1e6) / 1000, 0), iif("comments_2"."created_at" BETWEEN 2415021 AND 2524593 OR "comments_2"."created_at" BETWEEN 1721059.5 AND 5373484.5 AND "comments_2"."created_at" <> round("comments_2"."created_at"), round(("comments_2"."created_at" - 2440587.5) * 86400000), "comments_2"."created_at")) DESC, "comments_2"."id" LIMIT ?))) "chosen" CROSS JOIN "comments" ON "comments"."id" = "chosen".value ORDER BY iif(typeof("comments"."created_at") = 'text', coalesce(unixepoch("comments"."created_at"), unixepoch("comments"."created_at" || ':00'), unixepoch(substr("comments"."created_at", 1, length("comments"."created_at") - 2) || ':' || substr("comments"."created_at", -2)), unixepoch(substr("comments"."created_at", 1, 20 + instr(substr("comments"."created_at", 20), ' ') + 2) || ':' || substr("comments"."created_at", 20 + instr(substr("comments"."created_at", 20), ' ') + 3, 2))) * 1000 + iif(substr("comments"."created_at", 20, 1) = '.', round(substr("comments"."created_at", 20, 7) * 1e6) / 1000, 0), iif("comments"."created_at" BETWEEN 2415021 AND 2524593 OR "comments"."created_at" BETWEEN 1721059.5 AND 5373484.5 AND "comments"."created_at" <> round("comments"."created_at"), round(("comments"."created_at" - 2440587.5) * 86400000), "comments"."created_at")) DESC, "comments"."id";
-- binds [ '[7,9]', 1 ]
-- gives [
--   { id: 7, title: 'Hello', comments: [ { id: 2, postId: 7, body: 'Second' } ] },
--   { id: 9, title: 'Again', comments: [ { id: 3, postId: 9, body: 'Third' } ] }
-- ]

-- ## a many-to-many
SELECT "posts"."id", "posts"."title" FROM "posts" ORDER BY "posts"."id";
-- binds []
SELECT "tags"."id", "tags"."name", "keys".key + 1 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN "post_tags" ON "post_tags"."post_id" = CAST(+"keys".value AS INTEGER) CROSS JOIN "tags" ON "tags"."id" = "post_tags"."tag_id";
-- binds [ '[7,9]' ]
-- gives [
--   { id: 7, title: 'Hello', tags: [ { id: 2, name: 'sql' }, { id: 3, name: 'joins' } ] },
--   { id: 9, title: 'Again', tags: [ { id: 2, name: 'sql' } ] }
-- ]

-- ## a uuid, an enum, a decimal, a boolean and JSON
SELECT "orders"."id", "orders"."user_id", "orders"."status", "orders"."total", "orders"."gift", "orders"."details" FROM "orders" WHERE "orders"."id" = ?;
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
SELECT "comments"."id", "comments"."body" FROM "comments" WHERE ("comments"."body" = ?) IS NOT TRUE AND (("comments"."created_at" >= ? AND "comments"."created_at" < ':' OR "comments"."created_at" >= ? AND "comments"."created_at" < '' OR "comments"."created_at" BETWEEN ? AND 5373484.5) AND iif(typeof("comments"."created_at") = 'text', coalesce(unixepoch("comments"."created_at"), unixepoch("comments"."created_at" || ':00'), unixepoch(substr("comments"."created_at", 1, length("comments"."created_at") - 2) || ':' || substr("comments"."created_at", -2)), unixepoch(substr("comments"."created_at", 1, 20 + instr(substr("comments"."created_at", 20), ' ') + 2) || ':' || substr("comments"."created_at", 20 + instr(substr("comments"."created_at", 20), ' ') + 3, 2))) * 1000 + iif(substr("comments"."created_at", 20, 1) = '.', round(substr("comments"."created_at", 20, 7) * 1e6) / 1000, 0), iif("comments"."created_at" BETWEEN 2415021 AND 2524593 OR "comments"."created_at" BETWEEN 1721059.5 AND 5373484.5 AND "comments"."created_at" <> round("comments"."created_at"), round(("comments"."created_at" - 2440587.5) * 86400000), "comments"."created_at")) >= ?) AND "comments"."post_id" IN (SELECT +_l.value FROM json_each(?) _l) ORDER BY "comments"."id";
-- binds [ 'Spam', '2024-01-01', 1704153600000, 2460311.4999999, 1704153600000, '[7,9]' ]
-- gives [ { id: 2, body: 'Second' }, { id: 3, body: 'Third' } ]

-- ## a relation filter
SELECT "posts"."id", "posts"."title" FROM "posts" WHERE EXISTS (SELECT 1 FROM "comments" WHERE "posts"."id" = "comments"."post_id" AND EXISTS (SELECT 1 FROM "users" WHERE "users"."id" = "comments"."author_id" AND "users"."name" = ?)) ORDER BY "posts"."id";
-- binds [ 'Bob' ]
-- gives [ { id: 7, title: 'Hello' } ]

-- ## a count for each row
SELECT "posts"."id", "posts"."title", (SELECT count(*) FROM "comments" WHERE "posts"."id" = "comments"."post_id") FROM "posts" ORDER BY (SELECT count(*) FROM "comments" "comments_2" WHERE "posts"."id" = "comments_2"."post_id") DESC, "posts"."id";
-- binds []
-- gives [ { id: 7, title: 'Hello', replies: 2 }, { id: 9, title: 'Again', replies: 1 } ]

-- ## two pages
SELECT "comments"."id", "comments"."body", "comments"."created_at" FROM "comments" ORDER BY iif(typeof("comments"."created_at") = 'text', coalesce(unixepoch("comments"."created_at"), unixepoch("comments"."created_at" || ':00'), unixepoch(substr("comments"."created_at", 1, length("comments"."created_at") - 2) || ':' || substr("comments"."created_at", -2)), unixepoch(substr("comments"."created_at", 1, 20 + instr(substr("comments"."created_at", 20), ' ') + 2) || ':' || substr("comments"."created_at", 20 + instr(substr("comments"."created_at", 20), ' ') + 3, 2))) * 1000 + iif(substr("comments"."created_at", 20, 1) = '.', round(substr("comments"."created_at", 20, 7) * 1e6) / 1000, 0), iif("comments"."created_at" BETWEEN 2415021 AND 2524593 OR "comments"."created_at" BETWEEN 1721059.5 AND 5373484.5 AND "comments"."created_at" <> round("comments"."created_at"), round(("comments"."created_at" - 2440587.5) * 86400000), "comments"."created_at")) DESC, "comments"."id" LIMIT ?;
-- binds [ 3 ]
SELECT "comments"."id", "comments"."body", "comments"."created_at" FROM "comments" WHERE (("comments"."created_at" < ? AND iif(typeof("comments"."created_at") = 'text', coalesce(unixepoch("comments"."created_at"), unixepoch("comments"."created_at" || ':00'), unixepoch(substr("comments"."created_at", 1, length("comments"."created_at") - 2) || ':' || substr("comments"."created_at", -2)), unixepoch(substr("comments"."created_at", 1, 20 + instr(substr("comments"."created_at", 20), ' ') + 2) || ':' || substr("comments"."created_at", 20 + instr(substr("comments"."created_at", 20), ' ') + 3, 2))) * 1000 + iif(substr("comments"."created_at", 20, 1) = '.', round(substr("comments"."created_at", 20, 7) * 1e6) / 1000, 0), iif("comments"."created_at" BETWEEN 2415021 AND 2524593 OR "comments"."created_at" BETWEEN 1721059.5 AND 5373484.5 AND "comments"."created_at" <> round("comments"."created_at"), round(("comments"."created_at" - 2440587.5) * 86400000), "comments"."created_at")) <= ?) AND (("comments"."created_at" < ? AND iif(typeof("comments"."created_at") = 'text', coalesce(unixepoch("comments"."created_at"), unixepoch("comments"."created_at" || ':00'), unixepoch(substr("comments"."created_at", 1, length("comments"."created_at") - 2) || ':' || substr("comments"."created_at", -2)), unixepoch(substr("comments"."created_at", 1, 20 + instr(substr("comments"."created_at", 20), ' ') + 2) || ':' || substr("comments"."created_at", 20 + instr(substr("comments"."created_at", 20), ' ') + 3, 2))) * 1000 + iif(substr("comments"."created_at", 20, 1) = '.', round(substr("comments"."created_at", 20, 7) * 1e6) / 1000, 0), iif("comments"."created_at" BETWEEN 2415021 AND 2524593 OR "comments"."created_at" BETWEEN 1721059.5 AND 5373484.5 AND "comments"."created_at" <> round("comments"."created_at"), round(("comments"."created_at" - 2440587.5) * 86400000), "comments"."created_at")) < ?) OR ((("comments"."created_at" >= ? AND "comments"."created_at" < ? OR "comments"."created_at" >= ? AND "comments"."created_at" < ? OR "comments"."created_at" BETWEEN ? AND ?) AND iif(typeof("comments"."created_at") = 'text', coalesce(unixepoch("comments"."created_at"), unixepoch("comments"."created_at" || ':00'), unixepoch(substr("comments"."created_at", 1, length("comments"."created_at") - 2) || ':' || substr("comments"."created_at", -2)), unixepoch(substr("comments"."created_at", 1, 20 + instr(substr("comments"."created_at", 20), ' ') + 2) || ':' || substr("comments"."created_at", 20 + instr(substr("comments"."created_at", 20), ' ') + 3, 2))) * 1000 + iif(substr("comments"."created_at", 20, 1) = '.', round(substr("comments"."created_at", 20, 7) * 1e6) / 1000, 0), iif("comments"."created_at" BETWEEN 2415021 AND 2524593 OR "comments"."created_at" BETWEEN 1721059.5 AND 5373484.5 AND "comments"."created_at" <> round("comments"."created_at"), round(("comments"."created_at" - 2440587.5) * 86400000), "comments"."created_at")) BETWEEN ? AND ?) AND "comments"."id" > CAST(? AS NUMERIC)))) ORDER BY iif(typeof("comments"."created_at") = 'text', coalesce(unixepoch("comments"."created_at"), unixepoch("comments"."created_at" || ':00'), unixepoch(substr("comments"."created_at", 1, length("comments"."created_at") - 2) || ':' || substr("comments"."created_at", -2)), unixepoch(substr("comments"."created_at", 1, 20 + instr(substr("comments"."created_at", 20), ' ') + 2) || ':' || substr("comments"."created_at", 20 + instr(substr("comments"."created_at", 20), ' ') + 3, 2))) * 1000 + iif(substr("comments"."created_at", 20, 1) = '.', round(substr("comments"."created_at", 20, 7) * 1e6) / 1000, 0), iif("comments"."created_at" BETWEEN 2415021 AND 2524593 OR "comments"."created_at" BETWEEN 1721059.5 AND 5373484.5 AND "comments"."created_at" <> round("comments"."created_at"), round(("comments"."created_at" - 2440587.5) * 86400000), "comments"."created_at")) DESC, "comments"."id" LIMIT ?;
-- binds [
--   '2024-01-03~',      1704189600000,
--   '2024-01-03~',      1704189600000,
--   '2024-01-01',       '2024-01-03~',
--   1704189600000,      1704189600001,
--   2460311.9166665664, 2460311.9166667666,
--   1704189600000,      1704189600000,
--   '2n',               3
-- ]
-- gives { rows: [ { id: 1, body: 'First' } ], next: null }

-- ## totals by group
SELECT "totals".c0, "totals".c1, "totals".c2 FROM (SELECT "orders"."status" AS c0, count(*) AS c1, (SELECT (WITH RECURSIVE
_terms AS MATERIALIZED (SELECT _sign, ltrim(replace(_mantissa, '.', ''), '0') AS _digits, max(0, length(_mantissa) - instr(_mantissa || '.', '.')) - _exponent AS _places FROM (SELECT iif(_v LIKE '-%', -1, 1) AS _sign, ltrim(substr(_v, 1, instr(lower(_v) || 'e', 'e') - 1), '+-') AS _mantissa, CAST(substr(_v, instr(lower(_v) || 'e', 'e') + 1) AS INTEGER) AS _exponent FROM (SELECT iif(value GLOB '*[^0-9.eE+-]*', '{}' ->> '$ cannot add text that is not a decimal', value) AS _v FROM json_each(_all) WHERE value IS NOT NULL))),
_size AS MATERIALIZED (
  SELECT max(0, max(_places)) + 0 AS _scale, max(0, max(length(_digits) - _places)) AS _width, count(*) AS _count
  FROM _terms),
_aligned AS MATERIALIZED (
  SELECT _sign, _digits || substr(hex(zeroblob(_scale - _places)), 1, _scale - _places) AS _text FROM _terms, _size),
_sum(_flip, _at, _total, _done) AS (VALUES (1, 0, 0, ''), (-1, 0, 0, '') UNION ALL
  SELECT _flip, _at + 9,
    (_total - (_total % 1000000000 + 1000000000) % 1000000000) / 1000000000 + _flip * (SELECT sum(_sign * CAST(substr(_text, -_at - 9, 9) AS INTEGER)) FROM _aligned),
    iif(_at = 0, '', printf('%09d', (_total % 1000000000 + 1000000000) % 1000000000) || _done)
  FROM _sum, _size WHERE _at < _scale + _width + 18),
_quotient(_flip, _rest, _left, _done) AS (
  SELECT * FROM (SELECT _flip, 0, _done, '' FROM _sum ORDER BY _at DESC, _total DESC, _flip DESC LIMIT 1) UNION ALL
  SELECT _flip, (_rest * 1000000000 + substr(_left, 1, 9)) % 1, substr(_left, 10), _done || printf('%09d', (_rest * 1000000000 + substr(_left, 1, 9)) / 1)
  FROM _quotient, _size WHERE _left <> '')
SELECT iif(_flip < 0, '-', '') || coalesce(nullif(ltrim(substr(_done, 1, length(_done) - _scale), '0'), ''), '0')
  || iif(_scale = 0, '', '.' || substr(_done, -_scale))
FROM _quotient, _size WHERE _left = '' AND _count > 0) FROM (SELECT json_group_array(CAST("orders"."total" AS TEXT)) AS _all)) AS c2 FROM "orders" GROUP BY "orders"."status") "totals" ORDER BY "totals".c0;
-- binds []
-- gives [ { status: 'paid', n: 1, total: { _id: 'BigDecimal', value: '1999', scale: 2 } } ]

-- ## a tree
SELECT "tags"."id", "tags"."name", "tags"."parent_id" FROM "tags" WHERE "tags"."id" = CAST(? AS INTEGER);
-- binds [ '1n' ]
WITH RECURSIVE "reached" AS (SELECT "tags"."id" AS v0 FROM json_each('0') CROSS JOIN json_each(?) "keys" CROSS JOIN "tags" ON "tags"."parent_id" = CAST(+"keys".value AS INTEGER) UNION SELECT "tags_2"."id" AS v0 FROM "reached" CROSS JOIN "tags" "tags_2" WHERE "tags_2"."parent_id" = "reached".v0)
SELECT "tags_3"."id", "tags_3"."name", "tags_3"."parent_id", "parents".i, "parents".p0 FROM (SELECT "keys".key + 1 AS i, NULL AS p0, CAST(+"keys".value AS INTEGER) AS v0 FROM json_each('0') CROSS JOIN json_each(?) "keys" UNION ALL SELECT DISTINCT 0, "reached".v0, v0 FROM "reached") "parents" CROSS JOIN "tags" "tags_3" ON "tags_3"."parent_id" = "parents".v0 ORDER BY "tags_3"."id";
-- binds [ '[1]', '[1]' ]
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
