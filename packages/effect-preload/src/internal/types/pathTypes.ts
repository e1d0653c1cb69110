/** The types of a computed field such as `{ path: "author.name" }`. */
import type { Disclosed } from "./disclosureTypes.ts"
import type { AnyLink, AnyTableInfo, ListKind, PlaceNamed } from "./lookup.ts"
import type { Mistake, UnknownIn } from "./mistake.ts"

export type Head<Path> = Path extends `${infer Name}.${string}` ? Name : Path

export type Tail<Path> = Path extends `${string}.${infer Rest}` ? Rest : ""

export type NoTarget = Mistake<"Follow a polymorphic association with the name of one of its tables"> & {}

/** A path ends at the value `Name` of `P`. `Missing` is `null` if a row on the way may be missing. */
interface Found<out P, out Name, out Missing> {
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
        ? Mistake<"A path starts at a to-one association">
        : Mistake<"A path cannot go on into a column">
      : UnknownIn<"column or association", Head<Path>, P["name"]>

type Cross<L extends AnyLink, Rest, Missing> = L["kind"] extends ListKind
  ? Mistake<"A path crosses only to-one associations. For a list, use an aggregate">
  : L["kind"] extends "polymorphic"
    ? Head<Rest> extends L["target"]["name"]
      ? Arrive<PlaceNamed<L["target"], Head<Rest>>, Tail<Rest>, null>
      : NoTarget
    : Arrive<L["target"], Rest, Missing | L["missing"]>

type Arrive<P extends AnyTableInfo, Rest, Missing> = Rest extends ""
  ? Mistake<"End this path with a column">
  : Rest extends P["value"]
    ? Found<P, Rest, Missing>
    : Walk<P, Rest, Missing>

type Present<T> = unknown extends T ? T : undefined extends T ? Exclude<T, undefined> | null : T

type ValueOf<P extends AnyTableInfo, Name> = Name extends P["field"]
  ? Present<P["whole"][Name & keyof P["whole"]]>
  : P["values"][Name & keyof P["values"]]

/** The value at a path. In a row for a response, a sensitive one is `never`. */
export type PathValue<P extends AnyTableInfo, Path> =
  Walk<P, Path, never> extends Found<infer End extends AnyTableInfo, infer Name, infer Missing>
    ? [P["isJson"], "sensitive"] extends [true, Disclosed<End, Name>]
      ? never
      : ValueOf<End, Name> | Missing
    : never

type WrongIn<Outcome> = Outcome extends Mistake<string> ? Outcome : never

export type CheckedValuePath<P extends AnyTableInfo, Path> = [WrongIn<Walk<P, Path, never>>] extends [never]
  ? string
  : WrongIn<Walk<P, Path, never>>
