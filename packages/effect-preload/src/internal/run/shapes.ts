/**
 * Plans and statements, made once for each shape of query and kept in a bounded cache. A plan depends on the query
 * alone. Its statements depend on the columns' types too, so it keeps a few sets of them.
 */
import type { TableModel } from "../model/tableModel.ts"
import { firstHop, type Graph, type Lock, ownerKeys } from "../parse/ir.ts"
import type { NodePlan } from "../plan/planner.ts"
import { tablesIn } from "../plan/reach.ts"
import { nodesIn, planGraph, type Strategy } from "../plan/strategy.ts"
import { aheadStatement } from "../sql/aheadStatement.ts"
import type { Compiler, Target } from "../sql/compiler.ts"
import type { Dialect } from "../sql/dialect.ts"
import type { RowLayout } from "../sql/layout.ts"
import { loadStatement } from "../sql/loadStatement.ts"
import type { KeyShape } from "../sql/owners.ts"
import { compile, type Draft, type Statement } from "../sql/statement.ts"
import type { Parameter } from "../sql/text.ts"
import { makeCache } from "../structuralCache.ts"
import type { Known } from "./typeStore.ts"

/** Something that is compiled for the types of some tables. */
export interface Compiled<A> {
  readonly tables: ReadonlyArray<TableModel>
  /** `known` has an entry for each of `tables`. */
  readonly forTypes: (known: ReadonlyArray<Known>) => A
}

const mostVariants = 8

const compiled = <A>(ir: object, base: Omit<Target, "tables">, make: (target: Target) => A): Compiled<A> => {
  const tables = tablesIn(ir)
  const variants: Array<{ readonly known: ReadonlyArray<Known>; readonly value: A }> = []
  const forTypes = (known: ReadonlyArray<Known>): A => {
    const variant = variants.find((each) => each.known.every((it, at) => it.fingerprint === known[at].fingerprint))
    if (variant !== undefined) return variant.value
    const value = make({ ...base, tables: new Map(tables.map((table, index) => [table, known[index].types])) })
    variants.length = Math.min(variants.unshift({ known, value }), mostVariants)
    return value
  }
  return { tables, forTypes }
}

export type LoadStatement = Statement & { readonly layout: RowLayout }

/** Requests for a node's rows can be sent as one when they have the same `id`, and `parameters` give the same values. */
export interface BatchKey {
  readonly id: number
  readonly parameters: ReadonlyArray<Parameter>
}

/** The statements of a node that does not travel in its parent's: one for each shape of keys. */
export interface NodeStatements {
  /** The node, and those that travel with it. */
  readonly nodes: ReadonlyArray<NodePlan>
  /** Throws `QueryError` for what the database cannot do, as `batchKey` does. */
  readonly forKeys: (keys: KeyShape | undefined, prepare?: boolean) => LoadStatement
  readonly batchKey: () => BatchKey
  /** The statement that does without keys. `above` are the nodes from the root to its parent. */
  readonly ahead: (above: ReadonlyArray<NodePlan>) => Statement
}

export type Statements = (plan: NodePlan) => NodeStatements

export interface Shape extends Compiled<Statements> {
  readonly plan: NodePlan
}

const shapes = makeCache<Shape>()
const calculations = makeCache<Compiled<Statement>>()
const batchIds = makeCache<number>()
let lastBatchId = 0

const sizes = { one: 0, few: 1, many: 2 }

const nodeStatements = (target: Target, plan: NodePlan, lock: Lock | undefined): NodeStatements => {
  const nodes = nodesIn(plan)
  const [prepared, fresh] = [new Map<string | number, LoadStatement>(), new Map<string | number, LoadStatement>()]
  const forKeys = (keys: KeyShape | undefined, prepare = true): LoadStatement => {
    const statements = prepare ? prepared : fresh
    const id =
      keys === undefined
        ? ""
        : keys.flags.length === 1
          ? keys.flags[0] * 4 + sizes[keys.size]
          : keys.size + keys.flags.join()
    let statement = statements.get(id)
    if (statement === undefined) {
      const dialect = prepare ? target.dialect : (target.dialect.unprepared ?? target.dialect)
      statement = compile({ ...target, dialect }, (compiler) => loadStatement(compiler, plan, keys, lock))
      statements.set(id, statement)
    }
    return statement
  }
  /** Two nodes share an id when their statements have one text, are read in one way, and take keys from one column. */
  const makeBatchKey = (): BatchKey => {
    const { relation } = plan.node
    const keys = ownerKeys(relation)
    const { cells, parameters, text } = forKeys({ size: "few", flags: keys.map(() => 0) })
    const owner = firstHop(relation)?.owner
    const reading = [nodes.map(({ keyOrder }) => keyOrder), cells.map(({ respell }) => respell?.name)]
    const source = [owner?.sqlSchema, owner?.sqlName, keys.map(({ column }) => column)]
    return { id: batchIds([text, reading, source], () => ++lastBatchId), parameters }
  }
  let batchKey: BatchKey | undefined
  let ahead: Statement | undefined
  return {
    nodes,
    forKeys,
    batchKey: () => (batchKey ??= makeBatchKey()),
    ahead: (above) => (ahead ??= compile(target, (compiler) => aheadStatement(compiler, above, plan)))
  }
}

export const shapeOf = (graph: Graph, dialect: Dialect, flags: ReadonlyArray<number>, strategy: Strategy): Shape =>
  shapes([dialect, strategy, flags, graph], (): Shape => {
    const root = planGraph(graph, dialect.combines ? strategy : "separate")
    const statementsFor = (target: Target): Statements => {
      const all = new Map<NodePlan, NodeStatements>()
      return (plan) => {
        let statements = all.get(plan)
        if (statements === undefined) {
          all.set(plan, (statements = nodeStatements(target, plan, plan === root ? graph.lock : undefined)))
        }
        return statements
      }
    }
    return { plan: root, ...compiled(graph, { dialect, flags }, statementsFor) }
  })

/** The statement for IR that needs no plan. `name` tells apart the ways to compile it. */
export const calculationOf = <Ir extends object>(
  name: string,
  ir: Ir,
  dialect: Dialect,
  flags: ReadonlyArray<number>,
  write: (compiler: Compiler, ir: Ir) => Draft
): Compiled<Statement> =>
  calculations([name, dialect, flags, ir], () =>
    compiled(ir, { dialect, flags }, (target) => compile(target, (compiler) => write(compiler, ir)))
  )
