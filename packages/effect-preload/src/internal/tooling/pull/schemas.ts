/** The Schema for what a column holds, as a value to try on its rows. */
import * as Schema from "effect/Schema"
import type { Holds } from "../../sql/database.ts"
import { scalars } from "../../sql/fit.ts"

export const elementOf = (holds: Holds): Holds => (holds.kind === "array" ? elementOf(holds.element) : holds)

/** Named one by one, so that a bundler can leave out the rest of `Schema`. */
const values = {
  Int: Schema.Int,
  BigInt: Schema.BigInt,
  Number: Schema.Number,
  BigDecimal: Schema.BigDecimal,
  Boolean: Schema.Boolean,
  String: Schema.String,
  Date: Schema.Date,
  Uint8Array: Schema.Uint8Array,
  Json: Schema.Json
}

export const nullableSchema = (holds: Holds): Schema.Top => {
  switch (holds.kind) {
    case "uuid":
      return Schema.NullOr(Schema.String)
    case "enum":
      return Schema.NullOr(Schema.Literals(holds.labels))
    case "array":
      return Schema.NullOr(Schema.Array(nullableSchema(holds.element)))
    default:
      return Schema.NullOr(values[scalars[holds.kind]])
  }
}
