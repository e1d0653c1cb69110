/** Whether a query's exhaustive restrictions name every table. */
import { tables } from "../model.ts"

/** The tables that the first restriction to break its promise leaves out, if there is one. */
export const tablesLeftOut = ({ restrictions, restrictOptions = [] }, note) => {
  for (const [index, layer] of restrictions.entries()) {
    const exhaustive = restrictOptions[index]?.exhaustive
    const missing = Object.keys(tables).filter((table) => !(table in layer))
    if (exhaustive === false && missing.length > 0) note("restriction that is not exhaustive")
    if (!exhaustive) continue
    if (missing.length === 0) {
      note(index === 0 ? "exhaustive restriction" : "exhaustive restriction, stacked")
      continue
    }
    note(`failed without ${missing.length === 1 ? missing[0] : "several tables"}`)
    if (index < restrictions.length - 1) note("failed beneath another restriction")
    if (missing.every((table) => restrictions.slice(0, index).some((earlier) => table in earlier))) {
      note("failed though an earlier restriction names the table")
    }
    return missing
  }
  return undefined
}
