/** Schemas that refuse a key that they lack. A struct would drop it, and the client would believe that it had been written. */
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"

const otherKeys = (names: ReadonlyArray<PropertyKey>): Schema.$Record<Schema.String, Schema.Top> =>
  Schema.Record(
    Schema.String.check(Schema.makeFilter((name: string) => !names.includes(name))),
    Schema.Never.annotate({ message: `This key cannot be written. Use one of: ${names.map(String).join(", ")}` })
  )

export const closedStruct = (fields: Readonly<Record<string, Schema.Top>>): Schema.Top =>
  Schema.StructWithRest(Schema.Struct(fields), [otherKeys(Object.keys(fields))])

/** A recursive Schema must come round to the same node, or whatever walks it never ends. */
const closings = new WeakMap<SchemaAST.AST, SchemaAST.AST>()

const withParts = <A extends SchemaAST.AST>(ast: A, parts: Partial<A>): A =>
  Object.assign(Object.create(Object.getPrototypeOf(ast)), ast, parts)

const closeNode = (ast: SchemaAST.AST): SchemaAST.AST => {
  // The last link of an encoding is the first to see the input.
  const last = ast.encoding?.at(-1)
  if (ast.encoding !== undefined && last !== undefined) {
    const link = new SchemaAST.Link(close(last.to), last.transformation)
    return withParts(ast, { encoding: ast.encoding.with(-1, link) as never })
  }
  const { annotations, checks, context } = ast
  switch (ast._tag) {
    case "Objects": {
      const names = ast.propertySignatures.map(({ name }) => name)
      const isOpen = ast.indexSignatures.length > 0 || names.length === 0
      return new SchemaAST.Objects(
        ast.propertySignatures.map(({ name, type }) => new SchemaAST.PropertySignature(name, close(type))),
        isOpen
          ? ast.indexSignatures.map(({ parameter, type }) => new SchemaAST.IndexSignature(parameter, close(type)))
          : otherKeys(names).ast.indexSignatures,
        annotations,
        checks,
        undefined,
        context,
        ast.encodingChecks
      )
    }
    case "Arrays":
      return withParts(ast, { elements: ast.elements.map(close), rest: ast.rest.map(close) })
    case "Union":
      return withParts(ast, { types: ast.types.map(close) })
    case "Suspend":
      return new SchemaAST.Suspend(() => close(ast.thunk()), annotations, checks, undefined, context)
    default:
      return ast
  }
}

const close = (ast: SchemaAST.AST): SchemaAST.AST => {
  let closed = closings.get(ast)
  if (closed === undefined) closings.set(ast, (closed = closeNode(ast)))
  return closed
}

/** The same Schema, with each struct in it closed. */
export const closedDocument = (schema: Schema.Top): Schema.Top => Schema.make<Schema.Top>(close(schema.ast))
