/**
 * Compiles and sends the statements of one write. Where the database is far away and the driver can send several
 * statements in one round trip, one whose result nothing is waiting for is held back, and goes with the next.
 */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import { CurrentTransformer } from "effect/sql/Statement"
import { causeProperty } from "../dialects/standardWrites.ts"
import { andThen, toEffect } from "../eager.ts"
import { attemptEager } from "../errors.ts"
import type { TableModel } from "../model/tableModel.ts"
import type { Compiler } from "../sql/compiler.ts"
import type { Operands } from "../sql/operands.ts"
import type { Dialect, Received } from "../sql/dialect.ts"
import type { Draft, Statement } from "../sql/statement.ts"
import type { Outcome, WriteDialect } from "../sql/writeDialect.ts"
import type { Rows } from "../values/wire.ts"
import { violated } from "../writeErrors.ts"
import { type Bound, send } from "./client.ts"
import { checkReceived, type Typed } from "./recovery.ts"
import type { Failure, Session } from "./session.ts"
import { calculationOf } from "./shapes.ts"
import { countStatement } from "./telemetry.ts"

export interface Channel {
  readonly session: Session
  readonly writes: WriteDialect
  /** The types of every table that the write reaches. */
  readonly typed: Typed
  readonly operands: Operands
  /** Whether no transaction is open, so that its one statement cannot be rolled back. */
  readonly isFinal: boolean
  readonly held: Array<Held>
  readonly attempt: { mayBeStored: boolean }
}

export interface Message {
  /** The place in the input that a violated constraint is reported at. */
  readonly site: { readonly path: string; readonly table: TableModel }
  readonly statement: Statement
  readonly rows: Rows
  /** Whether it changes rows, and is not a SELECT. */
  readonly changes: boolean
}

export interface Answer extends Omit<Outcome, "rows"> {
  readonly rows: Rows | undefined
}

interface Held extends Message {
  /** It may throw `QueryError`. */
  readonly use: (answer: Answer) => void
}

export const compileFor = <Ir extends object>(
  { operands, session, typed }: Channel,
  name: string,
  ir: Ir,
  write: (compiler: Compiler, ir: Ir) => Draft
): Statement => {
  const { forTypes, tables } = calculationOf(name, ir, session.dialect, operands.flags, write)
  return forTypes(tables.map((table) => typed.known[typed.tables.indexOf(table)]))
}

const bind = ({ operands, session, typed }: Channel, { rows, statement }: Message): Bound => {
  const bindings = { operands: operands.values, keys: rows }
  const parameters = statement.parameters.map((get) => get(bindings))
  // A statement with a parameter for each of many values is not likely to be sent again, and one for many rows needs a
  // plan that knows how many they are.
  return {
    text: typed.label + statement.text + typed.mark,
    parameters,
    prepare: Math.max(parameters.length, rows.length) <= 1000 || session.dialect.alwaysPrepares === true
  }
}

/** Turns the database's refusal into `ConstraintViolated`, which has none of its message. */
export const classify = (writes: WriteDialect, path: string, error: Failure): Failure => {
  const violation = error._tag === "SqlError" ? writes.violationOf(error) : undefined
  return violation === undefined ? error : violated(path, violation)
}

const answerOf = ({ session, writes }: Channel, { changes, statement }: Message, rows: Rows): Answer => {
  countStatement(session.context, rows.length, 1)
  return { rows, count: changes && statement.cells.length === 0 ? writes.count(rows) : rows.length }
}

const received = (channel: Channel, message: Message, result: Received): Effect.Effect<Answer, Failure> => {
  const { isFinal, session, typed } = channel
  // Once a row is stored for good, it is too late to doubt the types.
  const statement =
    isFinal && message.statement.undescribed ? { ...message.statement, undescribed: false } : message.statement
  return toEffect(andThen(checkReceived(session, typed, statement, result), (rows) => answerOf(channel, message, rows)))
}

