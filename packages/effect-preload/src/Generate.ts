/**
 * Writes a catalog's source from a database, and a diagram from a catalog. Import it from `effect-preload/Generate`.
 * The commands `effect-preload pull` and `effect-preload diagram` print what these give. Call them yourself for a
 * database that has no URL, such as PGlite.
 */
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type * as Catalog from "./Catalog.ts"
import { attempt } from "./internal/errors.ts"
import { expectNames, expectOptions } from "./internal/input.ts"
import { visibilityOf } from "./internal/model/restriction.ts"
import { drawDiagram } from "./internal/tooling/diagram.ts"
import { pull } from "./internal/tooling/pull/index.ts"
import type { QueryError } from "./QueryError.ts"

/**
 * The source of a module that exports the database's tables, and a catalog named `db`. It is TypeScript and JavaScript
 * alike. Each warning names something that was left out, or that needs a look.
 *
 * Besides the schema it reads the first 1,000 rows of each table, to find values that the usual Schema of their type
 * would refuse, such as an infinite timestamp.
 */
export const catalog = (
  options: {
    /** The SQL schemas to read. By default, all those of the connection's database. */
    readonly schemas?: ReadonlyArray<string>
    /** Tables to leave out, each as `table` or `schema.table`. */
    readonly exclude?: ReadonlyArray<string>
  } = {}
): Effect.Effect<
  { readonly source: string; readonly warnings: ReadonlyArray<string> },
  SqlError | QueryError,
  SqlClient
> =>
  attempt(() => {
    const { exclude = [], schemas = [] } = expectOptions("pull", options, ["schemas", "exclude"])
    return pull(expectNames("pull.schemas", schemas), expectNames("pull.exclude", exclude))
  })

/** The catalog as a Mermaid ER diagram, without what a restriction hides. It needs no database. */
export const diagram = (catalog: Catalog.Any): Effect.Effect<string, QueryError> =>
  attempt(() => Effect.succeed(drawDiagram(visibilityOf(catalog))))
