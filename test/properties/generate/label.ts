/** Labels, many of which would change a statement if they stood in it as they are. */
import { Term } from "../model.ts"

/** The pieces of a label, by what a database or a driver might take them for. */
export const pieces = {
  "plain text": ["feed", "front page", "a_b.c,d=e", "GET /posts/7"],
  "the end of a comment": ["*/", "*/ SELECT 1; /*", "**//"],
  "the start of a comment": ["/*", "/", "*", "-- ", "#"],
  "a hint": ["!50000 ", "+ BKA(t)", "M!"],
  "a question mark": ["?", "??", "?1"],
  "a numbered or named parameter": ["$1", "$2", ":name", "@name", "$&", "$$"],
  "a line break": ["\n", "\r\n", "\u2028"],
  "a quote": ["'", '"', "`", "\\'"],
  "an escape": ["%", "%2A%2F", "\\", "\0", "\t"],
  "text beyond ASCII": ["é", "日本", "😀", "\ud800"]
}

/** The query with one or two calls of `label`, each anywhere among its other calls. */
export const withLabel = (dice, query) => {
  const text = () => dice.times(dice.chance(0.3) ? 0 : 1, 4, () => dice.pick(dice.pick(Object.values(pieces)))).join("")
  const calls = [...query.calls]
  for (let left = dice.pick([1, 1, 2]); left > 0; left--) {
    calls.splice(dice.int(0, calls.length), 0, new Term("label", text()))
  }
  return { ...query, calls }
}
