import { Schema } from "effect"
import { Catalog, ClientSpec, Fragment, Op, Plan } from "effect-preload"
import { describe, expect, it } from "vitest"
import { db, guest, offered, offerOn, refusal, search } from "./fixture.ts"

const spec = ClientSpec.make(offered)
const ofJson = (input, options?) => refusal(ClientSpec.make(offered, options).json, input)
const ofUrl = (text, options?) => refusal(ClientSpec.make(offered, options).params, search(text))
const nest = (levels, wrap, inner) => Array.from({ length: levels }).reduce(wrap, inner)

describe("a name that is not offered", () => {
  const inJson =
    (text) =>
    (name, { json } = spec) =>
      refusal(json, JSON.parse(text.replace("NAME", name)))
  const inUrl =
    (text) =>
    (name, { params } = spec) =>
      refusal(params, search(text.replace("NAME", name)))
  const places = [
    ...[
      '{"include":{"author":"NAME"}}',
      '{"include":{"author":{"columns":["NAME"]}}}',
      '{"include":{"comments":{"omit":["NAME"]}}}',
      '{"include":{"comments":{"include":{"NAME":true}}}}',
      '{"include":{"comments":{"where":{"NAME":1}}}}',
      '{"include":{"comments":{"orderBy":{"NAME":"asc"}}}}',
      '{"include":{"tags":{"through":["NAME"]}}}',
      '{"include":{"tags":{"orderBy":{"through":{"NAME":"asc"}}}}}',
      '{"where":{"author":{"is":{"NAME":"x"}}}}',
      '{"where":{"NOT":{"comments":{"some":{"NAME":1}}}}}',
      '{"where":{"comments":{"count":1,"where":{"author":{"is":{"NAME":"x"}}}}}}',
      '{"where":{"tags":{"every":{"through":{"NAME":"x"}}}}}',
      '{"where":{"title":{"NAME":"x"}}}',
      '{"orderBy":{"author":{"NAME":"asc"}}}',
      '{"NAME":{}}'
    ].map((text) => [text, inJson(text)] as const),
    ...[
      "fields=author.NAME",
      "fields=comments.NAME.name",
      "fields=tags.through.NAME",
      "include=author.NAME",
      "sort=author.NAME",
      "sort=comments.NAME",
      "limit=NAME:1",
      'where={"author":{"is":{"NAME":"x"}}}'
    ].map((text) => [text, inUrl(text)] as const)
  ]
  const secrets = ["email", "passwordHash", "authorId", "addedBy"]

  it.for(places)("is refused as unknown in %s", ([, refuse]) => {
    for (const name of [...secrets, "__proto__", "constructor", "toString"]) {
      expect(refuse(name)).toMatch(new RegExp(`: Unknown [a-z ]+ "${name}"\\. `))
    }
  })

  it.for(places)("is never suggested in %s", ([, refuse]) => {
    for (const name of secrets) {
      const near = `${name.slice(0, -1)}Z`
      expect(refuse(near)).not.toContain(name)
    }
    expect(secrets.filter((name) => refuse("zzzzzzzzzzzzzzzz").includes(name))).toEqual([])
  })

  it.for(places)("is refused in the same words whether it is hidden or sensitive, in %s", ([, refuse]) => {
    const hidden = Catalog.restrict(guest, {
      users: { hide: ["passwordHash"] },
      comments: { hide: ["authorId"] },
      post_tags: { hide: ["addedBy"] }
    })
    const twin = ClientSpec.make(offerOn(hidden))
    for (const name of secrets) expect(refuse(name, twin)).toBe(refuse(name))
  })

  it("includes whatever the base query leaves out", () => {
    const { json } = ClientSpec.make(db.posts.omit("views").preload({ author: "name" }))
    expect(refusal(json, { columns: ["views"] })).toMatch(/^columns.0: Unknown column/)
    expect(refusal(json, { where: { views: "1" } })).toMatch(/^where.views: Unknown name/)
    expect(refusal(json, { orderBy: { author: { email: "asc" } } })).toMatch(/^orderBy.author.email: Unknown sort key/)
    expect(refusal(json, { include: { comments: true } })).toMatch(/^include.comments: Unknown association/)
    expect(refusal(json, { where: { comments: { some: {} } } })).toMatch(/^where.comments: Unknown name/)
  })

  it("is not named when a cursor is refused for it", () => {
    const { json } = ClientSpec.make(db.users.orderBy({ passwordHash: "asc" }))
    expect(refusal(json, { after: "1.x.y" })).toBe(
      "after: A cursor would show a sort key that the client may not read. Offer it, or use offset."
    )
  })

  it("includes a sort through a to-one that the base filters", () => {
    const { json } = ClientSpec.make(db.posts.preload({ author: { where: { name: "Ann" } } }))
    expect(refusal(json, { orderBy: { author: { name: "asc" } } })).toMatch(/Unknown sort key "author"/)
  })

  it("includes what filterable and sortable leave out", () => {
    const options = { filterable: ["title", "author.name"], sortable: ["createdAt"] }
    expect(
      ofJson({ where: { title: "x", author: { is: { name: "x" } } }, orderBy: { createdAt: "asc" } }, options)
    ).toBe("accepted")
    expect(ofJson({ where: { author: { is: { bossId: 1 } } } }, options)).toMatch(/Unknown name "bossId"/)
    expect(ofJson({ where: { comments: { some: {} } } }, options)).toMatch(/Unknown name "comments"/)
    expect(ofUrl("sort=title", options)).toBe('sort: Unknown sort key "title". Use one of: createdAt.')
  })

  it.for(["lock", "compute", "from", "recurse", "sql", "offset"])("includes the option %s", (option) => {
    expect(ofJson({ include: { comments: { [option]: 1 } } })).toMatch(`include.comments.${option}: Unknown option`)
  })
})

