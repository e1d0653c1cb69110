/**
 * Type-level look-ups in a catalog. Throughout the types, `D` is a catalog's definition, `T` a table, `P` a `TableInfo` and
 * `L` a link.
 *
 * Two habits keep checking cheap. What is known of a table is a member of an interface, which the compiler works out
 * on first use and then remembers. And no type carries the union of all the tables, since the compiler would walk it
 * at every call: an association holds its target itself, and not a name to look up.
 */
import type * as Schema from "effect/Schema"
import type * as Association from "../../Association.ts"
import type { AnyDefinition } from "../../Catalog.ts"
import type * as Table from "../../Table.ts"
import type { Computed } from "./computeTypes.ts"
import type { Discreet } from "./disclosureTypes.ts"

export type { AnyDefinition }

export type ListKind = "hasMany" | "manyToMany" | "hasManyThrough"

/** Shows as a plain object in an editor. */
export type Flat<A> = { readonly [K in keyof A]: A[K] } & {}

type HiddenIn<Hidden, Name> = Hidden extends readonly [Name, infer Key] ? Key : never

type Visible<D extends AnyDefinition, T extends Table.Any, Names> = Exclude<
  Names & string,
  HiddenIn<D["hidden"], T["name"]>
>

/** The associations or the computed fields of one table, hidden or not. */
export type Declared<All, Name> = Name extends keyof All ? All[Name] : {}

/** The fields of a model's `json` variant, if it has one. */
export type JsonFields<T extends Table.Any["~table"]> = T extends { readonly source: { readonly json: Table.Source } }
  ? T["source"]["json"]["fields"]
  : T["fields"]

type Decoded<Fields extends Schema.Struct.Fields> = "optional" extends Fields[keyof Fields]["~type.optionality"]
  ? Schema.Struct.Type<Fields>
  : { readonly [K in keyof Fields]: Fields[K]["Type"] }

type Links<D extends AnyDefinition, T extends Table.Any, Own extends Readonly<Record<string, Association.Any>>> = {
  readonly [K in keyof Own]: Link<D, T, Own[K]["~association"]>
}

/** The rows of a table, as a catalog shows them. A subtype that is reached through a `Union` has its associations too. */
export interface TableInfo<
  in out D extends AnyDefinition,
  in out T extends Table.Any,
  in out Union extends AnyTableInfo = never
> {
  readonly name: T["name"]
  readonly table: T["~table"]
  readonly fields: T["~table"]["fields"]
  /** The names of the fields that are not hidden. */
  readonly field: D["hidden"] extends never
    ? keyof T["~table"]["fields"] & string
    : Visible<D, T, keyof T["~table"]["fields"]>
  readonly own: T["name"] extends keyof D["associations"] ? Links<D, T, D["associations"][T["name"]]> : {}
  /** The names of the associations that are not hidden. */
  readonly association:
    | (D["hidden"] extends never ? keyof this["own"] & string : Visible<D, T, keyof this["own"]>)
    | Union["association"]
  readonly links: Union["name"] extends never ? this["own"] : Inheriting<this["own"], Union>
  /** The tables whose rows it yields: itself, or the subtypes of a union. */
  readonly variant: T["~table"]["subtypes"] extends never
    ? this
    : TableInfos<D, T["~table"]["subtypes"], TableInfo<D, T>>
  readonly hidden: HiddenIn<D["hidden"], T["name"]>
  /** The definitions of the computed fields that the catalog declares, and their types. */
  readonly declared: Declared<D["computed"], T["name"]>
  readonly values: Union["name"] extends never ? Computed<TableInfo<D, T>, this["declared"]> : Union["values"]
  /** The names of those that read nothing hidden. A subtype that is reached through a union has the union's. */
  readonly computed: keyof D["computed"] extends never
    ? never
    : Union["name"] extends never
      ? [D["hidden"]] extends [never]
        ? keyof this["declared"] & string
        : Discreet<TableInfo<D, T>, keyof this["declared"], "hidden">
      : Union["computed"]
  /** Those of `computed` that a row can have. */
  readonly loadedComputed: Union["name"] extends never
    ? D extends ForJson
      ? Discreet<TableInfo<D, T>, this["computed"], "sensitive">
      : this["computed"]
    : Union["loadedComputed"]
  /** The names that have a value in each row: fields, and declared computed fields. */
  readonly value: this["field"] | this["computed"]
  /** The values and associations that can be loaded: for a union, those of any subtype. */
  readonly column: this["variant"]["field"] | this["computed"]
  readonly loadable: this["variant"]["association"]
  /** The columns that are loaded unless a query says otherwise. */
  readonly usual: T["~table"]["omitted"] extends never
    ? this["variant"]["field"]
    : Exclude<this["variant"]["field"], T["~table"]["omitted"]>
  /** What the restrictions say of writing: see `RulesOf`. */
  readonly rules: D["rules"]
  readonly isJson: D extends ForJson ? true : false
  /** The fields that every row has. */
  readonly keys: T["~table"]["keys"]
  readonly isSubtype: Union["name"] extends never ? false : true
  readonly whole: Decoded<D extends ForJson ? JsonFields<T["~table"]> : T["~table"]["fields"]>
  /** A row with every field and declared computed field that is not hidden. */
  readonly row: D["hidden"] | keyof D["computed"] extends never
    ? this["whole"]
    : Pick<this["whole"], this["field"] & keyof this["whole"]> &
        Pick<this["values"], this["loadedComputed"] & keyof this["values"]>
}

