import { join } from "node:path"
import { freePort, runTool, serverFolder, startProcess } from "./process.ts"

/** With `MYSQLD=/path/to/mysqld`, the MySQL suites run on that MySQL 8 and not on MariaDB. */
export const mysqld: string | undefined = process.env.MYSQLD || undefined

const settings = [
  "--skip-log-bin",
  "--performance-schema=OFF",
  "--innodb-flush-log-at-trx-commit=0",
  "--innodb-flush-method=nosync",
  "--innodb-doublewrite=OFF",
  // A long run of the property tests prepares more statements than the default allows.
  "--max-prepared-stmt-count=1000000"
]

/** Starts an empty MySQL on a free loopback port. Under root, the account `nobody` must be able to run it. */
export const startMysql = async (): Promise<{ readonly url: string; readonly close: () => Promise<void> }> => {
  if (mysqld === undefined) throw new Error("MYSQLD is not set")
  const folder = serverFolder("mysql")
  const common = ["--no-defaults", `--datadir=${join(folder.path, "data")}`, ...settings]
  await runTool(mysqld, [...common, "--initialize-insecure"], folder.path)

  const port = await freePort()
  const server = await startProcess({
    command: mysqld,
    args: [
      ...common,
      "--bind-address=127.0.0.1",
      `--port=${port}`,
      `--socket=${join(folder.path, "socket")}`,
      "--mysqlx=OFF"
    ],
    cwd: folder.path,
    ready: /ready for connections/,
    abort: "SIGKILL"
  })
  return { url: `mysql://root@127.0.0.1:${port}/`, close: () => server.stop("SIGKILL").then(folder.remove) }
}
