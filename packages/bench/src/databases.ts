import { existsSync, mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { DatabaseSync } from "node:sqlite"
import { Client } from "pg"
import { type PostgresServer, startPostgres } from "../../../test/support/postgres.ts"
import { type DatasetName, datasets, script } from "./data.ts"

/** The databases of one run. Each is made when a section first asks for it. */
export interface Databases extends AsyncDisposable {
  /** The URL of a PostgreSQL database that holds the dataset. */
  readonly postgres: (dataset: DatasetName) => Promise<string>
  /** The path of a SQLite file that holds the dataset. */
  readonly sqlite: (dataset: DatasetName) => string
}

export const withClient = async <A>(url: string, use: (client: Client) => Promise<A>): Promise<A> => {
  const client = new Client({ connectionString: url })
  await client.connect()
  return use(client).finally(() => client.end())
}

/** Every dataset fits in the buffers, and no background work starts in the middle of a measurement. */
const settings = {
  shared_buffers: "1536MB",
  autovacuum: "off",
  checkpoint_timeout: "1h",
  wal_level: "minimal",
  max_wal_senders: 0
}

const fill = async (server: PostgresServer, dataset: DatasetName): Promise<string> => {
  await withClient(server.url, (client) => client.query(`create database ${dataset}`))
  const url = new URL(`/${dataset}`, server.url).href
  await withClient(url, async (client) => {
    await client.query(script(datasets[dataset], "postgres"))
    await client.query("vacuum")
  })
  return url
}

export const makeDatabases = (): Databases => {
  const urls: Partial<Record<DatasetName, string>> = {}
  let server: PostgresServer | undefined
  let folder: string | undefined
  return {
    postgres: async (dataset) => (urls[dataset] ??= await fill((server ??= await startPostgres(settings)), dataset)),
    sqlite: (dataset) => {
      const file = join((folder ??= mkdtempSync(join(tmpdir(), "effect-preload-bench-"))), `${dataset}.sqlite`)
      const isNew = !existsSync(file)
      using database = new DatabaseSync(file)
      if (isNew) database.exec(script(datasets[dataset], "sqlite"))
      return file
    },
    [Symbol.asyncDispose]: async () => {
      if (folder !== undefined) rmSync(folder, { recursive: true })
      await server?.close()
    }
  }
}
