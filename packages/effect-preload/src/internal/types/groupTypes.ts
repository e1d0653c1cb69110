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
  /**
   * The field to group by, or a list of them. Without it, all the rows are one group.
   *
   * @example
   * db.posts.groups({ by: "userId", compute: { n: { count: true } } })
   */
  readonly by?: By | ReadonlyArray<By>
  /**
   * The aggregates of each group. `count: true` counts its rows. `count`, `countDistinct`, `sum`, `avg`, `min` and
   * `max` take a field. Each may have a `where`.
   *
   * @example
   * db.posts.groups({ by: "userId", compute: { hits: { sum: "views", where: { views: Op.gt(100) } } } })
   */
  readonly compute?: Exact<Inputs, { hint: MeasureHint<V>; checked: CheckedMeasures<P, C, V, By, Inputs> }>
  /**
   * Keeps the groups that match.
   *
   * @example
   * db.posts.groups({ by: "userId", compute: { n: { count: true } }, having: { n: Op.gte(10) } })
   */
  readonly having?: NoInfer<Having<Group<V, By, Inputs>>>
  /**
   * The order of the groups. The fields of `by` break ties.
   *
   * @example
   * db.posts.groups({ by: "userId", compute: { n: { count: true } }, orderBy: { n: "desc" } })
   */
  readonly orderBy?: NoInfer<Order<Group<V, By, Inputs>> | ReadonlyArray<Order<Group<V, By, Inputs>>>>
  /**
   * At most this many groups.
   *
   * @example
   * db.posts.groups({ by: "userId", compute: { n: { count: true } }, limit: 5 })
   */
  readonly limit?: number
  /**
   * Skips this many groups.
   *
   * @example
   * db.posts.groups({ by: "userId", compute: { n: { count: true } }, offset: 5 })
   */
  readonly offset?: number
}
