/** Callers share statements when they may, and never rows that were read or decoded for another. */
import { expect } from "@effect/vitest"
import { Context, Deferred, Effect, Fiber, Layer, Schema, SchemaGetter } from "effect"
import { SqlClient, Statement } from "effect/sql"
import { Association, Catalog, Load, Op, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import {
  awkwardSuite,
  bothWays,
  createTable,
  databases,
  execute,
  ids,
  interruptAtEachStep,
  inTransaction,
  reasonOf,
  strategies,
  together,
  upTo,
  withSetup
} from "../support/index.ts"

const Tenant = Context.Reference<string>("test/Tenant", { defaultValue: () => "nobody" })
const as = (tenant: string) => Effect.provideService(Tenant, tenant)

const catalogOf = (name: Schema.Top = Schema.String, id: Schema.Top = Schema.Int) => {
  const accounts = Table.make("accounts", Schema.Struct({ id, tenant: Schema.String, name }), { primaryKey: "id" })
  const fields = { id: Schema.Int, account: Schema.Int, tenant: Schema.String, scan: Schema.Uint8Array }
  const bills = Table.make("bills", Schema.Struct(fields), { primaryKey: "id" })
  return Catalog.make([accounts, bills], { accounts: { bills: Association.hasMany(bills, { foreignKey: "account" }) } })
}

const db = catalogOf()
const withBills = db.accounts.preload({ bills: true })

type Account = readonly [id: number, tenant: string, name: string | null]

/** Each account has one bill, whose id is its position. */
const fill = (accounts: ReadonlyArray<Account>, table = "accounts") =>
  Effect.all([
    createTable(table, { id: "int", tenant: "text", name: "text" }, accounts),
    createTable(
      "bills",
      { id: "int", account: "int", tenant: "text", scan: "bytes" },
      accounts.map(([id, tenant], index) => [index + 1, id, tenant, new Uint8Array([1])])
    )
  ])

const five = upTo(5).map((id): Account => [id, "a", `name ${id}`])
const twoTenants: ReadonlyArray<Account> = [
  [1, "a", "of a"],
  [1, "b", "of b"]
]

const names = (rows: ReadonlyArray<{ readonly name: unknown }>) => rows.map(({ name }) => name)
const statementCount = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  Effect.map(recordStatements(effect), ({ statements }) => statements.length)

awkwardSuite(databases, "shared statements", (base, database) => {
  const it = withSetup(base, fill(five))
  const isPostgres = database.dialect === "pg"

  it.effect("concurrent finds share statements, each getting its own row", () =>
    Effect.gen(function* () {
      const wanted = [3, 1, 3, 5]
      // A span of its own says where a caller is, and not who it is.
      const finds = together(wanted.map((id) => Effect.withSpan(withBills.find(id), "handler")))
      expect((yield* bothWays(finds)).map(({ bills, id }) => [id, ids(bills)])).toEqual(wanted.map((id) => [id, [id]]))
      expect(yield* statementCount(Effect.provideService(finds, Load.Strategy, "separate"))).toBe(2)
      expect(yield* statementCount(finds)).toBe(isPostgres ? 1 : 2)
      expect(yield* statementCount(inTransaction(finds))).toBe(isPostgres ? 1 : 2)
    })
  )

  it.effect("sharing can be turned off, or partitioned", () =>
    Effect.gen(function* () {
      const countUnder = (...settings: Array<boolean | string>) =>
        statementCount(
          together(settings.map((each, at) => Effect.provideService(db.accounts.find(at + 1), Load.Sharing, each)))
        )
      expect(yield* countUnder(true, true, true)).toBe(1)
      expect(yield* countUnder(false, false, false)).toBe(3)
      expect(yield* countUnder("x", "y", "x", "y", "true")).toBe(3)
    })
  )

  it.effect("callers whose operands differ, however slightly, do not share", () =>
    Effect.gen(function* () {
      const filters = [
        { name: "name 1" },
        { name: "name 2" },
        { name: Op.in(["name 1,x"]) },
        { name: Op.in(["name 1", "x"]) }
      ]
      const found = yield* together(filters.map((filter) => Effect.isSuccess(db.accounts.where(filter).find(1))))
      expect(found).toEqual([true, false, false, true])
      const nodes = [{ limit: 0 }, { limit: 1 }, ...[1, 2].map((byte) => ({ where: { scan: new Uint8Array([byte]) } }))]
      const rows = yield* bothWays(together(nodes.map((bills) => db.accounts.preload({ bills }).find(1))))
      expect(rows.map(({ bills }) => bills.length)).toEqual([0, 1, 1, 0])
    })
  )

  it.effect("callers who share a row do not share its memory", () =>
    Effect.gen(function* () {
      const [one, other] = yield* together([db.bills.find(1), db.bills.find(1)])
      one.scan[0] = 9
      expect(other.scan).toEqual(new Uint8Array([1]))
    })
  )

  it.effect("nothing is kept between runs", () =>
    Effect.gen(function* () {
      const find = withBills.find(1)
      yield* bothWays(find)
      yield* execute("UPDATE accounts SET name = 'new'; DELETE FROM bills")
      expect(yield* bothWays(find)).toMatchObject({ name: "new", bills: [] })
    })
  )

  it.effect("tenants by restriction each get their own row", () =>
    Effect.gen(function* () {
      yield* fill(twoTenants)
      const finds = ["a", "b", "a"].map((tenant) => {
        const scoped = Catalog.restrict(db, { accounts: { where: { tenant } }, bills: { where: () => ({ tenant }) } })
        return Effect.map(scoped.accounts.preload({ bills: true }).find(1), ({ bills, name }) => [name, ...ids(bills)])
      })
      expect((yield* bothWays(together(finds))).join(" / ")).toBe("of a,1 / of b,2 / of a,1")
    })
  )

  it.effect("a caller with a column hidden does not get it from one without", () =>
    Effect.gen(function* () {
      const hidden = Catalog.restrict(db, { accounts: { hide: ["name"] } })
      const rows = yield* together([db.accounts.find(1), hidden.accounts.find(1)])
      expect(rows.map((row) => "name" in row)).toEqual([true, false])
    })
  )

  it.effect("tenants by client each get their own row", () =>
    Effect.gen(function* () {
      const other = Effect.provide(yield* Layer.build(Layer.fresh(database.layer())))
      yield* fill([twoTenants[0]])
      yield* other(fill([twoTenants[1]]))
      const rows = yield* bothWays(together([withBills.find(1), other(withBills.find(1))]))
      expect(rows.map(({ bills, name }) => [name, bills[0].tenant].join())).toEqual(["of a,a", "of b,b"])
    })
  )

  it.effect("tenants by statement transformer each get their own row", () =>
    Effect.gen(function* () {
      yield* Effect.all([fill([twoTenants[0]], "accounts_a"), fill([twoTenants[1]], "accounts_b")])
      const redirect =
        (tenantOf: Effect.Effect<string>): Statement.Transformer =>
        (statement, sql) =>
          Effect.map(tenantOf, (tenant) => {
            const [text, parameters] = statement.compile()
            return sql.unsafe(text.replaceAll("accounts", `accounts_${tenant}`), parameters)
          })
      const under = (tenantOf: Effect.Effect<string>) =>
        Effect.provideService(Statement.CurrentTransformer, redirect(tenantOf))
      const find = db.accounts.find(1)
      const eachItsOwn = together([under(Effect.succeed("a"))(find), under(Effect.succeed("b"))(find)])
      const oneThatAsks = under(Tenant)(together([as("a")(find), as("b")(find)]))
      for (const finds of [eachItsOwn, oneThatAsks]) expect(names(yield* finds)).toEqual(["of a", "of b"])
    })
  )

  it.effect("a Schema decodes and encodes under its own caller's services", () =>
    Effect.gen(function* () {
      yield* fill([
        [1, "a", "a:x"],
        [2, "a", "b:x"]
      ])
      const Sealed = Schema.String.pipe(
        Schema.decode({
          decode: SchemaGetter.transformEffect((text) => Effect.map(Tenant, (key) => text.replace(`${key}:`, ""))),
          encode: SchemaGetter.transformEffect((text) => Effect.map(Tenant, (key) => `${key}:${text}`))
        })
      )
      const { accounts } = catalogOf(Sealed)
      expect(names(yield* together([as("a")(accounts.find(1)), as("b")(accounts.find(1))]))).toEqual(["x", "a:x"])
      const matching = Effect.map(accounts.where({ name: "x" }), ids)
      expect(yield* together([as("a")(matching), as("b")(matching)])).toEqual([[1], [2]])
    })
  )

  it.effect("a missing key, a key of the wrong kind or a bad row fails only its own caller", () =>
    Effect.gen(function* () {
      yield* fill([...five, [6, "a", null]])
      yield* execute("UPDATE bills SET tenant = NULL WHERE id = 5")
      const outcome = (key: unknown) =>
        Effect.match(withBills.find(key), { onSuccess: ({ id }) => id, onFailure: ({ reason }) => reason._tag })
      const finds = together([6, 1, 99, "x", 5, 2].map(outcome))
      const expected = ["DecodeFailed", 1, "NotFound", "InvalidSpec", "DecodeFailed", 2]
      expect(yield* bothWays(finds)).toEqual(expected)
      expect(yield* inTransaction(bothWays(finds))).toEqual(expected)
      expect(yield* statementCount(finds)).toBeLessThanOrEqual(2)
    })
  )

  if (isPostgres) {
    it.effect("a key that the database refuses fails only its own caller", () =>
      Effect.gen(function* () {
        yield* createTable("spans", { length: { pg: "interval" } }, [["1 day"]])
        const { spans } = Catalog.make([
          Table.make("spans", Schema.Struct({ length: Schema.String }), { primaryKey: "length" })
        ])
        const [bad, good] = yield* together([Effect.flip(spans.find("x")), spans.find("24:00")])
        expect([bad._tag, good.length]).toEqual(["SqlError", "1 day"])
      })
    )
  }

  for (const strategy of strategies) {
    it.effect(`a caller that is interrupted at any step leaves the others their rows, under ${strategy}`, () =>
      interruptAtEachStep(
        withBills.find(1),
        (_, beside) => Effect.sync(() => expect(beside).toMatchObject({ id: 2, bills: [{ id: 2 }] })),
        withBills.find(2)
      ).pipe(Effect.provideService(Load.Strategy, strategy))
    )
  }

  it.effect("the first caller may leave once its batch has started", () =>
    Effect.gen(function* () {
      const [started, proceed] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
      const pause: Statement.Transformer = (statement) =>
        Effect.as(Effect.andThen(Deferred.succeed(started, undefined), Deferred.await(proceed)), statement)
      const [first, second] = yield* Effect.forEach([1, 2], (id) => Effect.forkChild(db.accounts.find(id))).pipe(
        Effect.provideService(Statement.CurrentTransformer, pause)
      )
      yield* Deferred.await(started)
      yield* Fiber.interrupt(first)
      yield* Deferred.succeed(proceed, undefined)
      expect((yield* Fiber.join(second)).id).toBe(2)
    })
  )

  it.effect("an insert is seen by a load in its transaction, and not by the same load outside", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const load = Effect.map(withBills.find(1), ({ bills }) => ids(bills))
      for (const strategy of strategies) {
        const inserted = yield* Deferred.make<void>()
        const inside = sql.withTransaction(
          Effect.gen(function* () {
            yield* sql`INSERT INTO bills SELECT 9, account, tenant, scan FROM bills WHERE id = 1`
            yield* Deferred.succeed(inserted, undefined)
            return yield* Effect.fail(yield* load)
          })
        )
        const both = together([Effect.flip(inside), Effect.andThen(Deferred.await(inserted), load)])
        expect(yield* Effect.provideService(both, Load.Strategy, strategy)).toEqual([[1, 9], [1]])
      }
    })
  )

  it.effect("a query that fails to decode leaves its transaction usable", () =>
    Effect.gen(function* () {
      yield* execute("UPDATE bills SET tenant = NULL")
      const twice = db.accounts.preload({ bills: true, again: { from: "bills", columns: [] } })
      const failThenCount = Effect.all([Effect.map(reasonOf(twice), ({ _tag }) => _tag), db.bills.count()])
      expect(yield* inTransaction(bothWays(failThenCount))).toEqual(["DecodeFailed", 5])
    })
  )
})
