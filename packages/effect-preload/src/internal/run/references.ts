/** The references that `Load` exports. It documents them. */
import * as Context from "effect/Context"
import type { Limits as Bounds } from "../parse/reader.ts"
import type { Strategy as Choice } from "../plan/strategy.ts"

export const Limits: Context.Reference<Partial<Bounds>> = Context.Reference<Partial<Bounds>>(
  "effect-preload/Load/Limits",
  {
    defaultValue: () => ({})
  }
)

export const Strategy: Context.Reference<Choice> = Context.Reference<Choice>("effect-preload/Load/Strategy", {
  defaultValue: () => "auto"
})

export const Sharing: Context.Reference<boolean | string> = Context.Reference<boolean | string>(
  "effect-preload/Load/Sharing",
  { defaultValue: () => true }
)

type Services = "all" | ReadonlyArray<Context.Key<any, any>>

export const ShareBy: Context.Reference<Services> = Context.Reference<Services>("effect-preload/Load/ShareBy", {
  defaultValue: () => "all"
})
