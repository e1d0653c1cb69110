/** The type of a row that a client has chosen. It mirrors `response.ts`: all but keys and tags is optional. */
import type { AnyTableInfo, Flat, LinkOf, TableNamed } from "./lookup.ts"

/** The `TableInfo` of a row among `P`. Where that is unknown, as under an alias, `P` is `never`. */
type TableInfoOf<P extends AnyTableInfo, Row> = Row extends { readonly _tag: infer Tag extends P["name"] }
  ? TableNamed<P, Tag>
  : P

type Loaded<P extends AnyTableInfo, Value, Withheld, Missing = Withheld> =
  Value extends ReadonlyArray<infer Row>
    ? ReadonlyArray<Loaded<P, Row, Withheld, never>>
    : Value extends { readonly [name: string]: unknown }
      ? Chosen<P, Value, Withheld> | Missing
      : Value

type Always<P extends AnyTableInfo> = P["table"]["keys"] | Exclude<"_tag", P["column"]>

type Partly<P extends AnyTableInfo, Row, Withheld> = Flat<
  { readonly [K in keyof Row as K extends Always<P> ? K : never]: Row[K] } & {
    readonly [K in keyof Row as K extends Always<P> ? never : K]?: K extends P["column"]
      ? Row[K]
      : Loaded<LinkOf<P["variant"], K>["target"], Row[K], Withheld, K extends "through" ? never : Withheld>
  }
>

/** `Withheld` is what any to-one may be besides its row: `null` where a restriction may take the row away. */
export type Chosen<P extends AnyTableInfo, Row, Withheld> = Row extends unknown
  ? Partly<TableInfoOf<P, Row>, Row, Withheld>
  : never
