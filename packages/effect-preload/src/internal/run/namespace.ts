/**
 * Asks a session which namespace it is in. Queries that may share statements ask once between them, and so get their
 * answer at one moment and go on to share.
 */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Request from "effect/Request"
import * as RequestResolver from "effect/RequestResolver"
import type { SqlError } from "effect/sql/SqlError"
import { asBatch, signatureOf } from "./sharing.ts"

class AskNamespace extends Request.Class<
  { readonly signature: string; readonly ask: Effect.Effect<string, SqlError> },
  string,
  SqlError
> {}

const resolver = RequestResolver.makeWith<AskNamespace>({
  batchKey: ({ request }) => request.signature,
  delay: Effect.yieldNow,
  collectWhile: () => true,
  runAll: (entries) =>
    Effect.map(entries[0].request.ask, (namespace) => {
      for (const entry of entries) entry.completeUnsafe(Exit.succeed(namespace))
    })
})

/** `statement` gives the namespace as its one value. */
export const namespaceOf = (
  statement: Effect.Effect<ReadonlyArray<ReadonlyArray<string>>, SqlError>
): Effect.Effect<string, SqlError> =>
  Effect.withFiber(({ context }) => {
    const ask = Effect.map(statement, ([[namespace]]) => namespace)
    const signature = signatureOf(context)
    if (signature === undefined) return ask
    return Effect.request(new AskNamespace({ signature, ask: asBatch(context, ask) }), resolver)
  })
