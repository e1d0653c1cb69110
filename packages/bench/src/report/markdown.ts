/** Figures and tables, as text that reads well both in a terminal and as Markdown. */

export const figure = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 })
export const count = (value: number): string => value.toLocaleString("en-US")
export const megabytes = (bytes: number): string => `${figure(bytes / 1e6)} MB`
export const kilobytes = (bytes: number): string => `${figure(bytes / 1e3)} kB`
export const milliseconds = (value: number): string => `${figure(value)} ms`

export const ratio = (value: number, other: number): string => (value / other).toFixed(2)

export const table = (header: ReadonlyArray<string>, rows: ReadonlyArray<ReadonlyArray<string>>): string => {
  if (rows.length === 0) return ""
  const widths = header.map((title, column) => Math.max(3, title.length, ...rows.map((row) => row[column]!.length)))
  return [header, widths.map((width) => "-".repeat(width)), ...rows]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |`)
    .join("\n")
}

export const paragraphs = (...blocks: ReadonlyArray<string>): string => blocks.filter(Boolean).join("\n\n")

/** Replaces what stands between `<!-- bench:name -->` and `<!-- /bench:name -->`. */
export const replaceBlock = (document: string, name: string, content: string): string => {
  const [opening, closing] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`]
  const start = document.indexOf(opening)
  const end = document.indexOf(closing, start)
  if (start < 0 || end < 0) throw new Error(`The document needs ${opening} and then ${closing}`)
  return paragraphs(document.slice(0, start + opening.length), content, document.slice(end))
}
