/** The names in a `List`, which is one name, several, `null` for none, or a choice among those. */

export type Named<List> = List extends ReadonlyArray<unknown> ? List[number] : List & string

type Single<Name, Whole = Name> = Name extends unknown ? (Whole | Name extends Name ? Name : never) : never

type Fixed<List> =
  List extends ReadonlyArray<unknown> ? { [I in keyof List]: Single<List[I]> }[keyof List & `${number}`] : List

/** Those that it may or may not hold when the program runs. They become optional fields. */
export type Unsure<List, All = Named<List>> = List extends unknown
  ? All | Fixed<List> extends Fixed<List>
    ? never
    : Exclude<All, Fixed<List>>
  : never

export type Sure<List> = Unsure<List> extends never ? Named<List> : Exclude<Named<List>, Unsure<List>>
