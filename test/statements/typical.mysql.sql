-- ## a row by its key
SELECT `users`.`id`, `users`.`name`, `users`.`bio` FROM `users` WHERE `users`.`id` = ?;
-- binds [ 7 ]
-- gives { id: 7, name: 'Ann', bio: 'Writes.' }

-- ## rows by their keys
SELECT `users`.`id`, `users`.`name`, `users`.`bio`, `keys`.i FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `users` ON `users`.`id` = `keys`.v0;
-- binds [ '["8","7"]' ]
-- gives [ { id: 8, name: 'Bob', bio: null }, { id: 7, name: 'Ann', bio: 'Writes.' } ]

-- ## a post, its comments and their authors
SELECT `posts`.`id`, `posts`.`title` FROM `posts` WHERE `posts`.`id` = ?;
-- binds [ 7 ]
SELECT `comments`.`id`, `comments`.`post_id`, `comments`.`author_id`, `comments`.`body` FROM `comments` WHERE `comments`.`post_id` = ?;
-- binds [ 7 ]
SELECT `users`.`id`, `users`.`name` FROM `users` WHERE `users`.`id` = ?;
-- binds [ 8 ]
-- gives {
--   id: 7,
--   title: 'Hello',
--   comments: [
--     { id: 1, postId: 7, authorId: 8, body: 'First', author: { id: 8, name: 'Bob' } },
--     { id: 2, postId: 7, authorId: null, body: 'Second', author: null }
--   ]
-- }

-- ## a short list, with its associations
SELECT `posts`.`id`, `posts`.`title` FROM `posts` ORDER BY `posts`.`id` LIMIT ?;
-- binds [ '20n' ]
SELECT `comments`.`id`, `comments`.`post_id`, `comments`.`author_id`, `comments`.`body`, `keys`.i FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `comments` ON `comments`.`post_id` = `keys`.v0;
-- binds [ '["7","9"]' ]
SELECT `users`.`id`, `users`.`name`, `keys`.i FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `users` ON `users`.`id` = `keys`.v0;
-- binds [ '["8","7"]' ]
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
SELECT `posts`.`id`, `posts`.`title` FROM `posts` ORDER BY `posts`.`id`;
-- binds []
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ `comments`.`id`, `comments`.`post_id`, `comments`.`author_id`, `comments`.`body`, CAST(`comments`.`created_at` AS CHAR), `keys`.i FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `comments` ON `comments`.`post_id` = `keys`.v0;
-- binds [ '["7","9"]' ]
SELECT `users`.`id`, `users`.`name`, `keys`.i FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `users` ON `users`.`id` = `keys`.v0;
-- binds [ '["8","7"]' ]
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
SELECT `posts`.`id`, `posts`.`title` FROM `posts` ORDER BY `posts`.`id`;
-- binds []
/*M! SET STATEMENT optimizer_switch = 'derived_merge=off' FOR */ SELECT `comments_`.`id`, `comments_`.`post_id`, `comments_`.`body`, `comments_`.c0 FROM (SELECT `keys`.i AS c0, row_number() OVER ( PARTITION BY `keys`.i ORDER BY `comments`.`created_at` DESC, `comments`.`id`) AS c1, `comments`.`id`, `comments`.`post_id`, `comments`.`body`, `comments`.`created_at` FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `comments` ON `comments`.`post_id` = `keys`.v0) `comments_` WHERE `comments_`.c1 <= ? ORDER BY `comments_`.`created_at` DESC, `comments_`.`id`;
-- binds [ '["7","9"]', '1n' ]
-- gives [
--   { id: 7, title: 'Hello', comments: [ { id: 2, postId: 7, body: 'Second' } ] },
--   { id: 9, title: 'Again', comments: [ { id: 3, postId: 9, body: 'Third' } ] }
-- ]

-- ## a many-to-many
SELECT `posts`.`id`, `posts`.`title` FROM `posts` ORDER BY `posts`.`id`;
-- binds []
SELECT `tags`.`id`, `tags`.`name`, `keys`.i FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `post_tags` ON `post_tags`.`post_id` = `keys`.v0 STRAIGHT_JOIN `tags` ON `tags`.`id` = `post_tags`.`tag_id`;
-- binds [ '["7","9"]' ]
-- gives [
--   { id: 7, title: 'Hello', tags: [ { id: 2, name: 'sql' }, { id: 3, name: 'joins' } ] },
--   { id: 9, title: 'Again', tags: [ { id: 2, name: 'sql' } ] }
-- ]

