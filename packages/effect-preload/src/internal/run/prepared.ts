/**
 * The queries that have run before, found from the calls that built them. A query that matches one skips the parser and
 * the search for its plan: it only binds its values. See `parse/template.ts`.
 */
import type { TableModel } from "../model/tableModel.ts"
import { type Clauses, type QueryState, readClauses } from "../parse/calls.ts"
import type { Graph } from "../parse/ir.ts"
import { type Limits, makeReader, type Operand } from "../parse/reader.ts"
import { type Scopes, type Template, templateOf } from "../parse/template.ts"
import type { Strategy } from "../plan/strategy.ts"
import type { Dialect } from "../sql/dialect.ts"
import { isSame } from "../structuralCache.ts"
import { type Shape, shapeOf } from "./shapes.ts"

export class Prepared {
  readonly graph: Graph
  private last: readonly [Dialect, ReadonlyArray<number>, Strategy, Shape] | undefined

  constructor(graph: Graph) {
    this.graph = graph
  }

  /** The plan and the statements. They are nearly always those of the run before. */
  shapeFor(dialect: Dialect, flags: ReadonlyArray<number>, strategy: Strategy): Shape {
    const { last } = this
    if (last !== undefined && last[0] === dialect && last[2] === strategy && isSame(last[1], flags)) return last[3]
    const shape = shapeOf(this.graph, dialect, flags, strategy)
    this.last = [dialect, flags, strategy, shape]
    return shape
  }
}

export interface Parsed {
  readonly prepared: Prepared
  readonly operands: ReadonlyArray<Operand>
}

/** Makes a graph from a query's clauses, and from nothing else. Each way to run a query has one, which is a constant. */
export type GraphOf = (clauses: Clauses) => Graph

interface Entry {
  readonly table: TableModel
  readonly graphOf: GraphOf
  readonly limits: Partial<Limits>
  readonly template: Template
  readonly prepared: Prepared
}

const mostBuckets = 500
const mostInBucket = 8
const buckets = new Map<number, Array<Entry>>()

const mix = (hash: number, text: string): number =>
  Math.imul(hash ^ (text.length + (text.charCodeAt(0) << 8) + (text.charCodeAt(text.length - 1) << 16)), 0x01000193)

/** A rough hash of the names in an input, down to a few levels. A filter's values play no part in it. */
const sketch = (input: unknown, seed: number, isFilter: boolean, depth: number): number => {
  let hash = seed
  if (typeof input === "string") return isFilter ? hash : mix(hash, input)
  if (typeof input !== "object" || input === null || depth === 0) return hash
  if (Array.isArray(input)) {
    for (let index = 0; index < input.length && index < 8; index++) {
      hash = sketch(input[index], hash, isFilter, depth - 1)
    }
  } else if (Object.getPrototypeOf(input) === Object.prototype) {
    for (const key in input) hash = sketch(input[key as never], mix(hash, key), isFilter || key === "where", depth - 1)
  }
  return hash
}

const hashOf = ({ last, table, visibility }: QueryState): number => {
  let hash = table.cacheId * 31 + visibility.layers.length
  for (let call = last; call !== undefined; call = call.previous) {
    hash = sketch(call.input, mix(hash, call.method), call.method === "where", 4)
  }
  return hash >>> 2
}

/** Gives a query's graph and operands. Throws `QueryError` for a query that is invalid. */
export const parse = (state: QueryState, graphOf: GraphOf, limits: Partial<Limits>, scopes: Scopes): Parsed => {
  const { table, visibility } = state
  if (visibility.fault !== undefined) throw visibility.fault
  const hash = hashOf(state)
  const bucket = buckets.get(hash) ?? []
  for (const entry of bucket) {
    if (entry.table !== table || entry.graphOf !== graphOf || !isSame(entry.limits, limits)) continue
    const operands = entry.template(state, scopes)
    if (operands !== undefined) return { prepared: entry.prepared, operands }
  }
  const reader = makeReader(visibility, limits, scopes)
  const prepared = new Prepared(graphOf(readClauses(reader, state)))
  const template = templateOf(state, reader)
  if (template !== undefined) {
    if (bucket.length === 0 && buckets.size >= mostBuckets) buckets.delete(buckets.keys().next().value ?? 0)
    buckets.set(hash, [
      { table, graphOf, limits: { ...limits }, template, prepared },
      ...bucket.slice(0, mostInBucket - 1)
    ])
  }
  return { prepared, operands: reader.operands }
}
