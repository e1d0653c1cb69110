import { type MysqlServer, startMysqlServer } from "./mysqlServer.ts"

/** With `MYSQLD=/path/to/mysqld`, the MySQL suites run on that MySQL 8 and not on MariaDB. */
export const mysqld: string | undefined = process.env.MYSQLD || undefined

const settings = ["--skip-log-bin", "--performance-schema=OFF", "--innodb-doublewrite=OFF"]

/** Starts an empty MySQL on a free loopback port. Under root, the account `nobody` must be able to run it. */
export const startMysql = async (): Promise<MysqlServer> => {
  if (mysqld === undefined) throw new Error("MYSQLD is not set")
  return startMysqlServer("mysql", settings, [mysqld, "--initialize-insecure"], [mysqld, "--mysqlx=OFF"])
}
