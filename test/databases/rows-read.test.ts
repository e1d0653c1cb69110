/** With the fitting index, a query reads at most three times the rows that plain SQL for the same answer does. */
import { expect, layer } from "@effect/vitest"
import { BigDecimal, Effect, Layer, Schema } from "effect"
import { Association, Catalog, Load, Op, Plan, Table } from "effect-preload"
import {
  type Database,
  describeEach,
  execute,
  ids,
  isMariadb,
  mysql,
  postgres,
  select,
  sqlite,
  upTo
} from "../support/index.ts"
import { rowsRead } from "./reads.ts"

const { Int, NullOr, String: Text } = Schema
/** `TABLE_ROWS` may be any multiple of 20,000, up to a million. */
const total = Number(process.env.TABLE_ROWS ?? 20_000)
const deep = (total / 10) * 7
const start = Date.UTC(2024, 0, 1)
const timeOf = (id: number) => new Date(start + id * 86_400_000)
const uuidOf = (id: number) => `${String(id).padStart(8, "0")}-9c0b-4ef8-bb6d-6bb9bd380a11`

const items = Table.make(
  "items",
  Schema.Struct({
    id: Int,
    ownerId: Int,
    ownerRef: Text,
    kind: Text,
    name: Text,
    token: Text,
    big: Schema.BigInt,
    price: Schema.BigDecimal,
    ratio: Schema.Number,
    at: Schema.Date,
    day: Schema.Date,
    score: NullOr(Int),
    grade: Int,
    done: Schema.Boolean
  }),
  { primaryKey: "id", columnNames: "snake_case" }
)
const owners = Table.make("owners", Schema.Struct({ id: Int, name: Text, ref: Text }), { primaryKey: "id" })
const db: any = Catalog.make([items, owners], {
  items: {
    owner: Association.belongsTo(owners, { foreignKey: "ownerId", required: true }),
    byText: Association.belongsTo(owners, { foreignKey: "ownerRef" })
  },
  owners: {
    items: Association.hasMany(items, { foreignKey: "ownerId" }),
    first: Association.hasOne(items, { foreignKey: "ownerId" }),
    firstByText: Association.hasOne(items, { foreignKey: "ownerRef", references: "ref" }),
    subjects: Association.hasMany(items, { foreignKey: "ownerRef", typeKey: "kind", typeValue: "Owner" })
  }
})

