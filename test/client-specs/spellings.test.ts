/** What real clients write is read as it was meant, or refused with the form to use. */
import { Effect, Schema } from "effect"
import { Catalog, ClientSpec, Table } from "effect-preload"
import { describe, expect, it } from "vitest"
import { createTable, idsOf, suite } from "../support/index.ts"
import { refusal } from "./fixture.ts"
import { base, parsed, seed, withFirstKey } from "./invoices.ts"

const spec = ClientSpec.make(base)
const decode = (text) => Schema.decodeEffect(spec.params)(parsed(text))
const load = (text) => Effect.flatten(decode(text))
const ofUrl = (text, from = spec) => refusal(from.params, parsed(text))

suite("a query string", seed, (test) => {
  test("filters with brackets, by each field's type", function* () {
    for (const [text, expected] of [
      ["where[paid]=true", [1, 3]],
      ["where%5Bpaid%5D=false", [2]],
      ["where.paid=false", [2]],
      ["where[title]=true", [1]],
      ["where[title]=1", [2]],
      ["where[title]=a,b", [3]],
      ["where[serial]=9007199254740993", [3]],
      ["where[stars]=null", [2]],
      ["where[stars][gt]=0&where[stars][lt]=5", [3]],
      ["where[id][in]=1,3", [1, 3]],
      ["where[id][in]=1&where[id][in]=2", [1, 2]],
      ["where[id][between][1]=3&where[id][between][0]=2", [2, 3]],
      ["where[title][in][]=a,b&where[title][in][]=1", [2, 3]],
      ["where[OR][0][id]=1&where[OR][1][NOT][paid]=true", [1, 2]],
      ["where[lines][some][productId]=8", [1]],
      ["where[lines][none]={}", [2]],
      ["where[lines][count]=1", [3]],
      ["where[customer][is]=null", []],
      ["where[codes][arrayContains][]=2", [2]],
      ["where[codes][]=3&where[codes][]=16", [3]],
      ["where[words][arrayContains]=true", [1]],
      ["where[reminders]=null", [2]],
      ['where[extra][jsonContains]={"n":2}', [2]],
      ['where[paid]=true&where={"customerId":1}', [1]],
      ["where[seal]=++++", [1]],
      ["where[sentAt]=2026-03-02T00:00:00+02:00", [1]],
      ['where={"sentAt":{"in":["2026-03-02T00:00:00.000000+0200"]}}', [1]]
    ]) {
      expect([text, yield* idsOf(load(text))]).toEqual([text, expected])
    }
  })

  test("gives what its clean form gives", function* () {
    for (const [text, clean] of [
      ["fields[]=note&fields[]=paid", "fields=note,paid"],
      ["fields%5B%5D=note&include[0]=lines", "fields=note&include=lines"],
      ["sort[10]=-id&sort[2]=paid", "sort=paid,-id"],
      ["limit=lines: 1, 2", "limit=lines:1,2"],
      ["after=&where=&offset=", ""],
      ["after=&offset=1", "offset=1"],
      ["whereabouts=x&limit_hint=1&page[size]=1", ""]
    ]) {
      expect(yield* load(text)).toEqual(yield* load(clean))
    }
  })

  test("is refused for a cursor that holds no UUID, where the Schema asks for one", function* () {
    const uuids = ["0c6f0a4e-1b52-4d0e-9a37-5d1f6b8c2e01", "7d2e9b10-64af-4c83-b5d9-0e3a7f41c902"]
    yield* createTable(
      "keys",
      { id: { pg: "uuid", sqlite: "TEXT", mysql: "CHAR(36)" } },
      uuids.map((id) => [id])
    )
    const Key = Schema.Struct({ id: Schema.String.check(Schema.isUUID()) })
    const keys = ClientSpec.make(Catalog.make([Table.make("keys", Key, { primaryKey: "id" })], {}).keys)
    const { next } = yield* (yield* Schema.decodeEffect(keys.params)({ limit: "1" })).page()
    expect(ofUrl(`after=${next}`, keys)).toBe("accepted")
    expect(ofUrl(`after=${withFirstKey(next, "x")}`, keys)).toMatch(/^after: The cursor is damaged/)
  })

  test("is refused for a cursor that holds no real time", function* () {
    const { next } = yield* (yield* decode("sort=dueOn&limit=1")).page()
    const after = (value) => ofUrl(`sort=dueOn&after=${withFirstKey(next, value)}`)
    expect(after("2026-02-28T00:00:00Z")).toBe("accepted")
    for (const value of ["2026-13-01T00:00:00Z", "2026-02-30", "2026-01-01T25:00:00Z", "2026-01-01T00:00:00+99:00"]) {
      expect(after(value)).toMatch(/^after: The cursor is damaged/)
    }
  })
})

