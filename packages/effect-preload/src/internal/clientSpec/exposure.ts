/** How much of a stored value a client sees. A filter or a cursor works on what is stored, and must tell it no more. */
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { isPlain } from "../input.ts"
import { alternatives, builtIn } from "../values/ast.ts"
import { type Codec, decodedType, isTextual } from "../values/codec.ts"

const respelled = ["BigInt", "BigDecimal", "Boolean", "Date", "DateTimeUtc", "Uint8Array"]

/** The transformations that a value goes through, other than those for NULL and for types that JSON lacks. */
const transformations = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> => {
  const type = builtIn(ast.annotations) ?? ast._tag
  const encoded = ast.encoding?.at(-1)?.to
  if (encoded === undefined) return ast._tag === "Union" ? ast.types.flatMap(transformations) : []
  return type === "Option" ? transformations(encoded) : respelled.includes(type) ? [] : [ast]
}

/** False for a value that is redacted, that its `json` variant rewrites, or that is a document stored as text. */
export const isShownWhole = (codec: Codec, json: Schema.Top): boolean => {
  const type = decodedType(codec.declared)
  if (type === "Redacted") return false
  if (codec.kind === "json") return true
  if (isTextual(codec) && (type === undefined || type === "Objects" || type === "Arrays")) return false
  const stored = transformations(codec.declared.ast)
  return transformations(json.ast).every(({ encoding }) => stored.some((each) => each.encoding === encoding))
}

const declares = (ast: SchemaAST.AST, part: unknown): boolean =>
  (!Array.isArray(part) && !isPlain(part)) ||
  alternatives(ast).some((each) => {
    switch (each._tag) {
      case "Suspend":
        return declares(each.thunk(), part)
      case "Arrays": {
        const types = [...each.elements, ...each.rest]
        return Array.isArray(part) && part.every((element) => types.some((type) => declares(type, element)))
      }
      case "Objects": {
        const typeOf = (key: string): SchemaAST.AST | undefined =>
          (each.propertySignatures.find(({ name }) => name === key) ?? each.indexSignatures.at(0))?.type
        const isDeclared = ([key, value]: readonly [string, unknown]): boolean => {
          const type = typeOf(key)
          return type !== undefined && declares(type, value)
        }
        return isPlain(part) && Object.entries(part).every(isDeclared)
      }
      default:
        return each._tag === "Unknown" || each._tag === "Any" || builtIn(each.annotations) === "Json"
    }
  })

/** Whether a part of a document names only keys that a response shows. */
export const isShownPart = (json: Schema.Top, part: unknown): boolean =>
  declares(SchemaAST.toEncoded(Schema.toCodecJson(json).ast), part)
