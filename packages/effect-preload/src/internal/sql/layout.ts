/**
 * What the rows of a load's statement hold besides the nodes' own columns, whose positions the plan gives. It depends on
 * the columns' types, so the compiler decides it, and `run/grouping.ts` reads it.
 */
import type { Ownership } from "./owners.ts"
import type { Draft } from "./statement.ts"

/** How to find the rows of one node in a combined statement. */
export type Section =
  /** A branch of the UNION. `parentKey` are the cells that hold its parent's key, and `rank` a row's number in order. */
  | { readonly _tag: "Branch"; readonly parentKey: ReadonlyArray<number>; readonly rank: number | undefined }
  /** A to-one that is joined to its parent, and so stands in its parent's row. `present` is NULL if there is none. */
  | { readonly _tag: "Joined"; readonly present: number }

export type RowLayout =
  | { readonly _tag: "Plain"; readonly ownership: Ownership }
  /** A row below the first level has the position 0, and its parent's key in `parentKey`. */
  | { readonly _tag: "Recursive"; readonly position: number; readonly parentKey: ReadonlyArray<number> }
  /** A section for each of `nodesIn`. If several are branches, cell 0 holds the index of a row's section. */
  | { readonly _tag: "Combined"; readonly ownership: Ownership; readonly sections: ReadonlyArray<Section> }

export interface LoadDraft extends Draft {
  readonly layout: RowLayout
}
