-- ## a row by its key
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`name` AS CHAR), CAST(_t2.`bio` AS CHAR), _t1.i FROM (SELECT 1 AS i, CAST(? AS SIGNED) AS v0) _t1 STRAIGHT_JOIN `users` _t2 ON _t2.`id` = _t1.v0;
-- binds [ 7 ]
-- gives { id: 7, name: 'Ann', bio: 'Writes.' }

-- ## rows by their keys
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`name` AS CHAR), CAST(_t2.`bio` AS CHAR), _t1.i FROM JSON_TABLE(?, '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$[0]')) _t1 STRAIGHT_JOIN `users` _t2 ON _t2.`id` = _t1.v0;
-- binds [ '[[8],[7]]' ]
-- gives [ { id: 8, name: 'Bob', bio: null }, { id: 7, name: 'Ann', bio: 'Writes.' } ]

-- ## a post, its comments and their authors
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`title` AS CHAR), _t1.i FROM (SELECT 1 AS i, CAST(? AS SIGNED) AS v0) _t1 STRAIGHT_JOIN `posts` _t2 ON _t2.`id` = _t1.v0;
-- binds [ 7 ]
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(COALESCE(_t2.`post_id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(COALESCE(_t2.`author_id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`body` AS CHAR), _t1.i FROM (SELECT 1 AS i, CAST(? AS SIGNED) AS v0) _t1 STRAIGHT_JOIN `comments` _t2 ON _t1.v0 = _t2.`post_id`;
-- binds [ '7' ]
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`name` AS CHAR), _t1.i FROM (SELECT 1 AS i, CAST(? AS SIGNED) AS v0) _t1 STRAIGHT_JOIN `users` _t2 ON _t2.`id` = _t1.v0;
-- binds [ '8' ]
-- gives {
--   id: 7,
--   title: 'Hello',
--   comments: [
--     { id: 1, postId: 7, authorId: 8, body: 'First', author: { id: 8, name: 'Bob' } },
--     { id: 2, postId: 7, authorId: null, body: 'Second', author: null }
--   ]
-- }

-- ## a short list, with its associations
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t1.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t1.`title` AS CHAR) FROM `posts` _t1 ORDER BY _t1.`id` LIMIT ?;
-- binds [ '20n' ]
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(COALESCE(_t2.`post_id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(COALESCE(_t2.`author_id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`body` AS CHAR), _t1.i FROM JSON_TABLE(?, '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$[0]')) _t1 STRAIGHT_JOIN `comments` _t2 ON _t1.v0 = _t2.`post_id`;
-- binds [ '[["7"],["9"]]' ]
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`name` AS CHAR), _t1.i FROM JSON_TABLE(?, '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$[0]')) _t1 STRAIGHT_JOIN `users` _t2 ON _t2.`id` = _t1.v0;
-- binds [ '[["8"],["7"]]' ]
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
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t1.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t1.`title` AS CHAR) FROM `posts` _t1 ORDER BY _t1.`id`;
-- binds []
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(COALESCE(_t2.`post_id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(COALESCE(_t2.`author_id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`body` AS CHAR), CAST(_t2.`created_at` AS CHAR), _t1.i FROM JSON_TABLE(?, '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$[0]')) _t1 STRAIGHT_JOIN `comments` _t2 ON _t1.v0 = _t2.`post_id`;
-- binds [ '[["7"],["9"]]' ]
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`name` AS CHAR), _t1.i FROM JSON_TABLE(?, '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$[0]')) _t1 STRAIGHT_JOIN `users` _t2 ON _t2.`id` = _t1.v0;
-- binds [ '[["8"],["7"]]' ]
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
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t1.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t1.`title` AS CHAR) FROM `posts` _t1 ORDER BY _t1.`id`;
-- binds []
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t3.c2, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(COALESCE(_t3.c3, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t3.c4 AS CHAR), _t3.c0 FROM (SELECT _t1.i AS c0, row_number() OVER ( PARTITION BY _t1.i ORDER BY _t2.`created_at` DESC, _t2.`id`) AS c1, _t2.`id` AS c2, _t2.`post_id` AS c3, _t2.`body` AS c4, _t2.`created_at` AS c5 FROM JSON_TABLE(?, '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$[0]')) _t1 STRAIGHT_JOIN `comments` _t2 ON _t1.v0 = _t2.`post_id`) _t3 WHERE _t3.c1 <= ? ORDER BY _t3.c5 DESC, _t3.c2;
-- binds [ '[["7"],["9"]]', '1n' ]
-- gives [
--   { id: 7, title: 'Hello', comments: [ { id: 2, postId: 7, body: 'Second' } ] },
--   { id: 9, title: 'Again', comments: [ { id: 3, postId: 9, body: 'Third' } ] }
-- ]

