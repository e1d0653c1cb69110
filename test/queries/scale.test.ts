/** Specs and filters have limits. Keys and rows have none. */
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Load, Op, Plan, Table } from "effect-preload"
import { awkwardSuite, bothWays, createTable, databases, execute, ids, refusalOf, upTo } from "../support/index.ts"

const Node = Schema.Struct({ id: Schema.Int, parentId: Schema.NullOr(Schema.Int) })

const treeIn = (sqlName: string): any => {
  const nodes = Table.make("nodes", Node, { primaryKey: "id", sqlName })
  return Catalog.make([nodes], {
    nodes: {
      parent: Association.belongsTo(nodes, { foreignKey: "parentId" }),
      children: Association.hasMany(nodes, { foreignKey: "parentId" })
    }
  })
}

const createTree = (name: string, count: number, parentOf: (id: number) => number | null) =>
  createTable(
    name,
    { id: "int", parentId: "int" },
    upTo(count).map((id) => [id, parentOf(id)]),
    { indexes: [["id"], ["parentId"]] }
  )

const nest = (times: number, wrap: (inner: any) => unknown, innermost: unknown = {}): any =>
  upTo(times).reduce((inner) => wrap(inner), innermost)

const containingItself = (tie: (self: any) => object): any => {
  const self = {}
  return Object.assign(self, tie(self))
}

const chain = treeIn("chain")
const { nodes } = chain
const createChain = createTree("chain", 200, (id) => (id === 1 ? null : id - 1))

// prettier-ignore
const excesses: Record<string, readonly [string, () => Effect.Effect<unknown, unknown, any>]> = {
  "a spec that contains itself": ["depth", () => nodes.preload(containingItself((self) => ({ parent: { include: self } })))],
  "a spec that contains itself twice": ["depth", () => nodes.withColumns(containingItself((self) => ({ parent: { include: self }, children: { include: self } })))],
  "a filter that contains itself": ["depth", () => nodes.where(containingItself((self) => ({ OR: [self, self] })))],
  "a filter that contains itself through an association": ["depth", () => nodes.where(containingItself((self) => ({ children: { some: self } }))).count()],
  "a sort that contains itself": ["depth", () => nodes.orderBy(containingItself((self) => ({ parent: self })))],
  "a restriction that contains itself": ["depth", () => Catalog.restrict(chain, { nodes: { where: containingItself((self) => ({ NOT: self })) } }).nodes],
  "a spec nested 100,000 deep": ["depth", () => nodes.preload(nest(100_000, (include) => ({ parent: { include } })))],
  "a filter nested 100,000 deep": ["depth", () => nodes.where(nest(100_000, (NOT) => ({ NOT })))],
  "an aggregate's path of 100,000 steps": ["depth", () => nodes.compute({ n: { count: `${"children.".repeat(100_000)}children` } })],
  "a spec whose shared parts double 60 times": ["nodes", () => nodes.preload(nest(60, (include) => ({ parent: { include }, children: { include } })))],
  "a filter whose shared parts double 60 times": ["filterSize", () => nodes.where(nest(60, (inner) => ({ AND: [inner, inner] })))],
  "questions whose shared parts double 60 times": ["filterSize", () => nodes.where(nest(60, (inner) => ({ children: { some: inner, none: inner } })))],
  "a million conditions": ["filterSize", () => nodes.where({ OR: new Array(1_000_000).fill({ id: 1 }) })]
}

