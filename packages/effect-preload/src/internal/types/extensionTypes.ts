/** The types of `Catalog.extend`. */
import type { Redirected } from "../../Catalog.ts"
import type * as Table from "../../Table.ts"
import type { ByName } from "./catalogTypes.ts"
import type { CheckedComputedField, ComputeHint } from "./computeTypes.ts"
import type { AnyDefinition, AnyTableInfo, DefinitionOf, TableInfo } from "./lookup.ts"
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

export type CheckedReplacements<Tables extends Table.Any, New extends Table.Any> = [New["name"]] extends [
  Tables["name"]
]
  ? unknown
  : Mistake<`The catalog has no table named ${Exclude<New["name"], Tables["name"]>} to replace`>

type Swapped<T extends Table.Any, New extends Table.Any> = T extends unknown
  ? T["name"] extends New["name"]
    ? Extract<New, { readonly name: T["name"] }>
    : T
  : never

/** The tables `T`, with each of `New` in the place of the one that has its name. */
export type Replaced<T extends Table.Any, New extends Table.Any> = [New] extends [never] ? T : Swapped<T, New>

/** What the compiler knows of the association `A`, once its tables are replaced. */
export interface Redirection<in out A, in out New extends Table.Any> {
  readonly "~association": Omit<DefinitionOf<A>, "target" | "junction"> & {
    readonly target: Swapped<DefinitionOf<A>["target"], New>
    readonly junction: Swapped<DefinitionOf<A>["junction"], New>
  }
}

/** All the associations of an extended catalog. */
export type AssociationsOf<D extends AnyDefinition, A, New extends Table.Any> = [New] extends [never]
  ? Extended<D["associations"], A>
  : Redirected<Extended<D["associations"], A>, New>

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
