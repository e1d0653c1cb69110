/** What of the shared suites cannot run on SQLite's other drivers, and why. */

/** These need Node's files, processes or sockets, so they are not bundled for workerd. */
export const nodeOnlyFiles = [
  "client-specs/{http,statuses}.test.ts",
  "databases/{deployments,mysql,postgres,rows-read}.test.ts",
  "drift/{bigints,infer,large,pull,pull-again,sqlite-times,types}.test.ts",
  "drivers/{d1,durable-object,libsql,workers}.test.ts",
  "faults/server.test.ts",
  "properties/{coverage,no-eval,planner}.test.ts",
  "queries/{chinook,generated-additions,recipes}.test.ts",
  "{docs,statements,support}/*",
  "writes/payloads.test.ts"
]

const cloudflare = ["d1", "sqlite-do"]

const byTitle: ReadonlyArray<readonly [drivers: ReadonlyArray<string>, title: RegExp, reason: string]> = [
  [["libsql"], /^rows read/, "it replays the statements on Node's SQLite"],
  [["libsql", ...cloudflare], /^typical (queries|writes)/, "it pins the SQL of Node's driver"],
  [cloudflare, /the process is in New York/, "a Worker is always in UTC"],
  [cloudflare, /tables of one name in two SQL schemas/, "Cloudflare allows no ATTACH"],
  [cloudflare, /more values than SQLite binds/, "its statement is longer than Cloudflare allows"],
  [cloudflare, /filters nest past SQLite's limit/, "its filters are deeper than Cloudflare allows"],
  [
    ["sqlite-do"],
    /moment, and a snapshot|writer that never rests|is the same one, and|tenants by client/,
    "an object has one database, and one connection to it"
  ],
  [["sqlite-do"], /stores 100,000 rows/, "it expects in one statement more than Cloudflare takes"],
  [["d1"], /a snapshot that is interrupted|applies onDelete to nested|with another write/, "D1 has no transactions"],
  [["d1"], /could not read back is not stored|rolled back, if a trigger/, "D1 cannot roll a statement back"]
]

export const reasonToSkip = (driver: string, title: string): string | undefined =>
  byTitle.find(([drivers, pattern]) => drivers.includes(driver) && pattern.test(title))?.[2]

/** A test also ends where it makes a project on disk, and on D1 where it or the library needs a transaction. */
export const excuseFor = (driver: string, failure: string): string | undefined => {
  if (failure.includes("This test needs Node")) return "it imports a file that it writes"
  const transacts = /transactions are not supported in D1|has no transactions/.test(failure)
  return driver === "d1" && transacts ? "D1 has no transactions" : undefined
}
