// The tables, keys, associations and names that pull writes.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import * as Drift from "effect-preload/Drift"
import * as Generate from "effect-preload/Generate"
import { SqlClient } from "effect/sql"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { DatabaseUrl, describeEach, mysql, postgres, sqlite } from "../support/index.ts"
import { associationsIn, compile, execute, loadAll, pull } from "./support.ts"

const errorsOf = (db) => Effect.map(Drift.check(db), (all) => all.filter(({ kind }) => kind !== "MissingIndex"))

const points = (column, table, references = "id") => `FOREIGN KEY (${column}) REFERENCES ${table} (${references})`

const shop = `
  CREATE TABLE countries (id int PRIMARY KEY, code varchar(2) NOT NULL UNIQUE);
  CREATE TABLE people (id int PRIMARY KEY, country varchar(2), parent_id int, ${points("country", "countries", "code")}, ${points("parent_id", "people")});
  CREATE TABLE profiles (id int PRIMARY KEY, ${points("id", "people")});
  CREATE TABLE messages (id int PRIMARY KEY, sender_id int NOT NULL, recipient_id int, created_by int, sender int,
    ${points("sender_id", "people")}, ${points("recipient_id", "people")}, ${points("created_by", "people")});
  CREATE TABLE follows (follower_id int, followee_id int, PRIMARY KEY (follower_id, followee_id),
    ${points("follower_id", "people")}, ${points("followee_id", "people")});
  CREATE TABLE customers (tenant_id int, id int, PRIMARY KEY (tenant_id, id));
  CREATE TABLE orders (number int NOT NULL UNIQUE, tenant_id int NOT NULL, buyer_id int NOT NULL,
    ${points("tenant_id, buyer_id", "customers", "tenant_id, id")}, ${points("tenant_id, buyer_id", "customers", "tenant_id, id")});
  CREATE TABLE visits (person_id int, country_code varchar(2), ${points("person_id", "people")}, ${points("country_code", "countries", "code")});
  CREATE VIEW senders AS SELECT sender_id FROM messages;
  INSERT INTO countries VALUES (1, 'NZ');
  INSERT INTO people VALUES (1, 'NZ', NULL), (2, NULL, 1), (3, NULL, 1);
  INSERT INTO profiles VALUES (2);
  INSERT INTO messages VALUES (1, 1, 2, 3, 0), (2, 1, NULL, NULL, 0);
  INSERT INTO follows VALUES (1, 2), (1, 3);
  INSERT INTO customers VALUES (1, 1), (1, 2), (2, 2);
  INSERT INTO orders VALUES (10, 1, 2);
  INSERT INTO visits VALUES (2, 'NZ'), (2, 'NZ');
`

const hostileColumns = [
  ..."__proto__ AND OR NOT through constructor toString user_id userId _tag 2fa 1 größe 名前 ? $1 a.b class".split(" "),
  "user id",
  'say "hi"',
  "`${process.exit(3)}`",
  "*/ // \\",
  "line\nbreak\u2028\u202e"
]
const hostileTables = [
  "__proto__",
  "AND",
  "class",
  "db",
  "Schema",
  "constructor",
  "then",
  "a b",
  "a_b",
  "9",
  "--",
  '"); throw 1; ("',
  "表"
]

