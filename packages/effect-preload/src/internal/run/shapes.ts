/** Plans and statements, made once for each shape of query and kept in a bounded cache. */
import type { Dialect } from "../sql/dialect.ts"
import { planGraph, type Strategy } from "../plan/strategy.ts"
import { type Member, membersOf } from "../plan/cells.ts"
import type { NodePlan } from "../plan/planner.ts"
import { type Graph, ownerKeys } from "../parse/ir.ts"
import { type Compiler, makeCompiler } from "../sql/compiler.ts"
import { type KeyShape, loadStatement } from "../sql/statement.ts"
import { type Parameter, render, type Rendered, type Sql } from "../sql/text.ts"
import { makeCache } from "../structuralCache.ts"

/** What decides whether two requests for a node's rows can be one. */
export interface Kinship {
  /** Equal for heads whose statements have one text, and whose rows are read in one way. */
  readonly id: number
  /** They give equal values, when there are no keys, for requests that differ only in their keys. */
  readonly parameters: ReadonlyArray<Parameter>
}

/** The statement of a node, and the nodes whose rows it brings. */
export interface Head {
  readonly members: ReadonlyArray<Member>
  /** Throws `QueryError` for what the database cannot do, as `kinship` does. */
  readonly statement: (keys: KeyShape | undefined) => Rendered
  readonly kinship: () => Kinship
}

export interface Shape {
  readonly plan: NodePlan
  readonly headOf: (plan: NodePlan) => Head
}

const shapes = makeCache<Shape>()
const summaries = makeCache<Rendered>()
const kinships = makeCache<number>()
let lastKinship = 0

const makeHead = (plan: NodePlan, compile: (keys: KeyShape | undefined) => Rendered): Head => {
  const members = membersOf(plan)
  const statements = new Map<string, Rendered>()
  const statement = (keys: KeyShape | undefined): Rendered => {
    const id = keys === undefined ? "" : `${keys.size}${keys.whole.join()}`
    let rendered = statements.get(id)
    if (rendered === undefined) statements.set(id, (rendered = compile(keys)))
    return rendered
  }
  const makeKinship = (): Kinship => {
    const { parameters, text } = statement({ size: "few", whole: ownerKeys(plan.node.relation).map(() => false) })
    const reading = members.map(({ link, offset, plan: { keyOrder } }) => [link, offset, keyOrder])
    return { id: kinships([reading, text], () => ++lastKinship), parameters }
  }
  let kinship: Kinship | undefined
  return { members, statement, kinship: () => (kinship ??= makeKinship()) }
}

export const shapeOf = (graph: Graph, dialect: Dialect, flags: ReadonlyArray<number>, strategy: Strategy): Shape =>
  shapes([dialect.name, strategy, flags, graph], (): Shape => {
    const root = planGraph(graph, dialect.fuses ? strategy : "separate")
    const heads = new Map<NodePlan, Head>()
    const headOf = (plan: NodePlan): Head => {
      let head = heads.get(plan)
      if (head === undefined) {
        const lock = plan === root ? graph.lock : undefined
        head = makeHead(plan, (keys) => render(loadStatement(makeCompiler(dialect, flags), plan, keys, lock), dialect))
        heads.set(plan, head)
      }
      return head
    }
    return { plan: root, headOf }
  })

/** The statement for a form that needs no plan. `name` tells apart the ways to compile one form. */
export const statementOf = <Form>(
  name: string,
  form: Form,
  dialect: Dialect,
  flags: ReadonlyArray<number>,
  compile: (compiler: Compiler, form: Form) => Sql
): Rendered =>
  summaries([name, dialect.name, flags, form], () => render(compile(makeCompiler(dialect, flags), form), dialect))
