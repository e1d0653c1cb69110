import { expect } from "@effect/vitest"
import { Cause, Context, Effect, Option, Schema } from "effect"
import { Statement } from "effect/sql"
import { Catalog, Load, Table } from "effect-preload"
import { recordStatements } from "effect-preload/Testing"
import { awkwardSuite, createTable, databases, inTransaction, together, withSetup } from "../support/index.ts"

const Tenant = Context.Reference<string>("test/ShareBy/Tenant", { defaultValue: () => "a" })
class Incoming extends Context.Service<Incoming, object>()("test/ShareBy/Incoming") {}

const { notes } = Catalog.make([
  Table.make("notes", Schema.Struct({ id: Schema.Int, text: Schema.String }), { primaryKey: "id", sqlName: "notes_a" })
])

const seed = Effect.forEach(["a", "b"], (tenant) =>
  createTable(`notes_${tenant}`, { id: "int", text: "text" }, [
    [1, `${tenant}1`],
    [2, `${tenant}2`]
  ])
)

/** Sends each statement to its tenant's table. */
const byTenant: Statement.Transformer = (statement, sql) =>
  Effect.map(Tenant, (tenant) => {
    const [text, parameters] = statement.compile()
    return sql.unsafe(text.replaceAll("notes_a", `notes_${tenant}`), parameters)
  })

/** A handler has what a server gives each request: a service, a scope, a span and annotations of its own. */
const handle = (tenant: string, id: number, shareBy: () => unknown) =>
  Effect.map(notes.find(id), ({ text }) => text).pipe(
    Effect.provideService(Tenant, tenant),
    Effect.provideService(Incoming, {}),
    Effect.provideService(Load.ShareBy, shareBy()),
    Effect.annotateLogs({ id }),
    Effect.withSpan("request"),
    Effect.scoped
  )

const serve = (effect) =>
  recordStatements(effect).pipe(
    Effect.provideService(Statement.CurrentTransformer, byTenant),
    Effect.map(({ result, statements }) => [result, statements.length])
  )

const four = (shareBy) =>
  together([handle("a", 1, shareBy), handle("b", 1, shareBy), handle("a", 2, shareBy), handle("b", 2, shareBy)])
const texts = ["a1", "b1", "a2", "b2"]

awkwardSuite(databases, "Load.ShareBy", (base) => {
  const it = withSetup(base, seed)

  it.effect("requests share only when it says what must be the same", () =>
    Effect.gen(function* () {
      expect(yield* serve(four(() => "all"))).toEqual([texts, 4])
      expect(yield* serve(four(() => [Tenant]))).toEqual([texts, 2])
      expect(
        yield* serve(
          Effect.provideService(
            four(() => [Tenant]),
            Load.Sharing,
            false
          )
        )
      ).toEqual([texts, 4])
    })
  )

  it.effect("a forgotten tenant fails loudly, alone or among others, though it has a default", () =>
    Effect.gen(function* () {
      for (const forgetful of [four(() => []), handle("b", 1, () => [])]) {
        const cause = yield* Effect.flip(Effect.sandbox(serve(forgetful)))
        expect(String(Cause.squash(cause))).toMatch(/"test\/ShareBy\/Tenant"\. Add it to Load\.ShareBy/)
      }
    })
  )

  it.effect("a batch has no service that was not compared", () =>
    Effect.gen(function* () {
      const peek: Statement.Transformer = (statement) =>
        Effect.map(Effect.serviceOption(Incoming), (incoming) => (Object.keys(Option.getOrThrow(incoming)), statement))
      const peeking = Effect.provideService(
        four(() => [Tenant]),
        Statement.CurrentTransformer,
        peek
      )
      expect(String(Cause.squash(yield* Effect.flip(Effect.sandbox(peeking))))).toContain("test/ShareBy/Incoming")
    })
  )

  it.effect("a transaction and a transformer always keep callers apart", () =>
    Effect.gen(function* () {
      const find = (id) => handle("a", id, () => [Tenant])
      expect(yield* serve(together([find(1), inTransaction(find(2))]))).toEqual([["a1", "a2"], 2])
      expect(yield* serve(together([find(1), Effect.map(recordStatements(find(2)), ({ result }) => result)]))).toEqual([
        ["a1", "a2"],
        2
      ])
    })
  )
})
