/** The types of `Catalog.restrict`. `R` is the restrictions as they were written. */
import type { Op } from "../../Op.ts"
import type * as Table from "../../Table.ts"
import type { CheckedFilter, FilterAt } from "./filterTypes.ts"
import type { AnyDefinition, Declared, TableInfo } from "./lookup.ts"
import type { Mistake, Unknown } from "./mistake.ts"

type TableNamed<Tables extends Table.Any, Name> = Tables extends { readonly name: Name } ? Tables : never

/** What an earlier restriction hides can be hidden again. */
type Hideable<D extends AnyDefinition, T extends Table.Any> = T extends unknown
  ? (
      | keyof T["~table"]["fields"]
      | keyof Declared<D["associations"], T["name"]>
      | keyof Declared<D["computed"], T["name"]>
    ) &
      string
  : never

/** It checks nothing. A checked restriction is intersected with it, so that an editor shows these comments on its keys. */
interface RestrictionKeys {
  /**
   * Fields, associations and computed fields that can no longer be loaded or named.
   *
   * @example
   * Catalog.restrict(db, { users: { hide: ["email", "manager"] } })
   */
  readonly hide?: unknown
  /**
   * Only the rows that match this filter remain. A function is called each time a query runs.
   *
   * @example
   * Catalog.restrict(db, { posts: { where: { tenantId: 7 } } })
   */
  readonly where?: unknown
  /**
   * The fields that cannot be written, or `true` if no row can be inserted, updated or deleted.
   *
   * @example
   * Catalog.restrict(db, { posts: { readOnly: ["views"] }, tags: { readOnly: true } })
   */
  readonly readOnly?: unknown
}

interface Restriction<in out D extends AnyDefinition, in out T extends Table.Any> extends RestrictionKeys {
  readonly hide?: ReadonlyArray<Hideable<D, T | T["~table"]["subtypes"]>>
  readonly where?: FilterAt<TableInfo<D, T>> | (() => FilterAt<TableInfo<D, T>>)
  readonly readOnly?: ReadOnly<T | T["~table"]["subtypes"]>
}

type FieldName<T extends Table.Any> = T extends unknown ? keyof T["~table"]["fields"] & string : never

type ReadOnly<T extends Table.Any> = boolean | ReadonlyArray<FieldName<T>>

export type RestrictionsOf<Tables extends Table.Any, D extends AnyDefinition> = {
  readonly [T in Tables as T["name"]]?: Restriction<D, T>
}

type CheckedScope<D extends AnyDefinition, T extends Table.Any, Scope> = Scope extends () => infer F
  ? () => CheckedFilter<TableInfo<D, T>, {}, never, F>
  : CheckedFilter<TableInfo<D, T>, {}, never, Scope>

type CheckedRestriction<D extends AnyDefinition, T extends Table.Any, Given> = object &
  RestrictionKeys & {
    readonly [O in keyof Given]: O extends "hide"
      ? ReadonlyArray<Hideable<D, T | T["~table"]["subtypes"]>>
      : O extends "where"
        ? CheckedScope<D, T, Given[O]>
        : O extends "readOnly"
          ? ReadOnly<T | T["~table"]["subtypes"]>
          : Unknown<"option", O>
  }

export type CheckedRestrictions<Tables extends Table.Any, D extends AnyDefinition, R> = {
  readonly [Name in keyof R]: Name extends Tables["name"]
    ? CheckedRestriction<D, TableNamed<Tables, Name>, Exclude<R[Name], undefined>>
    : Unknown<"table", Name>
}

type Unnamed<Names, R> = R extends unknown
  ? Names extends keyof R
    ? undefined extends R[Names]
      ? Names
      : never
    : Names
  : never

/** What the option `exhaustive` may be: true only if `R` is sure to name every table. */
export type Exhaustive<Tables extends Table.Any, R, Missing = Unnamed<Tables["name"], R>> = [Missing] extends [never]
  ? boolean
  : false | Mistake<`The restrictions do not name the table ${Missing & string}. Give it {} to leave it open`>

type Members<T extends Table.Any> = T["name"] | T["~table"]["subtypes"]["name"]

/** The tables that share rows with `T`: a restriction on a union or a subtype binds the other. */
type Relatives<Tables extends Table.Any, T extends Table.Any> = Tables extends unknown
  ? [Members<Tables> & Members<T>] extends [never]
    ? never
    : Tables["name"]
  : never

type Pairs<Table, Name> = Table extends unknown ? (Name extends string ? readonly [Table, Name] : never) : never

type OptionOf<Given, O> = Given extends unknown ? (O extends keyof Given ? Exclude<Given[O], undefined> : never) : never

type Item<List> = List extends ReadonlyArray<infer Name> ? Name : never

export type HiddenBy<Tables extends Table.Any, R> = R extends unknown
  ? {
      [Name in keyof R]-?: Pairs<Relatives<Tables, TableNamed<Tables, Name>>, Item<OptionOf<R[Name], "hide">>>
    }[keyof R]
  : never

export type NarrowedBy<Tables extends Table.Any, R> = R extends unknown
  ? {
      [Name in keyof R]-?: [OptionOf<R[Name], "where">] extends [never]
        ? never
        : Relatives<Tables, TableNamed<Tables, Name>>
    }[keyof R]
  : never

/** The keys of a filter that have a plain value, and no operator. */
type Fixed<F, K extends keyof F = keyof F> = K extends unknown ? (F[K] extends Op<unknown> ? never : K) : never

type Filtered<Where> = Where extends () => infer F ? Fixed<F> : Fixed<Where>

type Frozen<Given> = [Given] extends [true] ? "" : Item<Given>

type Rules<Table extends string, Given> =
  | `fills ${Table}/${"where" extends keyof Given ? Filtered<OptionOf<Given, "where">> & string : never}`
  | `readOnly ${Table}/${"readOnly" extends keyof Given ? Frozen<OptionOf<Given, "readOnly">> & string : never}`

/** A name for each field that `R` fills in, as `fills posts/tenantId`, or makes read-only. A whole table has no field. */
export type RuledBy<Tables extends Table.Any, R> = R extends unknown
  ? { [Name in keyof R]-?: Rules<Relatives<Tables, TableNamed<Tables, Name>>, Exclude<R[Name], undefined>> }[keyof R]
  : never

/** The rules are optional keys, so two catalogs that differ in nothing else can stand for each other. */
export type RulesOf<Names extends PropertyKey> =
  Names[] extends Array<never> ? {} : { readonly [K in Names | ""]?: true }
