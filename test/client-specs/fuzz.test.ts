/** Whatever a client sends, it is refused or it is obeyed: no failure of the server, nothing ignored, nothing misread. */
import { expect, layer } from "@effect/vitest"
import { Cause, Effect, Exit, Layer, Random, Schema, Stream } from "effect"
import { ClientSpec } from "effect-preload"
import { databases, describeEach, ids } from "../support/index.ts"
import { guest, offered, seeded } from "./fixture.ts"
import { base, parsed, seed, stored, withFirstKey } from "./invoices.ts"

const spec = ClientSpec.make(base)
const scale = Number(process.env.FUZZ_SCALE ?? 1)

const pick = (list) => Effect.map(Random.nextIntBetween(0, list.length - 1), (index) => list[index])

/** What a field's Schema alone can show must be refused when the request is decoded. */
const isLateRefusal = (error) => ClientSpec.isMistake(error) && !error.message.includes("the field's Schema")

/** Runs a request. It gives the result, "refused" for a 400, or the cause of what would be a 500. */
const send = (request, run = (query, _) => query, from = spec) =>
  Effect.gen(function* () {
    const decode = Schema.decodeUnknownEffect(typeof request === "string" ? from.params : from.json)
    const query = yield* decode(typeof request === "string" ? parsed(request) : request)
    return yield* run(query, from)
  }).pipe(
    Effect.catchIf(
      (error) => Schema.isSchemaError(error) || isLateRefusal(error),
      () => Effect.succeed("refused")
    ),
    Effect.exit,
    Effect.map((exit) => (Exit.isSuccess(exit) ? exit.value : `500: ${Cause.pretty(exit.cause).split("\n")[0]}`))
  )

const isCrash = (answer) => typeof answer === "string" && answer.startsWith("500")

/** A filter as `qs` and axios write it. */
const brackets = (value, name = "where") => {
  if (typeof value !== "object" || value === null || Object.keys(value).length === 0) {
    return [new URLSearchParams([[name, typeof value === "string" ? value : JSON.stringify(value)]]).toString()]
  }
  return Object.entries(value).flatMap(([key, each]) => brackets(each, `${name}[${key}]`))
}

const inUrl = (where) => `where=${encodeURIComponent(JSON.stringify(where))}`

const words = (text) => text.split("|")

const operands = {
  number: [0, 1, 5, 16, -1, 1.5, 3e9, 2 ** 53, 1e39, 1e308, 5e-324, "9".repeat(90)].concat(
    words("0|1|16|1.5|1.50|-0|016|1e1|| | 1|+1|0x10|0b1|1_6|1,5|1.|.5|1e|1.5.0|-|NaN|Infinity|１|1.5e0x|-1.-5"),
    words("9007199254740993|9223372036854775808|1e200|1e-20|1e-200")
  ),
  time: [0].concat(
    words("2026-03-02|2026-02-30|2026-02-29|2026-13-01|2026-00-10|2026-04-31|2026-3-2|2026||March 2|0000-01-01"),
    words("2026-03-02T00:00Z|2026-03-02T00:00:00+02:00|2026-03-02T00:00:00|2026-02-30T00:00:00Z|0001-01-01"),
    words("2026-03-01T24:00:00Z|2026-03-01T23:59:60Z|2026-03-02T00:00:00.0001Z|2026-03-02T00:00:00.000000Z"),
    words("2026-03-02T00:00:00+99:00|2026-03-02T00:00:00+23:00|9999-12-31T23:59:59.999Z")
  ),
  text: [1, ...words("a b|true|1|null|a,b||open|void|Open|%|a_b|\\|'|\0|😀|[1]")],
  boolean: [true, false, 0, 1, ...words("true|false|True|yes|")],
  other: [null, [], [1], [1, 16], ["true"], [null], [[1]], ["x"], ["2026-03-02"], ["2026-02-30"], [1.5], {}].concat(
    [[3e9], { days: 1 }, { days: 1, more: 1 }, { days: 1, from: "2026-02-30" }, { n: 1 }],
    words("++++|AQ==|AQ|!")
  )
}
const anything = Object.values(operands).flat()

/** A decimal numeral as an exact integer of 10^-400ths. */
const exactly = (value) => {
  const parts = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/.exec(String(value).trim())
  if (String(value) === "Infinity") return 10n ** 999n
  if (value === "NaN") return NaN
  if (parts === null || typeof value === "object") return undefined
  const [, sign, whole, fraction = "", exponent = 0] = parts
  return BigInt(sign + whole + fraction) * 10n ** BigInt(400 + Number(exponent) - fraction.length)
}

const instantOf = (value) => {
  if (!/^\d{4}-\d\d-\d\d(T\d\d:\d\d(:[0-5]\d(\.\d{1,3}0*)?)?(Z|[+-]\d\d:\d\d))?$/.test(value)) return undefined
  const day = new Date(value.slice(0, 10))
  return day.toJSON()?.startsWith(value.slice(0, 10)) && new Date(value).toJSON() ? Date.parse(value) : undefined
}