describe("a mistake", () => {
  it.for([
    [null, ": Expected an object, but got null."],
    [{ columns: ["title", "titel"] }, 'columns.1: Unknown column "titel". Did you mean "title"?'],
    [{ columns: [1] }, "columns.0: Expected the name of a column, but got a number."],
    [{ columns: [], omit: [] }, ": Give columns or omit, not both."],
    [{ include: { author: false } }, "include.author: Expected true, a column"],
    [{ include: { author: { where: {} } } }, 'include.author.where: Unknown option "where"'],
    [{ where: [] }, "where: Expected a filter, but got a list."],
    [{ where: Fragment.sql`true` }, "where: Expected a filter"],
    [{ where: { id: Op.gt(0) } }, "where.id: Expected"],
    [{ where: { id: undefined } }, "where.id: Expected"],
    [{ where: { id: {} } }, "where.id: Give a value, or one of: eq, ne,"],
    [{ where: { id: "1" } }, "where.id: Expected number"],
    [{ where: { id: null } }, "where.id: Expected number"],
    [{ where: { id: { in: [1, 1.5] } } }, "where.id.in.1: Expected an integer"],
    [{ where: { id: { like: "1" } } }, 'where.id.like: Unknown operator "like"'],
    [{ where: { id: { between: [1] } } }, "where.id.between: Expected a list of two values."],
    [{ where: { rating: 6 } }, "where.rating: Expected a value between 1 and 5"],
    [{ where: { rating: { gt: null } } }, "where.rating.gt: Null has no order."],
    [{ where: { status: "gone" } }, "where.status: Expected"],
    [{ where: { views: { gt: "many" } } }, "where.views.gt: "],
    [{ where: { createdAt: { gt: "soon" } } }, "where.createdAt.gt: "],
    [{ where: { createdAt: "+275760-09-13T00:00:00Z" } }, "where.createdAt: A date must lie in the years 1 to 9999."],
    [{ where: { title: "a\0b" } }, "where.title: A text may hold neither NUL"],
    [{ where: { meta: { jsonContains: { "\ud800": 1 } } } }, "where.meta.jsonContains: A text may hold neither"],
    [{ where: { title: { like: "a\\" } } }, "where.title.like: The pattern ends in a backslash."],
    [{ where: { labels: { arrayContains: [null] } } }, "where.labels.arrayContains: A null element"],
    [{ where: { meta: { gt: 1 } } }, 'where.meta.gt: Unknown operator "gt"'],
    [{ where: { id: [1, 2] } }, 'where.id: Expected one value, but got a list. To match any of several, write {"in":'],
    [{ where: { comments: true } }, "where.comments: Ask with one of: some, none, every, count."],
    [{ orderBy: { author: {} } }, "orderBy.author: Name a field to sort by"],
    [{ where: { OR: {} } }, "where.OR: Expected a list"],
    [{ where: { comments: {} } }, "where.comments: Ask with one of: some, none, every, count."],
    [{ where: { comments: { where: {} } } }, "where.comments.where: Here where says which rows to count."],
    [{ orderBy: { title: "up" } }, "orderBy.title: Expected one of: asc, desc,"],
    [{ orderBy: { meta: "asc" } }, 'orderBy.meta: Unknown sort key "meta"'],
    [{ orderBy: { comments: { id: "asc" } } }, 'orderBy.comments: Unknown sort key "comments"'],
    [{ limit: 0 }, "limit: Expected a whole number from 1 to 100."],
    [{ limit: null }, "limit: Expected a whole number from 1 to 100."],
    [{ after: "nonsense" }, "after: The cursor is damaged."],
    [{ after: "x", offset: 1 }, "after: Give after or offset, not both."]
  ])("in %j is an issue with a path", ([input, expected]) => {
    expect(ofJson(input).slice(0, expected.length)).toBe(expected)
  })

  it.for([
    ["fields=titel", 'fields: Unknown field "titel". Did you mean "title"?'],
    ["fields=author.", 'fields: Unknown field "".'],
    ["include=autor", 'include: Unknown association "autor". Did you mean "author"?'],
    ["sort=comments", 'sort: Unknown sort key "".'],
    ["sort=title.length", 'sort: Unknown sort key "title.length".'],
    ["sort=id,id,id,id,id", "sort: The list may have at most 4 items."],
    ["limit=ten", "limit: Expected a whole number from 1 to 100."],
    ["limit=comments:101", "limit: Expected a whole number from 1 to 100."],
    ["limit=author:1", 'limit: Unknown list "author". Use one of: comments, tags.'],
    ["offset=-1", "offset: Expected a whole number from 0 to 1000."],
    ["where={", "where: Expected a filter written as JSON."],
    ['where={"id":{"gt":"x"}}', "where.id.gt: Expected number"]
  ])("in ?%s names its parameter", ([text, expected]) => {
    expect(ofUrl(text).slice(0, expected.length)).toBe(expected)
  })
})

