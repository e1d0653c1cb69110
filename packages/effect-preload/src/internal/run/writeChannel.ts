/**
 * Compiles and sends the statements of one write. Where the database allows it, lookups and inserts are held back until
 * something needs their results, and then go as one statement: see `sql/mergedStatement.ts`.
 */
import * as Effect from "effect/Effect"
import type { SqlError } from "effect/sql/SqlError"
import { andThen, type Eager, settle } from "../eager.ts"
import { attemptEager, unsupported } from "../errors.ts"
import type { TableModel } from "../model/tableModel.ts"
import type { Compiler } from "../sql/compiler.ts"
import type { Received } from "../sql/dialect.ts"
import { type Member, mergedStatement, type Merger, rowsByMember } from "../sql/mergedStatement.ts"
import type { Operands } from "../sql/operands.ts"
import type { Draft, Statement } from "../sql/statement.ts"
import type { Outcome, WriteDialect } from "../sql/writeDialect.ts"
import { insertStatement, type Modification, modifyStatement, probeStatement } from "../sql/writeStatements.ts"
import type { Rows } from "../values/wire.ts"
import { violated } from "../writeErrors.ts"
import { type Bound, send } from "./client.ts"
import { checkReceived, knownOf, type Typed } from "./recovery.ts"
import type { Failure, Session } from "./session.ts"
import { calculationOf } from "./shapes.ts"
import { countStatement } from "./telemetry.ts"

/**
 * A slower way to write, for when the usual one has proved not to suit. `apart` merges no statements. `singly` inserts one
 * row at a time, since keys came back in no order. `plainly` inserts an upsert's rows without passing over duplicates.
 * `lockFirst` finds a row before it changes it.
 */
export type Precaution = "apart" | "singly" | "plainly" | "lockFirst"

export interface Attempt {
  readonly precautions: ReadonlyArray<Precaution>
  /** The one that it failed for want of. The write starts again with that. */
  wants: Precaution | undefined
  /** Whether its changes may be stored for good. It is then never run again, whatever fails. */
  mayBeStored: boolean
}

export interface Channel {
  readonly session: Session
  readonly writes: WriteDialect
  /** The types of every table that the write reaches. */
  readonly typed: Typed
  readonly operands: Operands
  /** Whether no transaction is open, so that its one statement cannot be rolled back. */
  readonly isFinal: boolean
  readonly held: Array<Held>
  readonly attempt: Attempt
}

export interface Message<Ir = Member | Modification> {
  /** The place in the input that a violated constraint is reported at. */
  readonly site: { readonly path: string; readonly table: TableModel }
  readonly ir: Ir
  readonly rows: Rows
}

export interface Answer extends Omit<Outcome, "rows"> {
  readonly rows: Rows | undefined
}

/** `isReferenced` says that other rows have been written with keys from these. It may throw `QueryError`. */
type Use = (answer: Answer, isReferenced: boolean) => void

interface Held extends Message<Member> {
  readonly use: Use
}

const statementFor = ({ operands, session, typed, writes }: Channel, ir: Message["ir"] | Merger): Statement => {
  const write = (compiler: Compiler): Draft => {
    if (ir._tag === "Probe") return probeStatement(compiler, writes, ir)
    if (ir._tag === "Insert") return insertStatement(compiler, writes, ir)
    return ir._tag === "Modify" ? modifyStatement(compiler, writes, ir) : mergedStatement(compiler, writes, ir)
  }
  const { forTypes, tables } = calculationOf("write", ir, session.dialect, operands.flags, write)
  return forTypes(tables.map((table) => knownOf(typed, table)))
}

const bind = ({ operands, session, typed }: Channel, statement: Statement, members: ReadonlyArray<Rows>): Bound => {
  const bindings = { operands: operands.values, keys: members[0], members }
  const parameters = statement.parameters.map((get) => get(bindings))
  // A statement with a parameter for each of many values is not likely to be sent again, and one for many rows needs a
  // plan that knows how many they are.
  const isSmall = parameters.length <= 1000 && members.every((rows) => rows.length <= 1000)
  return {
    text: typed.label + statement.text + typed.mark,
    parameters,
    prepare: isSmall || session.dialect.alwaysPrepares === true
  }
}

/** Turns the database's refusal into `ConstraintViolated`, which has none of its message. */
export const classify = (writes: WriteDialect, path: string, error: Failure): Failure => {
  const violation = error._tag === "SqlError" ? writes.violationOf(error) : undefined
  return violation === undefined ? error : violated(path, violation)
}

const answerOf = ({ writes }: Channel, ir: Message["ir"], rows: Rows): Answer => ({
  rows,
  count: ir._tag !== "Probe" && ir.select.length === 0 ? writes.count(rows) : rows.length
})

const received = ({ isFinal, session, typed }: Channel, statement: Statement, result: Received): Eager<Rows> => {
  // Once a row is stored for good, it is too late to doubt the types.
  const sent = isFinal && statement.undescribed ? { ...statement, undescribed: false } : statement
  return andThen(checkReceived(session, typed, sent, result), (rows) => {
    countStatement(session.context, rows.length, 1)
    return rows
  })
}

