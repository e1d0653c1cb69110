/** The services that a query's Schemas need. For most catalogs there are none, and nothing is walked. */
import type * as Schema from "effect/Schema"
import type * as Table from "../../Table.ts"
import type { AnyDefinition, AnyLink, AnyTableInfo, JsonFields, LinkOf, SourceName } from "./lookup.ts"
import type { Entry, Includes } from "./rowTypes.ts"

type Side = "fields" | "json"

type Need = "DecodingServices" | "EncodingServices"

type OfFields<Fields extends Schema.Struct.Fields, N extends Need> = Fields extends unknown
  ? Fields[keyof Fields][N]
  : never

export type OfTables<T extends Table.Any, N extends Need> = OfFields<T["~table"]["fields"], N>

type OfTableInfos<P extends AnyTableInfo, S extends Side, N extends Need> = OfFields<
  S extends "json" ? JsonFields<P["variant"]["table"]> : P["variant"]["fields"],
  N
>

/** `All` stands in where a node can reach tables that are not in its tree. */
type OfNode<L extends AnyLink, S extends Side, N extends Need, All, M, Node> = Node extends
  | { readonly on: unknown }
  | { readonly through: unknown }
  | { readonly compute: unknown }
  ? All
  : OfTree<L["target"], S, N, All, Node extends { readonly include: infer Spec } ? Includes<M, Spec> : {}>

type OfEntry<P extends AnyTableInfo, S extends Side, N extends Need, All, K, E> = E extends Entry
  ? OfNode<LinkOf<P["variant"], SourceName<K, E["node"]>>, S, N, All, E["method"], E["node"]>
  : never

/** A declared computed field may take its Schema from any table. */
type OfTree<P extends AnyTableInfo, S extends Side, N extends Need, All, I> =
  | OfTableInfos<P, S, N>
  | ([P["computed"]] extends [never] ? never : All)
  | { [K in keyof I]-?: OfEntry<P, S, N, All, K, I[K]> }[keyof I]

/** What decoding or encoding a result row needs: the services of the tables that are loaded. */
export type OfRow<
  D extends AnyDefinition,
  P extends AnyTableInfo,
  S extends Side,
  N extends Need,
  I,
  C
> = keyof C extends never ? OfTree<P, S, N, D[N], I> : OfTableInfos<P, S, N> | D[N]