/** What an operand means for each kind of field, as something that `<` compares, or `undefined` if it means nothing. */
const meanings = {
  number: exactly,
  time: instantOf,
  text: (value) => (typeof value === "object" ? undefined : String(value)),
  boolean: (value) => ({ true: 1, false: 0 })[String(value)]
}

const kinds = {
  id: "number",
  stars: "number",
  weight: "number",
  serial: "number",
  total: "number",
  paid: "boolean",
  dueOn: "time",
  sentAt: "time",
  note: "text",
  title: "text",
  state: "text"
}

const ordered = (test) => (value, operand) => value !== null && test(value, operand)

/** The reference. `in` gets a list of the one operand, and `between` gets it twice. */
const holds = {
  eq: (value, operand) => value === operand,
  ne: (value, operand) => value !== operand,
  in: (value, operand) => value === operand,
  notIn: (value, operand) => value !== operand,
  lt: ordered((value, operand) => value < operand),
  gte: ordered((value, operand) => value >= operand),
  between: ordered((value, operand) => value === operand)
}

const wrap = (operator, operand) =>
  operator === "between" ? [operand, operand] : /in$/i.test(operator) ? [operand] : operand

const ofInvoices = {
  columns: ["title", "lineCount"],
  include: {
    customer: { omit: ["name"] },
    lines: { columns: ["productId"], where: { productId: { in: [7, 8] } }, orderBy: { id: "desc" }, limit: 1 }
  },
  where: {
    OR: [{ paid: true }, { NOT: { dueOn: { lt: "2026-03-01" } } }],
    customer: { is: { name: { startsWith: "A" } } },
    lines: { count: { gte: 1 }, where: { productId: 7 }, every: { id: { between: [1, 2] } } },
    terms: { eq: { days: 1 } }
  },
  orderBy: [{ customer: { name: "asc" } }, { total: "desc" }],
  limit: 2,
  offset: 0
}

const ofPosts = {
  include: {
    tags: { through: { columns: "weight" }, where: { through: { weight: 1 } }, orderBy: { through: { weight: "asc" } } }
  },
  where: { commentCount: { gt: 0 }, tags: { count: 1, where: { through: { NOT: { weight: 1 } } }, none: { id: 9 } } }
}

const ofLikes = {
  include: { subject: { on: { posts: { columns: ["title"] }, users: true } } },
  where: { subject: { is: {}, on: { posts: { id: 1 }, users: { name: "Ann" } } } }
}

/** Valid requests, which between them use every part of the grammar. */
const requests = [
  [spec, ofInvoices],
  [ClientSpec.make(offered), ofPosts],
  [ClientSpec.make(guest.likes.preload({ subject: true })), ofLikes]
]

const pathsIn = (value) =>
  typeof value === "object"
    ? [[], ...Object.keys(value).flatMap((key) => pathsIn(value[key]).map((path) => [key, ...path]))]
    : [[]]

const changed = (value, [key, ...rest], change) =>
  key === undefined
    ? change(value)
    : Object.assign(structuredClone(value), { [key]: changed(value[key], rest, change) })

const ways = [
  (query, { row }) =>
    Effect.flatMap(query, Schema.encodeUnknownEffect(Schema.Array(row))).pipe(
      Effect.catchTag("SchemaError", Effect.die)
    ),
  (query) => query.page(),
  (query) => query.count(),
  (query) => Stream.runCollect(query.stream()),
  (query) => Effect.catchReason(query.find(1), "QueryError", "NotFound", () => Effect.void)
]

