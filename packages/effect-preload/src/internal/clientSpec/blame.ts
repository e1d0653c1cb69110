/** Tells the failures of a running query that the client's request caused from those that are the server's own. */
import * as Effect from "effect/Effect"
import * as ErrorReporter from "effect/ErrorReporter"
import * as HttpServerRespondable from "effect/http/HttpServerRespondable"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import { QueryError, type QueryErrorReason } from "../../QueryError.ts"
import type { Failure } from "../run/session.ts"
import type { Spent } from "./position.ts"

/** Effect's HTTP server asks an error for its response even when it is a defect, so `Effect.orDie` keeps the 400. */
export class ClientMistake extends QueryError implements HttpServerRespondable.Respondable {
  readonly byClient = true

  override get [ErrorReporter.ignore](): boolean {
    return true
  }

  [HttpServerRespondable.symbol](): Effect.Effect<HttpServerResponse.HttpServerResponse> {
    return Effect.succeed(HttpServerResponse.empty({ status: 400 }))
  }
}

const isCausedBy = ({ compared, filterSize, nodes }: Spent, reason: QueryErrorReason): boolean => {
  switch (reason._tag) {
    case "InvalidCursor":
      return true
    // The request's names were checked when it was decoded. What is left is an operand that does not fit its column.
    case "InvalidSpec":
      return [...compared].some((name) => reason.path.endsWith(`.${name}`))
    // The filter has more values or more subqueries than this database takes.
    case "Unsupported":
      return reason.path === "where" && filterSize > 0
    case "LimitExceeded":
      return filterSize > 0 || (reason.limit !== "filterSize" && nodes > 0)
    default:
      return false
  }
}

/** Marks a failure as the client's, if it is. */
export const blame = (spent: Spent, error: Failure): Failure =>
  error._tag === "QueryError" && isCausedBy(spent, error.reason) ? new ClientMistake({ reason: error.reason }) : error