const sendAlone = (channel: Channel, { ir, rows: sent, site }: Message): Effect.Effect<Answer, Failure> => {
  const { attempt, isFinal, session, writes } = channel
  const statement = statementFor(channel, ir)
  const bound = bind(channel, statement, [sent])
  const { outcomeOf } = writes
  const changes = ir._tag !== "Probe"
  if (isFinal && changes) attempt.mayBeStored = true
  const refused = (error: SqlError): Failure => {
    if (changes && writes.isRefusal(error)) attempt.mayBeStored = false
    return classify(writes, site.path, error)
  }
  const answered = (result: Received): Effect.Effect<Answer, Failure> =>
    settle(() => andThen(received(channel, statement, result), (rows) => answerOf(channel, ir, rows)))
  if (outcomeOf === undefined || !changes) {
    return Effect.flatMap(Effect.mapError(send(session, bound, statement.typed), refused), answered)
  }
  return Effect.flatMap(Effect.mapError(session.client.unsafe(bound.text, bound.parameters).raw, refused), (raw) => {
    const { rows, ...outcome } = outcomeOf(raw)
    if (rows !== undefined) return answered({ rows })
    countStatement(session.context, 0, 1)
    return Effect.succeed({ ...outcome, rows })
  })
}

/** Fails a write whose merged statement may not have done what its members would. It is rolled back, and sent apart. */
export const startOver = ({ attempt }: Channel, { path }: Message["site"]): Failure => {
  attempt.wants = "apart"
  return unsupported(path, "These statements must be sent one at a time.")
}

const sendMerged = (channel: Channel, held: ReadonlyArray<Held>): Effect.Effect<void, Failure> => {
  const { session, typed, writes } = channel
  const merger: Merger = { _tag: "Merge", members: held.map(({ ir }) => ir) }
  const statement = statementFor(channel, merger)
  const bound = bind(
    channel,
    statement,
    held.map(({ rows }) => rows)
  )
  // Only one at a time do the members show which of them fails first. A missing link may be the cause of this.
  const refused = (error: SqlError): Failure =>
    writes.violationOf(error) === undefined ? error : startOver(channel, held[0].site)
  const isReferenced = (index: number): boolean =>
    held.some(({ ir }) => ir._tag === "Insert" && ir.references.some((reference) => reference?.member === index))
  const share = (rows: Rows): Effect.Effect<void, Failure> => {
    const lists = rowsByMember(merger, rows)
    if (lists === undefined) {
      for (const known of typed.known) known.confirmedBy = 0
      throw startOver(channel, held[0].site)
    }
    held.forEach(({ ir, use }, index) => use(answerOf(channel, ir, lists[index]), isReferenced(index)))
    return Effect.void
  }
  return Effect.flatMap(Effect.mapError(send(session, bound, statement.typed), refused), (result) =>
    Effect.flatMapEager(
      settle(() => received(channel, statement, result)),
      (rows) => attemptEager(() => share(rows))
    )
  )
}

/** Sends the statements that are held. */
export const flush = (channel: Channel): Effect.Effect<void, Failure> => {
  if (channel.held.length === 0) return Effect.void
  const held = channel.held.splice(0)
  return attemptEager(() => (held.length > 1 ? sendMerged(channel, held) : sendAndUse(channel, held[0])))
}

const sendAndUse = (channel: Channel, held: Held): Effect.Effect<void, Failure> =>
  Effect.flatMap(sendNow(channel, held), (answer) => attemptEager(() => Effect.succeed(held.use(answer, false))))

/** Sends a statement by itself, after those that are held. */
export const sendNow = (channel: Channel, message: Message): Effect.Effect<Answer, Failure> =>
  Effect.flatMapEager(flush(channel), () => attemptEager(() => sendAlone(channel, message)))

/** With `mostInList`, it keeps a statement within the limit on parameters. */
const mostMembers = 12

/** The most values of a VALUES list that is merged. Each of its references is a subquery to plan. */
export const mostInList = 2000

/** Whether a statement could join those that are held. With `table`, it is an insert into that. */
export const canHold = (channel: Channel, table: TableModel | undefined): boolean => {
  const { attempt, held, isFinal, session, typed, writes } = channel
  if (writes.notPlain === undefined || isFinal || session.environment.strategy === "separate") return false
  if (held.length >= mostMembers || attempt.precautions.includes("apart") || attempt.precautions.includes("singly"))
    return false
  return table === undefined
    ? held.every(({ ir }) => ir._tag === "Probe")
    : knownOf(typed, table).types.isPlain === true
}

/** Holds a statement if it can, and otherwise sends it. */
export const sendSoon = (channel: Channel, message: Message<Member>, use: Use): Effect.Effect<void, Failure> => {
  const { ir, rows, site } = message
  const held = { site, ir, rows, use }
  if (!canHold(channel, ir._tag === "Insert" ? ir.table : undefined)) return sendAndUse(channel, held)
  channel.held.push(held)
  return Effect.void
}
