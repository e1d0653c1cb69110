/** A catalog joins tables with their associations, and has a query for each table. */
import { invalid } from "./internal/errors.ts"
import { extendCatalog, makeCatalog } from "./internal/model/catalogModel.ts"
import { addRestrictions, type Visibility, visibilityOf, VisibilityTypeId } from "./internal/model/restriction.ts"
import { QueryImpl } from "./internal/operations/queryImpl.ts"
import { checkScopes, traceComputed } from "./internal/parse/scopes.ts"
import type { AssociationsHint, CheckedAssociations } from "./internal/types/catalogTypes.ts"
import type {
  AssociationsOf,
  CheckedComputed,
  CheckedReplacements,
  CheckedTableList,
  ComputedHint,
  Extended,
  Redirection,
  Replaced,
  Unrestricted
} from "./internal/types/extensionTypes.ts"
import type { Exact, Unwritten } from "./internal/types/mistake.ts"
import type {
  CheckedRestrictions,
  Exhaustive,
  HiddenBy,
  NarrowedBy,
  RestrictionsOf,
  RuledBy,
  RulesOf
} from "./internal/types/restrictionTypes.ts"
import type { OfTables } from "./internal/types/serviceTypes.ts"
import type { Query } from "./Query.ts"
import type * as Table from "./Table.ts"

/**
 * What the compiler knows of a catalog. `Decoding` and `Encoding` are the services that its Schemas need, `Hidden` is a
 * union of `[table, name]`, `Narrowed` names the tables whose rows are restricted, and `Computed` holds the computed
 * fields by table, as they were declared. `Rules` says which fields the restrictions fill in or make read-only.
 */
export interface Definition<
  out Associations,
  out Decoding = never,
  out Encoding = never,
  out Hidden = never,
  out Narrowed = never,
  out Computed = {},
  out Rules = {}
> {
  readonly associations: Associations
  readonly DecodingServices: Decoding
  readonly EncodingServices: Encoding
  readonly hidden: Hidden
  readonly narrowed: Narrowed
  readonly computed: Computed
  readonly rules: Rules
}

/** The associations of a catalog in which the tables `New` replace others. It is exported so that declaration files can name it. */
export type Redirected<Associations, New extends Table.Any> = {
  readonly [Name in keyof Associations]: {
    readonly [K in keyof Associations[Name]]: Redirection<Associations[Name][K], New>
  }
}

/** The definition of any catalog. */
export interface AnyDefinition {
  /** As `any`, it can be indexed with no proof, for each association, of what `make` has checked already. */
  readonly associations: any
  readonly DecodingServices: unknown
  readonly EncodingServices: unknown
  readonly hidden: unknown
  readonly narrowed: unknown
  readonly computed: unknown
  readonly rules: unknown
}

/** Any catalog, or one with these tables and this definition. */
export interface Any<out Tables extends Table.Any = Table.Any, out D extends AnyDefinition = AnyDefinition> {
  /** For the compiler alone: this property does not exist at run time. */
  readonly "~catalog": { readonly tables: Tables; readonly definition: D }
}

/** A query for all the rows and columns of each table, under the table's name. */
export type Catalog<Tables extends Table.Any, D extends AnyDefinition> = {
  readonly [T in Tables as T["name"]]: Query<D, T>
} & Any<Tables, D>

/** The typed API meets the untyped core here. */
const expose = (visibility: Visibility): never => {
  const catalog: Record<PropertyKey, unknown> = { [VisibilityTypeId]: visibility }
  for (const [name, table] of visibility.catalog.tables)
    catalog[name] = new QueryImpl({ visibility, table, last: undefined })
  return Object.freeze(catalog) as never
}

/**
 * Makes a catalog, which has a query for each table. Throws `QueryError` if a definition cannot work, so that you see
 * it at start-up.
 *
 * @example
 * const db = Catalog.make([users, posts], {
 *   users: { posts: Association.hasMany(posts, { foreignKey: "userId" }) },
 *   posts: { author: Association.belongsTo(users, { foreignKey: "userId" }) }
 * })
 */
export const make: <Tables extends Table.Any, Associations extends object = Unwritten>(
  // The empty tuple makes the compiler read a list as a tuple. As an array, it gives up at 1,000 tables.
  tables: ReadonlyArray<Tables> | readonly [],
  associations?: Exact<
    Associations,
    { hint: AssociationsHint<Tables>; checked: CheckedAssociations<Tables, Associations> }
  >
) => Catalog<
  Tables,
  Definition<
    Associations extends Unwritten ? {} : Associations,
    OfTables<Tables, "DecodingServices">,
    OfTables<Tables, "EncodingServices">
  >
> = (tables: unknown, associations?: unknown) => {
  const visibility: Visibility = { catalog: makeCatalog(tables, associations ?? {}), layers: [], fault: undefined }
  checkScopes(visibility)
  return expose(visibility)
}

