/**
 * Writes a catalog's source from a database, and a diagram from a catalog. Import it from `effect-preload/Generate`.
 * The commands `effect-preload pull` and `effect-preload diagram` print what these give. Call them yourself for a
 * database that has no URL, such as PGlite.
 */
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type * as Catalog from "./Catalog.ts"
import { attempt, invalid } from "./internal/errors.ts"
import { expectChoice, expectCount, expectFlag, expectNames, expectOptions } from "./internal/input.ts"
import { visibilityOf } from "./internal/model/restriction.ts"
import { drawDiagram } from "./internal/tooling/diagram.ts"
import { bigintChoices } from "./internal/tooling/pull/bigints.ts"
import { pull } from "./internal/tooling/pull/index.ts"
import { expectModule } from "./internal/tooling/pull/previous.ts"
import type { QueryError } from "./QueryError.ts"

/**
 * The source of a module that exports the database's tables, and a catalog named `db`. Each warning
 * names something that was left out, or that needs a look.
 *
 * Besides the schema it reads the first 1,000 rows of each table, to find values that the usual Schema of their type
 * would refuse, such as an infinite timestamp.
 *
 * @example
 * const { source, warnings } = yield* Generate.catalog({ infer: true, bigint: "number", language: "typescript" })
 */
export const catalog = (
  options: {
    /** The SQL schemas to read. By default, all those of the connection's database. */
    readonly schemas?: ReadonlyArray<string>
    /** Tables to leave out, each as `table` or `schema.table`. */
    readonly exclude?: ReadonlyArray<string>
    /** Also writes the associations that no constraint declares, as far as names, types and rows agree on them. */
    readonly infer?: boolean
    /** The type of 64-bit integers. When it is given, a foreign key has the type of the key that it points at. */
    readonly bigint?: "bigint" | "number" | "string"
    /**
     * The default, `"javascript"`, is valid TypeScript too. `"typescript"` gives each type a name, which a large catalog
     * needs in order to compile with `declaration: true`.
     */
    readonly language?: "javascript" | "typescript"
    /** The module that the source will replace, as `import("./db.ts")` gives it. Its names keep their meanings. */
    readonly previous?: { readonly db: Catalog.Any }
  } = {}
): Effect.Effect<
  { readonly source: string; readonly warnings: ReadonlyArray<string> },
  SqlError | QueryError,
  SqlClient
> =>
  attempt(() => {
    const path = "Generate.catalog"
    const given = expectOptions(path, options, ["schemas", "exclude", "infer", "bigint", "language", "previous"])
    const { bigint, exclude = [], infer, language = "javascript", previous, schemas = [] } = given
    return pull({
      schemas: expectNames(`${path}.schemas`, schemas),
      exclude: expectNames(`${path}.exclude`, exclude),
      infer: expectFlag(`${path}.infer`, infer, false),
      bigint: bigint === undefined ? undefined : expectChoice(`${path}.bigint`, bigint, bigintChoices),
      language: expectChoice(`${path}.language`, language, ["javascript", "typescript"]),
      previous: previous === undefined ? undefined : expectModule(`${path}.previous`, previous)
    })
  })

/**
 * Draws a catalog as a Mermaid ER diagram, without what a restriction hides. It needs no database.
 *
 * @example
 * const mermaid = yield* Generate.diagram(db, { tables: ["posts"], depth: 1 })
 */
export const diagram = (
  catalog: Catalog.Any,
  options: {
    /** The tables to draw, by their names in the catalog. By default, all. */
    readonly tables?: ReadonlyArray<string>
    /** Also draws the tables that are within this many lines of `tables`. By default, 0. */
    readonly depth?: number
  } = {}
): Effect.Effect<string, QueryError> =>
  attempt(() => {
    const path = "Generate.diagram"
    const { depth = 0, tables } = expectOptions(path, options, ["tables", "depth"])
    const names = tables === undefined ? undefined : expectNames(`${path}.tables`, tables)
    if (names?.length === 0) throw invalid(`${path}.tables`, "Name a table, or leave the option out to draw them all.")
    const selection = { tables: names, depth: expectCount(`${path}.depth`, depth, 0) }
    return Effect.succeed(drawDiagram(visibilityOf(catalog), selection))
  })
