/**
 * How arguments are checked. A generic argument escapes the compiler's check for excess keys, so `limt: 3` would pass
 * beside valid keys. So each `Checked` type walks an argument as it was written, and gives what each part should be.
 */

declare const mistake: unique symbol

/**
 * Nothing has this type. It stands where a mistake is, so that the compiler's message says what the mistake is. An alias
 * of it ends in `& {}`, or the message would show the alias and not the sentence.
 */
export interface Mistake<out Message extends string> {
  readonly [mistake]: Message
}

export type Unknown<What extends string, Name> = Mistake<`Unknown ${What} '${Name & string}'`> & {}

export type UnknownIn<
  What extends string,
  Name,
  Table extends string
> = Mistake<`The table ${Table} has no ${What} '${Name & string}'`> & {}

export type Taken<Name> = Mistake<`The name '${Name & string}' is taken. Choose another`> & {}

/** The default of a checked type parameter. The compiler falls back on it when an editor asks what may be written. */
export interface Unwritten {
  readonly "~unwritten": true
}

export type Empty = Readonly<Record<string, never>>

type Literal = "" | 0 | boolean | readonly [] | ReadonlyArray<Literal> | Literals | (() => Literals)

/** What the compiler expects while it infers. It keeps literal types, also where `const` would not: in `a ? b : c`. */
export interface Literals {
  readonly [key: string]: Literal
}

/**
 * The type of a parameter that infers `Given`, and then is `checked`. An editor completes names from `hint`, which is no union. Both are
 * properties so that the compiler works them out only when it knows `Given`, and never in the abstract.
 */
export type Exact<Given, Types extends { readonly hint: unknown; readonly checked: unknown }> = Given extends unknown
  ? NoInfer<keyof Given extends never ? Literals : Types[Given extends Unwritten ? "hint" : "checked"]>
  : Given

/** `Result`, which stays shut until `Given` is known. Inferring from an abstract row would explore the whole catalog. */
export type Once<Given, Result> = { result: Result }[Given extends unknown ? "result" : never]

/** What has no keys to walk, and is compared with the expected type as it is. */
export type Leaf = string | number | bigint | boolean | null | undefined | ReadonlyArray<unknown> | Function
