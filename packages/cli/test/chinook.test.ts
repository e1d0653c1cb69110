import { expect, it } from "@effect/vitest"
import { BigDecimal, Effect } from "effect"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import {
  chinookMissing,
  DatabaseUrl,
  describeEach,
  describeUnless,
  loadChinook,
  mysql,
  postgres,
  sqlite
} from "../../../test/support/index.ts"
import { associationsIn, compile, execute, loadAll, makeProject, run } from "./support.ts"

describeUnless(chinookMissing, "Chinook", () =>
  describeEach([postgres, sqlite, mysql], "pull, check and diagram", (database) => {
    it.effect("give a catalog whose every association loads", () =>
      Effect.gen(function* () {
        yield* loadChinook
        const env = { DATABASE_URL: yield* DatabaseUrl }
        const file = join(makeProject(), "src", "db.ts")
        expect(yield* run(["pull", "--out", file], env)).toEqual({ code: 0, stdout: `Wrote ${file}.\n`, stderr: "" })
        const source = readFileSync(file, "utf8")
        expect((yield* run(["pull", "--out", file, "--force"], env)).stderr).toBe("")
        expect(readFileSync(file, "utf8")).toBe(source)
        expect(associationsIn((yield* run(["pull"], env)).stdout)).toEqual(associationsIn(source))
        expect(yield* run(["check", file, "--strict"], env)).toEqual({
          code: 0,
          stdout: `${file} matches the database.\n`,
          stderr: ""
        })

        const { db } = yield* Effect.promise(() => import(file))
        expect(yield* loadAll(source, db)).toEqual({
          "album.artist": 347,
          "album.tracks": 3503,
          "artist.albums": 347,
          "customer.supportRep": 59,
          "customer.invoices": 412,
          "employee.reportsToEmployee": 7,
          "employee.customers": 59,
          "employee.employeesByReportsTo": 7,
          "genre.tracks": 3503,
          "invoice.customer": 412,
          "invoice.invoiceLines": 2240,
          "invoiceLine.invoice": 2240,
          "invoiceLine.track": 2240,
          "mediaType.tracks": 3503,
          "playlist.playlistTracks": 8715,
          "playlist.tracks": 8715,
          "playlistTrack.playlist": 8715,
          "playlistTrack.track": 8715,
          "track.album": 3503,
          "track.mediaType": 3503,
          "track.genre": 3503,
          "track.invoiceLines": 2240,
          "track.playlistTracks": 8715,
          "track.playlists": 8715
        })
        const invoice = yield* db.invoice.withColumns({ customer: "lastName" }).find(1)
        expect([invoice.invoiceDate, BigDecimal.format(invoice.total), invoice.customer.lastName]).toEqual([
          new Date("2021-01-01"),
          "1.98",
          "Köhler"
        ])

        const use = 'export const name = (row: (typeof query.schema)["Type"]): string | null => row.artist.name'
        expect(compile(`${source}const query = db.album.withColumns({ artist: "name" })\n${use}`)).toBe("")

        const { code, stdout } = yield* run(["diagram", file])
        expect(code).toBe(0)
        expect(stdout).toContain('"artist" ||--o{ "album" : "albums / artist"')
        expect(stdout.match(/--o\{/g)).toHaveLength(11)

        yield* execute(
          database.dialect === "pg"
            ? "ALTER TABLE track DROP COLUMN composer"
            : "ALTER TABLE Track DROP COLUMN Composer"
        )
        expect(yield* run(["check", file], env)).toMatchObject({
          code: 1,
          stdout: expect.stringMatching(/^error track\.composer: /)
        })
      }).pipe(Effect.provide(database.layer()))
    )
  })
)
