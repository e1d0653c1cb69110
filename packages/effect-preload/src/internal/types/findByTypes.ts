/** The values that `findBy` takes. `C` holds the query's own computed fields. */
import type { Operand } from "./filterTypes.ts"
import type { AnyTableInfo } from "./lookup.ts"
import type { Mistake, UnknownIn } from "./mistake.ts"

type ValueOf<P extends AnyTableInfo, C, K> = K extends P["field"]
  ? Operand<P["fields"][K]["Type"], P["fields"][K]["Encoded"]>
  : K extends keyof C
    ? Operand<C[K]>
    : K extends P["computed"]
      ? Operand<P["values"][K & keyof P["values"]]>
      : UnknownIn<"column", K, P["name"]>

export type ValuesHint<P extends AnyTableInfo, C> = { readonly [K in P["value"] | keyof C]?: ValueOf<P, C, K> }

export type CheckedValues<P extends AnyTableInfo, C, Given> = { readonly [K in keyof Given]: ValueOf<P, C, K> }

/** With no field at all, every row would match. */
export type NonEmpty<Given> = Given extends unknown
  ? keyof Given extends never
    ? Mistake<"Give findBy at least one field">
    : unknown
  : never
