/** Finds the Schema of a value inside a JSON document. */
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { builtIn } from "./ast.ts"
import { type Codec, codecOf } from "./codec.ts"

/** What one step reaches. */
interface Reached {
  /** The Schemas that the value may have. There are none if no document has it. */
  readonly asts: ReadonlyArray<SchemaAST.AST>
  readonly isIndex: boolean
  /** Whether every document that the Schema accepts has a place for it. */
  readonly isSure: boolean
}

const nothing: Reached = { asts: [], isIndex: false, isSure: false }

const isPosition = (name: string): boolean => /^(0|[1-9]\d{0,8})$/.test(name)

/** What a Schema may be, with classes as their fields. A transformed one is stored in a shape of its own, and is left so. */
const shapesOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> => {
  const [link, ...others] = ast.encoding ?? []
  const isClass = ast._tag === "Declaration" && others.length === 0 && link?.to === ast.typeParameters[0]
  if (link !== undefined) return isClass ? shapesOf(link.to) : [ast]
  if (ast._tag === "Suspend") return shapesOf(ast.thunk())
  return ast._tag === "Union" ? ast.types.flatMap(shapesOf) : [ast]
}

const within = (ast: SchemaAST.AST, name: string): Reached => {
  if (ast._tag === "Unknown" || ast._tag === "Any" || builtIn(ast.annotations) === "Json") {
    return { asts: [ast], isIndex: isPosition(name), isSure: false }
  }
  if (ast.encoding !== undefined) return nothing
  if (ast._tag === "Arrays" && isPosition(name)) {
    const element = ast.elements.at(Number(name))
    return { asts: element ? [element] : ast.rest, isIndex: true, isSure: element !== undefined }
  }
  if (ast._tag !== "Objects") return nothing
  const property = ast.propertySignatures.find((each) => each.name === name)
  const others = ast.indexSignatures.map(({ type }) => type)
  return { asts: property ? [property.type] : others, isIndex: false, isSure: property !== undefined }
}

const keysOf = (ast: SchemaAST.AST): ReadonlyArray<string> =>
  ast._tag === "Objects" && ast.encoding === undefined ? ast.propertySignatures.map(({ name }) => String(name)) : []

/** The keys that a document's Schema names at its top. */
export const keysIn = ({ ast }: Schema.Top): ReadonlyArray<string> => shapesOf(ast).flatMap(keysOf)

export type PathSchema =
  | {
      readonly _tag: "Found"
      readonly steps: ReadonlyArray<string | number>
      readonly codec: Codec
      readonly isSure: boolean
    }
  /** No document has the step `name`. `keys` are those that it has there. */
  | { readonly _tag: "Missing"; readonly name: string; readonly keys: ReadonlyArray<string> }

const codecs = new WeakMap<SchemaAST.AST, Map<ReadonlyArray<SchemaAST.AST>, Codec>>()

/** One codec for the same Schemas, since a query's shape holds it. In a document, bytes are base64. */
const codecOfAll = (asts: ReadonlyArray<SchemaAST.AST>): Codec => {
  const known = codecs.get(asts[0]) ?? new Map<ReadonlyArray<SchemaAST.AST>, Codec>()
  for (const [key, codec] of known) {
    if (key.length === asts.length && key.every((ast, index) => ast === asts[index])) return codec
  }
  const schemas = asts.map((ast) => Schema.make<Schema.Top>(ast))
  const schema = schemas.length === 1 ? schemas[0] : Schema.Union(schemas)
  const { element, kind } = codecOf(schema)
  const codec = codecOf((element?.kind ?? kind) === "bytes" ? Schema.toCodecJson(schema) : schema)
  codecs.set(asts[0], known.set(asts, codec))
  return codec
}

export const schemaAtPath = (document: Schema.Top, names: ReadonlyArray<string>): PathSchema => {
  const steps: Array<string | number> = []
  let asts: ReadonlyArray<SchemaAST.AST> = [document.ast]
  let isSure = true
  for (const name of names) {
    isSure &&= !asts.some((ast) => SchemaAST.isOptional(SchemaAST.toEncoded(ast)))
    const shapes = asts.flatMap(shapesOf)
    const reached = shapes.map((shape) => within(shape, name))
    asts = [...new Set(reached.flatMap((each) => each.asts))]
    if (asts.length === 0 || name === "" || name.includes("\0"))
      return { _tag: "Missing", name, keys: shapes.flatMap(keysOf) }
    steps.push(reached.some(({ isIndex }) => isIndex) ? Number(name) : name)
    isSure &&= reached.every((each) => each.isSure)
  }
  // One optional type in a union would not make the union so.
  const isOptional = asts.length > 1 && asts.some((ast) => SchemaAST.isOptional(SchemaAST.toEncoded(ast)))
  return { _tag: "Found", steps, codec: codecOfAll(asts), isSure: isSure && !isOptional }
}
