// Paths into documents, countDistinct and ignoreCase.
import { Schema } from "effect"
import { Model } from "effect/schema"
import { Association, Catalog, Op, Table } from "effect-preload"
import { type R, row, value } from "./exact.ts"

const { Int, NullOr, String: Text, Struct } = Schema

class Page extends Model.Class<Page>("Page")({
  id: Int,
  upId: NullOr(Int),
  role: Schema.Literals(["admin", "guest"]),
  document: Struct({
    style: Struct({ theme: Text, size: Schema.optionalKey(Int) }),
    at: Schema.Date,
    tags: Schema.Array(Text),
    pair: Schema.Tuple([Int, Text]),
    words: Schema.Record(Text, Text),
    shape: Schema.Union([Struct({ radius: Schema.Number }), Struct({ side: Int })]),
    packed: Schema.fromJsonString(Struct({ n: Int })),
    any: Schema.Json
  }),
  draft: NullOr(Struct({ body: Text })),
  vault: Model.Sensitive(Struct({ pin: Text })),
  login: Model.Field({ select: Struct({ name: Text, hash: Text }), json: Struct({ name: Text }) })
}) {}

const pages = Table.make("pages", Page, { primaryKey: "id" })
const db = Catalog.make([pages], {
  pages: {
    up: Association.belongsTo(pages, { foreignKey: "upId" }),
    down: Association.hasMany(pages, { foreignKey: "upId" })
  }
})
const bare = db.pages.columns()

row(
  bare.compute({
    theme: { path: "document.style.theme" },
    size: { path: "document.style.size" },
    at: { path: "document.at" },
    tag: { path: "document.tags.0" },
    second: { path: "document.pair.1" },
    word: { path: "document.words.hello" },
    radius: { path: "document.shape.radius" },
    any: { path: "document.any.a.0" },
    body: { path: "draft.body" },
    above: { path: "up.document.style.theme" }
  })
).is<
  R<{
    id: number
    theme: string
    size: number | null
    at: Date
    tag: string | null
    second: string
    word: string | null
    radius: number | null
    any: Schema.Json
    body: string | null
    above: string | null
  }>
>()

// @ts-expect-error
bare.compute({ v: { path: "document.style.them" } })
// @ts-expect-error
bare.compute({ v: { path: "document.tags.length" } })
// @ts-expect-error
bare.compute({ v: { path: "document.at.getTime" } })
// @ts-expect-error
bare.compute({ v: { path: "document.packed.n" } })
// @ts-expect-error
Catalog.restrict(db, { pages: { hide: ["vault"] } }).pages.compute({ v: { path: "vault.pin" } })

const secrets = bare.compute({ pin: { path: "vault.pin" }, hash: { path: "login.hash" }, name: { path: "login.name" } })
row(secrets).is<R<{ id: number; pin: string; hash: string; name: string }>>()
value(secrets.json.Type).is<R<{ id: number; name: string }>>()
const declared = Catalog.extend(db, { computed: { pages: { pin: { path: "vault.pin" } } } })
value(declared.pages.columns("pin").json.Type).is<R<{ id: number }>>()
// @ts-expect-error
Catalog.restrict(declared, { pages: { hide: ["vault"] } }).pages.add("pin")

row(bare.compute({ n: { countDistinct: "down.role" } })).is<R<{ id: number; n: number }>>()
row(db.pages.groups({ compute: { n: { countDistinct: "upId" } } })).is<R<{ n: number }>>()
// @ts-expect-error
bare.compute({ n: { countDistinct: "down" } })
// @ts-expect-error
db.pages.groups({ compute: { n: { countDistinct: true } } })

db.pages.where({ role: Op.eq("ADMIN", { ignoreCase: true }), OR: [{ role: Op.in(["Guest"], { ignoreCase: true }) }] })
db.pages.where({ OR: ["a"].map(Op.contains).map((role) => ({ role })) })
db.pages.where({ OR: [1].map(Op.eq).map((id) => ({ id })) })
// @ts-expect-error
db.pages.where({ role: Op.eq("ADMIN") })
// @ts-expect-error
db.pages.where({ id: Op.eq("1", { ignoreCase: true }) })
// @ts-expect-error
db.pages.where({ id: Op.eq(1, { ignoreCase: true }) })
// @ts-expect-error
Op.like("a%", { ignoreCase: true })
