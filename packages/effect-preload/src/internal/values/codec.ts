/**
 * Derives from a field's Schema how its column is selected, read and bound. The encoded side of the Schema says
 * what is wanted. What is stored, the column's SQL type, is the dialect's business.
 */
import * as DateTime from "effect/DateTime"
import * as Base64 from "effect/encoding/Base64"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { alternatives, builtIn, isInstant, present } from "./ast.ts"
import * as Convert from "./convert.ts"
import { respellerOf } from "./document.ts"
import { type Plain, plainOf } from "./plain.ts"
import { type Wire, wireText } from "./wire.ts"

export type Kind =
  /** Any column, as text. */
  | "text"
  /** Text that cannot be a timestamp: string literals, or a UUID. */
  | "label"
  /** Text that the Schema parses as a time. */
  | "dateText"
  | "integer"
  | "number"
  | "bigint"
  | "decimal"
  | "boolean"
  | "bytes"
  | "date"
  /** A JSON document or an array. */
  | "json"

interface Conversion {
  readonly kind: Kind
  /** From a wire value other than NULL to the Schema's encoded side. Throws `Unfit`. */
  read(wire: Wire): unknown
  /** The reverse, for an encoded value other than null. Throws `Unfit`. */
  write(encoded: unknown): Wire
  /** How the elements convert, when the value is an array of scalars. */
  readonly element?: Conversion
  /** The kind of the innermost elements, when it is an array of such arrays. */
  readonly leaf?: Kind | undefined
}

export interface Codec extends Conversion {
  /** The Schema as it was declared. */
  readonly declared: Schema.Top
  /** The Schema that decodes what `read` gives. */
  readonly schema: Schema.Top
  /** Set if a value that `read` gives has passed that Schema already. */
  readonly plain: Plain | undefined
  /** What NULL becomes, or `undefined` when the Schema has no place for it. */
  readonly whenNull: "null" | "undefined" | "absent" | undefined
  /** Identifies the codec in a cache key: see `structuralCache.ts`. */
  readonly cacheId: number
}

const date: Conversion = { kind: "date", read: Convert.readDate, write: Convert.writeDate }
const bytes: Conversion = { kind: "bytes", read: Convert.readBytes, write: (value: Uint8Array) => value }
const json: Conversion = { kind: "json", read: Convert.readJson, write: Convert.writeJson }
const text: Conversion = { kind: "text", read: Convert.readText, write: Convert.writeText }
const label: Conversion = { ...text, kind: "label" }
const dateText: Conversion = { kind: "dateText", read: Convert.readDateText, write: Convert.writeDateText }
const number: Conversion = { kind: "number", read: Convert.readNumber, write: (value: number) => value }
const integer: Conversion = { ...number, kind: "integer", read: Convert.readInteger }
const bigint: Conversion = { kind: "bigint", read: Convert.readBigInt, write: String }
const boolean: Conversion = { kind: "boolean", read: Convert.readBoolean, write: (value: boolean) => value }

const declarations = new Map<string | undefined, Conversion>([
  ["Date", date],
  ["Uint8Array", bytes],
  ["Json", json],
  ["BigDecimal", { kind: "decimal", read: Convert.readDecimal, write: Convert.writeDecimal }],
  [
    "DateTimeUtc",
    {
      kind: "date",
      read: (wire) => DateTime.fromDateUnsafe(Convert.readDate(wire)),
      write: (value: DateTime.Utc) => Convert.writeDate(DateTime.toDateUtc(value))
    }
  ]
])

const hasCheck = (checks: ReadonlyArray<SchemaAST.Check<never>> | undefined, name: string): boolean =>
  checks?.some(
    (check) => builtIn(check.annotations) === name || (check._tag === "FilterGroup" && hasCheck(check.checks, name))
  ) ?? false

const ofLiteral = (literal: SchemaAST.LiteralValue): Conversion => {
  if (typeof literal === "number") return Number.isInteger(literal) ? integer : number
  return typeof literal === "string" ? label : typeof literal === "boolean" ? boolean : bigint
}