awkwardSuite(databases, "scale", (it, { dialect, name: driver }) => {
  for (const [name, [limit, query]] of Object.entries(excesses)) {
    it.effect(`${name} is LimitExceeded`, () =>
      Effect.gen(function* () {
        const reason = yield* refusalOf(query())
        expect(reason).toMatchObject({ _tag: "LimitExceeded", limit })
        expect(reason.path.length).toBeLessThan(300)
      })
    )
  }

  it.effect("an operand that contains itself is refused", () =>
    Effect.gen(function* () {
      const { notes } = Catalog.make([Table.make("notes", Schema.Struct({ body: Schema.Json, any: Schema.Unknown }))])
      const loop = containingItself((self) => ({ self }))
      for (const filter of [{ body: loop }, { body: Op.jsonContains(loop) }, { any: loop }]) {
        expect((yield* refusalOf(notes.where(filter)))._tag).toMatch(/InvalidSpec|LimitExceeded/)
      }
    })
  )

  it.effect("a spec of depth 64 loads, as does a filter of that depth", () =>
    Effect.gen(function* () {
      yield* createChain
      let row: any = yield* bothWays(nodes.preload(nest(64, (include) => ({ parent: { include } }))).find(65))
      for (const _ of upTo(64)) row = row.parent
      expect(row).toEqual({ id: 1, parentId: null })
      expect(ids(yield* nodes.where(nest(32, (inner) => ({ NOT: { NOT: inner } }), { id: 7 })))).toEqual([7])
    })
  )

  it.effect("each limit can be moved, and holds exactly", () =>
    Effect.gen(function* () {
      yield* createChain
      const deep = (depth: number) => nodes.preload(nest(depth, (include) => ({ parent: { include } }))).find(200)
      const wide = (count: number) =>
        nodes.preload(Object.fromEntries(upTo(count).map((n) => [`p${n}`, { from: "parent" }]))).find(2)
      const long = (count: number) => nodes.where({ OR: upTo(count - 1).map((id) => ({ id })) }).count()
      const settings = [
        ["depth", 3, deep],
        ["depth", 150, deep],
        ["nodes", 5, wide],
        ["filterSize", 5, long]
      ] as const
      for (const [limit, maximum, query] of settings) {
        const under = Effect.provideService(Load.Limits, { [limit]: maximum })
        expect(yield* under(query(maximum))).toBeTruthy()
        expect(yield* refusalOf(under(query(maximum + 1)))).toMatchObject({ _tag: "LimitExceeded", limit, maximum })
      }
    })
  )

  it.effect("a limit that is not a number does not lift the limits", () =>
    Effect.gen(function* () {
      for (const nonsense of [NaN, "many"]) {
        const limits = { depth: nonsense, nodes: nonsense, filterSize: nonsense }
        const query = Effect.provideService(excesses["a spec that contains itself"][1](), Load.Limits, limits)
        expect((yield* refusalOf(query))._tag).toMatch(/InvalidSpec|LimitExceeded/)
      }
    })
  )

  it.effect("70,000 parents, 70,000 values in a filter and 70,000 keys to find", () =>
    Effect.gen(function* () {
      const count = 70_000
      // The last parent has three children, and the first has one.
      yield* createTree("forest", count + 4, (id) => (id <= count ? null : id === count + 4 ? 1 : count))
      if (dialect === "pg") yield* execute("ANALYZE forest")
      const { nodes: forest } = treeIn("forest")
      const wanted = upTo(count).reverse()
      const query = forest.where({ id: Op.in(wanted) }).withColumns({ children: { offset: 1, limit: 1 } })
      const summary = (rows: ReadonlyArray<any>) => [rows.length, rows[0].id, ids(rows.flatMap((row) => row.children))]
      expect(yield* bothWays(Effect.map(query.offset(1).limit(count), summary))).toEqual([count - 1, 2, [count + 2]])
      const found = yield* forest.withColumns({ children: [] }).findMany(wanted)
      expect(summary(found)).toEqual([count, count, upTo(4).map((n) => count + n)])
      expect(yield* forest.where({ id: Op.notIn(wanted) }).count()).toBe(4)
    })
  )

  if (dialect === "pg") {
    it.effect("a long list of values is hashed, and not searched again for each row", () =>
      Effect.gen(function* () {
        yield* createTable("codes", { id: "int", text: "text", ratio: "float" }, [[0, "", 0]])
        const { codes } = Catalog.make([
          Table.make("codes", Schema.Struct({ id: Schema.Int, text: Schema.String, ratio: Schema.Number }))
        ])
        const lists = { id: upTo(1000), text: upTo(1000).map(String), ratio: upTo(1000).map((n) => n + 0.5) }
        for (const [name, list] of Object.entries(lists)) {
          const { analysis } = yield* Plan.explain(codes.where({ [name]: Op.notIn(list) }), { analyze: true })
          expect(analysis?.databasePlan.join().slice(0, 500)).toContain("hashed SubPlan")
        }
      })
    )
  }

  // The other drivers have a setting for this: see test/databases/deployments.test.ts.
  if (driver === "pglite" || driver === "sqlite") {
    it.effect("a row over 16 MiB", () =>
      Effect.gen(function* () {
        const body = "x".repeat(17 * 2 ** 20)
        yield* createTable("files", { body: "text" }, [[body]])
        const { files } = Catalog.make([Table.make("files", Schema.Struct({ body: Schema.String }))])
        expect((yield* files)[0].body === body).toBe(true)
      })
    )
  }

  it.effect("2,000 keys of two columns", () =>
    Effect.gen(function* () {
      const keys = upTo(2000).map((n) => [n % 50, `k${Math.floor(n / 50)}`] as const)
      const key = { a: Schema.Int, b: Schema.String }
      const shelves = Table.make("shelves", Schema.Struct(key), { primaryKey: ["a", "b"] })
      const boxes = Table.make("boxes", Schema.Struct({ id: Schema.Int, ...key }), { primaryKey: "id" })
      const db = Catalog.make([shelves, boxes], {
        shelves: { boxes: Association.hasMany(boxes, { foreignKey: ["a", "b"] }) }
      })
      const indexes = [["a", "b"]]
      yield* createTable("shelves", { a: "int", b: "text" }, keys, { indexes })
      const threeEach = keys.flatMap((each, index) => [0, 1, 2].map((n) => [index * 3 + n, ...each]))
      yield* createTable("boxes", { id: "int", a: "int", b: "text" }, threeEach, { indexes })
      const rows = yield* bothWays(db.shelves.withColumns({ boxes: { offset: 1, limit: 1 } }).findMany(keys))
      expect(rows).toEqual(keys.map(([a, b], index) => ({ a, b, boxes: [{ id: index * 3 + 1, a, b }] })))
    })
  )
})
