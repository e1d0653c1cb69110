-- ## insert a row
INSERT INTO `tags` (`name`) VALUES (?) /*M!100500 RETURNING `id` AS c0, `name` AS c1, `color` AS c2 */;

-- ## insert rows
INSERT INTO `tags` (`name`) VALUES (?), (?) /*M!100500 RETURNING `id` AS c0, `name` AS c1, `color` AS c2 */;

-- ## insert rows that leave out different fields
INSERT INTO `tags` (`name`, `color`) VALUES (?, DEFAULT), (?, ?) /*M!100500 RETURNING `id` AS c0, `name` AS c1, `color` AS c2 */;

-- ## update a row that meets a condition
SELECT `posts`.`id` AS c0, `posts`.`version` AS c1 FROM `posts` WHERE `posts`.`id` = ? AND `posts`.`views` >= ? FOR UPDATE;
UPDATE `posts` SET `posts`.`views` = `posts`.`views` + CAST(? AS DECIMAL(65,30)), `posts`.`version` = `posts`.`version` + CAST(? AS DECIMAL(65,30)) WHERE `posts`.`id` = ?;
SELECT `posts`.`id`, `posts`.`views` FROM `posts` WHERE `posts`.`id` = ?;

-- ## update rows by different patches
SELECT `tags`.`id` AS c0, `given`.i AS c1 FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `given` STRAIGHT_JOIN `tags` ON `tags`.`id` = `given`.v0 ORDER BY `tags`.`id` FOR UPDATE /*!80000 OF `tags` */;
UPDATE JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$[0]', v1 LONGTEXT CHARACTER SET utf8mb4 PATH '$[1]', v2 LONGTEXT CHARACTER SET utf8mb4 PATH '$[2]', v3 BIGINT PATH '$[3]', v4 BIGINT PATH '$[4]')) `given` STRAIGHT_JOIN `tags` ON `tags`.`id` = `given`.v0 SET `tags`.`color` = CASE `given`.v3 WHEN 1 THEN CONVERT(`given`.v1 USING utf8mb4) COLLATE utf8mb4_bin ELSE `tags`.`color` END, `tags`.`name` = CASE `given`.v4 WHEN 1 THEN CONVERT(`given`.v2 USING utf8mb4) COLLATE utf8mb4_bin ELSE `tags`.`name` END;
SELECT `tags`.`id`, `tags`.`name`, `tags`.`color`, `keys`.i FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `tags` ON `tags`.`id` = `keys`.v0;

-- ## update all
UPDATE `comments` SET `comments`.`state` = ? WHERE `comments`.`state` = ?;

-- ## upsert a row that exists and one that does not
SELECT `tags`.`id` AS c0, `tags`.`name` AS c1, `given`.i AS c2 FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 LONGTEXT CHARACTER SET utf8mb4 PATH '$')) `given` STRAIGHT_JOIN `tags` ON `tags`.`name` = CONVERT(`given`.v0 USING utf8mb4) COLLATE utf8mb4_nopad_bin WHERE (SELECT 1 UNION ALL SELECT 1 FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ? AND COLUMN_NAME = ? AND CONCAT_WS('', COLUMN_TYPE, COLLATION_NAME) <> ?);
INSERT INTO `tags` (`name`, `color`) VALUES (?, ?) ON DUPLICATE KEY UPDATE `tags`.`name` = (SELECT `tags`.`name` UNION ALL SELECT `tags`.`name`) /*M!100500 RETURNING `id` AS c0, `name` AS c1 */;
SELECT `tags`.`id` AS c0, `tags`.`name` AS c1 FROM `tags` WHERE `tags`.`name` = ? FOR UPDATE;
UPDATE `tags` SET `tags`.`color` = ? WHERE `tags`.`id` = ?;
SELECT `tags`.`id`, `tags`.`name`, `tags`.`color`, `keys`.i FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `keys` STRAIGHT_JOIN `tags` ON `tags`.`id` = `keys`.v0;

-- ## insert a post with comments and tags
SELECT `tags`.`id` AS c0, `given`.i AS c1 FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `given` STRAIGHT_JOIN `tags` ON `tags`.`id` = `given`.v0;
INSERT INTO `posts` (`title`) VALUES (?) /*M!100500 RETURNING `id` AS c0 */;
INSERT INTO `comments` (`post_id`, `body`) SELECT CONVERT(`given`.v0 USING utf8mb4) COLLATE utf8mb4_bin, CONVERT(`given`.v1 USING utf8mb4) COLLATE utf8mb4_bin FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 LONGTEXT CHARACTER SET utf8mb4 PATH '$[0]', v1 LONGTEXT CHARACTER SET utf8mb4 PATH '$[1]')) `given` ORDER BY `given`.i;
INSERT INTO `taggings` (`post_id`, `tag_id`) SELECT CONVERT(`given`.v0 USING utf8mb4) COLLATE utf8mb4_bin, CONVERT(`given`.v1 USING utf8mb4) COLLATE utf8mb4_bin FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 LONGTEXT CHARACTER SET utf8mb4 PATH '$[0]', v1 LONGTEXT CHARACTER SET utf8mb4 PATH '$[1]')) `given` ORDER BY `given`.i;
SELECT `posts`.`id`, `posts`.`title` FROM `posts` WHERE `posts`.`id` = ?;
SELECT `comments`.`id`, `comments`.`post_id`, `comments`.`body` FROM `comments` WHERE `comments`.`post_id` = ?;
SELECT `tags`.`id`, `tags`.`name` FROM `taggings` STRAIGHT_JOIN `tags` ON `tags`.`id` = `taggings`.`tag_id` WHERE `taggings`.`post_id` = ?;