const ofAlternative = (ast: SchemaAST.AST): Conversion => {
  switch (ast._tag) {
    case "String":
      return hasCheck(ast.checks, "isUUID") || hasCheck(ast.checks, "isGUID") ? label : text
    case "TemplateLiteral":
      return text
    case "Number":
      return hasCheck(ast.checks, "isInt") ? integer : number
    case "BigInt":
      return bigint
    case "Boolean":
      return boolean
    case "Literal":
      return ofLiteral(ast.literal)
    case "Enum":
      return common(ast.enums.map(([, value]) => ofLiteral(value)))
    case "Arrays":
      return ast.elements.length === 0 && ast.rest.length === 1 ? ofList(conversionOf(ast.rest[0])) : json
    case "Declaration": {
      // `Schema.instanceOf` has no name, so it is known by what it accepts.
      const accepts = Schema.is(Schema.make<Schema.Top>(ast))
      return (
        declarations.get(builtIn(ast.annotations)) ??
        (accepts(new Date(0)) ? date : accepts(new Uint8Array()) ? bytes : json)
      )
    }
    default:
      return json
  }
}

/** An element's wire value as it stands in a JSON array. */
const elementJson = (element: Conversion, value: unknown): string => {
  if (value === null) return "null"
  const wire = element.write(value)
  if (element.kind === "bigint" || element.kind === "decimal") return wireText(wire)
  const exceeds = wire instanceof Uint8Array || (typeof wire === "number" && !Number.isFinite(wire))
  return Convert.writeJson(exceeds ? wireText(wire) : wire)
}

const ofList = (element: Conversion): Conversion =>
  element.kind === "json"
    ? json
    : {
        kind: "json",
        element,
        read: (wire) => Convert.readList(wire, element === bytes ? Convert.readListedBytes : element.read),
        write: (values: ReadonlyArray<unknown>) => `[${values.map((value) => elementJson(element, value)).join(",")}]`
      }

const common = (conversions: ReadonlyArray<Conversion>): Conversion => {
  const distinct = new Set(conversions)
  if (distinct.has(text)) distinct.delete(label)
  if (distinct.has(number)) distinct.delete(integer)
  return distinct.size === 1 ? [...distinct][0] : json
}

const conversionOf = (encoded: SchemaAST.AST): Conversion => common(present(encoded).map(ofAlternative))

/** What a decoded side holds when it holds anything, looking inside `Option`. */
const contentOf = (decoded: SchemaAST.AST): SchemaAST.AST | undefined => {
  const ast = present(decoded).at(0)
  return ast?._tag === "Declaration" && builtIn(ast.annotations) === "Option" ? contentOf(ast.typeParameters[0]) : ast
}

/** What the decoded side holds, looking inside `Option`: a built-in's name, or else the AST's tag. */
export const decodedType = (schema: Schema.Top): string | undefined => {
  const ast = contentOf(SchemaAST.toType(schema.ast))
  return ast?._tag === "Declaration" ? builtIn(ast.annotations) : ast?._tag
}

/** Whether a decoded side is a time, or an array of times. */
const holdsTimes = (decoded: SchemaAST.AST): boolean => {
  const ast = contentOf(decoded)
  return ast?._tag === "Arrays" ? ast.rest.some(holdsTimes) : isInstant(ast)
}

/** Whether a document's Schema asks for something that JSON lacks, such as a `Date`. */
const exceedsJson = (ast: SchemaAST.AST, seen: Set<SchemaAST.AST>): boolean => {
  if (seen.has(ast)) return false
  seen.add(ast)
  const inner = (child: SchemaAST.AST): boolean => exceedsJson(child, seen)
  switch (ast._tag) {
    case "BigInt":
    case "Suspend":
      return true
    case "Declaration":
      return builtIn(ast.annotations) !== "Json"
    case "Union":
      return ast.types.some(inner)
    case "Arrays":
      return ast.elements.some(inner) || ast.rest.some(inner)
    case "Objects":
      return [...ast.propertySignatures, ...ast.indexSignatures].some(({ type }) => inner(type))
    default:
      return false
  }
}

const whenNullOf = (encoded: SchemaAST.AST): Codec["whenNull"] => {
  const tags = alternatives(encoded).map((ast) => (builtIn(ast.annotations) === "Json" ? "Null" : ast._tag))
  if (tags.includes("Null") || tags.includes("Unknown") || tags.includes("Any")) return "null"
  return SchemaAST.isOptional(encoded) ? "absent" : tags.includes("Undefined") ? "undefined" : undefined
}

/** The kind of the scalars in an array of any number of dimensions. */
const leafOf = (encoded: SchemaAST.AST): Kind | undefined => {
  const [ast, ...others] = present(encoded)
  if (ast?._tag !== "Arrays" || others.length > 0 || ast.rest.length !== 1) return undefined
  const { kind } = conversionOf(ast.rest[0])
  return kind === "json" ? leafOf(ast.rest[0]) : kind
}

