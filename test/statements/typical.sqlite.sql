-- ## a row by its key
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(typeof(_t2."name") <> 'integer' OR _t2."name" BETWEEN -9007199254740991 AND 9007199254740991, _t2."name", CAST(_t2."name" AS TEXT)), iif(typeof(_t2."bio") <> 'integer' OR _t2."bio" BETWEEN -9007199254740991 AND 9007199254740991, _t2."bio", CAST(_t2."bio" AS TEXT)), _t1.i FROM (SELECT 1 AS i, CAST(? AS INTEGER) AS v0) _t1 CROSS JOIN "users" _t2 ON _t2."id" = _t1.v0;
-- binds [ '7n' ]
-- gives { id: 7, name: 'Ann', bio: 'Writes.' }

-- ## rows by their keys
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(typeof(_t2."name") <> 'integer' OR _t2."name" BETWEEN -9007199254740991 AND 9007199254740991, _t2."name", CAST(_t2."name" AS TEXT)), iif(typeof(_t2."bio") <> 'integer' OR _t2."bio" BETWEEN -9007199254740991 AND 9007199254740991, _t2."bio", CAST(_t2."bio" AS TEXT)), _t1.i FROM (SELECT _k.key + 1 AS i, CAST(_k.value AS INTEGER) AS v0 FROM json_each('0') CROSS JOIN json_each(?) _k) _t1 CROSS JOIN "users" _t2 ON _t2."id" = _t1.v0;
-- binds [ '[8,7]' ]
-- gives [ { id: 8, name: 'Bob', bio: null }, { id: 7, name: 'Ann', bio: 'Writes.' } ]

