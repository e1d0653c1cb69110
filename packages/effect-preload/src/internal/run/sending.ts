import type { Eager } from "../eager.ts"
import type { NodePlan } from "../plan/planner.ts"
import type { Statement } from "../sql/statement.ts"
import type { Rows } from "../values/wire.ts"
import { sendChecked } from "./recovery.ts"
import type { Run } from "./session.ts"
import { countStatement } from "./telemetry.ts"

/** Binds and sends one of a node's statements, and tells those who keep count. Throws `QueryError` for an unfit value. */
export const sendFor = <A extends object>(
  { lookAhead, observer, operands, session, typed }: Run,
  plan: NodePlan,
  statement: Statement,
  keys: Rows,
  prepare: boolean,
  callers: number,
  use: (rows: Rows) => Eager<A>
): Eager<A> => {
  const bindings = { operands, keys }
  const bound = {
    text: statement.text + typed.mark,
    parameters: statement.parameters.map((get) => get(bindings)),
    prepare
  }
  const isTimed = observer !== undefined || lookAhead !== undefined
  const started = isTimed ? performance.now() : 0
  return sendChecked(session, typed, statement, bound, (rows) => {
    if (isTimed) {
      const milliseconds = performance.now() - started
      session.store.roundTrip = Math.min(session.store.roundTrip, milliseconds)
      observer?.statement(plan, bound, milliseconds)
      lookAhead?.received.set(plan, { rows: rows.length, milliseconds })
    }
    countStatement(session.context, rows.length, callers)
    return use(rows)
  })
}
