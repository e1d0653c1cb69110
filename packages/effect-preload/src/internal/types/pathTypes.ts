/** The types of a computed field such as `{ path: "author.name" }`. */
import type { BigDecimal } from "effect/BigDecimal"
import type { DateTime } from "effect/DateTime"
import type { Option } from "effect/Option"
import type { Redacted } from "effect/Redacted"
import type { Constraint, Json } from "effect/Schema"
import type { Disclosed } from "./disclosureTypes.ts"
import type { AnyLink, AnyTableInfo, ListKind, TableNamed } from "./lookup.ts"
import type { Mistake, UnknownIn } from "./mistake.ts"

export type Head<Path> = Path extends `${infer Name}.${string}` ? Name : Path

export type Tail<Path> = Path extends `${string}.${infer Rest}` ? Rest : ""

export type NoTarget = Mistake<"Follow a polymorphic association with the name of one of its tables"> & {}

/** What a key or a position leads to in each kind of value `T`. It is `undefined` in those that may lack it. */
type Step<T, Key> = T extends Opaque
  ? undefined
  : T extends ReadonlyArray<infer Element>
    ? Key extends `${bigint}`
      ? Key extends keyof T
        ? T[Key]
        : Element | undefined
      : undefined
    : T extends object
      ? Key extends keyof T
        ? T[Key] | (string extends keyof T ? undefined : never)
        : undefined
      : undefined

type Opaque = Date | DateTime | BigDecimal | Uint8Array | Option<unknown> | Redacted<unknown>

/** The value at a path inside a document of type `T`. */
type Inside<T, Path> = Path extends "" ? T : Json extends T ? T : Inside<Step<T, Head<Path>>, Tail<Path>>

type Leads<T, Path> = [Inside<T, Path>] extends [undefined] ? (unknown extends Inside<T, Path> ? true : false) : true

/** A Schema that transforms a document stores it in a shape of its own, so both of its sides must have the path. */
type Enter<P extends AnyTableInfo, Name, Rest, Missing, F extends Constraint = P["fields"][Name & string]> = [
  Leads<F["Type"], Rest>,
  Leads<F["Encoded"], Rest>
] extends [true, true]
  ? Found<P, Name, Missing | (undefined extends Inside<F["Encoded"], Rest> ? null : never), Rest>
  : Mistake<`The column '${Name & string}' holds no document with the path '${Rest & string}'`>

/**
 * A path ends at the value `Name` of `P`, or at `Rest` inside it. `Missing` is `null` if something on the way may be
 * missing.
 */
interface Found<out P, out Name, out Missing, out Rest = ""> {
  readonly rest: Rest
  readonly info: P
  readonly name: Name
  readonly missing: Missing
}

/** Gives `Found`, or the mistake in the path. */
type Walk<P extends AnyTableInfo, Path, Missing> =
  Head<Path> extends P["association"]
    ? Cross<P["links"][Head<Path>], Tail<Path>, Missing>
    : Head<Path> extends P["value"]
      ? Tail<Path> extends ""
        ? Mistake<"A path starts at a to-one association or a document">
        : Head<Path> extends P["field"]
          ? Enter<P, Head<Path>, Tail<Path>, Missing>
          : Mistake<"A path cannot go on into a computed field">
      : UnknownIn<"column or association", Head<Path>, P["name"]>

type Cross<L extends AnyLink, Rest, Missing> = L["kind"] extends ListKind
  ? Mistake<"A path crosses only to-one associations. For a list, use an aggregate">
  : L["kind"] extends "polymorphic"
    ? Head<Rest> extends L["target"]["name"]
      ? Arrive<TableNamed<L["target"], Head<Rest>>, Tail<Rest>, null>
      : NoTarget
    : Arrive<L["target"], Rest, Missing | L["missing"]>

type Arrive<P extends AnyTableInfo, Rest, Missing> = Rest extends ""
  ? Mistake<"End this path with a column">
  : Rest extends P["value"]
    ? Found<P, Rest, Missing>
    : Walk<P, Rest, Missing>

type Present<T> = unknown extends T ? T : undefined extends T ? Exclude<T, undefined> | null : T

type ValueOf<P extends AnyTableInfo, Name, Rest> = Name extends P["field"]
  ? Present<Inside<P["whole"][Name & keyof P["whole"]], Rest>>
  : P["values"][Name & keyof P["values"]]

/** The value at a path. In a row for a response, a sensitive one is `never`. */
export type PathValue<P extends AnyTableInfo, Path> =
  Walk<P, Path, never> extends Found<infer End extends AnyTableInfo, infer Name, infer Missing, infer Rest>
    ? [P["isJson"], "sensitive"] extends [true, Disclosed<End, Name>]
      ? never
      : [P["isJson"], Rest extends "" ? true : Leads<End["whole"][Name & keyof End["whole"]], Rest>] extends [
            true,
            false
          ]
        ? never
        : ValueOf<End, Name, Rest> | Missing
    : never

type WrongIn<Outcome> = Outcome extends Mistake<string> ? Outcome : never

export type CheckedValuePath<P extends AnyTableInfo, Path> = [WrongIn<Walk<P, Path, never>>] extends [never]
  ? string
  : WrongIn<Walk<P, Path, never>>
