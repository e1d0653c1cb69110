/** The plain Schemas, whose whole test is a check of a value's type. Their values need not go through a parser. */
import * as Schema from "effect/Schema"
import type * as SchemaAST from "effect/SchemaAST"

export interface Plain {
  /** Whether a value other than null passes the Schema, as it is. */
  readonly accepts: (value: unknown) => boolean
  /** The same test of the variable `v` as source for `assemble/builder.ts`. A wire value that passes is its own decoded value. */
  readonly source: string
}

const ofType = (type: string): Plain => ({
  accepts: (value) => typeof value === type,
  source: `typeof v === "${type}"`
})

const plains = new Map<SchemaAST.AST, Plain>([
  [Schema.String.ast, ofType("string")],
  [Schema.Number.ast, ofType("number")],
  [Schema.BigInt.ast, ofType("bigint")],
  [Schema.Boolean.ast, ofType("boolean")],
  [Schema.Int.ast, { accepts: Number.isSafeInteger, source: "Number.isSafeInteger(v)" }],
  // Callers who share a statement must not share a Date, so theirs are copied.
  [
    Schema.Date.ast,
    {
      accepts: (value) => value instanceof Date && !Number.isNaN(value.getTime()),
      source: "!isShared && v instanceof Date && !Number.isNaN(v.getTime())"
    }
  ]
])

/** `undefined` for a Schema that is not one of those, alone or with `NullOr`. */
export const plainOf = (ast: SchemaAST.AST): Plain | undefined => {
  if (ast._tag !== "Union" || ast.checks !== undefined || ast.encoding !== undefined || ast.context !== undefined) {
    return plains.get(ast)
  }
  const others = ast.types.filter((type) => type !== Schema.Null.ast)
  return others.length === 1 ? plains.get(others[0]) : undefined
}
