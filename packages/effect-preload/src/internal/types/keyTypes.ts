/** The keys that `find` and `attach` take, and the rows that `attach` gives. */
import type { AnyTableInfo, Flat } from "./lookup.ts"
import type { Mistake } from "./mistake.ts"
import type { AnyIncludes, NeededKeys, OwnNames, Shape } from "./rowTypes.ts"

type Parts<P extends AnyTableInfo, Names> = { readonly [I in keyof Names]: P["fields"][Names[I] & string]["Type"] }

export type Key<
  P extends AnyTableInfo,
  Names extends ReadonlyArray<string> = P["table"]["primaryKey"]
> = Names extends readonly []
  ? Mistake<`The table ${P["name"]} has no primary key`>
  : Names[number] extends P["field"]
    ? Names extends readonly [string]
      ? P["fields"][Names[0]]["Type"]
      : Parts<P, Names>
    : Mistake<`The primary key of ${P["name"]} is hidden`>

/** A hand-written statement gives an integer as its driver likes. */
type AsDriven<Value> = Value extends number | bigint ? number | bigint : Value

type KeyFields<Whole, Names> = { readonly [K in keyof Whole as K & Names]: AsDriven<Whole[K]> }

/** The fields that tell the subtypes of the union `P` apart. */
type Discriminator<P extends AnyTableInfo> = [P["table"]["subtypes"]] extends [never]
  ? never
  : Exclude<P["table"]["keys"], P["table"]["primaryKey"][number]>

/** What `attach` needs of a row of any of the subtypes `V`. */
type KeysOfEach<V extends AnyTableInfo, I extends AnyIncludes, Tag> = V extends unknown
  ? KeyFields<V["whole"], NeededKeys<V, I> | Tag>
  : never

export type AttachKeys<P extends AnyTableInfo, I extends AnyIncludes> = KeysOfEach<P["variant"], I, Discriminator<P>>

type IsMethod<Value> = unknown extends Value ? false : [Value] extends [Function] ? true : false

/** A class instance is copied without its methods. */
type Copied<Given, Replaced> = {
  readonly [K in keyof Given as K extends Replaced ? never : IsMethod<Given[K]> extends true ? never : K]: Given[K]
}

type AttachedToEach<V extends AnyTableInfo, I extends AnyIncludes, Given, Tag> = V extends unknown
  ? Given extends unknown
    ? Flat<Copied<Given, OwnNames<V, I>> & Pick<V["whole"], Tag & keyof V["whole"]> & Shape<V, I, I, OwnNames<V, I>>>
    : never
  : never

export type Attached<P extends AnyTableInfo, I extends AnyIncludes, Given> = AttachedToEach<
  P["variant"],
  I,
  Given,
  Discriminator<P>
>
