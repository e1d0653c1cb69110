import { count, figure, paragraphs, ratio, table } from "../report/markdown.ts"
import { checkTypes, instantiationBudget } from "../types/check.ts"
import type { Section } from "./section.ts"

export const types: Section = async () => {
  const ours = checkTypes("ours")
  const drizzle = checkTypes("drizzle")
  return {
    markdown: paragraphs(
      table(
        ["Library", "Instantiations", "Check time"],
        [
          ["effect-preload", count(ours.instantiations), `${figure(ours.seconds)} s`],
          ["Drizzle", count(drizzle.instantiations), `${figure(drizzle.seconds)} s`]
        ]
      ),
      table(
        ["Our instantiations over", "Ratio"],
        [
          ["Drizzle's", ratio(ours.instantiations, drizzle.instantiations)],
          [`the budget of ${count(instantiationBudget)}`, ratio(ours.instantiations, instantiationBudget)]
        ]
      )
    )
  }
}
