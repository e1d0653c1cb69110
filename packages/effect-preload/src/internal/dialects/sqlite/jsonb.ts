/** Reads SQLite's binary form of JSON (https://sqlite.org/jsonb.html) as text, so that a document can be selected bare. */

const decoder = new TextDecoder("utf-8", { ignoreBOM: true })

const literals = ["null", "true", "false"]

/** JSON5 has a few spellings that JSON lacks. */
const fromJson5 = (type: number, text: string): string => {
  if (type === 4) return `${text.startsWith("-") ? "-" : ""}${BigInt(text.replace(/^[+-]/, ""))}`
  if (type === 6)
    return text
      .replace(/^\+/, "")
      .replace(/^(-?)\./, "$10.")
      .replace(/\.(?!\d)/, ".0")
  const escapes: Readonly<Record<string, string>> = { "\\'": "'", "\\v": "\\u000b", "\\0": "\\u0000", '"': '\\"' }
  const respelled = text.replace(/\\x..|\\\r\n|\\.|["\p{Cc}]/gsu, (token) => {
    if (token.startsWith("\\x")) return `\\u00${token.slice(2)}`
    if (/^\\[\r\n\u2028\u2029]/.test(token)) return ""
    return escapes[token] ?? (token.length === 1 ? JSON.stringify(token).slice(1, -1) : token)
  })
  return `"${respelled}"`
}

/** The text of the element at `start`, and where the next one starts. An element is a header and then a payload. */
const readElement = (bytes: Uint8Array, start: number, limit: number): readonly [string, number] => {
  const [type, code] = [bytes[start] & 15, bytes[start] >> 4]
  const from = start + 1 + (code < 12 ? 0 : 2 ** (code - 12))
  const end = from + (code < 12 ? code : bytes.subarray(start + 1, from).reduce((size, byte) => size * 256 + byte, 0))
  if (end > limit || type > 12) throw new SyntaxError()
  if (type < 3) return [literals[type], end]
  if (type > 10) {
    let text = ""
    for (let at = from, count = 0; at < end; count++) {
      const [element, next] = readElement(bytes, at, end)
      text += (count === 0 ? "" : type === 12 && count % 2 === 1 ? ":" : ",") + element
      at = next
    }
    return [type === 11 ? `[${text}]` : `{${text}}`, end]
  }
  const text = decoder.decode(bytes.subarray(from, end))
  if (type === 3 || type === 5) return [text, end]
  return [type === 10 ? JSON.stringify(text) : type === 7 || type === 8 ? `"${text}"` : fromJson5(type, text), end]
}

/** A blob that is not in the binary form is read as the text that it holds, as SQLite reads it. */
export const jsonbText = (bytes: Uint8Array): string => {
  try {
    const [text, end] = readElement(bytes, 0, bytes.length)
    if (end === bytes.length) return text
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
  }
  return decoder.decode(bytes)
}
