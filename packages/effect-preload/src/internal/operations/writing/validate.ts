/** Encodes all the values of a write, and refuses what only their wire form shows to be wrong. No SQL has been sent. */
import * as Clock from "effect/Clock"
import * as DateTime from "effect/DateTime"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as SchemaAST from "effect/SchemaAST"
import type { QueryError } from "../../../QueryError.ts"
import { allEager } from "../../eager.ts"
import { attemptEager, invalid } from "../../errors.ts"
import { type Assignment, type Batch, type Change, KeyOf, type Pending, positionIn } from "../../parse/changes.ts"
import type { Write } from "../../parse/writeCall.ts"
import type { WriteDialect } from "../../sql/writeDialect.ts"
import { builtIn } from "../../values/ast.ts"
import { type Codec, decodedType, expectation } from "../../values/codec.ts"
import { encodeAll, writeAll } from "../../values/encode.ts"
import type { KeyId, Wire } from "../../values/wire.ts"
import { expectFilled, filledBy, idOfKey, isSame, keyTwice } from "./writer.ts"

/** A key that a document's Schema lacks would otherwise be dropped without a word. */
const strictly: SchemaAST.ParseOptions = { onExcessProperty: "error" }

const timeFor = ({ declared }: Codec, milliseconds: number): unknown => {
  const [date, type] = [new Date(milliseconds), decodedType(declared)]
  const time = type === "Date" ? date : type === "String" ? date.toISOString() : DateTime.fromDateUnsafe(date)
  return builtIn(SchemaAST.toType(declared.ast).annotations) === "Option" ? Option.some(time) : time
}

/** A clock that stands still, so that all the defaults of one write have one "now". */
const stopped = (clock: Clock.Clock): Clock.Clock => {
  const [milliseconds, nanoseconds] = [clock.currentTimeMillisUnsafe(), clock.currentTimeNanosUnsafe()]
  return Object.create(clock, {
    currentTimeMillisUnsafe: { value: () => milliseconds },
    currentTimeMillis: { value: Effect.succeed(milliseconds) },
    currentTimeNanosUnsafe: { value: () => nanoseconds },
    currentTimeNanos: { value: Effect.succeed(nanoseconds) }
  })
}

const valuesFor = ({ codec, path, source, targets }: Pending): Effect.Effect<ReadonlyArray<unknown>, QueryError> => {
  if (Array.isArray(source)) return Effect.succeed(source)
  const make = source === "now" ? Effect.map(Clock.currentTimeMillis, (now) => timeFor(codec, now)) : source
  return Effect.mapError(
    Effect.forEach(targets, () => make),
    () => invalid(path, "The field's constructor default failed. Give the field a value.")
  )
}

const encode = (writes: WriteDialect, pending: Pending): Effect.Effect<void, QueryError> => {
  const { codec, path, position, targets } = pending
  const unfit = (): QueryError =>
    invalid(
      path,
      `A value does not fit the field's Schema: expected ${expectation(SchemaAST.toType(codec.declared.ast))}.`
    )
  const encoded = Effect.flatMapEager(valuesFor(pending), (values) =>
    codec.plain !== undefined && values.every(codec.plain.accepts)
      ? Effect.succeed(values)
      : Effect.mapErrorEager(encodeAll(path, codec, values, strictly), unfit)
  )
  return Effect.flatMapEager(
    Effect.flatMapEager(encoded, (values) => writeAll(path, codec.write, values)),
    (wires) => {
      for (let index = 0; index < wires.length; index++) {
        const fault = writes.refuses(codec, wires[index])
        if (fault !== undefined) return Effect.fail(invalid(path, `A value ${fault}.`))
        targets[index][position] = wires[index]
      }
      return Effect.void
    }
  )
}

const isWire = (assignment: Assignment | undefined): assignment is Wire =>
  assignment !== undefined && !(assignment instanceof KeyOf)

