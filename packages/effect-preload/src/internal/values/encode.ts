/** Encodes values, each by its field's Schema, into wire values. */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import * as SchemaParser from "effect/SchemaParser"
import type { QueryError } from "../../QueryError.ts"
import { describe, invalid } from "../errors.ts"
import { type Codec, expectation } from "./codec.ts"
import { Unfit } from "./convert.ts"
import type { Wire } from "./wire.ts"

type Encode = (values: unknown, options?: SchemaAST.ParseOptions) => Effect.Effect<ReadonlyArray<unknown>, unknown>

const encoders = new WeakMap<Codec, Encode>()

const encoderOf = (codec: Codec): Encode => {
  let encode = encoders.get(codec)
  if (encode === undefined) {
    // The services that a Schema needs are in the query's type, and so in the fiber that runs this.
    encode = SchemaParser.encodeUnknownEffect(Schema.Array(codec.schema)) as Encode
    encoders.set(codec, encode)
  }
  return encode
}

export const writeAll = (
  path: string,
  write: Codec["write"],
  encoded: ReadonlyArray<unknown>
): Effect.Effect<ReadonlyArray<Wire>, QueryError> => {
  try {
    return Effect.succeed(encoded.map((value) => (value === null || value === undefined ? null : write(value))))
  } catch (error) {
    return error instanceof Unfit ? Effect.fail(invalid(path, `The value ${error.message}.`)) : Effect.die(error)
  }
}

export const encodeAll = (
  path: string,
  codec: Codec,
  values: ReadonlyArray<unknown>,
  options?: SchemaAST.ParseOptions
): Effect.Effect<ReadonlyArray<unknown>, QueryError> =>
  Effect.mapErrorEager(encoderOf(codec)(values, options), () => {
    const got = values.length === 1 ? `, but got ${describe(values[0])}` : ""
    const hint = values.some((value) => describe(value) === "an object") ? " For an operator, use Op." : ""
    const expected = expectation(SchemaAST.toType(codec.declared.ast))
    return invalid(path, `The value does not fit the field's Schema: expected ${expected}${got}.${hint}`)
  })

/** Values of a field, as wire values. */
export const toWires = (
  path: string,
  codec: Codec,
  values: ReadonlyArray<unknown>,
  options?: SchemaAST.ParseOptions
): Effect.Effect<ReadonlyArray<Wire>, QueryError> =>
  codec.plain !== undefined && values.every(codec.plain.accepts)
    ? writeAll(path, codec.write, values)
    : Effect.flatMapEager(encodeAll(path, codec, values, options), (encoded) => writeAll(path, codec.write, encoded))