describe("a cap", () => {
  const deep = { include: { comments: { include: { author: true } } } }

  it.for([
    ["maxLimit", 7, { limit: 7 }, "limit"],
    ["maxLimitPerParent", 7, { include: { tags: { limit: 7 } } }, "include.tags.limit"],
    ["maxOffset", 7, { offset: 7 }, "offset"],
    ["rows", 20 + 400 + 400, deep, "include.comments.include.author"],
    ["depth", 2, deep, "include.comments.include.author"],
    ["depth", 2, { where: { comments: { some: { author: { is: {} } } } } }, "where.comments.some.author"],
    ["depth", 2, { include: { comments: { orderBy: { author: { id: "asc" } } } } }, "include.comments.orderBy.author"],
    [
      "nodes",
      3,
      { where: { tags: { some: {} } }, orderBy: { author: { id: "asc" } }, include: { tags: true } },
      "include.tags"
    ],
    ["nodes", 2, { where: { tags: { count: { gt: 1, lt: 5 } } } }, "where.tags.count"],
    [
      "filterSize",
      3,
      { where: { id: { gt: 1, lt: 5 } }, include: { tags: { where: { id: 1 } } } },
      "include.tags.where"
    ],
    ["filterSize", 3, { where: { OR: [{}, {}] } }, "where.OR.1"],
    ["sortKeys", 2, { orderBy: { id: "asc", title: "asc" } }, "orderBy"],
    ["listLength", 3, { where: { id: { in: [1, 2, 3] } } }, "where.id.in"],
    ["listLength", 3, { where: { meta: { jsonContains: { a: [1, 2] } } } }, "where.meta.jsonContains"],
    ["textLength", 3, { where: { title: { contains: "abc" } } }, "where.title.contains"],
    ["textLength", 3, { where: { meta: { eq: { abc: 1 } } } }, "where.meta.eq"]
  ])("of %s allows %i, and no more", ([cap, most, input, path]) => {
    expect(ofJson(input, { [cap]: most })).toBe("accepted")
    expect(ofJson(input, { [cap]: most - 1 }).split(": ")[0]).toBe(path)
  })

  it("is set for one node by a limit in the base query", () => {
    const { json } = ClientSpec.make(db.posts.limit(500).preload({ comments: { limit: 3 } }))
    expect(refusal(json, { limit: 500, include: { comments: true } })).toBe("accepted")
    expect(refusal(json, { include: { comments: { limit: 4 } } })).toMatch("from 1 to 3.")
  })

  it("bounds a recursive base", () => {
    const { params } = ClientSpec.make(db.users.preload({ boss: { recurse: true } }), { depth: 2 })
    expect(refusal(params, { include: "boss.boss" })).toBe("accepted")
    expect(refusal(params, { include: "boss.boss.boss" })).toMatch(/^include: /)
  })

  it("stops input that is huge, deep or circular", () => {
    const circular = {}
    circular.NOT = circular
    const roomy = { filterSize: 1e9 }
    expect(ofJson({ where: circular }, roomy)).toMatch("nested too deeply")
    expect(ofJson({ where: nest(100_000, (NOT) => ({ NOT }), {}) })).toMatch("nested too deeply")
    expect(ofJson({ where: { meta: { eq: nest(100_000, (inner) => [inner], 1) } } })).toMatch("at most 100 parts")
    expect(ofJson({ where: { price: "1e9999" } })).toMatch("at most 256 digits")
    expect(ofJson({ columns: new Array(100_000).fill("id") })).toMatch("at most 100 items")
    expect(ofJson({ ["x".repeat(100_000)]: 1 }).length).toBeLessThan(400)
    expect(ofUrl(`fields=${"id,".repeat(100_000)}`)).toBe("fields: It may have at most 100 items.")
    expect(ofUrl("include=comments.author&limit=100,comments:100")).toMatch("over 10000 rows")
  })
})

