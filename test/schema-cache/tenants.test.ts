/** Tenants share a client and a catalog. The same name is another table for each, and its columns may have other types. */
import { expect, it } from "@effect/vitest"
import { Context, Effect, Schema } from "effect"
import { Association, Catalog, Op, Table } from "effect-preload"
import {
  bothWays,
  describeEach,
  execute,
  idsOf,
  idsUnder,
  inTransaction,
  mysql,
  pluck,
  postgres,
  select,
  together
} from "../support/index.ts"
import { anotherClient, expectRecovery } from "./fixture.ts"

const { Int, String: Text, Struct } = Schema
const midnight = new Date("2024-03-10T00:00:00Z")

/** Each read, and what it gives before and after a tenant's migration. Every id of a tenant is offset by its `base`. */
const makeReads = () => {
  const orders = Table.make("orders", Struct({ id: Int, code: Text, at: Schema.Date }), { primaryKey: "id" })
  const items = Table.make("items", Struct({ id: Int, code: Text }), { primaryKey: "id" })
  const db = Catalog.make([orders, items], {
    orders: { items: Association.hasMany(items, { foreignKey: "code", references: "code" }) }
  })
  const bare = db.orders.columns()
  // prettier-ignore
  return {
    "a selected column": [pluck("at", db.orders.where({ code: "9" })), () => [midnight]],
    "a filter on a time": [idsOf(bare.where({ at: midnight })), (base) => [base + 2]],
    "a filter on text": [idsOf(bare.where({ code: Op.in(["9", "10 apples"]) })), (base, migrated) => (migrated ? [base + 2, base + 3] : [base + 2])],
    "a sort": [idsOf(bare.orderBy({ code: "asc" })), (base, migrated) => (migrated ? [1, 3, 2] : [2, 1]).map((id) => base + id)],
    "a load": [idsUnder("items", bare.preload({ items: true })), (base, migrated) => [[base + 1], [], ...(migrated ? [[]] : [])]],
    "a find": [Effect.map(db.items.find(0), ({ code }) => code), (base) => String(base)]
  }
}

const create = (schema, base, time) => `CREATE TABLE ${schema}.orders (id int, code int, at ${time});
  INSERT INTO ${schema}.orders VALUES (${base + 1}, 10, '2024-03-09 15:00:00'), (${base + 2}, 9, '2024-03-10 00:00:00');
  CREATE TABLE ${schema}.items (id int, code int); INSERT INTO ${schema}.items VALUES (${base + 1}, 10), (0, ${base})`

const addRow = (schema, base) => `INSERT INTO ${schema}.orders VALUES (${base + 3}, '10 apples', '2024-03-10 09:00:00')`

const onPostgres = Effect.gen(function* () {
  yield* execute(`CREATE SCHEMA a; CREATE SCHEMA b; ${create("a", 100, "timestamp")}; ${create("b", 200, "timestamp")}`)
  const migrate = (schema, base) =>
    execute(`ALTER TABLE ${schema}.orders ALTER code TYPE text, ALTER at TYPE timestamptz USING at AT TIME ZONE 'UTC';
      ${addRow(schema, base).replace(":00')", ":00Z')")}`)
  return { names: ["a", "b"], migrate }
})

const onMysql = Effect.gen(function* () {
  const [[first]] = yield* select("SELECT database()")
  const names = [first, new URL(yield* mysql.create).pathname.slice(1)]
  yield* execute(`${create(names[0], 100, "DATETIME")}; ${create(names[1], 200, "DATETIME")}`)
  const migrate = (schema, base) =>
    execute(`ALTER TABLE ${schema}.orders MODIFY code VARCHAR(20), MODIFY at DATETIME(6); ${addRow(schema, base)}`)
  return { names, migrate }
})

const tokyo = { timezone: "Asia/Tokyo" }
const switching = (statement) => (name, query) => Effect.andThen(execute(`${statement} ${name}`), query)