-- ## a post, its comments and their authors
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(typeof(_t2."title") <> 'integer' OR _t2."title" BETWEEN -9007199254740991 AND 9007199254740991, _t2."title", CAST(_t2."title" AS TEXT)), _t1.i FROM (SELECT 1 AS i, CAST(? AS INTEGER) AS v0) _t1 CROSS JOIN "posts" _t2 ON _t2."id" = _t1.v0;
-- binds [ '7n' ]
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(_t2."post_id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."post_id", CAST(_t2."post_id" AS TEXT)), iif(_t2."author_id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."author_id", CAST(_t2."author_id" AS TEXT)), iif(typeof(_t2."body") <> 'integer' OR _t2."body" BETWEEN -9007199254740991 AND 9007199254740991, _t2."body", CAST(_t2."body" AS TEXT)), _t1.i FROM (SELECT 1 AS i, CAST(? AS INTEGER) AS v0) _t1 CROSS JOIN "comments" _t2 ON _t1.v0 = _t2."post_id";
-- binds [ '7n' ]
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(typeof(_t2."name") <> 'integer' OR _t2."name" BETWEEN -9007199254740991 AND 9007199254740991, _t2."name", CAST(_t2."name" AS TEXT)), _t1.i FROM (SELECT 1 AS i, CAST(? AS INTEGER) AS v0) _t1 CROSS JOIN "users" _t2 ON _t2."id" = _t1.v0;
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
SELECT iif(_t1."id" BETWEEN -9007199254740991 AND 9007199254740991, _t1."id", CAST(_t1."id" AS TEXT)), iif(typeof(_t1."title") <> 'integer' OR _t1."title" BETWEEN -9007199254740991 AND 9007199254740991, _t1."title", CAST(_t1."title" AS TEXT)) FROM "posts" _t1 ORDER BY _t1."id" LIMIT ?;
-- binds [ 20 ]
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(_t2."post_id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."post_id", CAST(_t2."post_id" AS TEXT)), iif(_t2."author_id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."author_id", CAST(_t2."author_id" AS TEXT)), iif(typeof(_t2."body") <> 'integer' OR _t2."body" BETWEEN -9007199254740991 AND 9007199254740991, _t2."body", CAST(_t2."body" AS TEXT)), _t1.i FROM (SELECT _k.key + 1 AS i, CAST(_k.value AS INTEGER) AS v0 FROM json_each('0') CROSS JOIN json_each(?) _k) _t1 CROSS JOIN "comments" _t2 ON _t1.v0 = _t2."post_id";
-- binds [ '[7,9]' ]
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(typeof(_t2."name") <> 'integer' OR _t2."name" BETWEEN -9007199254740991 AND 9007199254740991, _t2."name", CAST(_t2."name" AS TEXT)), _t1.i FROM (SELECT _k.key + 1 AS i, CAST(_k.value AS INTEGER) AS v0 FROM json_each('0') CROSS JOIN json_each(?) _k) _t1 CROSS JOIN "users" _t2 ON _t2."id" = _t1.v0;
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
SELECT iif(_t1."id" BETWEEN -9007199254740991 AND 9007199254740991, _t1."id", CAST(_t1."id" AS TEXT)), iif(typeof(_t1."title") <> 'integer' OR _t1."title" BETWEEN -9007199254740991 AND 9007199254740991, _t1."title", CAST(_t1."title" AS TEXT)) FROM "posts" _t1 ORDER BY _t1."id";
-- binds []
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(_t2."post_id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."post_id", CAST(_t2."post_id" AS TEXT)), iif(_t2."author_id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."author_id", CAST(_t2."author_id" AS TEXT)), iif(typeof(_t2."body") <> 'integer' OR _t2."body" BETWEEN -9007199254740991 AND 9007199254740991, _t2."body", CAST(_t2."body" AS TEXT)), iif(typeof(_t2."created_at") = 'integer', CAST(_t2."created_at" AS REAL), _t2."created_at"), _t1.i FROM (SELECT _k.key + 1 AS i, CAST(_k.value AS INTEGER) AS v0 FROM json_each('0') CROSS JOIN json_each(?) _k) _t1 CROSS JOIN "comments" _t2 ON _t1.v0 = _t2."post_id";
-- binds [ '[7,9]' ]
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(typeof(_t2."name") <> 'integer' OR _t2."name" BETWEEN -9007199254740991 AND 9007199254740991, _t2."name", CAST(_t2."name" AS TEXT)), _t1.i FROM (SELECT _k.key + 1 AS i, CAST(_k.value AS INTEGER) AS v0 FROM json_each('0') CROSS JOIN json_each(?) _k) _t1 CROSS JOIN "users" _t2 ON _t2."id" = _t1.v0;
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
SELECT iif(_t1."id" BETWEEN -9007199254740991 AND 9007199254740991, _t1."id", CAST(_t1."id" AS TEXT)), iif(typeof(_t1."title") <> 'integer' OR _t1."title" BETWEEN -9007199254740991 AND 9007199254740991, _t1."title", CAST(_t1."title" AS TEXT)) FROM "posts" _t1 ORDER BY _t1."id";
-- binds []
SELECT iif(_t3."id" BETWEEN -9007199254740991 AND 9007199254740991, _t3."id", CAST(_t3."id" AS TEXT)), iif(_t3."post_id" BETWEEN -9007199254740991 AND 9007199254740991, _t3."post_id", CAST(_t3."post_id" AS TEXT)), iif(typeof(_t3."body") <> 'integer' OR _t3."body" BETWEEN -9007199254740991 AND 9007199254740991, _t3."body", CAST(_t3."body" AS TEXT)), _t1.i FROM (SELECT _k.key + 1 AS i, CAST(_k.value AS INTEGER) AS v0 FROM json_each('0') CROSS JOIN json_each(?) _k) _t1 CROSS JOIN json_each((SELECT json_group_array(value) FROM (SELECT _t4."id" AS value FROM "comments" _t4 WHERE _t1.v0 = _t4."post_id" ORDER BY iif(typeof(_t4."created_at") = 'text', coalesce(unixepoch(_t4."created_at"), unixepoch(_t4."created_at" || ':00'), unixepoch(substr(_t4."created_at", 1, length(_t4."created_at") - 2) || ':' || substr(_t4."created_at", -2))) * 1000 + iif(substr(_t4."created_at", 20, 1) = '.', round(substr(_t4."created_at", 20, 7) * 1e6) / 1000, 0), _t4."created_at") DESC, _t4."id" LIMIT ?))) _t2 CROSS JOIN "comments" _t3 ON _t3."id" = _t2.value ORDER BY iif(typeof(_t3."created_at") = 'text', coalesce(unixepoch(_t3."created_at"), unixepoch(_t3."created_at" || ':00'), unixepoch(substr(_t3."created_at", 1, length(_t3."created_at") - 2) || ':' || substr(_t3."created_at", -2))) * 1000 + iif(substr(_t3."created_at", 20, 1) = '.', round(substr(_t3."created_at", 20, 7) * 1e6) / 1000, 0), _t3."created_at") DESC, _t3."id";
-- binds [ '[7,9]', 1 ]
-- gives [
--   { id: 7, title: 'Hello', comments: [ { id: 2, postId: 7, body: 'Second' } ] },
--   { id: 9, title: 'Again', comments: [ { id: 3, postId: 9, body: 'Third' } ] }
-- ]