-- ## a uuid, an enum, a decimal, a boolean and JSON
SELECT `orders`.`id`, `orders`.`user_id`, `orders`.`status`, CAST(`orders`.`total` AS CHAR), `orders`.`gift`, CAST(`orders`.`details` AS CHAR) FROM `orders` WHERE `orders`.`id` = ?;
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
/*M! SET STATEMENT time_zone = '+00:00', optimizer_switch = 'derived_merge=off' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ `comments`.`id`, `comments`.`body` FROM `comments` WHERE (`comments`.`body` = ?) IS NOT TRUE AND `comments`.`created_at` >= CAST(? AS DATETIME(6)) AND `comments`.`post_id` IN (SELECT /*+ NO_MERGE(_u) */ v FROM (SELECT _l.v AS v FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (v BIGINT PATH '$')) _l) _u) /*!80000 IS TRUE */ ORDER BY `comments`.`id`;
-- binds [ 'Spam', '2024-01-02 00:00:00.000000', '["7","9"]' ]
-- gives [ { id: 2, body: 'Second' }, { id: 3, body: 'Third' } ]

-- ## a relation filter
SELECT `posts`.`id`, `posts`.`title` FROM `posts` WHERE EXISTS (SELECT 1 FROM `comments` WHERE `comments`.`post_id` = `posts`.`id` AND EXISTS (SELECT 1 FROM `users` WHERE `users`.`id` = `comments`.`author_id` AND `users`.`name` = ?)) ORDER BY `posts`.`id`;
-- binds [ 'Bob' ]
-- gives [ { id: 7, title: 'Hello' } ]

-- ## a count for each row
SELECT `posts`.`id`, `posts`.`title`, (SELECT count(*) FROM `comments` WHERE `comments`.`post_id` = `posts`.`id`) FROM `posts` ORDER BY (SELECT count(*) FROM `comments` `comments_2` WHERE `comments_2`.`post_id` = `posts`.`id`) DESC, `posts`.`id`;
-- binds []
-- gives [ { id: 7, title: 'Hello', replies: 2 }, { id: 9, title: 'Again', replies: 1 } ]

-- ## two pages
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ `comments`.`id`, `comments`.`body`, CAST(`comments`.`created_at` AS CHAR) FROM `comments` ORDER BY `comments`.`created_at` DESC, `comments`.`id` LIMIT ?;
-- binds [ '3n' ]
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ `comments`.`id`, `comments`.`body`, CAST(`comments`.`created_at` AS CHAR) FROM `comments` WHERE (`comments`.`created_at` <= CAST(? AS DATETIME(6)) AND (`comments`.`created_at` < CAST(? AS DATETIME(6)) OR (`comments`.`created_at` = CAST(? AS DATETIME(6)) AND `comments`.`id` > ?))) ORDER BY `comments`.`created_at` DESC, `comments`.`id` LIMIT ?;
-- binds [ '2024-01-02 10:00:00.000000', '2024-01-02 10:00:00.000000', '2024-01-02 10:00:00.000000', 2, '3n' ]
-- gives { rows: [ { id: 1, body: 'First' } ], next: null }

-- ## totals by group
SELECT `orders`.`status`, count(*), CAST(sum(`orders`.`total`) AS CHAR) FROM `orders` GROUP BY `orders`.`status` ORDER BY CONCAT(`orders`.`status`);
-- binds []
-- gives [ { status: 'paid', n: 1, total: { _id: 'BigDecimal', value: '1999', scale: 2 } } ]

-- ## a tree
SELECT `tags`.`id`, `tags`.`name`, `tags`.`parent_id` FROM `tags` WHERE `tags`.`id` = ?;
-- binds [ 1 ]
/*M! SET STATEMENT max_recursive_iterations = 4294967295, optimizer_switch = 'derived_merge=off' FOR */ WITH RECURSIVE `reached` AS (SELECT `tags`.`id` AS v0 FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `tags` ON `tags`.`parent_id` = `keys`.v0 UNION SELECT `tags_2`.`id` AS v0 FROM `reached` CROSS JOIN `tags` `tags_2` WHERE `tags_2`.`parent_id` = `reached`.v0)
SELECT /*+ SET_VAR(cte_max_recursion_depth = 4294967295) */ `tags_3`.`id`, `tags_3`.`name`, `tags_3`.`parent_id`, `parents`.i, `parents`.p0 FROM (SELECT `keys`.i AS i, NULL AS p0, `keys`.v0 AS v0 FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` UNION ALL SELECT DISTINCT 0, `reached`.v0, v0 FROM `reached`) `parents` STRAIGHT_JOIN `tags` `tags_3` ON `tags_3`.`parent_id` = `parents`.v0 ORDER BY `tags_3`.`id`;
-- binds [ '["1"]', '["1"]' ]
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