/** Each way gives `as(name, query)`, which runs a query for a tenant on one shared client. */
const ways = {
  postgres: {
    "SET LOCAL search_path in a transaction": {
      concurrent: true,
      mayFailOnce: true,
      open: Effect.map(
        anotherClient(postgres, { maxConnections: 2, startupParameters: tokyo }),
        (on) => (name, query) => on(inTransaction(switching("SET LOCAL search_path =")(name, query)))
      )
    },
    "SET search_path in the session": {
      open: Effect.map(
        anotherClient(postgres, { maxConnections: 1, startupParameters: tokyo }),
        (on) => (name, query) => on(switching("SET search_path =")(name, query))
      )
    },
    // The hook is given no connection, so it takes the other tenant's schema off the role's search path, which skips a
    // schema that the role may not use. The pool has one connection, so hooks take turns.
    "an onAcquire hook": {
      concurrent: true,
      open: Effect.gen(function* () {
        const role = "pg_signal_backend"
        const admin = yield* anotherClient(postgres)
        yield* execute(`GRANT SELECT ON ALL TABLES IN SCHEMA a, b TO ${role}`)
        const Tenant = Context.Reference("test/SchemaOfTenant", { defaultValue: () => "public" })
        const onAcquire = Effect.flatMap(Tenant, (name) =>
          Effect.orDie(
            admin(execute(`REVOKE USAGE ON SCHEMA a, b FROM ${role}; GRANT USAGE ON SCHEMA ${name} TO ${role}`))
          )
        )
        const on = yield* anotherClient(postgres, {
          onAcquire,
          maxConnections: 1,
          startupParameters: { ...tokyo, role, search_path: "a,b" }
        })
        return (name, query) => on(Effect.provideService(query, Tenant, name))
      })
    }
  },
  mysql: {
    // MariaDB runs a prepared statement in the database in which it was prepared, whichever is current.
    "USE in the session": {
      open: Effect.map(
        anotherClient(mysql, { maxConnections: 1 }),
        (on) => (name, query) => on(switching("USE")(name, query))
      )
    },
    "USE in a transaction": {
      concurrent: true,
      open: Effect.map(
        anotherClient(mysql, { maxConnections: 2 }),
        (on) => (name, query) => on(inTransaction(switching("USE")(name, query)))
      )
    },
    "USE, without prepared statements": {
      open: Effect.map(
        anotherClient(mysql, { maxConnections: 1, disablePreparedStatements: true }),
        (on) => (name, query) => on(switching("USE")(name, query))
      )
    }
  }
}

describeEach([postgres, mysql], "tenants", (database) => {
  for (const [way, { concurrent, mayFailOnce, open }] of Object.entries(ways[database.name])) {
    for (const read of Object.keys(makeReads())) {
      for (const early of [true, false]) {
        it.live(`by ${way}: ${read}, when one migrates ${early ? "before" : "after"} the first query`, () =>
          Effect.gen(function* () {
            const { migrate, names } = yield* database === postgres ? onPostgres : onMysql
            const as = yield* open
            const [query, answer] = makeReads()[read]
            const tenants = names.map((name, index) => ({ name, base: 100 * (index + 1), migrated: false }))
            const expectAll = Effect.gen(function* () {
              const turns = [...tenants, ...tenants]
              const queries = turns.map(({ name }) => as(name, query))
              const expected = turns.map(({ base, migrated }) => answer(base, migrated))
              expect(yield* bothWays(Effect.all(queries))).toEqual(expected)
              if (concurrent) expect(yield* together(queries)).toEqual(expected)
            })

            if (!early) yield* expectAll
            for (const [index, tenant] of tenants.toReversed().entries()) {
              yield* migrate(tenant.name, tenant.base)
              tenant.migrated = true
              if (mayFailOnce && (index > 0 || !early)) {
                yield* expectRecovery(as(tenant.name, query), answer(tenant.base, true))
              }
              yield* expectAll
            }
          }).pipe(Effect.scoped, Effect.provide(database.layer()))
        )
      }
    }
  }
})