it.for([
  ['where={"dueOn":"2026-02-30"}', "where.dueOn: The calendar has no such date"],
  ['where={"reminders":{"arrayContains":["2026-04-31"]}}', "where.reminders.arrayContains: The calendar has no such"],
  ['where={"terms":{"eq":{"days":1,"from":"2026-02-30"}}}', "where.terms.eq: The calendar has no such date"],
  ['where={"terms":{"eq":{"days":1,"more":1}}}', "where.terms.eq.more: "],
  ["where[sentAt]=2026-03-02T00:00:00.0001Z", "where.sentAt: A time may have at most three decimals"],
  ["where[sentAt]=2026-03-02+02:00", "where.sentAt: Write a time in ISO 8601"],
  ['where={"reminders":["2026-03-02"]}', "where.reminders: An array of times or of bytes cannot be compared"],
  ["where[codes][arrayContains]=1.5", "where.codes.arrayContains.0: Expected an integer"],
  ["where[serial][gt]=0x10", "where.serial.gt: Write a number in decimal digits"],
  ["where[total]=", "where.total: Write a number in decimal digits"],
  ["where[weight][lt]=NaN", "where.weight.lt: NaN has no order"],
  ['where={"id":1.0000000000000000001}', "where: A number has more digits than JSON keeps"],
  ['where={"id":{"gt":1},"id":{"lt":3}}', "where: An object has a key twice"],
  ['where={"paid":True}', "where: Expected a filter written as JSON. Write true, false and null in lower case."],
  ["where={'paid':true}", "where: Expected a filter written as JSON. Put names and text in double quotes."],
  ["where={paid:true}", "where: Expected a filter written as JSON. Put names in double quotes."],
  ["where=%257B%257D", "where: Expected a filter written as JSON. It was percent-encoded twice."],
  ["where[paid]=True", "where.paid: Expected true or false, in lower case"],
  ["where[id]=1&where[id]=2", 'where.id: Expected one value, but got a list. To match any of several, write {"in":'],
  ["where[id]=1&where[id][gt]=0", "where.id: This is given in two forms"],
  ["where[note]=null", "where.note: This could be null or the word"],
  ["where[title][in]=a,b", "where.title.in: This could be one text or several"],
  ["where[extra][jsonContains][n]=1", "where.extra.jsonContains: Brackets cannot go inside a value"],
  ["where[__proto__][id]=1", 'where.__proto__: Unknown name "__proto__"'],
  ["where[OR][][id]=1", "where[OR][][id]: Write this parameter as in where[views][gte]=10."],
  ["sort[id]=desc", "sort[id]: Write this parameter as in sort=-views"],
  ["orderBy=id", "orderBy: Write this parameter as in sort=-views"],
  ["sort=id&sort[]=paid", "sort: Give all the keys in one form"],
  ["limit=1&limit=2", "limit: One list has two limits"]
])("?%s is refused with its cause", ([text, expected]) => {
  expect(ofUrl(text).slice(0, expected.length)).toBe(expected)
})

it("a number that parsing a body has changed is refused", () => {
  const ofBody = (where) => refusal(spec.json, JSON.parse(`{"where":${where}}`))
  expect(ofBody('{"extra":{"jsonContains":{"n":9007199254740993}}}')).toMatch("more digits than JSON keeps")
  expect(ofBody('{"weight":{"lt":1e999}}')).toMatch("out of range")
  expect(ofBody('{"extra":{"jsonContains":{"n":1e21}}}')).toBe("accepted")
})

it("a Schema may respell an operand on purpose", () => {
  const Row = Schema.Struct({ id: Schema.Int, code: Schema.Trim, size: Schema.NumberFromString })
  const { rows } = Catalog.make([Table.make("rows", Row, { primaryKey: "id" })], {})
  expect(ofUrl("where[code]=+7+&where[size]=1.50", ClientSpec.make(rows))).toBe("accepted")
  expect(ofUrl("where[size]=0x10", ClientSpec.make(rows))).toMatch("decimal digits")
})

describe("filterable, as an object,", () => {
  const filterable = { "lines.productId": ["eq"], customerId: ["eq", "in"], title: ["startsWith"], paid: true }
  const listed = ClientSpec.make(base, { filterable })

  it.for([
    ["where[customerId]=1&where[paid][ne]=true&where[title][startsWith]=a", "accepted"],
    ["where[lines][some][productId]=1", "accepted"],
    ["where[OR][0][title][ilike]=a", 'where.OR.0.title.ilike: Unknown operator "ilike". Use one of: startsWith.'],
    ["where[title]=a", "where.title: Give an operator, one of: startsWith."],
    ["where[lines][some][productId][gt]=1", 'where.lines.some.productId.gt: Unknown operator "gt"'],
    ["where[lines][count]=5", 'where.lines.count: Unknown question "count"'],
    ["where[id]=1", 'where.id: Unknown name "id"']
  ])("answers ?%s", ([text, expected]) => {
    expect(ofUrl(text, listed).slice(0, expected.length)).toBe(expected)
  })

  it("allows a count apart from the other questions", () => {
    const counting = ClientSpec.make(base, { filterable: { ...filterable, lines: ["count"] } })
    expect(ofUrl("where[lines][count][gt]=1&where[lines][where][productId]=7", counting)).toBe("accepted")
    expect(ofUrl("where[lines][some]={}", counting)).toMatch('Unknown question "some"')
  })

  it("is described for OpenAPI", () => {
    expect(JSON.stringify(Schema.toJsonSchemaDocument(listed.json))).toContain(
      "title (startsWith), lines (some none every)"
    )
  })

  it.for([
    [{ customerId: ["ilike"] }, 'ClientSpec.filterable.customerId.ilike: Unknown operator "ilike"'],
    [{ customer: ["count"] }, 'Unknown operator "count". Use one of: is.'],
    [{ customerId: [] }, "Expected true, or a list of operators"],
    [{ customerid: true }, 'Did you mean "customerId"?']
  ])("throws for %j", ([wrong, message]) => {
    expect(() => ClientSpec.make(base, { filterable: wrong })).toThrow(message)
  })
})