-- ## a many-to-many
SELECT iif(_t1."id" BETWEEN -9007199254740991 AND 9007199254740991, _t1."id", CAST(_t1."id" AS TEXT)), iif(typeof(_t1."title") <> 'integer' OR _t1."title" BETWEEN -9007199254740991 AND 9007199254740991, _t1."title", CAST(_t1."title" AS TEXT)) FROM "posts" _t1 ORDER BY _t1."id";
-- binds []
SELECT iif(_t3."id" BETWEEN -9007199254740991 AND 9007199254740991, _t3."id", CAST(_t3."id" AS TEXT)), iif(typeof(_t3."name") <> 'integer' OR _t3."name" BETWEEN -9007199254740991 AND 9007199254740991, _t3."name", CAST(_t3."name" AS TEXT)), _t1.i FROM (SELECT _k.key + 1 AS i, CAST(_k.value AS INTEGER) AS v0 FROM json_each('0') CROSS JOIN json_each(?) _k) _t1 CROSS JOIN "post_tags" _t2 ON _t1.v0 = _t2."post_id" CROSS JOIN "tags" _t3 ON _t3."id" = _t2."tag_id";
-- binds [ '[7,9]' ]
-- gives [
--   { id: 7, title: 'Hello', tags: [ { id: 2, name: 'sql' }, { id: 3, name: 'joins' } ] },
--   { id: 9, title: 'Again', tags: [ { id: 2, name: 'sql' } ] }
-- ]

