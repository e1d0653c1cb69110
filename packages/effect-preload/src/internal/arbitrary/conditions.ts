/** Generates what a filter says of one field, with operands that its Schema allows and that databases can hold. */
import * as Arbitrary from "effect/Arbitrary"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Op from "../../Op.ts"
import type { Field } from "../model/tableModel.ts"
import { Operator, type OperatorName, operators } from "../operator.ts"
import { operatorsFor } from "../parse/comparison.ts"
import { toWires } from "../values/encode.ts"
import { type Codec, decodedType, isTextual } from "../values/codec.ts"
import type { Wire } from "../values/wire.ts"
import { element, type Lazy, oneOf } from "./choice.ts"
import type { Site } from "./site.ts"

/** Whether every database takes the value. Each has its own ranges, and PostgreSQL's text has no NUL. */
const isPortable = ({ kind }: Codec, wire: Wire): boolean => {
  if (wire === null) return false
  if (kind === "date" || kind === "dateText") return /^[1-9]\d{3}-.*[^C]$/.test(String(wire))
  if (kind === "bigint" || kind === "decimal") return /^-?\d{1,18}(\.\d{1,18})?$/.test(String(wire))
  if (typeof wire === "number") return wire === 0 || (Math.abs(wire) > 1e-30 && Math.abs(wire) < 1e30)
  return typeof wire !== "string" || !(wire.includes("\0") || /\\u(0000|d[89a-f])/.test(wire))
}

const isUsable = (codec: Codec, value: unknown): boolean => {
  const wires = Effect.runSyncExit(toWires("", codec, [value]))
  return Exit.isSuccess(wires) && isPortable(codec, wires.value[0])
}

/** A few operands, which are never null. There may be none, so that no draw is ever discarded. */
const operands = ({ values }: Site, field: Field): Arbitrary.Arbitrary<ReadonlyArray<unknown>> => {
  const { codec } = field
  const given = values.get(field)?.filter((value) => value !== null && value !== undefined)
  if (given?.length === 0) return Arbitrary.Constant([])
  const drawn = Arbitrary.array(given ? element(given) : Arbitrary.schema(codec.declared), {
    minLength: 2,
    maxLength: 3
  })
  return given ? drawn : Arbitrary.map(drawn, (list) => list.filter((value) => isUsable(codec, value)))
}

/** Makes a condition of one or more values of the field. */
type Make = (values: ReadonlyArray<unknown>) => unknown

/** Patterns and parts of documents are not generated, and nor is a comparison with a whole array or document. */
const makerOf = (codec: Codec, name: OperatorName): Make | undefined => {
  const { operand } = operators[name]
  const apply = (value: unknown): Operator => new Operator(name, value)
  if (codec.kind === "json" && operand !== "elements") return undefined
  switch (operand) {
    case "value":
    case "bound":
      return ([value]) => (name === "eq" ? value : apply(value))
    case "values":
      return apply
    case "bounds":
      return ([low, high = low]) => apply([low, high])
    case "text":
      return ([text]) => (typeof text === "string" ? apply([...text].slice(0, 2).join("")) : text)
    case "elements":
      return ([list]) => (Array.isArray(list) ? apply(list.filter((item) => item !== null)) : Op.ne(null))
    case "pattern":
    case "part":
      return undefined
  }
}

const caselessMakers = (codec: Codec): ReadonlyArray<Make> => {
  if (!isTextual(codec) || decodedType(codec.declared) !== "String") return []
  const options = { ignoreCase: true }
  const upper = (text: unknown): string => String(text).toUpperCase()
  return [
    ([text]) => Op.eq(upper(text), options),
    (texts) => Op.in(texts.map(upper), options),
    ...[Op.contains, Op.startsWith, Op.endsWith].map(
      (make): Make =>
        ([text]) =>
          make([...upper(text)].slice(0, 2).join(""), options)
    )
  ]
}

export const conditions = (site: Site, field: Field): Arbitrary.Arbitrary<unknown> => {
  const { codec } = field
  const nulls: Lazy<unknown> = () => element([null, Op.ne(null)])
  const makers = [...operatorsFor(codec).flatMap((name) => makerOf(codec, name) ?? []), ...caselessMakers(codec)]
  if (makers.length === 0) return nulls()
  const compared: Lazy<unknown> = () =>
    Arbitrary.map(Arbitrary.all([element(makers), operands(site, field)]), ([make, values]) =>
      values.length === 0 ? Op.ne(null) : make(values)
    )
  return codec.whenNull === undefined ? compared() : oneOf([compared, compared, nulls])
}
