/** What MySQL's and MariaDB's servers have in common. */
import { join } from "node:path"
import { freePort, runTool, serverFolder, startProcess } from "./process.ts"

export interface MysqlServer {
  readonly url: string
  readonly close: () => Promise<void>
}

const sharedSettings = [
  "--innodb-flush-log-at-trx-commit=0",
  "--innodb-flush-method=nosync",
  // A long run of the property tests prepares more statements than the default allows.
  "--max-prepared-stmt-count=1000000"
]

/** Makes an empty data folder with the first command, and serves it on a free loopback port with the second. */
export const startMysqlServer = async (
  name: string,
  settings: ReadonlyArray<string>,
  [initializer, ...initializerArgs]: readonly [string, ...Array<string>],
  [command, ...args]: readonly [string, ...Array<string>]
): Promise<MysqlServer> => {
  const folder = serverFolder(name)
  const common = ["--no-defaults", `--datadir=${join(folder.path, "data")}`, ...sharedSettings, ...settings]
  await runTool(initializer, [...common, ...initializerArgs], folder.path)

  const port = await freePort()
  const server = await startProcess({
    command,
    args: [...common, "--bind-address=127.0.0.1", `--port=${port}`, `--socket=${join(folder.path, "socket")}`, ...args],
    cwd: folder.path,
    ready: /ready for connections/,
    abort: "SIGKILL"
  })
  return { url: `mysql://root@127.0.0.1:${port}/`, close: () => server.stop("SIGKILL").then(folder.remove) }
}
