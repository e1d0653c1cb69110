/** The benchmark's data: the same rows on every run, generated inside the database. */

export interface Dataset {
  readonly users: number
  readonly posts: number
  readonly comments: number
  /** Entries in each comment's JSON. Ten make about 1.5 KB. */
  readonly jsonEntries: number
  /** The columns of the index that leads from a post to its comments. */
  readonly commentIndex: string
}

/** A user who has any posts has this many. */
export const postsPerUser = 50

const standard = { users: 1_000, posts: 5_000, comments: 50_000, jsonEntries: 10, commentIndex: "post_id" }
const newestFirst = "post_id, created_at desc, id"

export const datasets = {
  standard,
  ordered: { ...standard, commentIndex: newestFirst },
  fourfold: { users: 4_000, posts: 20_000, comments: 200_000, jsonEntries: 0, commentIndex: "post_id" },
  tenfold: { users: 10_000, posts: 50_000, comments: 500_000, jsonEntries: 10, commentIndex: "post_id" },
  crowded: {
    users: 1_000,
    posts: 20,
    comments: 1_000_000,
    jsonEntries: 0,
    commentIndex: newestFirst
  }
} satisfies Record<string, Dataset>

export type DatasetName = keyof typeof datasets

const dialects = {
  postgres: {
    timeType: "timestamptz",
    jsonType: "jsonb",
    series: (count: number) => `generate_series(1::int8, ${count}) as series(i)`,
    time: (seconds: string) => `to_timestamp(${seconds})`
  },
  sqlite: {
    timeType: "integer",
    jsonType: "text",
    series: (count: number) =>
      `(with recursive series(i) as (select 1 union all select i + 1 from series where i < ${count}) select i from series)`,
    time: (seconds: string) => `(${seconds}) * 1000`
  }
}

const note = "An earlier wording of this comment, kept so that a moderator can see what was changed, and when. "

/** A script that creates and fills the tables. Multiplying by primes scatters a post's comments over the table. */
export const script = (dataset: Dataset, dialect: keyof typeof dialects): string => {
  const { jsonType, series, time, timeType } = dialects[dialect]
  const history = Array.from(
    { length: dataset.jsonEntries },
    (_, revision) => `{"revision":${revision},"editor":"moderator ' || (i + ${revision}) || '","note":"${note}"}`
  )
  return `
    create table users (id integer primary key, name text not null, email text not null);
    create table posts (id integer primary key, user_id integer not null, title text not null);
    create table comments (
      id integer primary key, post_id integer not null, author_id integer not null, body text not null,
      upvotes integer not null, created_at ${timeType} not null, metadata ${jsonType} not null
    );
    insert into users select i, 'User ' || i, 'user' || i || '@example.com' from ${series(dataset.users)};
    insert into posts
      select i, i * 31 % ${Math.ceil(dataset.posts / postsPerUser)} + 1, 'The title of post number ' || i from ${series(dataset.posts)};
    insert into comments
      select i, i * 7919 % ${dataset.posts} + 1, i * 104729 % 1000003 % ${dataset.users} + 1,
        'Comment number ' || i || ', which says about as much as a short comment does.', i * 17 % 101,
        ${time("1700000000 + i * 15485863 % 30000001")},
        cast('{"source":"web","history":[${history.join(",")}]}' as ${jsonType})
      from ${series(dataset.comments)};
    create index posts_by_user on posts (user_id);
    create index comments_by_post on comments (${dataset.commentIndex});
    create index comments_by_author on comments (author_id);
    analyze;`
}
