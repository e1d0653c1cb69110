/** The types of filters and sorts. To name one for your own table, use `Query.Where` and `Query.OrderBy`. */
import type { BigDecimal } from "effect/BigDecimal"
import type { DateTime } from "effect/DateTime"
import type { Operand } from "./internal/types/filterTypes.ts"
import type { ArrayOp, JsonOp, Op, TextOp } from "./Op.ts"

type Scalar = number | bigint | boolean | Date | DateTime | BigDecimal | Uint8Array | null | undefined

type Search<Type, Encoded> = [Encoded] extends [Scalar]
  ? never
  : [Encoded] extends [string | null | undefined]
    ? [Type] extends [Date | DateTime | null | undefined]
      ? never
      : TextOp | JsonOp
    : JsonOp

/** What a filter can say of a field with these two sides: a value to equal, or an operator that suits it. */
export type Condition<Type, Encoded = Type> =
  | Operand<Type, Encoded>
  | Op<Operand<Type, Encoded>>
  | Search<Type, Encoded>
  | (Type extends ReadonlyArray<infer Element> ? ArrayOp<Element> : never)

/** Unless it says otherwise, nulls sort last when ascending and first when descending. */
export type Direction = "asc" | "desc" | "asc nulls first" | "asc nulls last" | "desc nulls first" | "desc nulls last"
