import { type MysqlServer, startMysqlServer } from "./mysqlServer.ts"
import { findExecutable } from "./process.ts"

export const mariadbd: string | undefined = findExecutable("mariadbd")

const settings = ["--skip-name-resolve", "--innodb-log-file-size=16M", "--innodb-doublewrite=0", "--debug-no-sync"]

/** Starts an empty MariaDB on a free loopback port, from the machine's own installation. */
export const startMariadb = async (): Promise<MysqlServer> => {
  if (mariadbd === undefined) throw new Error("mariadbd is not installed")
  const install = ["mariadb-install-db", "--auth-root-authentication-method=normal", "--skip-test-db"] as const
  return startMysqlServer("mariadb", settings, install, [mariadbd])
}