/** Marks a definition whose rows are those for responses, which lack `Model.Sensitive` fields. */
export interface ForJson {
  readonly json: true
}

type Inheriting<Own, Union extends AnyTableInfo> = {
  readonly [K in (keyof Own & string) | Union["association"]]: K extends Union["association"]
    ? Union["links"][K]
    : Own[K & keyof Own]
}

export interface AnyTableInfo {
  readonly name: string
  readonly table: Table.Any["~table"]
  readonly fields: Schema.Struct.Fields
  readonly field: string
  readonly association: string
  /** Each is a `Link`. To prove that, the compiler would have to follow associations without end. */
  readonly links: any
  readonly variant: AnyTableInfo
  readonly hidden: unknown
  readonly declared: unknown
  readonly values: unknown
  readonly computed: string
  readonly loadedComputed: string
  readonly value: string
  readonly usual: string
  readonly isJson: boolean
  readonly column: string
  readonly loadable: string
  readonly keys: string
  readonly isSubtype: boolean
  readonly whole: unknown
  readonly row: unknown
}

export type TableInfos<
  D extends AnyDefinition,
  T extends Table.Any,
  Union extends AnyTableInfo = never
> = T extends unknown ? TableInfo<D, T, Union> : never

export type Definition = Association.Any["~association"]

export type DefinitionOf<A> = A extends Association.Any ? A["~association"] : never

/** The step `"subject.books"` of a chain follows the association `subject`. */
export type StepName<Own, Step> = Step extends keyof Own ? Step : Step extends `${infer Name}.${string}` ? Name : never

type FirstKeys<P extends AnyTableInfo, Step> = P["links"][StepName<P["links"], Step>]["ownerKeys"]

/** An association of the table `T`. */
export interface Link<in out D extends AnyDefinition, in out T extends Table.Any, in out A extends Definition> {
  readonly kind: A["kind"]
  readonly owner: T["name"]
  /** One table, or one for each type of a polymorphic association. */
  readonly target: A["kind"] extends "polymorphic" ? TableInfos<D, A["target"]> : TableInfo<D, A["target"]>
  readonly junction: TableInfos<D, A["junction"]>
  readonly ownerKeys: A["kind"] extends "hasManyThrough" | "hasOneThrough"
    ? FirstKeys<TableInfo<D, T>, A["via"][0]>
    : A["ownerKeys"] extends never
      ? T["~table"]["primaryKey"][number]
      : A["ownerKeys"]
  readonly targetKeys: A["targetKeys"]
  readonly writing: A["writing"]
  /** `null`, unless the row is required and no restriction can take it away. */
  readonly missing: A["required"] extends true
    ? [D["narrowed"] & (A["kind"] extends "hasOneThrough" ? unknown : A["target"]["name"])] extends [never]
      ? never
      : null
    : null
}

export interface AnyLink {
  readonly kind: Definition["kind"]
  readonly owner: string
  readonly target: AnyTableInfo
  readonly junction: AnyTableInfo
  readonly ownerKeys: string
  readonly targetKeys: string
  readonly missing: null
}

/** The association that an entry of a spec loads. */
export type SourceName<K, Node> = Node extends { readonly from: infer From } ? From : K

/** The link that `Name` stands for on each of the tables `P` that has it. */
export type LinkOf<P extends AnyTableInfo, Name> = P extends unknown
  ? Name extends P["association"]
    ? P["links"][Name]
    : never
  : never

/** The one of the tables `P` that is named `Name`. */
export type TableNamed<P extends AnyTableInfo, Name> = P extends unknown ? (P["name"] extends Name ? P : never) : never