-- ## a many-to-many
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t1.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t1.`title` AS CHAR) FROM `posts` _t1 ORDER BY _t1.`id`;
-- binds []
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t3.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t3.`name` AS CHAR), _t1.i FROM JSON_TABLE(?, '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$[0]')) _t1 STRAIGHT_JOIN `post_tags` _t2 ON _t1.v0 = _t2.`post_id` STRAIGHT_JOIN `tags` _t3 ON _t3.`id` = _t2.`tag_id`;
-- binds [ '[["7"],["9"]]' ]
-- gives [
--   { id: 7, title: 'Hello', tags: [ { id: 2, name: 'sql' }, { id: 3, name: 'joins' } ] },
--   { id: 9, title: 'Again', tags: [ { id: 2, name: 'sql' } ] }
-- ]

-- ## a uuid, an enum, a decimal, a boolean and JSON
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(_t2.`id` AS CHAR), CAST(COALESCE(_t2.`user_id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`status` AS CHAR), CAST(_t2.`total` AS CHAR), _t2.`gift`, CAST(_t2.`details` AS CHAR), _t1.i FROM (SELECT 0 AS i, _m.`id` AS v0 FROM `orders` _m WHERE FALSE UNION ALL SELECT _k.i, JSON_UNQUOTE(_k.v0) FROM JSON_TABLE(?, '$[*]' COLUMNS (i FOR ORDINALITY, v0 JSON PATH '$[0]')) _k) _t1 STRAIGHT_JOIN `orders` _t2 ON (_t2.`id` = _t1.v0 AND (COERCIBILITY(_t2.`id`) < 5 OR CAST(_t2.`id` AS CHAR) NOT REGEXP '^-?[0-9.]{16,}$' OR CAST(CAST(_t2.`id` AS CHAR) AS DECIMAL(65,30)) = CAST(CAST(_t1.v0 AS CHAR) AS DECIMAL(65,30))));
-- binds [ '[["a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"]]' ]
-- gives {
--   id: 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
--   userId: 7,
--   status: 'paid',
--   total: { _id: 'BigDecimal', value: '1999', scale: 2 },
--   gift: true,
--   details: { note: 'Thanks' }
-- }

-- ## filters on text, a list and a time
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t1.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t1.`body` AS CHAR) FROM `comments` _t1 WHERE ((_t1.`body` = ?) IS NOT TRUE AND _t1.`created_at` >= CAST(? AS DATETIME(6)) AND _t1.`post_id` IN (SELECT v FROM (SELECT _l.v AS v FROM JSON_TABLE(?, '$[*]' COLUMNS (v BIGINT PATH '$')) _l) _u)) ORDER BY _t1.`id`;
-- binds [ 'Spam', '2024-01-02 00:00:00.000000', '[7,9]' ]
-- gives [ { id: 2, body: 'Second' }, { id: 3, body: 'Third' } ]

-- ## a relation filter
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t1.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t1.`title` AS CHAR) FROM `posts` _t1 WHERE EXISTS (SELECT 1 FROM `comments` _t2 WHERE (_t1.`id` = _t2.`post_id` AND EXISTS (SELECT 1 FROM `users` _t3 WHERE (_t3.`id` = _t2.`author_id` AND _t3.`name` = ?)))) ORDER BY _t1.`id`;
-- binds [ 'Bob' ]
-- gives [ { id: 7, title: 'Hello' } ]

-- ## a count for each row
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t1.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t1.`title` AS CHAR), CAST(COALESCE((SELECT count(*) FROM `comments` _t2 WHERE _t1.`id` = _t2.`post_id`), CAST(NULL AS UNSIGNED)) AS CHAR) FROM `posts` _t1 ORDER BY (SELECT count(*) FROM `comments` _t3 WHERE _t1.`id` = _t3.`post_id`) DESC, _t1.`id`;
-- binds []
-- gives [ { id: 7, title: 'Hello', replies: 2 }, { id: 9, title: 'Again', replies: 1 } ]

-- ## two pages
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t1.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t1.`body` AS CHAR), CAST(_t1.`created_at` AS CHAR) FROM `comments` _t1 ORDER BY _t1.`created_at` DESC, _t1.`id` LIMIT ?;
-- binds [ '3n' ]
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t1.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t1.`body` AS CHAR), CAST(_t1.`created_at` AS CHAR) FROM `comments` _t1 WHERE (_t1.`created_at` <= CAST(? AS DATETIME(6)) AND (_t1.`created_at` < CAST(? AS DATETIME(6)) OR (_t1.`created_at` = CAST(? AS DATETIME(6)) AND _t1.`id` > CAST(? AS SIGNED)))) ORDER BY _t1.`created_at` DESC, _t1.`id` LIMIT ?;
-- binds [
--   '2024-01-02 10:00:00.000000',
--   '2024-01-02 10:00:00.000000',
--   '2024-01-02 10:00:00.000000',
--   '2',
--   '3n'
-- ]
-- gives { rows: [ { id: 1, body: 'First' } ], next: null }

-- ## totals by group
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(_t2.c0 AS CHAR), CAST(COALESCE(_t2.c1, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.c2 AS CHAR) FROM (SELECT _t1.`status` AS c0, count(*) AS c1, sum(_t1.`total`) AS c2 FROM `orders` _t1 GROUP BY _t1.`status`) _t2 ORDER BY CONCAT(_t2.c0);
-- binds []
-- gives [ { status: 'paid', n: 1, total: { _id: 'BigDecimal', value: '1999', scale: 2 } } ]

-- ## a tree
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t2.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t2.`name` AS CHAR), CAST(COALESCE(_t2.`parent_id`, CAST(NULL AS UNSIGNED)) AS CHAR), _t1.i FROM (SELECT 1 AS i, CAST(? AS SIGNED) AS v0) _t1 STRAIGHT_JOIN `tags` _t2 ON _t2.`id` = _t1.v0;
-- binds [ 1 ]
/*M! SET STATEMENT time_zone = '+00:00', div_precision_increment = 30, max_sort_length = 16384, max_recursive_iterations = 4294967295, optimizer_switch = 'subquery_cache=off,derived_merge=off,exists_to_in=off' FOR */ WITH RECURSIVE `~reached` AS (SELECT _t2.`id` AS v0, CAST(_t2.`id` AS BINARY) AS x0 FROM (SELECT 1 AS i, CAST(? AS SIGNED) AS v0) _t1 STRAIGHT_JOIN `tags` _t2 ON _t1.v0 = _t2.`parent_id` UNION SELECT _t3.`id` AS v0, CAST(_t3.`id` AS BINARY) AS x0 FROM `~reached` CROSS JOIN `tags` _t3 WHERE `~reached`.v0 = _t3.`parent_id`) SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(div_precision_increment = 30) SET_VAR(max_sort_length = 16384) SET_VAR(cte_max_recursion_depth = 4294967295) SET_VAR(sort_buffer_size = 2097152) */ CAST(COALESCE(_t5.`id`, CAST(NULL AS UNSIGNED)) AS CHAR), CAST(_t5.`name` AS CHAR), CAST(COALESCE(_t5.`parent_id`, CAST(NULL AS UNSIGNED)) AS CHAR), _t4.i, _t4.p0 FROM (SELECT _t1.i AS i, NULL AS p0, _t1.v0 AS v0, CAST(_t1.v0 AS BINARY) AS x0 FROM (SELECT 1 AS i, CAST(? AS SIGNED) AS v0) _t1 UNION ALL SELECT DISTINCT 0, CAST(COALESCE(`~reached`.v0, CAST(NULL AS UNSIGNED)) AS CHAR), v0, x0 FROM `~reached`) _t4 STRAIGHT_JOIN `tags` _t5 ON _t4.v0 = _t5.`parent_id` ORDER BY _t5.`id`;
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
