/** Spans and metrics. They hold names and counts, never values. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Metric from "effect/Metric"
import * as Tracer from "effect/Tracer"

/** Spans cost as much as a small load does, and without a `Tracer` they go nowhere. */
export const hasTracer = (context: Context.Context<never>): boolean =>
  Context.get(context, Tracer.Tracer) !== Tracer.Tracer.defaultValue()

export const traced = <A, E, R>(
  name: "effect-preload.load" | "effect-preload.node" | "effect-preload.lookup",
  attributes: Record<string, unknown>,
  evaluate: (span: Tracer.Span) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> =>
  Effect.useSpan(name, { attributes }, (span) =>
    Effect.withParentSpan(evaluate(span), span, { captureStackTrace: false })
  )

const counter = (name: string, description: string): Metric.Counter<number> =>
  Metric.counter(`effect_preload_${name}`, { description, incremental: true })

const loads = counter("loads", "Queries run")
const failures = counter("failures", "Queries that failed")
const statements = counter("statements", "Statements that gave a result")
const rows = counter("rows", "Rows received")
const duration = Metric.histogram("effect_preload_load_milliseconds", {
  description: "How long a query took",
  boundaries: [0.5, 1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 5000]
})
const batchSize = Metric.histogram("effect_preload_batch_size", {
  description: "Callers served by one statement",
  boundaries: [1, 2, 5, 10, 25, 50, 100, 250, 1000]
})

export const countLoad = (context: Context.Context<never>, milliseconds: number, failed: boolean): void => {
  loads.updateUnsafe(1, context)
  duration.updateUnsafe(milliseconds, context)
  if (failed) failures.updateUnsafe(1, context)
}

export const countStatement = (context: Context.Context<never>, received: number, callers: number): void => {
  statements.updateUnsafe(1, context)
  rows.updateUnsafe(received, context)
  batchSize.updateUnsafe(callers, context)
}
