/** The types of `Catalog.extend`. */
import type * as Table from "../../Table.ts"
import type { ByName } from "./catalogTypes.ts"
import type { CheckedComputedField, ComputeHint } from "./computeTypes.ts"
import type { AnyDefinition, AnyTableInfo, TableInfo } from "./lookup.ts"
import type { Mistake, Taken, Unknown, Unwritten } from "./mistake.ts"

/** Merges two objects of the form `{ table: { name: ... } }`. It names `Old` and does not copy it, to keep declarations small. */
export type Extended<Old, New> = New extends Unwritten
  ? Old
  : keyof Old extends never
    ? New
    : Omit<Old, keyof New> & {
        readonly [Name in keyof New]: Name extends keyof Old ? Omit<Old[Name], keyof New[Name]> & New[Name] : New[Name]
      }

export type Unrestricted<D extends AnyDefinition> = [D["hidden" | "narrowed"]] extends [never]
  ? unknown
  : Mistake<"This catalog is restricted. Extend it first, and restrict the result">

export type CheckedTableList<Tables extends Table.Any, More extends Table.Any> = [
  Tables["name"] & More["name"]
] extends [never]
  ? unknown
  : Mistake<`The catalog already has a table named ${Tables["name"] & More["name"]}`>

export type ComputedHint<Tables extends Table.Any, D extends AnyDefinition> = {
  readonly [T in Tables as T["name"]]?: ComputeHint<TableInfo<D, T>>
}

type CheckedFields<P extends AnyTableInfo, Inputs> = object & {
  readonly [K in keyof Inputs]: K extends P["variant"]["field"] | P["loadable"]
    ? Taken<K>
    : CheckedComputedField<P, Inputs[K]>
}

/** `D` already has the computed fields `C`, so that one can use another. */
export type CheckedComputed<Tables extends Table.Any, D extends AnyDefinition, C> = {
  readonly [Name in keyof C]: Name extends keyof ByName<Tables>
    ? CheckedFields<TableInfo<D, Extract<ByName<Tables>[Name], Table.Any>>, C[Name]>
    : Unknown<"table", Name>
}