/** The kinds that a Schema reads from a JSON string, and that a database may write in another way. */
export const spelledAsText: ReadonlyArray<Kind> = ["text", "label", "bigint", "decimal", "bytes"]

/** An array of several dimensions, with numbers as text, and bytes in the base64 that their Schema reads. */
const readGrid = (wire: Wire, leaf: Kind): unknown => {
  const respell = (json: unknown): unknown => {
    if (Array.isArray(json)) return json.map(respell)
    return typeof json === "string" && json.startsWith("\\x") ? Base64.encode(Convert.readBytes(json)) : json
  }
  const grid = Convert.parseJson(Convert.mapNumbers(Convert.readText(wire), (number) => `"${number}"`))
  return leaf === "bytes" ? respell(grid) : grid
}

const storageOf = (declared: Schema.Top, encoded: SchemaAST.AST): Conversion & Pick<Codec, "schema"> => {
  const base = conversionOf(encoded)
  if (base === json) {
    const schema = exceedsJson(encoded, new Set()) ? Schema.toCodecJson(declared) : declared
    // What JSON would hold as one string, such as a URL, is stored as that text.
    if (conversionOf(SchemaAST.toEncoded(schema.ast)) === text) return { ...text, schema }
    const respell = respellerOf(schema.ast)
    const leaf = leafOf(encoded)
    const read = leaf === undefined || !spelledAsText.includes(leaf) ? json.read : (wire: Wire) => readGrid(wire, leaf)
    return { ...json, read: (wire) => respell(read(wire)), leaf, schema }
  }
  const parsesTimes = (base.element ?? base) === text && holdsTimes(SchemaAST.toType(declared.ast))
  return { ...(!parsesTimes ? base : base === text ? dateText : ofList(dateText)), schema: declared }
}

const codecs = new WeakMap<SchemaAST.AST, Codec>()
let lastId = 0

export const codecOf = (declared: Schema.Top): Codec => {
  const known = codecs.get(declared.ast)
  if (known !== undefined) return known
  const encoded = SchemaAST.toEncoded(declared.ast)
  const storage = storageOf(declared, encoded)
  const whenNull = whenNullOf(encoded)
  const codec: Codec = {
    ...storage,
    declared,
    plain: plainOf(storage.schema.ast),
    // A Schema that was made to read JSON takes null for undefined.
    whenNull: whenNull === "undefined" && storage.schema !== declared ? "null" : whenNull,
    cacheId: ++lastId
  }
  codecs.set(declared.ast, codec)
  return codec
}

const nullables = new WeakMap<Codec, Codec>()

/** The codec of a value that may also be missing altogether, such as the maximum of no rows. */
export const orNull = (codec: Codec): Codec => {
  let nullable = nullables.get(codec)
  if (nullable === undefined) {
    const widen = (schema: Schema.Top): Schema.Top => Schema.Union([Schema.Null, schema])
    nullable = {
      ...codec,
      declared: widen(codec.declared),
      schema: widen(codec.schema),
      whenNull: "null",
      cacheId: ++lastId
    }
    nullables.set(codec, nullable)
  }
  return nullable
}

export const isNumeric = ({ kind }: Pick<Codec, "kind">): boolean =>
  kind === "integer" || kind === "number" || kind === "bigint" || kind === "decimal"

export const isIntegral = ({ kind }: Pick<Codec, "kind">): boolean => kind === "integer" || kind === "bigint"

export const isTime = ({ kind }: Pick<Codec, "kind">): boolean => kind === "date" || kind === "dateText"

export const isTextual = ({ kind }: Pick<Codec, "kind">): boolean => kind === "text" || kind === "label"

/** What a Schema accepts, in words. Effect's own messages are not used, since they may quote the value. */
export const expectation = (ast: SchemaAST.AST): string =>
  alternatives(ast)
    .map((each) => {
      if (each._tag === "Literal") return typeof each.literal === "string" ? `"${each.literal}"` : String(each.literal)
      const described = [each, ...(each.checks ?? [])].flatMap(({ annotations }) =>
        typeof annotations?.expected === "string" ? [annotations.expected] : []
      )
      return described.length > 0 ? described.join(" and ") : (builtIn(each.annotations) ?? each._tag.toLowerCase())
    })
    .join(" or ")
