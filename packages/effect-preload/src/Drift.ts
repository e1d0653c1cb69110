/**
 * Holds a catalog against the database that it will run on, at start-up or in a test. Import it from
 * `effect-preload/Drift`. The command `effect-preload check` runs the same check.
 *
 * It judges a column by its type, not by its rows: it cannot tell whether stored text passes a Schema's refinements, or
 * whether a JSON document has the declared shape.
 */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type * as Catalog from "./Catalog.ts"
import { attempt } from "./internal/errors.ts"
import { visibilityOf } from "./internal/model/restriction.ts"
import { findDrift } from "./internal/tooling/drift/index.ts"
import { introspect } from "./internal/run/introspection.ts"
import type { QueryError } from "./QueryError.ts"

const Finding = Schema.Struct({
  kind: Schema.Literals(["MissingTable", "MissingColumn", "TypeMismatch", "Nullable", "NotUnique", "MissingIndex"]),
  /** An error is drift: queries can fail or give an arbitrary row. A warning is a risk, a cost in speed, or a bar to inserts. */
  severity: Schema.Literals(["error", "warning"]),
  /** A table, a field or an association by its name in the catalog, such as `posts.title`. */
  path: Schema.String,
  /** The cause and the fix. */
  message: Schema.String,
  /** For a missing index, the statement that creates it. */
  sql: Schema.optionalKey(Schema.String)
})

/** One way in which a catalog and its database disagree. */
export type Finding = typeof Finding.Type

/** The failure of `verify`. Its message lists the findings. */
export class DriftError extends Schema.TaggedError<DriftError>("effect-preload/DriftError")("DriftError", {
  findings: Schema.Array(Finding)
}) {
  override get message(): string {
    const lines = this.findings.map(({ message, path }) => `  ${path}: ${message}`)
    return ["The catalog does not match the database.", ...lines].join("\n")
  }
}

/**
 * Lists the differences between a catalog and its database, errors first. What a restriction hides is checked too.
 *
 * @example
 * for (const { path, message } of yield* Drift.check(db)) console.log(path, message)
 */
export const check = (catalog: Catalog.Any): Effect.Effect<ReadonlyArray<Finding>, SqlError | QueryError, SqlClient> =>
  attempt(() => {
    const model = visibilityOf(catalog).catalog
    const schemas = new Set([...model.tables.values()].flatMap(({ sqlSchema }) => sqlSchema ?? []))
    return Effect.map(introspect("Drift.check", [...schemas]), (database) => findDrift(model, database))
  })

/**
 * Fails with `DriftError` if `check` finds any error. Run it at start-up or in a test.
 *
 * @example
 * const CheckedAtStart = Layer.effectDiscard(Drift.verify(db))
 */
export const verify = (catalog: Catalog.Any): Effect.Effect<void, DriftError | SqlError | QueryError, SqlClient> =>
  Effect.flatMap(check(catalog), (all) => {
    const findings = all.filter(({ severity }) => severity === "error")
    return findings.length === 0 ? Effect.void : Effect.fail(new DriftError({ findings }))
  })
