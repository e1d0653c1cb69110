/** What the benchmark of writes stores, and the tables that it stores it in. */

export interface Draft {
  readonly userId: number
  readonly title: string
  readonly comments: Array<{ readonly authorId: number; readonly body: string }>
}

/**
 * What each library implements. Each call is atomic, and gives the posts as the database then has them:
 * `{ id, userId, title, comments }`, where a comment is `{ id, postId, authorId, body }`. All lists are in key order.
 */
export interface Author {
  /** Also links the post to tags that exist, and gives them under `tags`. */
  readonly one: (draft: Draft, tagIds: ReadonlyArray<number>) => Promise<unknown>
  readonly many: (drafts: ReadonlyArray<Draft>) => Promise<unknown>
  /** As `many`, and calls `sample` before each statement. */
  readonly watched?: (drafts: ReadonlyArray<Draft>, sample: () => void) => Promise<unknown>
}

export const draftsOf = (count: number, call: number): Array<Draft> =>
  Array.from({ length: count }, (_, post) => ({
    userId: (call + post) % 100,
    title: `The title of post number ${post}, from call ${call}`,
    comments: Array.from({ length: 10 }, (_, comment) => ({
      authorId: (post * 7 + comment) % 1000,
      body: `Comment ${comment} on post ${post}, which says about as much as a short comment does.`
    }))
  }))

const stored = { posts: 5_000, comments: 50_000, tags: 100 }

export const tagsOf = (call: number): Array<number> => [1, 2, 3].map((n) => ((call * 3 + n) % stored.tags) + 1)

/** The tables begin with rows, so that the database plans as it would for an application's. */
export const script = `
  create table posts (id serial primary key, user_id integer not null, title text not null);
  create table comments (
    id serial primary key, post_id integer not null references posts, author_id integer not null, body text not null
  );
  create table tags (id integer primary key, name text not null);
  create table taggings (post_id integer references posts, tag_id integer references tags, primary key (post_id, tag_id));
  create index on comments (post_id);
  insert into posts (user_id, title) select i % 100, 'Post ' || i from generate_series(1, ${stored.posts}) i;
  insert into comments (post_id, author_id, body)
    select i % ${stored.posts} + 1, i % 1000, 'Comment ' || i from generate_series(1, ${stored.comments}) i;
  insert into tags select i, 'Tag ' || i from generate_series(1, ${stored.tags}) i;
  insert into taggings select id, (id + n) % ${stored.tags} + 1 from posts, generate_series(1, 3) n;
  analyze`

/** Statements that put the tables and their sequences back as they began. */
export const undoing = [
  `delete from taggings where post_id > ${stored.posts}; delete from comments where id > ${stored.comments};
   delete from posts where id > ${stored.posts};
   select setval('posts_id_seq', ${stored.posts}), setval('comments_id_seq', ${stored.comments})`,
  "vacuum (index_cleanup on, truncate off) posts, comments, taggings"
]
