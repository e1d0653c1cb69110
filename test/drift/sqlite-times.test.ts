// SQLite's own functions write a time as text, as seconds or as a Julian day.
import { expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Catalog, Op, Table } from "effect-preload"
import * as Drift from "effect-preload/Drift"
import { sqlite } from "../support/index.ts"
import { compile, execute, pull } from "./support.ts"

const test = (title, body) => it.effect(title, () => Effect.provide(Effect.gen(body), sqlite.layer()))

const [whole, fine] = [new Date("2024-05-03T10:00:07Z"), new Date("2024-05-03T10:00:07.123Z")]
const at = `'${fine.toISOString()}'`

/** A way to write a time in SQL, and the time that it loads as. */
const forms = [
  [`unixepoch(${at})`, whole],
  [`unixepoch(${at}, 'subsec')`, fine],
  [`strftime('%s', ${at})`, whole],
  [`CAST(strftime('%s', ${at}) AS INTEGER)`, whole],
  [`julianday(${at})`, fine],
  [`unixepoch(${at}) * 1000`, whole],
  [`CAST(round((julianday(${at}) - 2440587.5) * 86400000) AS INTEGER)`, fine],
  [`datetime(${at})`, whole]
]
const fields = forms.map((_, index) => `c${index}`)
const row = { id: 1, ...Object.fromEntries(forms.map(([, time], index) => [fields[index], time])) }

const expectTimes = Effect.fnUntraced(function* (query) {
  expect(yield* query).toEqual([row])
  for (const field of fields) {
    const count = (condition) => query.where({ [field]: condition }).count()
    const counts = [row[field], Op.gt(row[field]), Op.lt(new Date(row[field].getTime() + 1))].map(count)
    expect([field, yield* Effect.all(counts), yield* query.max(field)]).toEqual([field, [1, 0, 1], row[field]])
  }
})

test("pull knows a time's unit by its default", function* () {
  const columns = forms.map(([sql], index) => `c${index} DATETIME NOT NULL DEFAULT (${sql})`)
  yield* execute(`CREATE TABLE events (id INTEGER PRIMARY KEY, ${columns})`)
  const { db, source, warnings } = yield* pull({ language: "typescript" })
  yield* execute("INSERT INTO events (id) VALUES (1)")
  yield* expectTimes(db.events)
  expect(warnings.map((warning) => warning.split(":")[0])).toEqual(fields.slice(0, 5).map((name) => `events.${name}`))
  expect(yield* Drift.check(db)).toEqual([])
  expect(compile(`${source}db.events.where({ c0: new Date(), c4: new Date() })`)).toBe("")
})

test("pull knows a time's unit by its rows, in a view too", function* () {
  yield* execute(`
    CREATE TABLE events (id INTEGER PRIMARY KEY, ${fields.map((name) => `${name} TIMESTAMP DEFAULT CURRENT_TIMESTAMP`)});
    CREATE VIEW recent AS SELECT * FROM events;
    INSERT INTO events VALUES (1, ${forms.map(([sql]) => sql)});
  `)
  const { db } = yield* pull()
  yield* expectTimes(db.events)
  yield* expectTimes(db.recent)
})

test("pull reads a column of several forms as text, and is not misled by times near 1970", function* () {
  yield* execute(`
    CREATE TABLE people (id INTEGER PRIMARY KEY, mixed DATETIME, born DATE, ends DATETIME, seen DATETIME DEFAULT (unixepoch()));
    INSERT INTO people VALUES (1, ${at}, 86400000 * 20, 0, ${fine.getTime()}), (2, unixepoch(${at}), 0, 253402300799, NULL),
      (3, NULL, -86400000 * 5000, unixepoch(${at}), NULL);
    INSERT INTO people (id, born, seen) WITH RECURSIVE n(i) AS (SELECT 4 UNION ALL SELECT i + 1 FROM n WHERE i < 40)
      SELECT i, 86400000 * (9000 + i), NULL FROM n;
  `)
  const { db, warnings } = yield* pull()
  expect(yield* db.people.limit(2)).toEqual([
    { id: 1, mixed: fine.toISOString(), born: new Date("1970-01-21"), ends: new Date(0), seen: fine },
    { id: 2, mixed: "1714730407", born: new Date(0), ends: new Date("9999-12-31T23:59:59Z"), seen: null }
  ])
  expect(warnings).toEqual([
    expect.stringMatching(/^people\.mixed: It holds both seconds/),
    expect.stringMatching(/^people\.born: It holds milliseconds, and a few/),
    expect.stringMatching(/^people\.ends: It holds seconds/),
    expect.stringMatching(/^people\.seen: Its default gives seconds since 1970, but its rows/)
  ])
})

test("check warns of a field that would read such a default as milliseconds", function* () {
  yield* execute(`CREATE TABLE events (a DATETIME NOT NULL DEFAULT (unixepoch()), b REAL NOT NULL DEFAULT (julianday('now')),
    c INTEGER NOT NULL DEFAULT (unixepoch() * 1000))`)
  const db = Catalog.make([Table.make("events", Schema.Struct({ a: Schema.Date, b: Schema.Date, c: Schema.Date }))])
  expect(yield* Drift.check(db)).toMatchObject([
    { kind: "TypeMismatch", path: "events.a", message: expect.stringContaining("seconds since 1970") },
    { kind: "TypeMismatch", path: "events.b", message: expect.stringContaining("Julian days") }
  ])
})
