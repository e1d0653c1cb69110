/** The comment that a label becomes. */
import { Buffer } from "node:buffer"

const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 _.,:=@#/-"

const encode = (character) =>
  plain.includes(character) ? character : Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&")

/** The text that starts each statement of a query with this label, or with none. */
export const commentOf = (label) => (label === undefined ? "" : `/* ${Array.from(label, encode).join("")} */ `)
