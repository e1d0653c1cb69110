/** The run-time form of `Write.increment`. JSON cannot hold a symbol, so parsed data is never one. */
import * as Predicate from "effect/Predicate"

export const IncrementTypeId: unique symbol = Symbol.for("~effect-preload/Increment")

/** An amount for the database to add to a column. */
export interface Increment<out A> {
  readonly [IncrementTypeId]: A
}

export const isIncrement = (value: unknown): value is Increment<unknown> =>
  Predicate.hasProperty(value, IncrementTypeId)
