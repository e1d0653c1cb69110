/** The types of `query.groups`. `V` maps each field and computed field of the query to its type. */
import type { Direction } from "../../Filter.ts"
import type { Aggregated, AggregateName, CheckedOperand, OneAggregate } from "./computeTypes.ts"
import type { CheckedFilter, Having } from "./filterTypes.ts"
import type { AnyTableInfo, Flat } from "./lookup.ts"
import type { Exact, Taken, Unknown } from "./mistake.ts"

export type Values<P extends AnyTableInfo, C> = Flat<P["row"] & C>

type Measured<V, Input> = Aggregated<keyof Input & AggregateName, V[Input[keyof Input & AggregateName] & keyof V]>

export type Group<V, By extends keyof V, Inputs> = Flat<
  Pick<V, By> & { readonly [K in keyof Inputs]: Measured<V, Inputs[K]> }
>

type CheckedMeasures<P extends AnyTableInfo, C, V, By, Inputs> = {
  readonly [K in keyof Inputs]: K extends By
    ? Taken<K>
    : {
        readonly [O in keyof Inputs[K]]: O extends "count"
          ? true | keyof V
          : O extends AggregateName
            ? CheckedOperand<O, V[Inputs[K][O] & keyof V], keyof V>
            : O extends "where"
              ? CheckedFilter<P, C, never, Inputs[K][O]>
              : Unknown<"option", O>
      } & OneAggregate<Inputs[K]>
}

interface MeasureHint<in out V> {
  readonly [name: string]: { readonly [A in AggregateName]?: keyof V | true } & { readonly where?: object }
}

type Order<Row> = { readonly [K in keyof Row]?: Direction }

export interface GroupOptions<P extends AnyTableInfo, C, V, By extends keyof V, Inputs> {
  /** The fields or computed fields whose values make a group. With none, all the rows are one group. */
  readonly by?: By | ReadonlyArray<By>
  /** Aggregates over each group: `{ count: true }`, or `count`, `countDistinct`, `sum`, `avg`, `min` or `max` of a field, with a `where`. */
  readonly compute?: Exact<Inputs, { hint: MeasureHint<V>; checked: CheckedMeasures<P, C, V, By, Inputs> }>
  /** A filter on the groups. */
  readonly having?: NoInfer<Having<Group<V, By, Inputs>>>
  /** Groups come in this order, and then in that of `by`. */
  readonly orderBy?: NoInfer<Order<Group<V, By, Inputs>> | ReadonlyArray<Order<Group<V, By, Inputs>>>>
  readonly limit?: number
  readonly offset?: number
}
