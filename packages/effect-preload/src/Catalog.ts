/** A catalog joins tables with their associations, and has a query for each table. */
import { makeCatalog } from "./internal/model/catalogModel.ts"
import { addRestrictions, type Visibility, visibilityOf, VisibilityTypeId } from "./internal/model/restriction.ts"
import { QueryImpl } from "./internal/operations/queryImpl.ts"
import { checkScopes } from "./internal/parse/scopes.ts"
import type { AssociationsHint, CheckedAssociations } from "./internal/types/catalogTypes.ts"
import type { Exact, Unwritten } from "./internal/types/mistake.ts"
import type { CheckedRestrictions, HiddenBy, NarrowedBy, RestrictionsOf } from "./internal/types/restrictionTypes.ts"
import type { OfTables } from "./internal/types/serviceTypes.ts"
import type { Query } from "./Query.ts"
import type * as Table from "./Table.ts"

/**
 * What the compiler knows of a catalog. `Decoding` and `Encoding` are the services that its Schemas need, `Hidden` is a
 * union of `[table, name]`, and `Narrowed` names the tables whose rows are restricted.
 */
export interface Definition<
  out Associations,
  out Decoding = never,
  out Encoding = never,
  out Hidden = never,
  out Narrowed = never
> {
  readonly associations: Associations
  readonly DecodingServices: Decoding
  readonly EncodingServices: Encoding
  readonly hidden: Hidden
  readonly narrowed: Narrowed
}

/** The definition of any catalog. */
export interface AnyDefinition {
  /** As `any`, it can be indexed with no proof, for each association, of what `make` has checked already. */
  readonly associations: any
  readonly DecodingServices: unknown
  readonly EncodingServices: unknown
  readonly hidden: unknown
  readonly narrowed: unknown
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

/** Makes a catalog. Throws `QueryError` for a definition that cannot work, so that it shows at start-up. */
export const make: <Tables extends Table.Any, Associations extends object = Unwritten>(
  tables: ReadonlyArray<Tables>,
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

/** For restrictions that are declared apart: `{ ... } as const satisfies Catalog.Restrictions<typeof db>`. */
export type Restrictions<C extends Any> = RestrictionsOf<C["~catalog"]["tables"], C["~catalog"]["definition"]>

/**
 * A narrower catalog, cheap enough to make for each request: the one mechanism for roles, tenants and soft deletion.
 * Restrictions hold wherever a table is reached, and further ones can only narrow. A mistake in them fails every query
 * of the new catalog.
 */
export const restrict = <Tables extends Table.Any, D extends AnyDefinition, R extends object = Unwritten>(
  catalog: Any<Tables, D>,
  restrictions: Exact<R, { hint: RestrictionsOf<Tables, D>; checked: CheckedRestrictions<Tables, D, R> }>
): Catalog<
  Tables,
  Definition<
    D["associations"],
    D["DecodingServices"],
    D["EncodingServices"],
    D["hidden"] | HiddenBy<Tables, R>,
    D["narrowed"] | NarrowedBy<Tables, R>
  >
> => expose(addRestrictions(visibilityOf(catalog), restrictions))
