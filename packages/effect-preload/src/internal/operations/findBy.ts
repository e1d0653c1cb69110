/**
 * Finds the one row that has given values. Most of the values become a key, in a hop from the table to itself, so that
 * concurrent calls share a statement as `find` does. The others become a filter.
 */
import * as Effect from "effect/Effect"
import { NotFound, NotUnique, NotUniqueError } from "../../QueryError.ts"
import type { ResultRow } from "../assemble/objects.ts"
import { allEager, andThen, toEffect } from "../eager.ts"
import { attemptEager, failure, invalid } from "../errors.ts"
import { expectObject, type Input, undefinedValue } from "../input.ts"
import type { Field } from "../model/tableModel.ts"
import { isOperator } from "../operator.ts"
import { type Clauses, makeGraph, rootRelation } from "../parse/calls.ts"
import { type Graph, keyHop, refine } from "../parse/ir.ts"
import { bindReady, expectValue, fieldAt, type Location } from "../parse/reader.ts"
import { execute, fetch } from "../run/resolver.ts"
import { type Failure, prepare, type Session } from "../run/session.ts"
import type { Kind } from "../values/codec.ts"
import { toWires } from "../values/encode.ts"
import type { Wire } from "../values/wire.ts"
import { assemble, traceNode } from "./interpreter.ts"

/**
 * The kinds of field for which a key matches the same rows as a filter. A filter takes a time for its whole
 * millisecond, and a document, a decimal or a boolean for any of its spellings. A key is matched as it is stored.
 */
const keyKinds: ReadonlySet<Kind> = new Set(["text", "label", "integer", "number", "bigint", "bytes"])

/** A key has no NULL, and no fraction, which a float column may hold only roughly. Encoding shows both, as for `None`. */
const suitsKey = (wire: Wire): boolean => wire !== null && (typeof wire !== "number" || Number.isSafeInteger(wire))

interface KeyPart {
  readonly field: Field
  readonly wire: Wire
}

/** The names are sorted, so that the order in which they were written gives no new shape. */
const readNames = (location: Location, values: Input): ReadonlyArray<string> => {
  const names = Object.keys(values).sort()
  if (names.length === 0) throw invalid(location.path, "findBy needs at least one field. For any row, use first.")
  for (const name of names) {
    const path = `${location.path}.${name}`
    if (fieldAt(location, name) === undefined) expectValue(location, name)
    if (values[name] === undefined) throw undefinedValue(path)
    if (isOperator(values[name])) throw invalid(path, "findBy takes values. Give an operator to where.")
  }
  return names
}

/** The values that can be parts of a key. */
const keyOf = (
  location: Location,
  values: Input,
  names: ReadonlyArray<string>
): Effect.Effect<ReadonlyArray<KeyPart>, Failure> => {
  const fields = names
    .flatMap((name) => fieldAt(location, name) ?? [])
    .filter(({ codec, name }) => keyKinds.has(codec.kind) && values[name] !== null)
  const encoded = allEager(fields.map(({ codec, name }) => toWires(`${location.path}.${name}`, codec, [values[name]])))
  return Effect.mapEager(encoded, (wires) =>
    fields.map((field, part) => ({ field, wire: wires[part][0] })).filter(({ wire }) => suitsKey(wire))
  )
}

/** As for `find`, the query's order, limit and offset play no part. */
const graphOf = (query: Clauses, values: Input, key: ReadonlyArray<Field>): Graph => {
  const { location } = query
  const { path, table } = location
  const names = key.map(({ name }) => name)
  const others = Object.entries(values).filter(([name]) => !names.includes(name))
  const filters = others.length === 0 ? query.filters : [...query.filters, Object.fromEntries(others)]
  const clauses = { ...query, filters, scope: {} }
  const hop = keyHop(path, table, key, `by ${JSON.stringify(names)}`)
  const matching = rootRelation(clauses, key.length === 0 ? undefined : { hop, typeSlot: undefined })
  // A second row is enough to show that the values are not unique, however many more have them.
  const firstTwo = refine(matching, { limit: bindReady(location, 2) })
  return makeGraph(clauses, firstTwo, { origin: key.length === 0 ? "query" : "keys", bounded: true })
}

/** The error names the fields and not their values, which may be secrets such as a token. */
const notOne = ({ path, table: { name: table } }: Location, fields: ReadonlyArray<string>, count: number): Failure => {
  const given = `the ${fields.join(" and ")} given`
  if (count === 0) return failure(new NotFound({ path, table, keys: [], message: `No row has ${given}.` }))
  const message = `More than one row has ${given}. Give fields that are unique together, or use where and first.`
  // The core has one type of failure. `Query.findBy` declares the wider one.
  return new NotUniqueError({ reason: new NotUnique({ path, table, fields, message }) }) as never
}

export const findBy = (session: Session, input: unknown): Effect.Effect<ResultRow, Failure> => {
  const { location } = session.clauses
  const values = expectObject(location.path, input, "an object of fields and their values")
  const names = readNames(location, values)
  const load = (key: ReadonlyArray<KeyPart>): Effect.Effect<ResultRow, Failure> => {
    const [fields, wires] = [key.map(({ field }) => field), key.map(({ wire }) => wire)]
    const loaded = andThen(prepare(session, graphOf(session.clauses, values, fields)), (run) =>
      traceNode(run, run.plan, undefined, key.length === 0 ? 0 : 1, (span) => {
        const sent = key.length === 0 ? execute(run, run.plan, undefined) : fetch(run, run.plan, [wires])
        return andThen(sent, (result) => {
          const [found] = result.lists
          return found.length === 1
            ? assemble(run, found, result, span)
            : Effect.fail(notOne(location, names, found.length))
        })
      })
    )
    return Effect.map(toEffect(loaded), ([row]) => row)
  }
  return Effect.flatMapEager(keyOf(location, values, names), (key) => attemptEager(() => load(key)))
}