/**
 * Makes a new catalog with more tables, associations or computed fields. Use it to keep what you write by hand out of a
 * generated file. An association or a computed field replaces one with the same name. Throws `QueryError` as `make`
 * does.
 *
 * @example
 * const extended = Catalog.extend(db, { computed: { users: { postCount: { count: "posts" } } } })
 */
export const extend: <
  Tables extends Table.Any,
  D extends AnyDefinition,
  More extends Table.Any = never,
  A extends object = Unwritten,
  C extends object = Unwritten,
  New extends Table.Any = never
>(
  catalog: Any<Tables, D> & NoInfer<Unrestricted<D>>,
  additions: {
    /**
     * New tables. To change one that the catalog has, use `replace`.
     *
     * @example
     * Catalog.extend(db, { tables: [Table.make("drafts", Post, { primaryKey: "id" })] })
     */
    readonly tables?: ReadonlyArray<More> & NoInfer<CheckedTableList<Tables, More>>
    /**
     * Tables from `Table.extend`, which replace those with the same names. Associations then use the new ones.
     *
     * @example
     * Catalog.extend(db, { replace: [Table.extend(posts, { omit: ["metadata"] })] })
     */
    readonly replace?: ReadonlyArray<New> & NoInfer<CheckedReplacements<Tables, New>>
    /**
     * More associations by table, written as for `Catalog.make`.
     *
     * @example
     * const newest = Association.hasOne(posts, { foreignKey: "userId", orderBy: { createdAt: "desc" } })
     * Catalog.extend(db, { associations: { users: { newest } } })
     */
    readonly associations?: Exact<
      A,
      {
        hint: AssociationsHint<Replaced<Tables, New> | More>
        checked: CheckedAssociations<Replaced<Tables, New> | More, A, Extended<D["associations"], A>>
      }
    >
    /**
     * Computed fields by table, written as for `query.compute`. One is loaded only when `add` or `columns` names it.
     *
     * @example
     * Catalog.extend(db, { computed: { posts: { byline: { path: "author.name" } } } })
     */
    readonly computed?: Exact<
      C,
      {
        hint: ComputedHint<Replaced<Tables, New> | More, Definition<AssociationsOf<D, A, New>>>
        checked: CheckedComputed<
          Replaced<Tables, New> | More,
          Definition<AssociationsOf<D, A, New>, never, never, never, never, Extended<D["computed"], C>>,
          C
        >
      }
    >
  }
) => Catalog<
  Replaced<Tables, New> | More,
  Definition<
    AssociationsOf<D, A, New>,
    D["DecodingServices"] | OfTables<More | New, "DecodingServices">,
    D["EncodingServices"] | OfTables<More | New, "EncodingServices">,
    never,
    never,
    Extended<D["computed"], C>
  >
> = (catalog: unknown, additions: unknown) => {
  const base = visibilityOf(catalog)
  // What is added could reach round a restriction that was written without it in mind.
  if (base.layers.length > 0 || base.fault !== undefined) {
    throw invalid("Catalog.extend", "This catalog is restricted. Extend it first, and restrict the result.")
  }
  const visibility: Visibility = { ...base, catalog: traceComputed(extendCatalog(base.catalog, additions)) }
  checkScopes(visibility)
  return expose(visibility)
}

/**
 * Checks restrictions that you declare outside a call to `restrict`. Use it with `as const satisfies`.
 *
 * @example
 * const guest = { users: { hide: ["email"] } } as const satisfies Catalog.Restrictions<typeof db>
 */
export type Restrictions<C extends Any> = RestrictionsOf<C["~catalog"]["tables"], C["~catalog"]["definition"]>

/**
 * Makes a catalog with fewer rows or columns, for a tenant or a role. It is cheap enough to call for each request. The
 * restrictions apply wherever a table is used, and later ones can only narrow them. A mistake in them fails every query
 * of the new catalog.
 *
 * @example
 * const forGuest = Catalog.restrict(db, { posts: { where: { tenantId: 7 } }, users: { hide: ["email"] } })
 */
export const restrict = <Tables extends Table.Any, D extends AnyDefinition, R extends object = Unwritten>(
  catalog: Any<Tables, D>,
  restrictions: Exact<R, { hint: RestrictionsOf<Tables, D>; checked: CheckedRestrictions<Tables, D, R> }>,
  options?: {
    /**
     * Requires an entry for every table, so that a new table cannot be forgotten. `{}` leaves a table unrestricted.
     *
     * @example
     * const small = Catalog.make([posts, tags])
     * Catalog.restrict(small, { posts: { where: { tenantId: 7 } }, tags: {} }, { exhaustive: true })
     */
    readonly exhaustive?: NoInfer<Exhaustive<Tables, R>>
  }
): Catalog<
  Tables,
  Definition<
    D["associations"],
    D["DecodingServices"],
    D["EncodingServices"],
    D["hidden"] | HiddenBy<Tables, R>,
    D["narrowed"] | NarrowedBy<Tables, R>,
    D["computed"],
    RulesOf<keyof D["rules"] | RuledBy<Tables, R>>
  >
> => expose(addRestrictions(visibilityOf(catalog), restrictions, options))
