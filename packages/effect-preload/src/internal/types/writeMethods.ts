/** The methods by which a query writes. */
import type * as Effect from "effect/Effect"
import type { SqlError } from "effect/sql/SqlError"
import type { WriteError } from "../../QueryError.ts"
import type * as Table from "../../Table.ts"
import type { Key } from "./keyTypes.ts"
import type { AnyDefinition, TableInfo } from "./lookup.ts"
import type { Unwritten } from "./mistake.ts"
import type { CheckedColumns, CheckedPairs, CheckedRow, CheckedRows, Checking, UnlessReadOnly } from "./writeChecks.ts"
import type { Columns, Row, UpsertOptions } from "./writeTypes.ts"

interface Reads {
  /** For the compiler alone: this property does not exist at run time. */
  readonly "~query": { readonly row: unknown; readonly services: unknown }
}

type Gives<A, Q extends Reads> = Effect.Effect<A, SqlError | WriteError, Q["~query"]["services"]>

/**
 * A query's `where` chooses the rows that a write may change, and its columns and associations shape the result. A write
 * happens whole or not at all.
 */
export interface Writes<in out D extends AnyDefinition, in out T extends Table.Any> extends Reads {
  /**
   * Inserts a row, with the rows that it writes through its associations.
   *
   * @example
   * db.posts.insert({ title: "Hello", userId: 7, comments: { insert: [{ body: "First" }] }, tags: { link: [4] } })
   */
  insert<const G extends object = Unwritten>(
    row: Checking<G, { hint: Row<TableInfo<D, T>, "insert">; checked: CheckedRow<TableInfo<D, T>, "insert", G> }>
  ): Gives<this["~query"]["row"], this>

  /**
   * Inserts rows, with no more statements than one row takes, and returns them in the same order.
   *
   * @example
   * db.tags.insertMany([{ name: "sql" }, { name: "effect" }])
   */
  insertMany<const G extends object = Unwritten>(
    rows: Checking<
      G,
      { hint: ReadonlyArray<Row<TableInfo<D, T>, "insert">>; checked: CheckedRows<TableInfo<D, T>, "insert", G> }
    >
  ): Gives<ReadonlyArray<this["~query"]["row"]>, this>

  /**
   * Updates the row with this primary key, among those that `where` allows, or fails with `NotFound`.
   *
   * @example
   * db.posts.update(7, { views: Write.increment(1), tags: { link: [4, 5], others: "unlink" } })
   */
  update<const G extends object = Unwritten>(
    key: Key<TableInfo<D, T>>,
    patch: Checking<G, { hint: Row<TableInfo<D, T>, "update">; checked: CheckedRow<TableInfo<D, T>, "update", G> }>
  ): Gives<this["~query"]["row"], this>

  /**
   * Updates rows, each by a patch of its own.
   *
   * @example
   * db.posts.updateMany([[7, { title: "One" }], [8, { views: 0 }]])
   */
  updateMany<const G extends object = Unwritten>(
    pairs: Checking<G, { hint: CheckedPairs<TableInfo<D, T>, unknown>; checked: CheckedPairs<TableInfo<D, T>, G> }>
  ): Gives<ReadonlyArray<this["~query"]["row"]>, this>

  /**
   * Updates the row that has the same values in the fields `by`, or inserts this one if there is none.
   *
   * @example
   * db.tags.upsert({ name: "sql" }, { by: "name", overwrite: [] })
   */
  upsert<const G extends object = Unwritten>(
    row: Checking<G, { hint: Row<TableInfo<D, T>, "upsert">; checked: CheckedRow<TableInfo<D, T>, "upsert", G> }>,
    options: UpsertOptions<TableInfo<D, T>>
  ): Gives<this["~query"]["row"], this>

  /**
   * Upserts rows, and returns them in the same order.
   *
   * @example
   * db.posts.upsertMany([{ id: 1, userId: 7, title: "Hello" }], { by: "id", overwrite: ["title"] })
   */
  upsertMany<const G extends object = Unwritten>(
    rows: Checking<
      G,
      { hint: ReadonlyArray<Row<TableInfo<D, T>, "upsert">>; checked: CheckedRows<TableInfo<D, T>, "upsert", G> }
    >,
    options: UpsertOptions<TableInfo<D, T>>
  ): Gives<ReadonlyArray<this["~query"]["row"]>, this>

  /**
   * Deletes the row with this primary key and returns it as it was, or fails with `NotFound`.
   *
   * @example
   * db.posts.where({ userId: 3 }).delete(7)
   */
  delete(key: UnlessReadOnly<TableInfo<D, T>, Key<TableInfo<D, T>>>): Gives<this["~query"]["row"], this>

  /**
   * Deletes the rows with these keys, or fails with `NotFound` and deletes none if any is missing.
   *
   * @example
   * db.posts.deleteMany([7, 8])
   */
  deleteMany(
    keys: UnlessReadOnly<TableInfo<D, T>, ReadonlyArray<Key<TableInfo<D, T>>>>
  ): Gives<ReadonlyArray<this["~query"]["row"]>, this>

  /**
   * Sets columns in all the rows that `where` allows, and returns their number. The query must have a `where`.
   *
   * @example
   * db.comments.where({ postId: 7 }).updateAll({ published: false })
   */
  updateAll<const G extends object = Unwritten>(
    patch: Checking<G, { hint: Columns<TableInfo<D, T>, "update">; checked: CheckedColumns<TableInfo<D, T>, G> }>
  ): Gives<number, this>

  /**
   * Deletes all the rows that `where` allows, and returns their number. The query must have a `where`.
   *
   * @example
   * db.comments.where({ published: false, upvotes: Op.lt(0) }).deleteAll()
   */
  deleteAll(this: UnlessReadOnly<TableInfo<D, T>, unknown>): Gives<number, this>
}
