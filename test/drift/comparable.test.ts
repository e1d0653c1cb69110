// check finds the keys that the database cannot compare.
import { expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"
import * as Drift from "effect-preload/Drift"
import { SqlClient } from "effect/sql"
import { describeEach, isMariadb, mysql, postgres } from "../support/index.ts"
import { execute } from "./support.ts"

/** Makes a table with a column of each type, and gives the findings for an association between each pair of them. */
const checkPairs = Effect.fnUntraced(function* (types) {
  const names = types.map((_, index) => `c${index}`)
  yield* execute(`CREATE TABLE things (id int PRIMARY KEY, ${types.map((type, index) => `c${index} ${type}`)})`)
  const fields = Object.fromEntries(["id", ...names].map((name) => [name, Schema.NullOr(Schema.String)]))
  const things = Table.make("things", Schema.Struct(fields), { primaryKey: "id" })
  const pairs = names.flatMap((a, index) => names.slice(index).map((b) => [a, b]))
  const associations = pairs.map(([a, b]) => [a + b, Association.hasMany(things, { foreignKey: b, references: a })])
  const findings = yield* Drift.check(Catalog.make([things], { things: Object.fromEntries(associations) }))
  return { pairs, findings: findings.filter(({ message }) => message.includes("cannot compare")) }
})

describeEach([postgres, mysql], "Keys that cannot be compared", (database) => {
  const test = (title, body) => it.effect(title, () => Effect.provide(Effect.gen(body), database.layer()))

  test("are those whose types have no equality, not even as text", function* () {
    const { findings } = yield* checkPairs(["int", "bigint", "decimal(9, 0)", "varchar(9)", "date"])
    expect(findings).toMatchObject(
      ["c0c4", "c1c4", "c2c4"].map((name) => ({ kind: "TypeMismatch", severity: "error", path: `things.${name}` }))
    )
    expect(findings[1].message).toMatch(/^"things" \(c1\) is bigint.* and "things" \(c4\) is date, which/)
  })

  if (database.dialect === "pg") {
    test("are a uuid and an integer, but neither of them and text", function* () {
      const { findings } = yield* checkPairs(["uuid", "int", "text", "name"])
      expect(findings.map(({ path }) => path)).toEqual(["things.c0c1"])
    })
  }

  if (database.dialect === "mysql") {
    test("are those whose collations the server refuses to mix", function* () {
      const collations =
        `utf8mb4_general_ci utf8mb4_unicode_ci utf8mb4_bin utf8mb3_general_ci utf8mb3_bin latin1_swedish_ci
        latin1_bin latin1_general_cs latin2_general_ci ascii_general_ci ascii_bin utf16_general_ci ucs2_general_ci
        utf32_bin`.split(/\s+/)
      const { findings, pairs } = yield* checkPairs(collations.map((name) => `varchar(9) COLLATE ${name}`))
      const [sql, mariadb] = [yield* SqlClient.SqlClient, yield* isMariadb]
      // MySQL also mixes UTF-16, UTF-32 and UCS-2 with other Unicode. MariaDB does not, and so neither does a query.
      const isWideMix = (pair) => {
        const [a, b] = pair.map((name) => collations[name.slice(1)])
        return a !== b && /^(utf|ucs)/.test(a) && /^(utf16|utf32|ucs2)/.test(b)
      }
      const refused = yield* Effect.filter(pairs, ([a, b]) =>
        !mariadb && isWideMix([a, b])
          ? Effect.succeed(true)
          : Effect.isFailure(sql.unsafe(`SELECT 1 FROM things WHERE ${a} = ${b}`).unprepared)
      )
      expect(findings.map(({ path }) => path)).toEqual(refused.map(([a, b]) => `things.${a}${b}`))
      expect(findings[0].message).toMatch(/is utf8mb4_general_ci and .* is utf8mb4_unicode_ci, .* one collation/)
    })
  }
})
