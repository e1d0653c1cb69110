import { spawn } from "node:child_process"
import { once } from "node:events"
import { join } from "node:path"
import { beforeAll, expect, it } from "vitest"

let url: string

// The service runs as its command runs it, on a free port.
beforeAll(async () => {
  const child = spawn(process.execPath, ["--conditions=effect-preload-source", join(import.meta.dirname, "main.ts")], {
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"]
  })
  const exited = once(child, "exit")
  url = await new Promise<string>((resolve, reject) => {
    let output = ""
    child.stdout.on("data", (chunk) => {
      const address = /curl '(http:\/\/127\.0\.0\.1:\d+)\//.exec((output += chunk))
      if (address) resolve(address[1])
    })
    void exited.then(() => reject(new Error(`The service ended early:\n${output}`)))
  })
  return async () => {
    child.kill()
    await exited
  }
})

type Request = { body?: object; method?: string; tenant?: string; token?: string }

const send = async (path: string, { body, method = "POST", tenant = "1", token }: Request = {}) => {
  const headers = {
    "content-type": "application/json",
    "x-tenant": tenant,
    ...(token && { authorization: `Bearer ${token}` })
  }
  const response = await fetch(url + path, { headers, ...(body && { method, body: JSON.stringify(body) }) })
  const text = await response.text()
  return { status: response.status, text, json: () => JSON.parse(text) }
}

const ann = { token: "ann-token" }
const dee = { token: "dee-token", tenant: "2" }

it("gives the fields and includes that the client chose", async () => {
  const page = await send("/posts?fields=title,author.name,comments.body&limit=1,comments:1")
  expect(page.json().rows).toEqual([
    {
      id: 29,
      userId: 3,
      title: "Post 29",
      author: { id: 3, name: "Cy" },
      comments: [{ id: 57, postId: 29, body: "Comment 57" }]
    }
  ])
})

it("shows email addresses to members alone, and tokens to nobody", async () => {
  expect((await send("/posts/3?include=author")).json().author).toEqual({ id: 1, name: "Ann" })
  expect((await send("/posts/3?include=author", ann)).json().author).toEqual({
    id: 1,
    name: "Ann",
    email: "ann@example.com"
  })
  const refused = await send("/posts?fields=author.email")
  expect([refused.status, refused.json().message]).toEqual([400, expect.stringContaining('Unknown field "email"')])
  expect((await send("/posts?fields=author.token", ann)).status).toBe(400)
  expect((await send("/posts", { token: "wrong" })).status).toBe(401)
})

it("shows a draft to its author alone", async () => {
  expect((await send("/posts/30", ann)).json().published).toBe(false)
  expect((await send("/posts/30", { token: "bob-token" })).status).toBe(404)
  expect((await send("/posts/30")).status).toBe(404)
})

it("pages by keyset, and exports the same rows as a stream", async () => {
  const pages = []
  for (let after = ""; after !== "&after=null"; after = `&after=${pages.at(-1).next}`) {
    pages.push((await send(`/posts?fields=title${after}`)).json())
  }
  expect(pages.map(({ rows }) => rows.length)).toEqual([10, 10, 4])
  const lines = (await send("/posts/export?fields=title")).text.trim().split("\n")
  expect(lines.map((line) => JSON.parse(line))).toEqual(pages.flatMap(({ rows }) => rows))
  expect((await send(`/posts?sort=title&after=${pages[0].next}`)).status).toBe(400)
})

it("writes, and answers with a graph that shows the write", async () => {
  const body = { title: "New", body: "Text", published: false }
  expect((await send("/posts", { body })).status).toBe(401)
  const post = await send("/posts", { ...ann, body })
  expect([post.status, post.json()]).toMatchObject([201, { ...body, id: 31, author: { id: 1, name: "Ann" } }])

  const comment = await send("/posts/31/comments", { ...ann, body: { body: "First" } })
  expect(comment.json()).toMatchObject({
    body: "First",
    author: { name: "Ann" },
    post: { title: "New", commentCount: 1 }
  })
  expect((await send("/posts/31/comments", { token: "bob-token", body: { body: "No" } })).status).toBe(404)
})

const tagged = (...names: Array<string>) => ({ upsert: names.map((name) => ({ name })) })

const create = async (who: Request, ...tags: Array<string>) => {
  const body = { title: "Tagged", body: "", published: true, tags: tagged(...tags) }
  return (await send("/posts", { ...who, body })).json()
}

it("edits a post and its tags at the version that the client saw", async () => {
  const post = await create(ann, "sql", "effect")
  const edit = (body: object, who: Request = ann) => send(`/posts/${post.id}`, { ...who, method: "PATCH", body })
  const edited = await edit({ version: 1, title: "Edited", tags: { ...tagged("sql", "new"), others: "unlink" } })
  const sql = post.tags.find(({ name }) => name === "sql")
  expect(edited.json()).toMatchObject({ title: "Edited", version: 2, tags: [sql, { name: "new" }] })

  expect((await edit({ version: 1, title: "Late" })).status).toBe(409)
  expect((await edit({ title: "Not mine" }, { token: "bob-token" })).status).toBe(404)
  for (const body of [{ userId: 2 }, { tenantId: 2 }, { title: "" }, { author: { update: { name: "Eve" } } }]) {
    expect((await edit(body)).status).toBe(400)
  }
  expect((await send(`/posts/${post.id}?fields=title,version`)).json()).toMatchObject({ title: "Edited", version: 2 })
})

it("keeps each tenant to its own rows, in writes as in reads", async () => {
  const [ours, theirs] = [await create(ann, "shared"), await create(dee, "shared")]
  expect(theirs).toMatchObject({ author: { name: "Dee" }, tags: [{ name: "shared" }] })
  expect(theirs.tags[0].id).not.toBe(ours.tags[0].id)
  expect((await send("/posts", { tenant: "2" })).json().rows.map(({ id }) => id)).toEqual([theirs.id])

  expect((await send(`/posts/${theirs.id}`, ann)).status).toBe(404)
  expect((await send(`/posts/${ours.id}`, { ...dee, method: "PATCH", body: { title: "Mine" } })).status).toBe(404)
  expect((await send(`/posts/${ours.id}/comments`, { ...dee, body: { body: "Hello" } })).status).toBe(404)
  expect((await send("/posts", { ...dee, tenant: "1" })).status).toBe(401)
  expect((await send("/posts", { tenant: "1 OR 2" })).status).toBe(400)
})

it("describes itself in OpenAPI", async () => {
  const { components, paths } = (await send("/openapi.json")).json()
  const [, row] = Object.entries<any>(components.schemas).find(([name]) => name.startsWith("PostRow"))!
  expect(row.required).toEqual(["id"])
  expect(Object.keys(row.properties.author.anyOf[0].properties)).toEqual(["id", "name", "email"])
  expect(paths["/posts"].get.parameters[0]).toMatchObject({ name: "fields", in: "query" })
})
