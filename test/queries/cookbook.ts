/** Rows for docs/cookbook.ts. Each table holds what would trip a hand-written join. */
import { Effect } from "effect"
import { type ColumnType, createTable, day } from "../support/index.ts"

type Row = ReadonlyArray<unknown>

/** Rows get the ids 1, 2, 3... and are stored in reverse. */
const table = (name: string, columns: Record<string, ColumnType>, ...rows: ReadonlyArray<Row>) =>
  createTable(name, { id: "int", ...columns }, rows.map((row, index) => [index + 1, ...row]).reverse())

const times = (count: number, row: (index: number) => Row) => Array.from({ length: count }, (_, index) => row(index))

const bare = (name: string, count: number) => table(name, {}, ...times(count, () => []))

const ordersOn = (date: number, count: number) => times(count, (n) => [new Date(Date.UTC(2024, 0, date, 11, n))])

export const seedCookbook = Effect.all(
  [
    bare("books", 3),
    table("chapters", { bookId: "int" }, [2], [2]),
    table("products", { roomId: "int", price: "int" }, [1, 30], [1, 20], [3, 100], [3, 9]),
    table("variants", { productId: "int" }, ...times(6, () => [1]), ...times(5, () => [2]), [3]),
    bare("rooms", 3),
    bare("categories", 7),
    table("suppliers", { categoryId: "int", name: "text" }, [2, "Acme"], [2, "Bolt"], [5, "Cog"]),
    table("articles", { categoryId: "int", views: "int" }, [2, 40], [2, 40], [3, 70], [4, 9], [5, 100], [6, 1], [7, 9]),
    table(
      "tags",
      { parentId: "int", name: "text" },
      [null, "home"],
      [1, "lamp"],
      [2, "led"],
      [1, "rug"],
      [null, "toy"]
    ),
    // Product 1 has one tag three times over.
    table(
      "taggings",
      { productId: "int", tagId: "int" },
      [1, 2],
      [1, 2],
      [1, 2],
      [2, 1],
      [2, 4],
      [2, 5],
      [3, 2],
      [3, 3]
    ),
    table("users", { name: "text" }, ["Alice"], ["Bob"], ["Cy"]),
    bare("pages", 3),
    // User 1 has posts 1 to 12 on page 1. Page 2's two latest posts have the same time.
    table(
      "posts",
      { userId: "int", pageId: "int", createdAt: "timestamp" },
      ...times(12, (n) => [1, 1, day(n + 1)]),
      ...[2, 3, 3, 1].map((date) => [2, 2, day(date)])
    ),
    table("authorships", { postId: "int", userId: "int" }, [1, 1], [1, 2], [2, 2], [2, 3], [3, 3], [3, 1], [3, 2]),
    bare("topics", 3),
    table(
      "comments",
      { topicId: "int", authorId: "int", createdAt: "timestamp" },
      [2, 1, day(5)],
      [2, 2, day(4)],
      [3, 1, day(6)],
      [3, 3, day(1)]
    ),
    table("nicknames", { userId: "int", topicId: "int", text: "text" }, [1, 3, "Al"], [1, 2, "Ali"], [2, 3, "Bo"]),
    // Owners have big pets, mixed pets, no pets, and a pet that was never weighed.
    bare("owners", 4),
    table("pets", { ownerId: "int", weight: "int" }, [1, 31], [1, 50], [2, 40], [2, 30], [4, 40], [4, null]),
    bare("companies", 5),
    table("keywords", { included: "boolean" }, [true], [false], [null]),
    table("mentions", { companyId: "int", keywordId: "int" }, [1, 1], [1, 3], [2, 1], [2, 2], [3, 2], [4, 3]),
    bare("runs", 4),
    table("splits", { kind: "text" }, ["start"], ["finish"]),
    table("splitTimes", { runId: "int", splitId: "int" }, [1, 1], [1, 2], [2, 2], [3, null]),
    // Event 2 has the right words in the wrong pairs, and event 3 one pair twice.
    bare("events", 3),
    table(
      "values",
      { eventId: "int", name: "text", value: "text" },
      [1, "hello", "world"],
      [1, "foo", "bar"],
      [2, "hello", "bar"],
      [2, "foo", "world"],
      [3, "foo", "bar"],
      [3, "foo", "bar"]
    ),
    // Beside group 1 stand one with a member more, one with a member less, one whose ids are of the other types, and
    // one that has a member twice.
    bare("groups", 5),
    bare("teams", 3),
    table(
      "memberships",
      { groupId: "int", memberType: "text", memberId: "int" },
      ...["U1 U2 T3", "U1 U2 T3 T1", "U1 U2", "T1 T2 U3", "U1 U1 T3"].flatMap((members, index) =>
        members.split(" ").map(([type, id]) => [index + 1, type === "U" ? "User" : "Team", Number(id)])
      )
    ),
    bare("courses", 4),
    table("enrolments", { courseId: "int", studentId: "int" }, [1, 7], [1, 8], [2, 8], [3, null], [null, 7]),
    table("widgets", { code: "text" }, ["z"], ["a"]),
    table("items", { widgetId: "int" }, [null], [1], [2], [1]),
    table(
      "employees",
      { managerId: "int", name: "text", salary: "int" },
      [null, "Eve", 90],
      [1, "Fay", 70],
      [2, "Gus", 50]
    ),
    table("patients", { sharedWith: "int[]" }, [[1, 2]], [[11, 21]], [[]], [[3, 1]]),
    table(
      "notes",
      { body: "text" },
      ["A query is seldom slow"],
      ["Nothing to see"],
      ["Slow queries, and more slow queries"]
    ),
    table("orders", { placedAt: "timestamp" }, ...ordersOn(1, 11), ...ordersOn(2, 10), ...ordersOn(3, 12))
  ],
  { discard: true }
)