const sendAlone = (channel: Channel, message: Message): Effect.Effect<Answer, Failure> => {
  const { attempt, isFinal, session, writes } = channel
  const bound = bind(channel, message)
  const { outcomeOf } = writes
  if (isFinal && message.changes) attempt.mayBeStored = true
  const refused = (error: SqlError): Failure => {
    if (message.changes && writes.isRefusal(error)) attempt.mayBeStored = false
    return classify(writes, message.site.path, error)
  }
  if (outcomeOf === undefined || !message.changes) {
    const sent = Effect.mapError(send(session, bound, message.statement.typed), refused)
    return Effect.flatMap(sent, (result) => received(channel, message, result))
  }
  return Effect.flatMap(Effect.mapError(session.client.unsafe(bound.text, bound.parameters).raw, refused), (raw) => {
    const { rows, ...outcome } = outcomeOf(raw)
    if (rows !== undefined) return received(channel, message, { rows })
    countStatement(session.context, 0, 1)
    return Effect.succeed({ ...outcome, rows })
  })
}

const untransformed = new WeakMap<SqlClient, SqlClient>()

const sendTogether = (channel: Channel, messages: ReadonlyArray<Held>): Effect.Effect<void, Failure> => {
  const { session, writes } = channel
  const client = untransformed.get(session.client) ?? session.client.withoutTransforms()
  untransformed.set(session.client, client)
  const statements = messages.map((message) => {
    const { parameters, text } = bind(channel, message)
    return client.unsafe<object>(text, parameters)
  })
  const blame = (error: SqlError): Failure => {
    const changing = messages.filter(({ changes }) => changes)
    const message = changing.find(({ site }) => site.table.sqlName === causeProperty(error, "table")) ?? changing.at(0)
    return classify(writes, (message ?? messages[0]).site.path, error)
  }
  return Effect.flatMap(Effect.mapError(client.batch(statements), blame), (results) =>
    Effect.forEach(
      messages,
      (message, index) =>
        Effect.flatMapEager(received(channel, message, { rows: results[index].map(Object.values) }), (answer) =>
          used(message, answer)
        ),
      { discard: true }
    )
  )
}

const used = ({ use }: Held, answer: Answer): Effect.Effect<void, Failure> =>
  attemptEager(() => Effect.succeed(use(answer)))

/** The database plans the statements of a batch afresh each time. That costs more than a round trip shorter than this. */
const leastDelay = 0.5

const batches = ({ dialect, store }: Session): boolean => dialect.inBatch !== undefined && store.roundTrip >= leastDelay

/**
 * The dialect for a load that is to travel in a batch, if that pays. A statement transformer may be recording the SQL for
 * a test, so what it sees must not depend on how long a round trip took.
 */
export const batchDialect = (session: Session): Dialect | undefined =>
  batches(session) && Context.get(session.context, CurrentTransformer) === undefined
    ? session.dialect.inBatch
    : undefined

/** A batch does not report its columns' types. */
const canTravelTogether = ({ isFinal, session }: Channel, { statement }: Message): boolean =>
  batches(session) && !isFinal && !statement.typed

/** Sends the statements that are held. */
export const flush = (channel: Channel): Effect.Effect<void, Failure> =>
  Effect.suspend(() => {
    const messages = channel.held.splice(0)
    if (messages.length === 0) return Effect.void
    return attemptEager(() =>
      messages.length > 1
        ? sendTogether(channel, messages)
        : Effect.flatMap(sendAlone(channel, messages[0]), (answer) => used(messages[0], answer))
    )
  })

/** Sends a statement now, or before or with the next one. */
export const sendSoon = (channel: Channel, message: Message, use: Held["use"]): Effect.Effect<void, Failure> => {
  const held = { ...message, use }
  if (!canTravelTogether(channel, message))
    return Effect.flatMap(sendNow(channel, message), (answer) => used(held, answer))
  channel.held.push(held)
  return Effect.void
}

export const sendNow = (channel: Channel, message: Message): Effect.Effect<Answer, Failure> => {
  if (channel.held.length === 0) return attemptEager(() => sendAlone(channel, message))
  if (!canTravelTogether(channel, message)) return Effect.flatMap(flush(channel), () => sendNow(channel, message))
  let answer: Answer
  channel.held.push({ ...message, use: (given) => (answer = given) })
  return Effect.map(flush(channel), () => answer)
}
