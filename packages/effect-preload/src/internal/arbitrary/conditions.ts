/** Generates what a filter says of one field, with operands that its Schema allows and that databases can hold. */
import * as Arbitrary from "effect/Arbitrary"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Op from "../../Op.ts"
import type { Field } from "../model/tableModel.ts"
import { toWires } from "../values/encode.ts"
import { type Codec, isTextual } from "../values/codec.ts"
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

type Make = (values: ReadonlyArray<any>) => unknown

const equalities: ReadonlyArray<Make> = [([value]) => value, ([value]) => Op.ne(value), Op.in, Op.notIn]

const ranges: ReadonlyArray<Make> = [
  ...[Op.lt, Op.lte, Op.gt, Op.gte].map(
    (operator): Make =>
      ([value]) =>
        operator(value)
  ),
  ([low, high = low]) => Op.between(low, high)
]

const patterns = [Op.contains, Op.startsWith, Op.endsWith].map(
  (operator): Make =>
    ([text]) =>
      typeof text === "string" ? operator([...text].slice(0, 2).join("")) : text
)

const containments = [Op.arrayContains, Op.arrayOverlaps].map(
  (operator): Make =>
    ([list]) =>
      Array.isArray(list) ? operator(list.filter((item) => item !== null)) : Op.ne(null)
)

export const conditions = (site: Site, field: Field): Arbitrary.Arbitrary<unknown> => {
  const { codec } = field
  const nulls: Lazy<unknown> = () => element([null, Op.ne(null)])
  const makers =
    codec.kind !== "json"
      ? [...equalities, ...ranges, ...(isTextual(codec) ? patterns : [])]
      : codec.element === undefined
        ? []
        : containments
  if (makers.length === 0) return nulls()
  const compared: Lazy<unknown> = () =>
    Arbitrary.map(Arbitrary.all([element(makers), operands(site, field)]), ([make, values]) =>
      values.length === 0 ? Op.ne(null) : make(values)
    )
  return codec.whenNull === undefined ? compared() : oneOf([compared, compared, nulls])
}
