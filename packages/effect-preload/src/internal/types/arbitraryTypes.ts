import type * as Table from "../../Table.ts"
import type { AnyDefinition, DefinitionOf, TableInfo } from "./lookup.ts"

/** Every table that an association leads to or through. */
type Reached<All> = { [N in keyof All]: DefinitionOf<All[N][keyof All[N]]>["target" | "junction"] }[keyof All]

/** Lists of values, by table and by field, for a generator that starts at `Root`. */
export type Operands<D extends AnyDefinition, Root extends Table.Any> = {
  readonly [T in Root | Extract<Reached<D["associations"]>, Table.Any> as T["name"]]?: {
    readonly [F in TableInfo<D, T>["value"]]?: ReadonlyArray<
      F extends keyof T["~table"]["fields"]
        ? T["~table"]["fields"][F]["Type"]
        : TableInfo<D, T>["values"][F & keyof TableInfo<D, T>["values"]]
    >
  }
}