/** Each owner has four items. A tenth of the scores are NULL, and a quarter of the items have each grade. */
const seed = ({ dialect }: Database) => {
  const by = (pg: string, my: string, lite: string) => ({ pg, mysql: my, sqlite: lite })[dialect]
  const numbers = by(
    `(SELECT generate_series(1, ${total}) AS n) numbers`,
    `(WITH RECURSIVE c(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM c WHERE n < 999)
      SELECT 1000 * a.n + b.n + 1 AS n FROM c a, c b WHERE a.n < ${total / 1000}) numbers`,
    `(WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < ${total}) SELECT n FROM c)`
  )
  const time = by(
    "timestamptz '2024-01-01Z' + n * interval '24 hours'",
    "'2024-01-01' + INTERVAL n DAY",
    "strftime('%Y-%m-%dT%H:%M:%fZ', '2024-01-01', n || ' days')"
  )
  const day = by(
    "date '2024-01-01' + n % 4",
    "'2024-01-01' + INTERVAL n % 4 DAY",
    "date('2024-01-01', (n % 4) || ' days')"
  )
  const padded = by("lpad(n::text, 8, '0')", "lpad(n, 8, '0')", "printf('%08d', n)")
  const owner = `n % ${total / 4} + 1`
  const indexes = [
    "owner_id",
    "owner_ref",
    "name",
    "token",
    "big",
    "price",
    "ratio",
    "at",
    "day",
    "score",
    "grade",
    "done"
  ]
  const reversed = ["name", "token", "big", "price", "ratio", "at", "day", "score", "grade", "done"]
  return execute(
    [
      "CREATE TABLE owners (id INTEGER PRIMARY KEY, name VARCHAR(40) NOT NULL, ref VARCHAR(40) NOT NULL)",
      `CREATE TABLE items (id INTEGER PRIMARY KEY, owner_id INTEGER NOT NULL, owner_ref VARCHAR(40) NOT NULL,
        kind VARCHAR(40) NOT NULL, name VARCHAR(40) NOT NULL, token ${by("uuid", "CHAR(36)", "TEXT")} NOT NULL, big BIGINT NOT NULL,
        price DECIMAL(12,2) NOT NULL, ratio DOUBLE PRECISION NOT NULL, at ${by("timestamptz", "DATETIME(6)", "TEXT")} NOT NULL,
        day DATE NOT NULL, score INTEGER, grade INTEGER NOT NULL, done BOOLEAN NOT NULL)`,
      `INSERT INTO owners SELECT n, concat('owner', ${padded}), concat(n, '') FROM ${numbers} WHERE n <= ${total / 4}`,
      `INSERT INTO items SELECT n, ${owner}, concat(${owner}, ''), 'Owner', concat('item', ${padded}),
        concat(${padded}, '-9c0b-4ef8-bb6d-6bb9bd380a11')${by("::uuid", "", "")}, n + 5000000000, n + 0.5, n + 0.25, ${time}, ${day},
        CASE WHEN n % 10 > 0 THEN n * 7919 % ${total} END, n % 4, n % 2 = 0 FROM ${numbers}`,
      ...indexes.map((column) => `CREATE INDEX up_${column} ON items (${column}, id)`),
      ...reversed.map((column) => `CREATE INDEX down_${column} ON items (${column} DESC, id)`),
      "CREATE INDEX owners_name ON owners (name)",
      "CREATE INDEX owners_ref ON owners (ref)",
      by("VACUUM ANALYZE", "ANALYZE TABLE items, owners", "ANALYZE")
    ].join(";")
  )
}

/** The value that a field has in a row. Each is unique. */
const values = {
  id: (id) => id,
  name: (id) => `item${String(id).padStart(8, "0")}`,
  token: uuidOf,
  big: (id) => BigInt(id) + 5_000_000_000n,
  price: (id) => BigDecimal.fromStringUnsafe(`${id}.5`),
  ratio: (id) => id + 0.25,
  at: timeOf
}

const scattered = (count: number) => upTo(count).map((n) => n * Math.floor(total / count))

