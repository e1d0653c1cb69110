/**
 * Stands in for `vitest` and `@effect/vitest` inside workerd, with as much of them as the shared suites use. The matchers
 * are Vitest's own. Cloudflare's pool for Vitest does not run this version of it.
 */
import {
  customMatchers,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
  GLOBAL_EXPECT,
  setState
} from "@vitest/expect"
import * as chai from "chai"
import { Cause, Effect, Exit, Layer, Scope } from "effect"
import { TestClock, TestConsole } from "effect/testing"
import { format, inspect } from "node:util"

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin)

export const expect = Object.assign((value, message?) => chai.expect(value, message), chai.expect)
Object.assign(expect, { soft: expect })
globalThis[GLOBAL_EXPECT] = expect
setState({ assertionCalls: 0 }, expect)
chai.expect.extend(expect, customMatchers)

type Step = () => unknown

export interface Suite {
  readonly title: string
  readonly before: Array<Step>
  readonly after: Array<Step>
  readonly children: Array<Suite | { readonly title: string; readonly body: Step }>
}

const emptySuite = (title: string): Suite => ({ title, before: [], after: [], children: [] })

let open = emptySuite("")

/** The suites that a module defines when it is loaded. */
export const collect = async (load: () => Promise<unknown>): Promise<Suite> => {
  const root = (open = emptySuite(""))
  await load()
  return root
}

export const describe = (title: string, define: () => void): void => {
  const parent = open
  parent.children.push((open = emptySuite(`${parent.title} ${title}`.trim())))
  define()
  open = parent
}
describe.skip = () => {}

export const beforeAll = (step: Step) => void open.before.push(step)
export const afterAll = (step: Step) => void open.after.unshift(step)

/** A Worker's time zone is always UTC. */
export const vi = { stubEnv: () => {}, unstubAllEnvs: () => {} }

const nodeOnly = (): never => {
  throw new Error("This test needs Node")
}
export { nodeOnly as inject, nodeOnly as onTestFinished }

const testServices = Layer.mergeAll(TestConsole.layer, TestClock.layer())

const tester = (run: (body: Step) => unknown) => {
  const test = (title: string, body: Step) =>
    void open.children.push({ title: `${open.title} ${title}`, body: () => run(body) })
  const each = (cases) => (title, body) => cases.forEach((one) => test(format(title, one), () => body(one)))
  return Object.assign(test, { each, for: each })
}

const effectTester = (provide) =>
  tester(async (body) => {
    const exit = await Effect.runPromiseExit(provide(Effect.scoped(Effect.suspend(body as never))))
    if (Exit.isFailure(exit)) throw Cause.squash(exit.cause)
  })

const itWith = (provide) =>
  Object.assign(
    tester((body) => body()),
    { effect: effectTester(provide), live: effectTester((effect) => effect) }
  )

export const it = itWith(Effect.provide(testServices))

export const layer =
  (services, { excludeTestServices = false } = {}) =>
  (...args) =>
    describe(args.length > 1 ? args[0] : "", () => {
      const scope = Scope.makeUnsafe()
      const all = excludeTestServices ? services : Layer.provideMerge(services, testServices)
      let context
      beforeAll(async () => (context = await Effect.runPromise(Layer.buildWithScope(all, scope))))
      afterAll(() => Effect.runPromise(Scope.close(scope, Exit.void)))
      args.at(-1)(itWith((effect) => Effect.provide(effect, context)))
    })

export const titlesIn = ({ children }: Suite): Array<string> =>
  children.flatMap((child) => ("body" in child ? [child.title] : titlesIn(child)))

const failureOf = async (step: Step): Promise<string | null> => {
  try {
    await step()
    return null
  } catch (error) {
    return inspect(error, { depth: 8 })
  }
}

/** Runs the tests that are wanted, and gives for each in turn why it failed, or null. */
export const run = async (suite: Suite, isWanted: (title: string) => boolean): Promise<Array<string | null>> => {
  const wanted = titlesIn(suite).filter(isWanted)
  if (wanted.length === 0) return []
  for (const step of suite.before) {
    const failure = await failureOf(step)
    if (failure !== null) return wanted.map(() => failure)
  }
  const failures: Array<string | null> = []
  for (const child of suite.children) {
    if (!("body" in child)) failures.push(...(await run(child, isWanted)))
    else if (isWanted(child.title)) failures.push(await failureOf(child.body))
  }
  for (const step of suite.after) await step()
  return failures
}