/** The key by which a change names its row, if the input itself has all of it. */
const plainKey = ({ batch, key, values }: Change): ReadonlyArray<Wire> | undefined => {
  const parts = batch.verb === "upsert" ? batch.by.map((field) => values[positionIn(batch.columns, field)]) : key
  return parts.length > 0 && parts.every(isWire) ? parts : undefined
}

/** Whether two values are sure to differ. Two rows that other changes find may turn out to be one. */
const differ = (one: Assignment | undefined, other: Assignment | undefined): boolean => {
  if (!(one instanceof KeyOf) && !(other instanceof KeyOf)) return !isSame(one, other)
  if (!(one instanceof KeyOf && other instanceof KeyOf) || one.change === other.change) return false
  const [first, second] = [one.change, other.change]
  if (first.batch.verb === "insert" || second.batch.verb === "insert") return true
  const [a, b] = [plainKey(first), plainKey(second)]
  return (
    first.batch === second.batch &&
    first.owner === second.owner &&
    a !== undefined &&
    b !== undefined &&
    idOfKey(a) !== idOfKey(b)
  )
}

const expectConsistent = (batch: Batch): void => {
  const seen = new Map<Change | undefined, Map<KeyId, Change>>()
  for (const change of batch.changes) {
    const key = plainKey(change)
    if (key === undefined) continue
    const owner = batch.verb === "upsert" || batch.inJunction ? change.owner : undefined
    const known = seen.get(owner) ?? new Map<KeyId, Change>()
    const first = known.get(idOfKey(key))
    if (first === undefined) seen.set(owner, known.set(idOfKey(key), change))
    else if (
      first.given.length !== change.given.length ||
      first.given.some((position) => differ(first.values[position], change.values[position]))
    ) {
      throw keyTwice(batch)
    }
  }
}

/** A patch may repeat the primary key that finds its row, as a form often does. That sets nothing. */
const dropPrimaryKey = ({ by, changes, columns, inJunction, path, table, takesFirst }: Batch): void => {
  for (const field of table.primaryKey) {
    const [position, part] = [positionIn(columns, field), inJunction ? -1 : positionIn(by, field)]
    if (position < 0 || takesFirst) continue
    for (const { given, key, values } of changes) {
      const value = values[position]
      if (value === undefined || value instanceof KeyOf) continue
      if (part < 0 || differ(value, key[part])) {
        throw invalid(`${path}.${field.name}`, "A primary key cannot be changed. Delete the row and insert another.")
      }
      values[position] = undefined
      given.splice(given.indexOf(position), 1)
    }
  }
}

const expectSound = (batch: Batch, operands: ReadonlyArray<unknown>): void => {
  const { by, changes, columns, path, verb } = batch
  for (const change of changes) {
    for (const { position, slot } of change.fills) {
      const value = change.values[position]
      if (!(value instanceof KeyOf)) expectFilled(change, value, filledBy(operands, slot))
    }
  }
  if (verb === "update") dropPrimaryKey(batch)
  for (const field of verb === "upsert" ? by : []) {
    const position = positionIn(columns, field)
    const isNull = ({ fills, values }: Change): boolean =>
      values[position] === null ||
      fills.some((fill) => fill.position === position && filledBy(operands, fill.slot) === null)
    if (changes.some(isNull))
      throw invalid(`${path}.${field.name}`, "An upsert cannot be by null, which equals nothing. Give a value.")
  }
  if ((verb === "update" || verb === "upsert") && changes.length > 1) expectConsistent(batch)
}

export const validate = (
  { batches, pending }: Write,
  writes: WriteDialect,
  operands: ReadonlyArray<unknown>
): Effect.Effect<void, QueryError> => {
  const encoded = allEager(pending.map((each) => encode(writes, each)))
  const timed = pending.every(({ source }) => Array.isArray(source))
    ? encoded
    : Clock.clockWith((clock) => Effect.provideService(encoded, Clock.Clock, stopped(clock)))
  return Effect.flatMapEager(timed, () =>
    attemptEager(() => Effect.succeed(batches.forEach((batch) => expectSound(batch, operands))))
  )
}