describeEach([postgres, sqlite, mysql], "pull", (database) => {
  const test = (title, body) => it.effect(title, () => Effect.provide(Effect.gen(body), database.layer()))

  test("writes keys, views, and naturally named associations in both directions", function* () {
    yield* execute(shop)
    const { db, source, warnings } = yield* pull()
    expect(associationsIn(source)).toEqual({
      countries: ["people: hasMany(people)", "visits: hasMany(visits)", "peopleViaVisits: manyToMany(people)"],
      customers: ["orders: hasMany(orders)"],
      follows: ["follower: belongsTo(people)", "followee: belongsTo(people)"],
      messages: [
        "senderPerson: belongsTo(people)",
        "recipient: belongsTo(people)",
        "createdByPerson: belongsTo(people)"
      ],
      orders: ["buyer: belongsTo(customers)"],
      people: [
        "countryRecord: belongsTo(countries)",
        "parent: belongsTo(people)",
        "followsByFollower: hasMany(follows)",
        "followsByFollowee: hasMany(follows)",
        "messagesBySender: hasMany(messages)",
        "messagesByRecipient: hasMany(messages)",
        "messagesCreatedBy: hasMany(messages)",
        "children: hasMany(people)",
        "profile: hasOne(profiles)",
        "visits: hasMany(visits)",
        "followees: manyToMany(people)",
        "followers: manyToMany(people)",
        "countries: manyToMany(countries)"
      ],
      profiles: ["person: belongsTo(people)"],
      visits: ["person: belongsTo(people)", "country: belongsTo(countries)"]
    })
    expect(source).toContain('senderPerson: Association.belongsTo(people, { foreignKey: "senderId", required: true })')
    expect(source).toContain('recipient: Association.belongsTo(people, { foreignKey: "recipientId" })')
    expect(warnings.map((warning) => warning.split(".")[0])).toEqual([
      "senders: It has no key",
      "visits: It has no key"
    ])

    expect(Object.entries(yield* loadAll(source, db)).filter(([, count]) => count === 0)).toEqual([])
    expect(yield* db.people.columns().withColumns({ followees: [], followers: [], countries: "code" }).find(2)).toEqual(
      {
        id: 2,
        followees: [],
        followers: [{ id: 1 }],
        countries: [{ id: 1, code: "NZ" }]
      }
    )
    expect((yield* db.orders.preload({ buyer: true }).find(10)).buyer).toEqual({ tenantId: 1, id: 2 })
    expect(yield* db.senders).toEqual([{ senderId: 1 }, { senderId: 1 }])
    expect(yield* errorsOf(db)).toEqual([])
    expect((yield* Generate.catalog()).source).toBe(source)
  })

  test("keeps any name as text, and gives each thing its own", function* () {
    const sql = yield* SqlClient.SqlClient
    const mark = database.dialect === "mysql" ? "`" : '"'
    const quote = (name) => mark + name.replaceAll(mark, mark + mark) + mark
    const columns = hostileColumns.map((name) => `${quote(name)} int NOT NULL`)
    const values = hostileColumns.map((_, index) => index)
    yield* sql.unsafe(`CREATE TABLE wide (${columns}, PRIMARY KEY (${quote("__proto__")}))`).unprepared
    yield* sql.unsafe(`INSERT INTO wide VALUES (${values})`).unprepared
    for (const name of hostileTables.map(quote)) {
      const keys = ["through_id", "constructor_id"].map((column) => points(column, "wide", quote("__proto__")))
      yield* sql.unsafe(`CREATE TABLE ${name} (id int PRIMARY KEY, through_id int, constructor_id int, ${keys})`)
        .unprepared
      yield* sql.unsafe(`INSERT INTO ${name} VALUES (1, 0, 0)`).unprepared
    }
    const { db, source, warnings } = yield* pull()
    const [row] = yield* db.wide
    expect(Object.values(row)).toEqual(values)
    expect(row).toMatchObject({ proto: 0, and: 1, throughColumn: 4, userId: 8, größe: 12, sayHi: 19 })
    expect(Object.keys(db)).toHaveLength(hostileTables.length + 1)
    // Two to the parent, their two inverses, and the two ways across.
    expect(Object.values(yield* loadAll(source, db))).toEqual(new Array(hostileTables.length * 6).fill(1))
    expect(source).not.toMatch(/[\u2028\u202e]/)
    expect(warnings).toEqual([])
    expect(yield* errorsOf(db)).toEqual([])
    for (const { sql: statement } of yield* Drift.check(db)) yield* sql.unsafe(statement).unprepared
    expect(yield* Drift.check(db)).toEqual([])
    const typed = yield* pull({ language: "typescript" })
    expect(Object.keys(typed.db)).toEqual(Object.keys(db))
    expect((yield* Generate.catalog({ language: "typescript", previous: typed.module })).source).toBe(typed.source)
    for (const text of database.dialect === "pg" ? [source, typed.source] : [])
      expect(compile(`${text}\ndb.wide.where({ and: 1 }).orderBy({ or: "asc" })`)).toBe("")
  })

  test("leaves out the tables that it is told to, and refuses a name that is not there", function* () {
    expect((yield* Effect.flip(Generate.catalog())).message).toContain("There is no table to read")
    yield* execute(shop)
    const { db, warnings } = yield* pull({ exclude: ["customers", "senders", "visits"] })
    expect(Object.keys(db)).toEqual(["countries", "follows", "messages", "orders", "people", "profiles"])
    expect(warnings).toEqual([
      expect.stringMatching(/^orders: Its foreign key \(tenant_id, buyer_id\) has no association/)
    ])
    expect((yield* Effect.flip(Generate.catalog({ exclude: ["peopel"] }))).message).toContain('Did you mean "people"?')
    expect((yield* Effect.flip(Generate.catalog({ schemas: ["nowhere"] }))).message).toContain('schema "nowhere"')
  })

  test("names itself in the path of each mistake", function* () {
    yield* execute("CREATE TABLE users (id int PRIMARY KEY)")
    const mistakes = [
      [{ exclude: ["users"] }, "Generate.catalog"],
      [{ exclude: ["user"] }, "Generate.catalog.exclude.user"],
      [{ exclude: [1] }, "Generate.catalog.exclude"],
      [{ schemas: ["nowhere"] }, "Generate.catalog.schemas.nowhere"],
      [{ schema: [] }, "Generate.catalog.schema"],
      [{ infer: "yes" }, "Generate.catalog.infer"],
      [{ bigint: "Number" }, "Generate.catalog.bigint"],
      [{ language: "ts" }, "Generate.catalog.language"],
      [{ previous: "export const db = 1" }, "Generate.catalog.previous"]
    ]
    for (const [options, path] of mistakes) {
      expect((yield* Effect.flip(Generate.catalog(options))).reason).toMatchObject({ _tag: "InvalidSpec", path })
    }
  })

  if (database.dialect !== "pg") {
    test("reads a boolean as an integer when its default is neither 0 nor 1", function* () {
      yield* execute(`CREATE TABLE votes (id int PRIMARY KEY,
        sign boolean NOT NULL DEFAULT -1, level boolean DEFAULT '2', seen boolean DEFAULT 1, sent boolean DEFAULT FALSE)`)
      const { db, warnings } = yield* pull()
      yield* execute("INSERT INTO votes (id) VALUES (1)")
      expect(yield* db.votes).toEqual([{ id: 1, sign: -1, level: 2, seen: true, sent: false }])
      expect(warnings.map((warning) => warning.split(",")[0])).toEqual([
        "votes.sign: Its default",
        "votes.level: Its default"
      ])
      expect(yield* Drift.check(db)).toEqual([])
    })
  }

  if (database.dialect === "pg") {
    test("finds the foreign keys that only partitions declare", function* () {
      yield* execute(`
        CREATE SCHEMA parts;
        CREATE TABLE users (id int PRIMARY KEY);
        CREATE TABLE staff (id int PRIMARY KEY);
        CREATE TABLE shops (id int PRIMARY KEY) PARTITION BY RANGE (id);
        CREATE TABLE parts.shops_1 PARTITION OF shops FOR VALUES FROM (0) TO (10);
        CREATE TABLE payments (id int PRIMARY KEY, user_id int NOT NULL, shop_id int, payee int) PARTITION BY RANGE (id);
        CREATE TABLE parts.payments_1 PARTITION OF payments FOR VALUES FROM (0) TO (10);
        CREATE TABLE parts.payments_2 PARTITION OF payments FOR VALUES FROM (10) TO (20) PARTITION BY RANGE (id);
        CREATE TABLE parts.payments_2a PARTITION OF parts.payments_2 DEFAULT;
        CREATE TABLE parts.payments_rest PARTITION OF payments DEFAULT;
        ALTER TABLE parts.payments_1 ADD ${points("user_id", "users")}, ADD ${points("payee", "users")};
        ALTER TABLE parts.payments_2a ADD ${points("user_id", "users")}, ADD ${points("payee", "staff")},
          ADD ${points("shop_id", "parts.shops_1")};
        INSERT INTO users VALUES (1);
        INSERT INTO shops VALUES (2);
        INSERT INTO payments VALUES (1, 1, NULL, NULL), (11, 1, 2, NULL), (21, 99, NULL, NULL);
      `)
      for (const options of [{}, { schemas: ["public"] }]) {
        const { db, source, warnings } = yield* pull(options)
        expect(yield* loadAll(source, db)).toEqual({
          "payments.user": 2,
          "payments.shop": 1,
          "shops.payments": 1,
          "users.payments": 2
        })
        expect(warnings).toEqual([expect.stringMatching(/^payments: Its partitions point \(payee\) at different/)])
      }
    })

    test("warns of what the role cannot read, and leaves its transaction usable", function* () {
      const sql = yield* SqlClient.SqlClient
      yield* execute(`
        CREATE TABLE accounts (id int PRIMARY KEY, name text, secret text, seen timestamptz);
        CREATE TABLE audits (id int PRIMARY KEY, account_id int);
        CREATE VIEW names AS SELECT name FROM accounts;
        CREATE TABLE offers (id int PRIMARY KEY, ends date);
        INSERT INTO offers VALUES (1, 'infinity');
        GRANT SELECT (id, name) ON accounts TO PUBLIC;
        GRANT SELECT ON offers TO PUBLIC;
      `)
      // A role that every server has, with no rights to the tables of an application.
      const asReader = Effect.andThen(sql`SET LOCAL ROLE pg_signal_backend`, pull({ infer: true }))
      const { db, warnings } = yield* sql.withTransaction(asReader)
      expect(Object.keys(db)).toEqual(["accounts", "audits", "names", "offers"])
      expect(warnings).toEqual([
        expect.stringMatching(/^accounts: This connection cannot read "secret", "seen" \(permission denied/),
        expect.stringMatching(/^audits: This connection cannot read it .* Grant SELECT/),
        expect.stringMatching(/^names: This connection cannot read it/),
        expect.stringMatching(/^offers\.ends: It has values/),
        expect.stringMatching(/^names: It has no key/),
        expect.stringMatching(/^audits\.account_id: .* could not be read/)
      ])
    })

    test("reads several schemas, partitions, materialized views and generated columns", function* () {
      yield* execute(`
        CREATE SCHEMA auth;
        CREATE TYPE "Schema" AS ENUM ('a');
        CREATE TYPE auth."Schema" AS ENUM ('b');
        CREATE DOMAIN label AS text NOT NULL;
        CREATE TABLE auth.users (id int8 GENERATED ALWAYS AS IDENTITY PRIMARY KEY, role auth."Schema" NOT NULL);
        CREATE TABLE auth.sessions (id serial PRIMARY KEY, user_id int NOT NULL);
        INSERT INTO auth.sessions VALUES (1, 99);
        ALTER TABLE auth.sessions ADD FOREIGN KEY (user_id) REFERENCES auth.users NOT VALID;
        CREATE TABLE events (id int, year int, PRIMARY KEY (id, year)) PARTITION BY LIST (year);
        CREATE TABLE events_2020 PARTITION OF events FOR VALUES IN (2020);
        CREATE TABLE users (id int PRIMARY KEY, gone int, role "Schema", name label, twice int GENERATED ALWAYS AS (id * 2) STORED,
          account_id int NOT NULL REFERENCES auth.users, event_id int, year int, FOREIGN KEY (event_id, year) REFERENCES events);
        ALTER TABLE users DROP COLUMN gone;
        CREATE UNIQUE INDEX ON users (account_id) INCLUDE (name);
        CREATE MATERIALIZED VIEW totals AS SELECT count(*) AS n FROM users;
        CREATE TABLE nothing ();
        INSERT INTO auth.users (role) VALUES ('b');
        INSERT INTO events VALUES (1, 2020);
        INSERT INTO users VALUES (1, 'a', 'Ann', DEFAULT, 1, 1, 2020);
      `)
      const { db, source, warnings } = yield* pull()
      expect(Object.keys(db)).toEqual(["events", "totals", "users", "sessions", "authUsers"])
      expect(warnings.map((warning) => warning.split(".")[0])).toEqual([
        expect.stringMatching(/^nothing: It is left out/),
        "totals: It has no key"
      ])
      expect(source).toContain("name: Schema.String,")
      expect(yield* db.authUsers.withColumns({ user: { columns: ["role", "twice"], include: { event: [] } } })).toEqual(
        [
          {
            id: 1n,
            role: "b",
            user: { id: 1, role: "a", twice: 2, accountId: 1, eventId: 1, year: 2020, event: { id: 1, year: 2020 } }
          }
        ]
      )
      expect(yield* db.sessions.preload({ user: true })).toEqual([{ id: 1, userId: 99, user: null }])
      expect(yield* db.totals).toEqual([{ n: 0n }])
      expect(yield* errorsOf(db)).toEqual([])
      expect(compile(source)).toBe("")
      expect(Object.keys((yield* pull({ schemas: ["auth"] })).db)).toEqual(["sessions", "users"])
    })

    test("reads a time as text when its default is infinite", function* () {
      yield* execute("CREATE TABLE offers (id int PRIMARY KEY, ends date NOT NULL DEFAULT 'infinity')")
      const { db, warnings } = yield* pull()
      yield* execute("INSERT INTO offers VALUES (1)")
      expect(yield* db.offers).toEqual([{ id: 1, ends: "infinity" }])
      expect(warnings).toEqual([expect.stringMatching(/^offers\.ends: Its default/)])
    })

    test("writes a readable module, and one that an earlier release wrote still loads", function* () {
      const fixtures = join(import.meta.dirname, "fixtures")
      yield* execute(readFileSync(join(fixtures, "library.sql"), "utf8"))
      // Users keep what pull wrote for them. When its output changes, add a fixture for this line and keep the old one.
      const [old, typed] = ["library-0.1.ts", "library-0.2.ts"].map((name) =>
        readFileSync(join(fixtures, name), "utf8")
      )
      // The JavaScript differs from that release's only in its header and its defaults.
      const gist = (source) => source.slice(source.indexOf("import ")).replace(/,\s+defaults: \[.*?\]|\s/g, "")
      expect(gist((yield* Generate.catalog()).source)).toBe(gist(old))
      const previous = yield* Effect.promise(() => import("./fixtures/library-0.1.ts"))
      expect(yield* Generate.catalog({ language: "typescript", previous })).toEqual({ source: typed, warnings: [] })

      const { db } = previous
      expect(yield* errorsOf(db)).toEqual([])
      expect(yield* db.books.withColumns({ author: "fullName", tags: "name" }).omit("price")).toEqual([
        {
          id: 1n,
          authorId: 1,
          format: "print",
          keywords: ["sea"],
          publishedAt: new Date("1851-10-18"),
          author: { id: 1, fullName: "Herman Melville" },
          tags: [{ id: 1, name: "novel" }]
        }
      ])
    })
  }

  if (database.dialect === "mysql") {
    test("leaves out a spatial column, and knows a zero date and another database", function* () {
      const other = new URL(yield* mysql.create).pathname.slice(1)
      yield* execute(`
        CREATE TABLE ${other}.owners (id int PRIMARY KEY);
        CREATE TABLE places (id int PRIMARY KEY, at point, opened date, owner_id int, ${points("owner_id", `${other}.owners`)});
        INSERT INTO ${other}.owners VALUES (1);
        INSERT IGNORE INTO places VALUES (1, POINT(1, 2), '0000-00-00', 1);
      `)
      const { db, warnings } = yield* pull({ schemas: [new URL(yield* DatabaseUrl).pathname.slice(1), other] })
      expect(warnings.map((warning) => warning.split(":")[0])).toEqual(["places.at", "places.opened"])
      expect(yield* db.places.preload({ owner: true })).toEqual([
        { id: 1, opened: "0000-00-00", ownerId: 1, owner: { id: 1 } }
      ])
      expect(yield* Drift.check(db)).toEqual([])
      yield* execute("DROP TABLE places")
    })
  }

  if (database.dialect === "sqlite") {
    test("writes a catalog whose preloads say what to turn on, in a project without strictNullChecks", function* () {
      yield* execute(shop)
      const { source } = yield* Generate.catalog({ language: "typescript" })
      const loose = { strictNullChecks: false, exactOptionalPropertyTypes: false }
      const errors = compile(`${source}db.people.where({ id: 1 }).preload({ parent: true })`, loose).match(
        /^db\.ts.*/gm
      )
      expect(errors).toEqual([expect.stringContaining("Turn on strictNullChecks in tsconfig.json")])
    })

    test("tells text from blobs by what is stored", function* () {
      yield* execute(`
        CREATE TABLE files (id UUID PRIMARY KEY, body BLOB, image BLOB);
        INSERT INTO files VALUES (x'01', 'text', NULL);
      `)
      const { db, source } = yield* pull()
      expect(yield* db.files).toEqual([{ id: new Uint8Array([1]), body: "text", image: null }])
      expect(source).toContain("image: Schema.NullOr(Schema.Uint8Array)")
      expect(yield* Drift.check(db)).toEqual([])
    })

    test("reads what SQLite lets a schema leave unsaid or broken", function* () {
      yield* execute(`
        PRAGMA foreign_keys = OFF;
        CREATE TABLE Parent (Id INTEGER PRIMARY KEY AUTOINCREMENT, "" TEXT, Twice INT AS (Id * 2));
        CREATE TABLE child (id INTEGER PRIMARY KEY, a INT REFERENCES PARENT, b INT REFERENCES parent (ID), c INT REFERENCES gone);
        CREATE VIEW broken AS SELECT * FROM gone;
        CREATE VIRTUAL TABLE search USING fts5(body);
        INSERT INTO Parent (Id) VALUES (2);
        INSERT INTO child VALUES (1, 2, 2, NULL);
      `)
      const { db, source, warnings } = yield* pull()
      expect(Object.keys(db)).toEqual(["parent", "child", "search"])
      expect(yield* db.parent).toEqual([{ id: 2, twice: 4 }])
      expect(yield* loadAll(source, db)).toMatchObject({
        "child.aParent": 1,
        "child.bParent": 1,
        "parent.childrenByA": 1
      })
      expect(warnings.map((warning) => warning.split(":")[0])).toEqual([
        "Parent",
        "broken",
        "search.body",
        "search",
        "child"
      ])
      expect(yield* errorsOf(db)).toEqual([])
    })
  }
})