-- ## replace a post's comments and tags
SELECT `posts`.`id` AS c0 FROM `posts` WHERE `posts`.`id` = ? FOR UPDATE;
SELECT `comments`.`id` AS c0 FROM `comments` WHERE `comments`.`post_id` = ? AND `comments`.`id` = ? ORDER BY `comments`.`id` FOR UPDATE;
SELECT `tags`.`id` AS c0 FROM `tags` WHERE `tags`.`id` = ?;
SELECT `comments`.`id` AS c0 FROM `comments` WHERE `comments`.`post_id` = ? ORDER BY `comments`.`id` FOR UPDATE;
DELETE `comments` FROM `comments` WHERE `comments`.`id` = ?;
UPDATE `posts` SET `posts`.`version` = `posts`.`version` + CAST(? AS DECIMAL(65,30)) WHERE `posts`.`id` = ?;
UPDATE `comments` SET `comments`.`body` = ? WHERE `comments`.`id` = ?;
INSERT INTO `comments` (`post_id`, `body`) SELECT CONVERT(`given`.v0 USING utf8mb4) COLLATE utf8mb4_bin, CONVERT(`given`.v1 USING utf8mb4) COLLATE utf8mb4_bin FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 LONGTEXT CHARACTER SET utf8mb4 PATH '$[0]', v1 LONGTEXT CHARACTER SET utf8mb4 PATH '$[1]')) `given` ORDER BY `given`.i;
SELECT `taggings`.`post_id` AS c0, `taggings`.`tag_id` AS c1 FROM `taggings` WHERE `taggings`.`post_id` = ? AND `taggings`.`tag_id` = ?;
SELECT `taggings`.`post_id` AS c0, `taggings`.`tag_id` AS c1 FROM `taggings` STRAIGHT_JOIN `tags` ON `tags`.`id` = `taggings`.`tag_id` WHERE `taggings`.`post_id` = ? FOR UPDATE;
DELETE `taggings` FROM `taggings` WHERE `taggings`.`post_id` = ? AND `taggings`.`tag_id` = ?;
INSERT INTO `taggings` (`post_id`, `tag_id`) VALUES (?, ?) ON DUPLICATE KEY UPDATE `taggings`.`post_id` = (SELECT `taggings`.`post_id` UNION ALL SELECT `taggings`.`post_id`) /*M!100500 RETURNING `post_id` AS c0, `tag_id` AS c1 */;
SELECT `posts`.`id`, `posts`.`title` FROM `posts` WHERE `posts`.`id` = ?;
SELECT `comments`.`id`, `comments`.`post_id`, `comments`.`body` FROM `comments` WHERE `comments`.`post_id` = ?;
SELECT `tags`.`id`, `tags`.`name` FROM `taggings` STRAIGHT_JOIN `tags` ON `tags`.`id` = `taggings`.`tag_id` WHERE `taggings`.`post_id` = ?;

-- ## insert under a restriction
SELECT `users`.`id` AS c0 FROM `users` WHERE `users`.`id` = ? AND `users`.`tenant` = ?;
INSERT INTO `posts` (`tenant`, `title`, `user_id`) VALUES (?, ?, ?) /*M!100500 RETURNING `id` AS c0, `title` AS c1 */;
SELECT `posts`.`id` AS c0 FROM `posts` WHERE `posts`.`id` = ? AND `posts`.`tenant` = ?;

-- ## delete a row
SELECT `likes`.`id` AS c0, `likes`.`subject_type` AS c1, `likes`.`subject_id` AS c2 FROM `likes` WHERE `likes`.`id` = ? FOR UPDATE;
DELETE `likes` FROM `likes` WHERE `likes`.`id` = ?;

-- ## delete a row with what depends on it
SELECT `posts`.`id` AS c0, `posts`.`title` AS c1 FROM `posts` WHERE `posts`.`id` = ? FOR UPDATE;
SELECT `comments`.`id` AS c0 FROM `comments` WHERE `comments`.`post_id` = ? ORDER BY `comments`.`id` FOR UPDATE;
SELECT `taggings`.`post_id` AS c0, `taggings`.`tag_id` AS c1 FROM `taggings` WHERE `taggings`.`post_id` = ? ORDER BY `taggings`.`post_id`, `taggings`.`tag_id` FOR UPDATE;
SELECT `likes`.`id` AS c0 FROM `likes` WHERE `likes`.`subject_id` = ? AND `likes`.`subject_type` = ? ORDER BY `likes`.`id` FOR UPDATE;
DELETE `likes` FROM `likes` WHERE `likes`.`id` = ?;
DELETE `taggings` FROM `taggings` WHERE `taggings`.`post_id` = ? AND `taggings`.`tag_id` = ?;
DELETE `comments` FROM JSON_TABLE(CONVERT(? USING utf8mb4), '$[*]' COLUMNS (i FOR ORDINALITY, v0 BIGINT PATH '$')) `given` STRAIGHT_JOIN `comments` ON `comments`.`id` = `given`.v0;
DELETE `posts` FROM `posts` WHERE `posts`.`id` = ?;