describe("ClientSpec.make", () => {
  it.for([
    [() => ClientSpec.make(db.posts.lock("update")), "posts.lock: A client's query cannot lock rows."],
    [
      () => ClientSpec.make(db.posts.preload({ tags: { offset: 1 } })),
      "posts.tags.offset: A base query has no offset."
    ],
    [() => ClientSpec.make(guest.users.columns("email")), 'Unknown column "email"'],
    [() => ClientSpec.make(Catalog.restrict(db, { user: {} }).posts), 'Unknown table "user"'],
    [() => ClientSpec.make(db.posts, { maxLimt: 1 }), 'Did you mean "maxLimit"?'],
    [() => ClientSpec.make(db.posts, { rows: Infinity }), "ClientSpec.rows: Expected a whole number"],
    [() => ClientSpec.make(db.posts, { defaultLimit: 101 }), "It is over maxLimit, which is 100."],
    [() => ClientSpec.make(offered, { sortable: ["author.nam"] }), 'Did you mean "author.name"?'],
    [() => ClientSpec.make(Schema.decodeSync(spec.json)({})), "A client's query cannot be a base."]
  ])("throws for the server's own mistake: %#", ([make, message]) => {
    expect(make).toThrow(message)
  })

  it("gives queries that Plan takes, and that encode as they came", () => {
    const params = { fields: "title,author.name" }
    const query = Schema.decodeSync(spec.params)(params)
    expect(Plan.make(query)).toMatchObject({
      columns: ["id", "userId", "title"],
      limited: true,
      children: [{ name: "author" }]
    })
    expect(["where", "first", "findMany", "attach"].filter((method) => method in query)).toEqual([])
    expect(Schema.encodeSync(spec.params)(query)).toEqual(params)
    expect(() => Schema.encodeSync(spec.json)(query)).toThrow("Only a query that this Schema decoded")
  })
})