-- ## a uuid, an enum, a decimal, a boolean and JSON
SELECT iif(typeof(_t2."id") <> 'integer' OR _t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(_t2."user_id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."user_id", CAST(_t2."user_id" AS TEXT)), iif(typeof(_t2."status") <> 'integer' OR _t2."status" BETWEEN -9007199254740991 AND 9007199254740991, _t2."status", CAST(_t2."status" AS TEXT)), iif(typeof(_t2."total") <> 'integer' OR _t2."total" BETWEEN -9007199254740991 AND 9007199254740991, _t2."total", CAST(_t2."total" AS TEXT)), iif(typeof(_t2."gift") <> 'integer' OR _t2."gift" BETWEEN -9007199254740991 AND 9007199254740991, _t2."gift", CAST(_t2."gift" AS TEXT)), iif(typeof(_t2."details") = 'text' OR _t2."details" IS NULL, _t2."details", json(_t2."details")), _t1.i FROM (SELECT 0 AS i, _m."id" AS v0 FROM "orders" _m WHERE 0 UNION ALL SELECT _k.key + 1 AS i, CAST(_k.value AS TEXT) AS v0 FROM json_each(?) _k LIMIT -1) _t1 CROSS JOIN "orders" _t2 ON _t2."id" = _t1.v0;
-- binds [ '["a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"]' ]
-- gives {
--   id: 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
--   userId: 7,
--   status: 'paid',
--   total: { _id: 'BigDecimal', value: '1999', scale: 2 },
--   gift: true,
--   details: { note: 'Thanks' }
-- }

-- ## filters on text, a list and a time
SELECT iif(_t1."id" BETWEEN -9007199254740991 AND 9007199254740991, _t1."id", CAST(_t1."id" AS TEXT)), iif(typeof(_t1."body") <> 'integer' OR _t1."body" BETWEEN -9007199254740991 AND 9007199254740991, _t1."body", CAST(_t1."body" AS TEXT)) FROM "comments" _t1 WHERE ((_t1."body" = ?) IS NOT TRUE AND ((_t1."created_at" >= ? AND _t1."created_at" < ':' OR _t1."created_at" >= ? AND _t1."created_at" < '') AND iif(typeof(_t1."created_at") = 'text', coalesce(unixepoch(_t1."created_at"), unixepoch(_t1."created_at" || ':00'), unixepoch(substr(_t1."created_at", 1, length(_t1."created_at") - 2) || ':' || substr(_t1."created_at", -2))) * 1000 + iif(substr(_t1."created_at", 20, 1) = '.', round(substr(_t1."created_at", 20, 7) * 1e6) / 1000, 0), _t1."created_at") >= ?) AND _t1."post_id" IN (SELECT +_l.value FROM json_each(?) _l)) ORDER BY _t1."id";
-- binds [ 'Spam', '2024-01-01', 1704153600000, 1704153600000, '[7,9]' ]
-- gives [ { id: 2, body: 'Second' }, { id: 3, body: 'Third' } ]

-- ## a relation filter
SELECT iif(_t1."id" BETWEEN -9007199254740991 AND 9007199254740991, _t1."id", CAST(_t1."id" AS TEXT)), iif(typeof(_t1."title") <> 'integer' OR _t1."title" BETWEEN -9007199254740991 AND 9007199254740991, _t1."title", CAST(_t1."title" AS TEXT)) FROM "posts" _t1 WHERE EXISTS (SELECT 1 FROM "comments" _t2 WHERE (_t1."id" = _t2."post_id" AND EXISTS (SELECT 1 FROM "users" _t3 WHERE (_t3."id" = _t2."author_id" AND _t3."name" = ?)))) ORDER BY _t1."id";
-- binds [ 'Bob' ]
-- gives [ { id: 7, title: 'Hello' } ]

-- ## a count for each row
SELECT iif(_t1."id" BETWEEN -9007199254740991 AND 9007199254740991, _t1."id", CAST(_t1."id" AS TEXT)), iif(typeof(_t1."title") <> 'integer' OR _t1."title" BETWEEN -9007199254740991 AND 9007199254740991, _t1."title", CAST(_t1."title" AS TEXT)), (SELECT iif(_v BETWEEN -9007199254740991 AND 9007199254740991, _v, CAST(_v AS TEXT)) FROM (SELECT (SELECT count(*) FROM "comments" _t2 WHERE _t1."id" = _t2."post_id") AS _v)) FROM "posts" _t1 ORDER BY (SELECT count(*) FROM "comments" _t3 WHERE _t1."id" = _t3."post_id") DESC, _t1."id";
-- binds []
-- gives [ { id: 7, title: 'Hello', replies: 2 }, { id: 9, title: 'Again', replies: 1 } ]

-- ## two pages
SELECT iif(_t1."id" BETWEEN -9007199254740991 AND 9007199254740991, _t1."id", CAST(_t1."id" AS TEXT)), iif(typeof(_t1."body") <> 'integer' OR _t1."body" BETWEEN -9007199254740991 AND 9007199254740991, _t1."body", CAST(_t1."body" AS TEXT)), iif(typeof(_t1."created_at") = 'integer', CAST(_t1."created_at" AS REAL), _t1."created_at") FROM "comments" _t1 ORDER BY iif(typeof(_t1."created_at") = 'text', coalesce(unixepoch(_t1."created_at"), unixepoch(_t1."created_at" || ':00'), unixepoch(substr(_t1."created_at", 1, length(_t1."created_at") - 2) || ':' || substr(_t1."created_at", -2))) * 1000 + iif(substr(_t1."created_at", 20, 1) = '.', round(substr(_t1."created_at", 20, 7) * 1e6) / 1000, 0), _t1."created_at") DESC, _t1."id" LIMIT ?;
-- binds [ 3 ]
SELECT iif(_t1."id" BETWEEN -9007199254740991 AND 9007199254740991, _t1."id", CAST(_t1."id" AS TEXT)), iif(typeof(_t1."body") <> 'integer' OR _t1."body" BETWEEN -9007199254740991 AND 9007199254740991, _t1."body", CAST(_t1."body" AS TEXT)), iif(typeof(_t1."created_at") = 'integer', CAST(_t1."created_at" AS REAL), _t1."created_at") FROM "comments" _t1 WHERE ((_t1."created_at" < ? AND iif(typeof(_t1."created_at") = 'text', coalesce(unixepoch(_t1."created_at"), unixepoch(_t1."created_at" || ':00'), unixepoch(substr(_t1."created_at", 1, length(_t1."created_at") - 2) || ':' || substr(_t1."created_at", -2))) * 1000 + iif(substr(_t1."created_at", 20, 1) = '.', round(substr(_t1."created_at", 20, 7) * 1e6) / 1000, 0), _t1."created_at") <= ?) AND ((_t1."created_at" < ? AND iif(typeof(_t1."created_at") = 'text', coalesce(unixepoch(_t1."created_at"), unixepoch(_t1."created_at" || ':00'), unixepoch(substr(_t1."created_at", 1, length(_t1."created_at") - 2) || ':' || substr(_t1."created_at", -2))) * 1000 + iif(substr(_t1."created_at", 20, 1) = '.', round(substr(_t1."created_at", 20, 7) * 1e6) / 1000, 0), _t1."created_at") < ?) OR (((_t1."created_at" >= ? AND _t1."created_at" < ? OR _t1."created_at" >= ? AND _t1."created_at" < ?) AND iif(typeof(_t1."created_at") = 'text', coalesce(unixepoch(_t1."created_at"), unixepoch(_t1."created_at" || ':00'), unixepoch(substr(_t1."created_at", 1, length(_t1."created_at") - 2) || ':' || substr(_t1."created_at", -2))) * 1000 + iif(substr(_t1."created_at", 20, 1) = '.', round(substr(_t1."created_at", 20, 7) * 1e6) / 1000, 0), _t1."created_at") BETWEEN ? AND ?) AND _t1."id" > ?))) ORDER BY iif(typeof(_t1."created_at") = 'text', coalesce(unixepoch(_t1."created_at"), unixepoch(_t1."created_at" || ':00'), unixepoch(substr(_t1."created_at", 1, length(_t1."created_at") - 2) || ':' || substr(_t1."created_at", -2))) * 1000 + iif(substr(_t1."created_at", 20, 1) = '.', round(substr(_t1."created_at", 20, 7) * 1e6) / 1000, 0), _t1."created_at") DESC, _t1."id" LIMIT ?;
-- binds [
--   '2024-01-03~', 1704189600000,
--   '2024-01-03~', 1704189600000,
--   '2024-01-01',  '2024-01-03~',
--   1704189600000, 1704189600001,
--   1704189600000, 1704189600000,
--   '2n',          3
-- ]
-- gives { rows: [ { id: 1, body: 'First' } ], next: null }

-- ## totals by group
SELECT iif(typeof(_t2.c0) <> 'integer' OR _t2.c0 BETWEEN -9007199254740991 AND 9007199254740991, _t2.c0, CAST(_t2.c0 AS TEXT)), iif(_t2.c1 BETWEEN -9007199254740991 AND 9007199254740991, _t2.c1, CAST(_t2.c1 AS TEXT)), iif(typeof(_t2.c2) <> 'integer' OR _t2.c2 BETWEEN -9007199254740991 AND 9007199254740991, _t2.c2, CAST(_t2.c2 AS TEXT)) FROM (SELECT _t1."status" AS c0, count(*) AS c1, (SELECT (WITH RECURSIVE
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
FROM _quotient, _size WHERE _left = '' AND _count > 0) FROM (SELECT json_group_array(CAST(_t1."total" AS TEXT)) AS _all)) AS c2 FROM "orders" _t1 GROUP BY _t1."status") _t2 ORDER BY _t2.c0;
-- binds []
-- gives [ { status: 'paid', n: 1, total: { _id: 'BigDecimal', value: '1999', scale: 2 } } ]

-- ## a tree
SELECT iif(_t2."id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."id", CAST(_t2."id" AS TEXT)), iif(typeof(_t2."name") <> 'integer' OR _t2."name" BETWEEN -9007199254740991 AND 9007199254740991, _t2."name", CAST(_t2."name" AS TEXT)), iif(_t2."parent_id" BETWEEN -9007199254740991 AND 9007199254740991, _t2."parent_id", CAST(_t2."parent_id" AS TEXT)), _t1.i FROM (SELECT 1 AS i, CAST(? AS INTEGER) AS v0) _t1 CROSS JOIN "tags" _t2 ON _t2."id" = _t1.v0;
-- binds [ '1n' ]
WITH RECURSIVE "~reached" AS (SELECT _t2."id" AS v0, quote(_t2."id") AS x0 FROM (SELECT 1 AS i, CAST(? AS INTEGER) AS v0) _t1 CROSS JOIN "tags" _t2 ON _t1.v0 = _t2."parent_id" UNION SELECT _t3."id" AS v0, quote(_t3."id") AS x0 FROM "~reached" CROSS JOIN "tags" _t3 WHERE "~reached".v0 = _t3."parent_id") SELECT iif(_t5."id" BETWEEN -9007199254740991 AND 9007199254740991, _t5."id", CAST(_t5."id" AS TEXT)), iif(typeof(_t5."name") <> 'integer' OR _t5."name" BETWEEN -9007199254740991 AND 9007199254740991, _t5."name", CAST(_t5."name" AS TEXT)), iif(_t5."parent_id" BETWEEN -9007199254740991 AND 9007199254740991, _t5."parent_id", CAST(_t5."parent_id" AS TEXT)), _t4.i, _t4.p0 FROM (SELECT _t1.i AS i, NULL AS p0, _t1.v0 AS v0, quote(_t1.v0) AS x0 FROM (SELECT 1 AS i, CAST(? AS INTEGER) AS v0) _t1 UNION ALL SELECT DISTINCT 0, iif("~reached".v0 BETWEEN -9007199254740991 AND 9007199254740991, "~reached".v0, CAST("~reached".v0 AS TEXT)), v0, x0 FROM "~reached") _t4 CROSS JOIN "tags" _t5 ON _t4.v0 = _t5."parent_id" ORDER BY _t5."id";
-- binds [ '1n', '1n' ]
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
