/** The effect that a write method gives, and its plan. */
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import { writeDialects } from "../../dialects/writeDialects.ts"
import { describe, invalid } from "../../errors.ts"
import { type QueryState, readClauses } from "../../parse/calls.ts"
import { type Limits, makeReader } from "../../parse/reader.ts"
import { readWrite, type WriteCall } from "../../parse/writeCall.ts"
import { type Action, planWrite } from "../../plan/writePlanner.ts"
import { type Failure, withSession } from "../../run/session.ts"
import { isFlat, resultGraph } from "./readBack.ts"
import { runWrite } from "./runWrite.ts"

const calls = new WeakMap<object, readonly [QueryState, WriteCall]>()

/** A method that is named as its verb takes one row, and gives one. */
export const writeEffect = (
  state: QueryState,
  method: string,
  call: WriteCall
): Effect.Effect<unknown, Failure, SqlClient> => {
  const isOne = method === call.verb && "items" in call
  const effect = withSession(state, method, (session) =>
    Effect.map(runWrite(session, call), (result) => (isOne && typeof result !== "number" ? result[0] : result))
  )
  calls.set(effect, [state, call])
  return effect
}

/** One step of a write. It holds no values. */
export interface WriteStep {
  readonly action: Action
  readonly table: string
  /** Where its rows stand in the input, such as `posts.comments`. */
  readonly path: string
}

/** Plans a write as for PostgreSQL. Throws `QueryError` for input of the wrong shape. */
export const stepsOf = (write: object, limits: Partial<Limits> = {}): ReadonlyArray<WriteStep> => {
  const [state, call] = calls.get(write) ?? []
  if (state === undefined || call === undefined) {
    throw invalid("Plan.steps", `Expected what a query's write method returns, but got ${describe(write)}.`)
  }
  const clauses = readClauses(makeReader(state.visibility, limits), state)
  const parsed = readWrite(clauses, call)
  const { steps } = planWrite(parsed, { ...writeDialects.pg, isFlat: isFlat(resultGraph(parsed.root, false)(clauses)) })
  return steps.map(({ action, batch: { path, table } }) => ({ action, table: table.name, path }))
}
