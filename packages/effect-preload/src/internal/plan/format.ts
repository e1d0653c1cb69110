import type { Plan } from "./describe.ts"

const heading = (plan: Plan, isRoot: boolean): string => {
  const columns = [...plan.columns.map((name) => (plan.addedKeys.includes(name) ? `+${name}` : name)), ...plan.computed]
  const notes = [
    plan.filtered && "filtered",
    plan.orderBy.length > 0 && `by ${plan.orderBy.join(", ")}`,
    plan.limited && (isRoot ? "limited" : "limited for each parent"),
    plan.recurse !== null && (plan.recurse === "all" ? "recursive" : `${plan.recurse} levels`),
    plan.statement === "parent" && "in its parent's statement",
    plan.rows !== undefined && `${plan.rows} ${plan.rows === 1 ? "row" : "rows"}`,
    plan.analysis !== undefined && `${plan.analysis.milliseconds.toFixed(1)} ms`
  ].filter((note) => note !== false)
  const title = isRoot ? plan.name : `${plan.name}: ${plan.cardinality} ${plan.table}`
  return [`${title} (${columns.join(", ")})`, ...notes].join(" · ")
}

const lines = (plan: Plan, isRoot: boolean): ReadonlyArray<string> => {
  const details = [
    ...(plan.sql?.split("\n") ?? []),
    ...(plan.advice === undefined ? [] : [plan.advice]),
    ...(plan.analysis?.databasePlan ?? [])
  ]
  return [
    heading(plan, isRoot),
    ...details.map((line) => `${plan.children.length > 0 ? "│" : " "}  ${line}`),
    ...plan.children.flatMap((child, index) => {
      const [first, rest] = index === plan.children.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "]
      return lines(child, false).map((line, at) => (at === 0 ? first : rest) + line)
    })
  ]
}

/** A key that was added unasked has a `+`. */
export const formatPlan = (plan: Plan): string => lines(plan, true).join("\n")
