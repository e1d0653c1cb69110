/** The run-time form of `Write.increment`. JSON cannot hold a symbol, so parsed data is never one. */
import * as Predicate from "effect/Predicate"

export const IncrementTypeId: unique symbol = Symbol.for("~effect-preload/Increment")

/** An amount for the database to add to a column. */
export interface Increment<out A> {
  readonly [IncrementTypeId]: A
}

/** An instance of a class is no JSON value, so inside a document it is refused, and not stored as `{}`. */
class Amount<out A> implements Increment<A> {
  readonly [IncrementTypeId]: A

  constructor(amount: A) {
    this[IncrementTypeId] = amount
  }
}

export const makeIncrement = <A>(amount: A): Increment<A> => Object.freeze(new Amount(amount))

export const isIncrement = (value: unknown): value is Increment<unknown> =>
  Predicate.hasProperty(value, IncrementTypeId)
