import { Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Association, Catalog, Op, Table } from "effect-preload"
import { expect } from "vitest"
import { chinookMissing, describeUnless, loadChinook, suite } from "../support/index.ts"

const { Int, NullOr, String, Struct } = Schema

const pascalCase = (name: string) => name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())

const store = (columnNames: "snake_case" | "PascalCase") => {
  const named = (name: string) => ({ columnNames, sqlName: columnNames === "PascalCase" ? pascalCase(name) : name })
  const artists = Table.make("artists", Struct({ artistId: Int, name: String }), {
    ...named("artist"),
    primaryKey: "artistId"
  })
  const genres = Table.make("genres", Struct({ genreId: Int, name: String }), {
    ...named("genre"),
    primaryKey: "genreId"
  })
  const albums = Table.make("albums", Struct({ albumId: Int, artistId: Int, title: String }), {
    ...named("album"),
    primaryKey: "albumId"
  })
  const tracks = Table.make(
    "tracks",
    Struct({ trackId: Int, albumId: Int, genreId: Int, name: String, composer: NullOr(String), milliseconds: Int }),
    { ...named("track"), primaryKey: "trackId" }
  )
  return Catalog.make([artists, albums, tracks, genres], {
    artists: { albums: Association.hasMany(albums, { foreignKey: "artistId" }) },
    albums: { tracks: Association.hasMany(tracks, { foreignKey: "albumId" }) },
    tracks: { genre: Association.belongsTo(genres, { foreignKey: "genreId", required: true }) }
  })
}

describeUnless(chinookMissing, "sample data", () =>
  suite("Chinook", loadChinook, (test, database) => {
    const db = store(database.dialect === "pg" ? "snake_case" : "PascalCase")
    /** The rows of plain SQL, whose names stand in braces. */
    const plain = (text: string) =>
      SqlClient.SqlClient.use((sql) => {
        const statement = text.replace(/\{(\w+)\}/g, (_, name) => (database.dialect === "pg" ? name : pascalCase(name)))
        return sql.unsafe(statement).values
      })
    const joined = `{artist} a LEFT JOIN {album} b ON b.{artist_id} = a.{artist_id} LEFT JOIN {track} t ON t.{album_id} = b.{album_id}`

    test("artists, albums, tracks and genres equal the plain join", function* () {
      const artists = yield* db.artists.withColumns({
        albums: { columns: "title", include: { tracks: { columns: ["name", "composer"], include: { genre: "name" } } } }
      })
      const rows = artists.flatMap(({ albums, name: artist }): ReadonlyArray<ReadonlyArray<unknown>> =>
        albums.length === 0
          ? [[artist, null, null, null, null]]
          : albums.flatMap(({ title, tracks }) => tracks.map((t) => [artist, title, t.name, t.composer, t.genre.name]))
      )
      expect(rows).toHaveLength(3503 + 71)
      expect(rows).toEqual(
        yield* plain(`SELECT a.{name} AS artist, b.{title}, t.{name} AS track, t.{composer}, g.{name} AS genre
        FROM ${joined} LEFT JOIN {genre} g ON g.{genre_id} = t.{genre_id}
        ORDER BY a.{artist_id}, b.{album_id}, t.{track_id}`)
      )
      expect(Object.keys(artists[0].albums[0].tracks[0])).toEqual([
        "trackId",
        "albumId",
        "genreId",
        "name",
        "composer",
        "genre"
      ])
    })

    test("artists by playing time equal the plain GROUP BY", function* () {
      const artists = yield* db.artists
        .compute({ time: { sum: "albums.tracks.milliseconds" } })
        .where({ time: Op.gt(10_000_000) })
        .orderBy({ time: "desc" })
      const expected = yield* plain(`SELECT a.{artist_id}, sum(t.{milliseconds}) AS total FROM ${joined}
      GROUP BY a.{artist_id} HAVING sum(t.{milliseconds}) > 10000000 ORDER BY total DESC`)
      expect(artists.length).toBeGreaterThan(10)
      expect(artists.map(({ artistId, time }) => [artistId, time])).toEqual(expected.map((row) => row.map(Number)))
    })
  })
)
