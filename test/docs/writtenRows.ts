/** The tables behind docs/writes.md: those of docs/blog.ts, with the defaults and constraints that writes meet. */
import { execute } from "../support/index.ts"

const stamped = "metadata jsonb NOT NULL DEFAULT '{}', created_at timestamptz NOT NULL DEFAULT '2026-01-01Z'"

export const seedWrites = execute(`
  CREATE TABLE users (
    id serial PRIMARY KEY, tenant_id int NOT NULL DEFAULT 7, manager_id int REFERENCES users, name text NOT NULL,
    email text NOT NULL UNIQUE, password_hash text NOT NULL);
  CREATE TABLE posts (
    id serial PRIMARY KEY, tenant_id int NOT NULL DEFAULT 7, user_id int NOT NULL REFERENCES users, title text NOT NULL,
    body text NOT NULL DEFAULT '', views int NOT NULL DEFAULT 0, labels text[] NOT NULL DEFAULT '{}', ${stamped},
    deleted_at timestamptz);
  CREATE TABLE comments (
    id serial PRIMARY KEY, post_id int NOT NULL REFERENCES posts, author_id int REFERENCES users,
    parent_id int REFERENCES comments, body text NOT NULL, upvotes int NOT NULL DEFAULT 0,
    published boolean NOT NULL DEFAULT false, ${stamped});
  CREATE TABLE tags (id serial PRIMARY KEY, name text NOT NULL UNIQUE);
  CREATE TABLE post_tags (
    post_id int REFERENCES posts, tag_id int REFERENCES tags, position int NOT NULL DEFAULT 0, PRIMARY KEY (post_id, tag_id));
  CREATE TABLE pages (id serial PRIMARY KEY, body text NOT NULL, length int GENERATED ALWAYS AS (length(body)) STORED,
    version int NOT NULL DEFAULT 1);
  INSERT INTO users (tenant_id, name, email, password_hash) VALUES (7, 'Ann', 'ann@example.com', ''), (8, 'Bob', 'bob@example.com', '');
  INSERT INTO posts (user_id, title, views) VALUES (1, 'Hello', 120), (1, 'How to index', 40);
  INSERT INTO comments (post_id, body) VALUES (1, 'Welcome'), (1, 'Spam'), (2, 'Thanks');
  INSERT INTO pages (body) VALUES ('About')`)