describeEach(databases, "a fuzzed request", (database) =>
  layer(Layer.provideMerge(Layer.effectDiscard(seed), seeded(database)))((it) => {
    /** `draw` gives a request, its answer and whether that is right. A share of the answers must be of each sort. */
    const property = (title, count, draw, { obeyed = 0.05 } = {}) =>
      it.effect(title, () =>
        Effect.gen(function* () {
          const runs = yield* Effect.replicateEffect(Effect.gen(draw), count * scale)
          const wrong = runs.filter(({ answer, isRight = true }) => isCrash(answer) || !isRight)
          expect([...new Set(wrong.map(({ answer, sent }) => `${JSON.stringify(sent)} -> ${answer}`))]).toEqual([])
          const refused = runs.filter(({ answer }) => answer === "refused").length / runs.length
          expect(refused).toBeGreaterThan(0.05)
          expect(1 - refused).toBeGreaterThanOrEqual(obeyed)
        }).pipe(Random.withSeed(title))
      )

    property("compares with the value that was written, or is refused", 600, function* () {
      const [field, kind] = yield* pick(Object.entries(kinds))
      const operator = yield* pick(Object.keys(holds))
      const operand = yield* pick([...operands[kind], null])
      const where = { [field]: { [operator]: wrap(operator, operand) } }
      const sent = yield* pick([{ where }, inUrl(where), brackets(where).join("&")])
      const answer = yield* send(sent, (query) => Effect.map(query, ids))
      // Between brackets, null is written as the word, which a field that is never null reads as text.
      const isWord = operand === null && kind === "text" && String(sent).startsWith("where%5B")
      const meaningOf = (value) => (value === null ? null : meanings[kind](value))
      const meant = meaningOf(isWord ? "null" : operand)
      const expected = ids(stored.filter((row) => holds[operator](meaningOf(row[field]), meant)))
      return { sent, answer, isRight: answer === "refused" || (meant !== undefined && `${answer}` === `${expected}`) }
    })

    property("takes any operand under any operator without failing", 600, function* () {
      const field = yield* pick(Object.keys(stored[0]))
      const own = [...Object.keys(holds), "like", "contains"]
      const composite = ["eq", "ne", "arrayContains", "arrayOverlaps", "jsonContains"]
      const operator = yield* pick(field in kinds || field === "seal" ? own : composite)
      const operand = yield* pick(yield* pick([anything, operands[kinds[field] ?? "other"]]))
      const where = { [field]: { [operator]: wrap(operator, operand) } }
      const sent = yield* pick([{ where }, brackets(where).join("&")])
      return { sent, answer: yield* send(sent) }
    })

    property("takes any value at any place without failing, however it is run", 300, function* () {
      const value = yield* pick(yield* pick([anything, [{}, [], null, true, 1, "id"]]))
      const [from, request] = yield* pick(requests)
      const json = changed(request, yield* pick(pathsIn(request).slice(1)), () => value)
      const sent = yield* pick([json, json, brackets(json.where).join("&")])
      return { sent, answer: yield* send(sent, yield* pick(ways), from) }
    })

    property(
      "is refused for a stray key at any place",
      100,
      function* () {
        const key = yield* pick(["stray", "", "0", "constructor", "sql"])
        const add = (part) => (Array.isArray(part) ? [...part, { [key]: 1 }] : { ...Object(part), [key]: 1 })
        const [from, request] = yield* pick(requests)
        const path = yield* pick(pathsIn(request))
        const json = changed(request, path, add)
        const sent = path[0] === "where" ? yield* pick([json, inUrl(json.where), brackets(json.where).join("&")]) : json
        const [answer, without] = [yield* send(sent, undefined, from), yield* send(request, undefined, from)]
        return { sent, answer, isRight: answer === "refused" && Array.isArray(without) }
      },
      { obeyed: 0 }
    )

    property("has an effect or is refused, however a parameter is spelt", 300, function* () {
      const [name, values] = yield* pick([
        ["fields", ["note", " note ", "note,,id", "lines.id", "note;id", '["note"]']],
        ["include", ["lines", "lines,customer", "lines.", "true"]],
        ["sort", ["-id", "- id", "-id,title", "+title", "id desc", "--id"]],
        ["limit", ["1", " 1", "lines: 1", "lines :1", "1,2", "1.5", "1e0", "lines:"]],
        ["offset", ["1", "+1", "1,2", "0x1"]],
        ["where", ['{"paid":true}', "true", "false", "True", '{"id":1,"id":{"gt":0}}', "null"]]
      ])
      const ending = yield* pick(
        ["", "", "", "[]", "%5B%5D", "[0]", "[paid]", "%5Bpaid%5D", "%255Bpaid%255D", ".paid"].concat([
          "[",
          "]",
          "[][]",
          "[paid][eq]",
          "[paid]x",
          " ",
          ":"
        ])
      )
      const sent = `${yield* pick([name, name, name, name.toUpperCase()])}${ending}=${yield* pick(values)}`
      const [answer, plain] = [yield* send(sent), yield* send("")]
      const text = (rows) => JSON.stringify(rows, (_, value) => (typeof value === "bigint" ? `${value}` : value))
      return { sent, answer, isRight: text(answer) !== text(plain) }
    })

    property("takes any value in a well-formed cursor without failing", 300, function* () {
      const [field, kind] = yield* pick([...Object.entries(kinds), ["seal", "other"], ["lineCount", "number"]])
      const json = { columns: [], orderBy: { [field]: yield* pick(["asc", "desc"]) }, limit: 1 }
      const { next } = yield* send(json, (query) => query.page())
      const values = [...operands[kind], null, true, { bigint: "1" }, { bytes: "00" }, { number: "NaN" }]
      const value = yield* pick(values)
      const answer = yield* send({ ...json, after: withFirstKey(next, value) }, yield* pick(ways))
      return { sent: { field, value }, answer }
    })
  })
)