describeEach([postgres, mysql, sqlite], "rows read", (database) =>
  layer(Layer.provideMerge(Layer.effectDiscard(seed(database)), database.layer()), { excludeTestServices: true })(
    (it) => {
      const { dialect } = database
      /** `plain` is how many rows hand-written SQL reads. A planner looks at a few more, to estimate a range. */
      const expectFew = Effect.fnUntraced(function* (query: any, plain: number, label = "") {
        const { read, result, statements } = yield* rowsRead<any, unknown, never>(query)
        const sent = `${label} ${statements.map(({ sql }) => sql.slice(0, 1500)).join("\n")}`
        expect.soft(read, sent).toBeLessThanOrEqual(3 * plain + 4)
        expect(read, sent).toBeGreaterThan(0)
        return result
      })
      const light = db.items.columns("id")

      // SQLite compares decimals digit by digit, which no index can do.
      for (const [field, valueOf] of Object.entries(values).filter(
        ([name]) => name !== "price" || dialect !== "sqlite"
      )) {
        it.effect(`each operator on ${field}`, () =>
          Effect.gen(function* () {
            // Each time is a range, of which a planner can take only so many.
            const longest = field === "at" ? { pg: 256, mysql: 1024, sqlite: 64 }[dialect] : Infinity
            const lengths = [2, 50, 150, 400].filter((length) => length <= longest)
            const filters: Array<[unknown, Array<number>]> = [
              [valueOf(77), [77]],
              ...lengths.map((n): any => [Op.in(scattered(n).map(valueOf)), scattered(n)]),
              [Op.between(valueOf(70), valueOf(72)), [70, 71, 72]],
              [Op.lt(valueOf(3)), [1, 2]],
              [Op.lte(valueOf(2)), [1, 2]],
              [Op.gt(valueOf(total - 2)), [total - 1, total]],
              [Op.gte(valueOf(total - 1)), [total - 1, total]]
            ]
            if (field === "name") filters.push([Op.startsWith("item0000007"), upTo(10).map((n) => 69 + n)])
            for (const [filter, wanted] of filters) {
              const query = light.where({ [field]: filter })
              expect(ids(yield* query)).toEqual(wanted)
              // SQLite cannot tell that a range with one end is small, and would scan in the order of the primary key.
              yield* expectFew(dialect === "sqlite" ? query.count() : query, wanted.length + 1, `${wanted.length}:`)
            }
          })
        )
      }

      const sorts = ["name", "token", "big", "price", "ratio", "at", "day", "score", "grade", "done"]
        // SQLite sorts these by an expression.
        .filter((field) => dialect !== "sqlite" || !["price", "at", "day"].includes(field))
        .flatMap((field) => [
          [{ [field]: "asc" }],
          [{ [field]: "desc" }],
          [{ [field]: "desc" }, { id: "desc" }],
          [{ [field]: "asc" }, { id: "desc" }]
        ])
      // PostgreSQL would need an index that is declared so.
      if (dialect !== "pg") sorts.push([{ score: "asc nulls first" }], [{ score: "desc nulls last" }])

      /**
       * Leaves MySQL only the index that fits a sort. It cannot read a range backwards from an index whose columns go in
       * two directions, and near the end of a table it may choose a rival on the same column, in plain SQL too.
       */
      const fitIndex = Effect.fnUntraced(function* ([first, second]: any) {
        if (dialect !== "mysql" || (yield* isMariadb)) return
        const [[field, direction]] = Object.entries<string>(first)
        const isDown = direction.startsWith("desc")
        const fitting = isDown === (second !== undefined) ? "up" : isDown ? "down" : "turned"
        const rivals = ["up", "down"].filter((name) => name !== fitting)
        const show = (state: string) =>
          `ALTER TABLE items ${rivals.map((name) => `ALTER INDEX ${name}_${field} ${state}`)}`
        const [add, drop] =
          fitting === "turned" ? [`, ADD INDEX turned (${field}, id DESC)`, ", DROP INDEX turned"] : ["", ""]
        yield* Effect.acquireRelease(execute(show("INVISIBLE") + add), () =>
          Effect.orDie(execute(show("VISIBLE") + drop))
        )
      })

      /**
       * The rows that plain SQL reads for the page after a row, where that may be more than the page. Near the start of a
       * flag's index, MySQL scans it from its start. Near the end of a large table, MariaDB sorts all that is left.
       */
      const plainPage = Effect.fnUntraced(function* (
        [first, { id = "asc" } = {}]: any,
        skipped: number,
        last?: number
      ) {
        const [[field, order]] = Object.entries<string>(first)
        if (dialect !== "mysql" || last === undefined) return 21
        if (!((yield* isMariadb) ? total > 20_000 && skipped === total - 1_000 : field === "done")) return 21
        const [[value]] = yield* select(`SELECT CAST(${field} AS CHAR) FROM items WHERE id = ${last}`)
        if (value === null) return 21
        const [direction, beyond] = [order.split(" ")[0], { asc: ">", desc: "<" }]
        const page = select(`SELECT id, ${field} FROM items WHERE ${field} ${beyond[direction]} '${value}'
          OR (${field} = '${value}' AND id ${beyond[id]} ${last}) ORDER BY ${field} ${direction}, id ${id} LIMIT 21`)
        return (yield* rowsRead(page)).read
      })

      for (const sort of sorts) {
        it.effect(`pages by ${JSON.stringify(sort)}`, () =>
          Effect.gen(function* () {
            yield* fitIndex(sort)
            const query = light.orderBy(...sort)
            const all = ids(yield* query)
            for (const skipped of [0, 1_000, total / 10 - 10, deep, total - total / 10 - 10, total - 1_000]) {
              const after = skipped === 0 ? null : (yield* query.page({ size: skipped })).next
              const plain = yield* plainPage(sort, skipped, all[skipped - 1])
              const page = yield* expectFew(query.page({ size: 20, after }), plain, `after ${skipped}:`)
              expect(ids(page.rows)).toEqual(all.slice(skipped, skipped + 20))
            }
            expect(ids(yield* expectFew(query.limit(20).offset(10), 30))).toEqual(all.slice(10, 30))
          })
        )
      }

      it.effect("a deep page that travels with its associations", () =>
        Effect.gen(function* () {
          const query = light.orderBy({ score: "asc" })
          const { next: after } = yield* query.page({ size: deep })
          for (const strategy of ["single", "separate"] as const) {
            const page = query.preload({ owner: true }).page({ size: 5, after })
            yield* expectFew(Effect.provideService(page, Load.Strategy, strategy), 12)
          }
        })
      )

      // MariaDB sorts a join by an index only if the whole order is of one table, in plain SQL too.
      for (const direction of dialect === "mysql" ? [] : ["asc", "desc nulls last"]) {
        it.effect(`a sort through a belongsTo, ${direction}`, () =>
          Effect.gen(function* () {
            if (dialect === "pg") yield* execute("CREATE INDEX IF NOT EXISTS late ON owners (name DESC NULLS LAST)")
            const query = light.orderBy({ owner: { name: direction } })
            const all = ids(yield* query)
            expect(ids(yield* expectFew(query.limit(20), 27))).toEqual(all.slice(0, 20))
            const { next: after } = yield* query.page({ size: deep + 2 })
            expect(ids((yield* expectFew(query.page({ size: 20, after }), 31)).rows)).toEqual(
              all.slice(deep + 2, deep + 22)
            )
          })
        )
      }

      const owned = [0, 1, 2, 3].map((n) => 6 + (n * total) / 4)
      const questions = {
        is: [light.where({ owner: { is: { name: "owner00000007" } } }), 6, owned],
        "is, with a list": [light.where({ owner: { is: { name: Op.in(["owner00000007", "nobody"]) } } }), 8, owned],
        "is, beside a list": [
          light.where({ kind: Op.in(["Owner", "Other"]), owner: { is: { name: "owner00000007" } } }),
          10,
          owned
        ],
        "is, in a sort by a nullable column": [
          light
            .where({ owner: { is: { name: "owner00000007" } } })
            .orderBy({ score: "asc" })
            .limit(1),
          10,
          owned.toSorted((a, b) => ((a * 7919) % total) - ((b * 7919) % total)).slice(0, 1)
        ],
        some: [db.owners.where({ items: { some: { name: "item00000006" } } }), 3, [7]],
        "is, through a hasOne": [db.owners.where({ first: { is: { name: "item00000006" } } }), 7, [7]],
        "is, through a hasOne by text": [db.owners.where({ firstByText: { is: { name: "item00000006" } } }), 7, [7]]
      }
      // SQLite runs an EXISTS for each row, in plain SQL too.
      for (const [name, [query, plain, wanted]] of dialect === "sqlite" ? [] : Object.entries(questions)) {
        it.effect(`a selective relation filter: ${name}`, () =>
          Effect.map(expectFew(query, plain), (rows) => expect(ids(rows)).toEqual(wanted))
        )
      }

      it.effect("explain names the index that an order needs, and that index serves it", () =>
        Effect.gen(function* () {
          const adviceOn = (query) => Effect.map(Plan.explain(query), ({ advice }) => advice)
          expect(yield* adviceOn(light.orderBy({ name: "desc" }))).toBeUndefined()
          expect(yield* adviceOn(light.orderBy({ name: "desc" }, { id: "desc" }).limit(20))).toBeUndefined()
          expect(yield* adviceOn(light.orderBy({ name: "desc" }).limit(20))).toMatch(
            /index on .items. \(.name. DESC, .id.\).*end the sort with \{ id: "desc" \}/
          )
          expect(
            yield* adviceOn(
              light
                .where({ grade: 1, id: Op.gt(0) })
                .orderBy({ name: "desc" })
                .limit(20)
            )
          ).toMatch(/index on .items. \(.grade., .name. DESC, .id.\)/)
          if (dialect === "mysql") {
            expect(yield* adviceOn(light.orderBy({ grade: "asc", score: "asc" }).limit(1))).toMatch(/No index.*score/)
          } else {
            expect(yield* adviceOn(light.orderBy({ owner: { name: "desc" } }).limit(1))).toMatch(/"desc nulls last"/)
          }
          const sort = {
            pg: { score: "desc nulls last" },
            mysql: { grade: "asc", big: "desc" },
            sqlite: { at: "desc" }
          }
          const query = light.orderBy(sort[dialect])
          expect((yield* rowsRead<any, unknown, never>(query.limit(20))).read).toBeGreaterThan(1000)
          const [, index] = /an index on (.*)\.$/s.exec(yield* adviceOn(query.limit(20)))
          yield* execute(`CREATE INDEX advised ON ${index}`)
          yield* expectFew(query.limit(20), 20)
          yield* expectFew(query.page({ size: 20, after: (yield* query.page({ size: deep })).next }), 21)
        })
      )

      it.effect("an index on lower(column) serves ignoreCase, or on MariaDB a collation that ignores case", () =>
        Effect.gen(function* () {
          const column = dialect === "mysql" ? "VARCHAR(40) COLLATE utf8mb4_general_ci" : "TEXT"
          yield* execute(`CREATE TABLE words (id INTEGER PRIMARY KEY, name ${column});
            INSERT INTO words SELECT id, name FROM items;
            CREATE INDEX words_name ON words (${dialect === "mysql" ? "name" : "lower(name)"});
            ANALYZE ${dialect === "mysql" ? "TABLE" : ""} words`)
          const { words } = Catalog.make([
            Table.make("words", Schema.Struct({ id: Int, name: Text }), { primaryKey: "id" })
          ])
          const [ignoreCase, upper] = [{ ignoreCase: true }, (id) => values.name(id).toUpperCase()]
          for (const [name, wanted] of [
            [Op.eq(upper(77), ignoreCase), [77]],
            [Op.in([77, 19_000].map(upper), ignoreCase), [77, 19_000]],
            [Op.startsWith("ITEM0000007", ignoreCase), upTo(10).map((n) => 69 + n)]
          ] as const) {
            expect(ids(yield* expectFew(words.where({ name }), wanted.length + 1))).toEqual(wanted)
          }
        })
      )

      if (dialect === "mysql") {
        it.effect("a load with a list does not look the list up again for each parent", () =>
          Effect.gen(function* () {
            const where = { name: Op.in(upTo(200).map(values.name)) }
            const parents = yield* expectFew(db.owners.limit(100).preload({ items: { where } }), 500)
            expect(parents.flatMap(({ items: own }) => own)).toHaveLength(99)
          })
        )
      }

      it.effect("loads between an integer key and one of text", () =>
        Effect.gen(function* () {
          const parents = yield* expectFew(db.owners.limit(20).preload({ subjects: true }), 120)
          expect(parents.map(({ subjects }) => subjects.length)).toEqual(Array(20).fill(4))
          const children = yield* expectFew(light.limit(20).preload({ byText: true }), 40)
          expect(children.map(({ byText }) => byText.id)).toEqual(upTo(20).map((n) => n + 1))
        })
      )
    }
  )
)
