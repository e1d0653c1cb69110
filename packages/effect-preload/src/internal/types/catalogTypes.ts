/** Checks the associations that `Catalog.make` is given against its tables. */
import type * as Association from "../../Association.ts"
import type * as Table from "../../Table.ts"
import type { Declared, Definition, DefinitionOf, StepName } from "./lookup.ts"
import type { Mistake, Taken, Unknown, UnknownIn } from "./mistake.ts"

export type ByName<Tables extends Table.Any> = { readonly [T in Tables as T["name"]]: T }

export type AssociationsHint<Tables extends Table.Any> = {
  readonly [Name in Tables["name"]]?: { readonly [name: string]: Association.Any }
}

/** Follows the `Steps` of a chain from the table `At`, to see that they end at `Target`. */
type CheckedChain<A, At extends string, Steps, Target extends string> = Steps extends readonly [
  infer Step,
  ...infer Rest
]
  ? string extends Step
    ? Mistake<"The steps of via must be literal types">
    : [StepName<Declared<A, At>, Step> & keyof Declared<A, At>] extends [never]
      ? UnknownIn<"association", Step, At>
      : CheckedChain<A, Reached<Declared<A, At>, Step> & string, Rest, Target>
  : [At] extends [Target]
    ? unknown
    : Mistake<`The chain must end at ${Target}, but ends at ${At}`>

type Reached<Own, Step> = Step extends keyof Own
  ? DefinitionOf<Own[Step]>["target"]["name"]
  : Step extends `${string}.${infer Name}`
    ? Name
    : never

type CheckedAssociation<A, Names, Owner extends string, Fields, Of extends Definition> = [Of["ownerKeys"]] extends [
  Fields
]
  ? [Of["target" | "junction"]["name"]] extends [Names]
    ? [Of["via"]] extends [never]
      ? unknown
      : CheckedChain<A, Owner, Of["via"], Of["target"]["name"]>
    : Mistake<`The table ${Exclude<Of["target" | "junction"]["name"], Names>} is not in the catalog`>
  : UnknownIn<"column", Exclude<Of["ownerKeys"], Fields>, Owner>

type CheckedOwn<A, Names, Owner extends string, Fields, Own> = {
  readonly [K in keyof Own]: K extends Fields
    ? Taken<K>
    : Own[K] extends Association.Any
      ? CheckedAssociation<A, Names, Owner, Fields, Own[K]["~association"]>
      : Mistake<"Expected an association such as Association.hasMany(...)">
}

/** An association that needs no closer look. */
interface Plain<out Names, out Fields> {
  readonly "~association": {
    readonly ownerKeys: Fields
    readonly target: { readonly name: Names }
    readonly junction: never
    readonly via: never
  }
}

type CheckedOwner<A, Names, Owner extends string, Fields, Own> = keyof Own & Fields extends never
  ? Own extends { readonly [name: string]: Plain<Names, Fields> }
    ? object
    : CheckedOwn<A, Names, Owner, Fields, Own>
  : CheckedOwn<A, Names, Owner, Fields, Own>

type CheckedTables<Named extends { readonly [name: string]: Table.Any }, Names, A, All> = {
  readonly [Name in keyof A]: Name & Names extends never
    ? Unknown<"table", Name>
    : CheckedOwner<All, Names, Name & string, keyof Named[Name & string]["~table"]["fields"], A[Name]>
}

/** Checks the associations `A`, whose chains may pass through any of `All`. */
export type CheckedAssociations<Tables extends Table.Any, A, All = A> = string extends Tables["name"]
  ? AssociationsHint<Tables>
  : CheckedTables<ByName<Tables>, Tables["name"], A, All>
