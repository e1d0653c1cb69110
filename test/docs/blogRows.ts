/** The rows behind the results that the manual shows, for docs/blog.ts. */
import { Effect } from "effect"
import { createTable, day } from "../support/index.ts"

export const seedBlog = Effect.all(
  [
    createTable(
      "users",
      { id: "int", tenant_id: "int", manager_id: "int", name: "text", email: "text", password_hash: "text" },
      [
        [1, 7, null, "Ann", "ann@example.com", "secret"],
        [2, 7, 1, "Bob", "bob@example.com", "secret"],
        [3, 8, 2, "Cy", "cy@example.com", "secret"]
      ]
    ),
    createTable(
      "posts",
      {
        id: "int",
        tenant_id: "int",
        user_id: "int",
        title: "text",
        body: "text",
        views: "int",
        labels: "text[]",
        metadata: "json",
        created_at: "timestamp",
        deleted_at: "timestamp"
      },
      [
        [1, 7, 1, "Hello", "A first post.", 120, [], {}, day(1), null],
        [2, 7, 2, "How to index", "Start with the filter.", 40, ["sql"], {}, day(2), null]
      ]
    ),
    createTable(
      "comments",
      {
        id: "int",
        post_id: "int",
        author_id: "int",
        parent_id: "int",
        body: "text",
        upvotes: "int",
        published: "boolean",
        metadata: "json",
        created_at: "timestamp"
      },
      [
        [1, 1, 2, null, "Welcome", 5, true, {}, day(3)],
        [2, 1, 1, 1, "Thanks", 1, false, {}, day(4)]
      ]
    ),
    createTable("tags", { id: "int", name: "text" }, [[1, "sql"]]),
    createTable("post_tags", { post_id: "int", tag_id: "int", position: "int" }, [[2, 1, 1]])
  ],
  { discard: true }
)
