/** Lays a statement out for the manual. It changes only white space, and leaves out the quotes of plain names. */
const width = 116

const clause =
  /(?<= )(?<!LEFT |CROSS |DISTINCT |DELETE |ALL |ANY )(?=SELECT |FROM |(?:LEFT |CROSS )?JOIN |WHERE |GROUP BY |HAVING |ORDER BY |LIMIT |UNION |VALUES |SET |ON CONFLICT |RETURNING )|(?<=UNION ALL )/g
const item = /(?<=, )|(?<= )(?=AND |OR |ON )/g

/** The text with everything inside parentheses and strings blanked out, so that a search sees only the top level. */
const topLevel = (sql: string): string => {
  let depth = 0
  return sql
    .replace(/'[^']*'/g, (text) => "_".repeat(text.length))
    .replace(/./gs, (character) => {
      if (character === "(") return depth++ === 0 ? character : "_"
      if (character === ")") return --depth === 0 ? character : "_"
      return depth === 0 ? character : "_"
    })
}

const splitAt = (sql: string, pattern: RegExp): ReadonlyArray<string> => {
  const starts = [...new Set([0, ...Array.from(topLevel(sql).matchAll(pattern), ({ index }) => index)])]
  return starts.map((start, index) => sql.slice(start, starts[index + 1]).trim())
}

/** Gives the longest pair of parentheses its own lines, if the text does not fit on one. */
const opened = (sql: string, indent: string): ReadonlyArray<string> => {
  const [longest] = Array.from(topLevel(sql).matchAll(/\(_+\)/g)).toSorted((a, b) => b[0].length - a[0].length)
  if (indent.length + sql.length <= width || longest === undefined) return [indent + sql]
  const [start, end] = [longest.index + 1, longest.index + longest[0].length - 1]
  return [indent + sql.slice(0, start), ...linesOf(sql.slice(start, end), `${indent}  `), indent + sql.slice(end)]
}

/** Fills lines with the items of one clause. */
const filled = (sql: string, indent: string): ReadonlyArray<string> => {
  const lines: Array<string> = []
  for (const next of splitAt(sql, item)) {
    const longer = `${lines.at(-1)} ${next}`
    if (lines.length > 0 && longer.length <= width) lines[lines.length - 1] = longer
    else lines.push(...opened(next, lines.length === 0 || /^\w+ AS \(/.test(next) ? indent : `${indent}  `))
  }
  return lines
}

const linesOf = (sql: string, indent: string): ReadonlyArray<string> =>
  indent.length + sql.length <= width ? [indent + sql] : splitAt(sql, clause).flatMap((part) => filled(part, indent))

export const layOut = (sql: string): string =>
  `${linesOf(sql.replace(/'[^']*'|"(\w+)"/g, (text, name) => name ?? text).replace(/\s+/g, " "), "").join("\n")};`
