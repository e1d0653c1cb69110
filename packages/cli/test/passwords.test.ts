import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { once } from "node:events"
import { createServer } from "node:net"
import { join } from "node:path"
import { onTestFinished } from "vitest"
import { describeEach, mysql, postgres } from "../../../test/support/index.ts"
import { makeProject, run } from "./support.ts"

/** Runs a command that must fail with `expected`, and print neither half of the password "hunter" + "2024". */
const fails = Effect.fnUntraced(function* (args, expected, env = {}) {
  const { code, stderr, stdout } = yield* run(args, env)
  expect([args, code, stderr]).toEqual([args, 2, expect.stringMatching(expected)])
  expect(stdout + stderr).not.toMatch(/hunter|2024/)
})

/** A server that answers PostgreSQL's greeting with an error. Gives its host and port. */
const refusing = (message) =>
  Effect.promise(async () => {
    const body = Buffer.from(`SFATAL\0C28P01\0M${message}\0\0`)
    const packet = Buffer.concat([Buffer.from([69, 0, 0, 0, body.length + 4]), body])
    const server = createServer((socket) => socket.on("error", () => {}).once("data", () => socket.end(packet)))
    onTestFinished(() => void server.close())
    await once(server.listen(0, "127.0.0.1"), "listening")
    return `127.0.0.1:${server.address().port}`
  })

it.live("a server's error loses the password, wherever the URL has it and however it is encoded", () =>
  Effect.gen(function* () {
    const host = yield* refusing("refused hunter 2024/ and hunter%202024%2F")
    for (const url of [
      `postgres://ann:hunter%202024%2F@${host}/shop?`,
      `postgresql://ann@${host}/shop?password=hunter%202024%2F&`
    ]) {
      yield* fails(["pull"], /refused \*\*\* and \*\*\*/, { DATABASE_URL: `${url}sslmode=disable` })
    }
  })
)

it.live("a malformed URL is refused without being repeated or tried", () =>
  Effect.gen(function* () {
    const host = yield* refusing("reached")
    for (const scheme of ["postgres", "mysql"]) {
      for (const rest of [
        `ann:hunter/2024@${host}/shop`,
        `ann:hunter#2024@${host}/shop`,
        `ann:hunter%zz2024@${host}/shop`,
        `ann:hunter2024@${host}x/shop`,
        // These parse, with a piece of the password as the database or as an option.
        `${host}/hunter2024@${host}/shop`,
        `${host}?hunter=2024@${host}/shop`,
        `ann@${host}/shop?password=hunter&2024`
      ]) {
        yield* fails(["pull", "--url", `${scheme}://${rest}`], /The URL is malformed/)
      }
    }
    yield* fails(["pull", "--url", `mysql://ann:hunter2024@${host}`], /names no database/)
    for (const url of [`oracle://ann:hunter2024@${host}`, `ann:hunter2024@${host}`, "user=ann password=hunter2024"]) {
      yield* fails(["pull", "--url", url], /not one of a database that is supported/)
    }
  })
)

it.live("a URL or a password in the wrong place is not repeated", () =>
  Effect.gen(function* () {
    const url = `postgres://ann:hunter2024@${yield* refusing("reached")}/shop`
    yield* fails([url], /must be pull/)
    yield* fails(["pull", url], /too many arguments/)
    yield* fails(["pull", `--uri=${url}`], /--uri/)
    yield* fails(["pull", `--url${url}`], /For usage/)
    yield* fails(["pull", "--password", "hunter2024"], /--password/)
    yield* fails(["pull", `--force=${url}`], /--force/)
    yield* fails(["pull", "--out", url], /--out/)
    yield* fails(["check", url], /--url/)
    yield* fails(["check", "user=ann password=hunter 2024"], /--url/)
  })
)

it.live("an error from the user's module loses the password", () =>
  Effect.gen(function* () {
    const folder = makeProject({ "db.ts": 'throw new Error("no hunter2024 in redis://:2024hunter@cache")' })
    const env = { DATABASE_URL: `postgres://ann:hunter2024@${yield* refusing("reached")}/shop` }
    for (const command of ["check", "diagram"]) {
      yield* fails([command, join(folder, "db.ts")], /no \*\*\* in redis:\/\/:\*\*\*@cache/, env)
    }
  })
)

describeEach([postgres, mysql], "A refused login", (database) => {
  it.live("names the user and not the password", () =>
    Effect.gen(function* () {
      const url = Object.assign(new URL(yield* database.create), { password: "hunter2024" })
      // The tests' PostgreSQL trusts every user that it has. MySQL answers an unknown one with a plugin chosen at random.
      if (database.dialect === "pg") url.username = "stranger"
      // Without TLS, the driver would not send a password to MySQL 8 at all.
      if (database.dialect === "mysql") url.searchParams.set("allowPublicKeyRetrieval", "true")
      const { code, stderr, stdout } = yield* run(["pull", "--url", url.href])
      expect([code, stderr]).toEqual([2, expect.stringMatching(`Could not read the database: .*${url.username}`)])
      expect(stdout + stderr).not.toContain("hunter")
    })
  )
})
