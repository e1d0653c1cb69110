/** The object behind the `ClientSpec` interface. */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import * as SchemaIssue from "effect/SchemaIssue"
import { invalid } from "../errors.ts"
import { stateOf } from "../operations/queryImpl.ts"
import { readCaps } from "./caps.ts"
import { offerOf } from "./offer.ts"
import { relocate, translate } from "./params.ts"
import type { Reading } from "./position.ts"
import { ClientQueryImpl, readQuery } from "./clientQuery.ts"
import { jsonRequest, paramsRequest } from "./request.ts"
import { responseRow } from "./response.ts"
import type { Params } from "./searchParams.ts"

const isClientQuery = (value: unknown): value is ClientQueryImpl => value instanceof ClientQueryImpl

const Decoded = Schema.declare(isClientQuery, { expected: "a query that a ClientSpec decoded" })

/** A query encodes as the input that it was decoded from. */
const codec = (request: Schema.Top, read: (input: unknown) => Reading<ClientQueryImpl>): Schema.Top => {
  const inputs = new WeakMap<ClientQueryImpl, unknown>()
  const remember = (input: unknown): Reading<ClientQueryImpl> =>
    Effect.tap(read(input), (query) => Effect.sync(() => inputs.set(query, input)))
  const recall = (query: ClientQueryImpl): Effect.Effect<unknown, SchemaIssue.Issue> =>
    inputs.has(query)
      ? Effect.succeed(inputs.get(query))
      : Effect.fail(new SchemaIssue.Forbidden({ message: "Only a query that this Schema decoded can be encoded." }))
  return request.pipe(
    Schema.decodeTo(Decoded, {
      decode: SchemaGetter.transformEffect(remember),
      encode: SchemaGetter.transformEffect(recall)
    })
  )
}

/** The Schemas are made on first use, since a spec that is made for each request needs only one. */
export const makeSpec = (base: unknown, options: unknown): object => {
  if (isClientQuery(base)) throw invalid("ClientSpec", "A client's query cannot be a base. Use the server's own.")
  const state = stateOf(base)
  const caps = readCaps(options)
  const offer = offerOf(state, caps)
  const fromJson = (input: unknown): Reading<ClientQueryImpl> => readQuery(state, caps, offer, input)
  const fromParams = (params: unknown): Reading<ClientQueryImpl> =>
    Effect.flatMap(translate(caps, offer, params as Params), (input) => Effect.mapError(fromJson(input), relocate))
  const made: { json?: Schema.Top; params?: Schema.Top; row?: Schema.Top; restrictedRow?: Schema.Top } = {}
  return Object.freeze({
    get json() {
      return (made.json ??= codec(jsonRequest(caps, offer), fromJson))
    },
    get params() {
      return (made.params ??= codec(paramsRequest(caps, offer), fromParams))
    },
    get row() {
      return (made.row ??= responseRow(offer, false))
    },
    get restrictedRow() {
      return (made.restrictedRow ??= responseRow(offer, true))
    }
  })
}
