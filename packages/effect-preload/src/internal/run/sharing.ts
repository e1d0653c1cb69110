/**
 * Decides who may share a statement. A batch runs with its first caller's services, and a connection hook or a
 * statement transformer can read any of them. So callers share only when every service is the very same value, or else
 * the batch is kept from the services that were not compared.
 */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as References from "effect/References"
import * as Tracer from "effect/Tracer"
import { ShareBy, Sharing } from "./references.ts"

const identities = new WeakMap<object, number>()
const symbols = new Map<symbol, number>()
let lastIdentity = 0

/** Text that is equal for two values only if they are the same value. */
export const identify = (value: unknown): string => {
  if (typeof value === "string") return `s${value.length}:${value}`
  if (typeof value === "symbol") {
    if (symbols.size > 1000) symbols.clear()
    if (!symbols.has(value)) symbols.set(value, ++lastIdentity)
    return `#${symbols.get(value)};`
  }
  if (value === null || (typeof value !== "object" && typeof value !== "function"))
    return `${typeof value}${String(value)};`
  let identity = identities.get(value)
  if (identity === undefined) identities.set(value, (identity = ++lastIdentity))
  return `#${identity};`
}

/** These differ in every traced function, and say where a caller is, not who it is. */
const whereabouts = new Set([Tracer.ParentSpan.key, References.CurrentStackFrame.key])

/** Under `Load.ShareBy`, these are compared unasked: the client, its transaction and its settings, and ours. */
const alwaysCompared = /^(effect\/sql\/|@effect\/sql-|effect-preload\/|effect\/ConfigProvider)/

/** The runtime's own references, such as the clock, the loggers and the tracer. A batch has its first caller's. */
const ofRuntime = /^~?effect\/([A-Z]|observability\/|references\/)/

type Role = "compared" | "kept" | "withheld"

/** A server meets the same few keys in every request. */
const usualRoles = new Map<string, Role>()

/** What is done with one of a caller's services. */
const roleOf = (shareBy: ReadonlyArray<{ readonly key: string }>, key: string): Role => {
  if (shareBy.some((service) => service.key === key)) return "compared"
  let role = usualRoles.get(key)
  if (role === undefined) {
    if (usualRoles.size > 1000) usualRoles.clear()
    usualRoles.set(key, (role = alwaysCompared.test(key) ? "compared" : ofRuntime.test(key) ? "kept" : "withheld"))
  }
  return role
}

/** Equal for callers who may share statements. `undefined` shares with nobody. */
export const signatureOf = (context: Context.Context<never>): string | undefined => {
  if (Context.get(context, Sharing) === false) return undefined
  const shareBy = Context.get(context, ShareBy)
  if (shareBy === "all") {
    let signature = ""
    for (const [key, service] of context.mapUnsafe) {
      if (!whereabouts.has(key)) signature += identify(key) + identify(service)
    }
    return signature
  }
  // The list may be written anew for each request, and each request may have its services in another order.
  const parts: Array<string> = []
  context.mapUnsafe.forEach((service, key) => {
    if (key !== ShareBy.key && roleOf(shareBy, key) === "compared") parts.push(identify(key) + identify(service))
  })
  return [...shareBy.map(({ key }) => identify(key)), "by", ...parts.sort()].join("")
}

/** Stands in for a service. Merely leaving it out would give a reference its default, and so another tenant's rows. */
const withheld = (key: string): unknown => {
  const refuse = (): never => {
    throw new Error(`effect-preload: a shared statement used the service "${key}". Add it to Load.ShareBy.`)
  }
  return new Proxy(() => {}, { get: refuse, has: refuse, apply: refuse, ownKeys: refuse, getPrototypeOf: refuse })
}

/** The services that a batch runs with, given its first caller's. `undefined` if they are all the same. */
const batchContext = (context: Context.Context<never>): Context.Context<never> | undefined => {
  const shareBy = Context.get(context, ShareBy)
  if (shareBy === "all") return undefined
  const services = new Map(context.mapUnsafe)
  for (const key of services.keys()) if (roleOf(shareBy, key) === "withheld") services.set(key, withheld(key))
  return Context.makeUnsafe(services)
}

/** Runs a batch with the services that its callers have in common. */
export const asBatch = <A, E>(context: Context.Context<never>, batch: Effect.Effect<A, E>): Effect.Effect<A, E> => {
  const shared = batchContext(context)
  return shared === undefined ? batch : Effect.updateContext(batch, () => shared)
}
