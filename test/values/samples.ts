/** For each SQL type, the fields that can read it. The tables in docs/tables.md say the same in prose. */
import { BigDecimal, DateTime, Option, Schema } from "effect"
import { Model } from "effect/schema"
import type { ColumnType } from "../support/index.ts"

export interface Sample {
  readonly type: ColumnType
  readonly field: unknown
  /** What is stored, in ascending order. */
  readonly stored: ReadonlyArray<unknown>
  /** What is loaded, when that is not `stored`. */
  readonly loaded?: ReadonlyArray<unknown>
  /** `"order"`: pages cannot sort by it. `"equality"`: nor can filters compare it. */
  readonly lacks?: "order" | "equality"
  /** Whether the text follows a setting of the session other than its time zone. */
  readonly styled?: true
}

export const postgresTypes = `
  CREATE EXTENSION IF NOT EXISTS citext;
  CREATE TYPE mood AS ENUM ('sad', 'so, so', 'glad');
  CREATE TYPE pair AS (a int, b text);
  CREATE DOMAIN percent AS int CHECK (VALUE BETWEEN 0 AND 100);
  CREATE DOMAIN moment AS timestamptz;
  CREATE TYPE event AS (at timestamp, n int8);
  CREATE DOMAIN temper AS mood;
  CREATE DOMAIN labels AS text[]`

const pg = (type: string): ColumnType => ({ pg: type })
const decimals = (...texts: Array<string>) => texts.map(BigDecimal.fromStringUnsafe)
const dates = (texts: ReadonlyArray<string>) => texts.map((text) => new Date(text))
const utcs = (texts: ReadonlyArray<string>) => texts.map((text) => DateTime.makeUnsafe(text))
const bytes = (...values: Array<number>) => new Uint8Array(values)

/** New York's clocks skip 02:30 on the second of these days. */
const instants = ["1969-12-31T23:59:59.999Z", "2024-03-10T02:30:00.000Z", "2024-11-03T05:30:00.120Z"]
const wallClock = instants.map((text) => text.replace("T", " ").replace("Z", ""))
const days = ["1999-12-31", "2024-02-01", "2024-03-10"]
const zoneless = { pg: "timestamp", sqlite: "TEXT", mysql: "DATETIME(6)" }
const long = ["-0.01", "12345678901234567890123.45", "12345678901234567890123.46"]
const uuids = ["00000000-0000-4000-8000-000000000000", "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"]
const Mood = Schema.Literals(["sad", "so, so", "glad"])
const documents = [{ snake_key: [1, { camelKey: null }], text: 'é"\\' }, [], "1", 1.5, true]

// prettier-ignore
export const samples: Record<string, Sample> = {
  "int2 as Int": { type: { pg: "int2", mysql: "SMALLINT" }, field: Schema.Int, stored: [-32_768, 0, 32_767] },
  "int4 as Number": { type: "int", field: Schema.Number, stored: [-1, 2_147_483_647] },
  "int4 as BigInt": { type: "int", field: Schema.BigInt, stored: [-1n, 7n] },
  "int8 as Int": { type: "bigint", field: Schema.Int, stored: [1, 3_000_000_000, Number.MAX_SAFE_INTEGER] },
  "int8 as BigInt": { type: "bigint", field: Schema.BigInt, stored: [-(2n ** 63n), 1n, 2n ** 53n, 2n ** 53n + 1n] },
  "int8 as String": { type: "bigint", field: Schema.String, stored: ["9", "10", "9007199254740993"] },
  "int8 as BigIntFromString": { type: "bigint", field: Schema.BigIntFromString, stored: [9n, 10n, 2n ** 53n + 1n] },
  "numeric as BigDecimal": { type: "decimal", field: Schema.BigDecimal, stored: long, loaded: decimals(...long) },
  "numeric as String": { type: "decimal", field: Schema.String, stored: long },
  "numeric as Number": { type: { pg: "numeric(9,2)", mysql: "DECIMAL(9,2)" }, field: Schema.Number, stored: [-0.1, 2, 19.99] },
  "numeric as Int": { type: { pg: "numeric(9,2)", mysql: "DECIMAL(9,2)" }, field: Schema.Int, stored: [-1, 20] },
  "numeric that is not finite": { type: pg("numeric"), field: Schema.Number, stored: [-Infinity, 1, Infinity, NaN] },
  "float8 as Number": { type: "float", field: Schema.Number, stored: [-1e300, 5e-300, 0.3, 0.1 + 0.2, 2 ** 53, 1e21] },
  "float8 that is not finite": { type: pg("float8"), field: Schema.Number, stored: [-Infinity, 0, Infinity, NaN] },
  "float4 as Number": { type: pg("float4"), field: Schema.Number, stored: [0.1, 19.99] },
  "float4 of many digits": { type: pg("float4"), field: Schema.Number, stored: [1.0000001, 1.0000002, 16_777_216], styled: true },
  "float4 past 2^24": { type: pg("float4"), field: Schema.Number, stored: [1, 123_456_790], styled: true },
  "money as String": { type: pg("money"), field: Schema.String, stored: ["-$1.00", "$1,234.50"] },
  "boolean as Boolean": { type: "boolean", field: Schema.Boolean, stored: [false, true] },
  "text as String": { type: "text", field: Schema.String, stored: ["", " a\n", "007", "NULL", "\\x00", '{"a_b":1}', "😀"] },
  "text that looks like a time": { type: "text", field: Schema.String, stored: ["2024-01-01T00:00:00+09:00"] },
  "text that starts with a byte order mark": { type: pg('text COLLATE "C"'), field: Schema.String, stored: ["a", "\uFDD0a", "\uFEFFa"] },
  "text as URL": { type: "text", field: Schema.URL, stored: ["https://example.com/a"], loaded: [new URL("https://example.com/a")] },
  "text as DateFromString": {
    type: "text", field: Schema.DateFromString,
    stored: ["2024-01-01T00:00:00.123Z", "2024-01-01T00:00:00.124Z"], loaded: dates(["2024-01-01T00:00:00.123Z", "2024-01-01T00:00:00.124Z"])
  },
  "char as String": { type: pg("char(3)"), field: Schema.String, stored: ["a", "abc"] },
  "citext as String": { type: pg("citext"), field: Schema.String, stored: ["a", "B", "c"] },
  "uuid as String": { type: pg("uuid"), field: Schema.String, stored: uuids },
  "uuid as a checked String": { type: pg("uuid"), field: Schema.String.check(Schema.isUUID()), stored: uuids },
  "enum as Literals": { type: pg("mood"), field: Mood, stored: Mood.literals },
  "bytea as Uint8Array": { type: "bytes", field: Schema.Uint8Array, stored: [bytes(), bytes(0), bytes(92, 120, 255)] },

  "timestamptz as Date": { type: "timestamp", field: Schema.Date, stored: dates(instants) },
  "timestamptz as DateTimeUtc": { type: "timestamp", field: Schema.DateTimeUtc, stored: instants, loaded: utcs(instants) },
  "timestamptz as DateFromString": { type: "timestamp", field: Schema.DateFromString, stored: dates(instants) },
  "timestamptz with microseconds as Date": {
    type: "timestamp", field: Schema.Date,
    stored: ["1969-12-31T23:59:59.999999Z", "2024-01-01T00:00:00.123900Z"],
    loaded: dates(["1969-12-31T23:59:59.999Z", "2024-01-01T00:00:00.123Z"])
  },
  "timestamptz with microseconds as Model.DateTimeInsert": {
    type: "timestamp", field: Model.DateTimeInsert,
    stored: ["2024-01-01T00:00:00.123900Z", "2024-01-01T00:00:00.124001Z"],
    loaded: utcs(["2024-01-01T00:00:00.123Z", "2024-01-01T00:00:00.124Z"])
  },
  "timestamptz as String": {
    type: pg("timestamptz"), field: Schema.String,
    stored: ["-infinity", "0044-03-15 12:00:00+00 BC", "1800-01-01 00:00:00+00", "2024-03-10 02:30:00.123456+00", "infinity"]
  },
  "timestamptz far from now as Date": {
    type: pg("timestamptz"), field: Schema.Date,
    stored: ["0044-03-15 12:00Z BC", "0001-01-01 00:00Z", "0099-01-01 00:00Z", "1800-01-01 00:00Z", "12345-01-01 00:00Z"],
    loaded: dates(["-000043-03-15T12:00Z", "0001-01-01", "0099-01-01", "1800-01-01", "+012345-01-01"])
  },
  "timestamptz far from now as DateFromString": {
    type: pg("timestamptz"), field: Schema.DateFromString,
    stored: ["0044-03-15 12:00Z BC", "12345-01-01 00:00Z"], loaded: dates(["-000043-03-15T12:00Z", "+012345-01-01"])
  },
  "timestamp as Date": { type: zoneless, field: Schema.Date, stored: wallClock, loaded: dates(instants) },
  "timestamp as DateFromString": { type: zoneless, field: Schema.DateFromString, stored: wallClock, loaded: dates(instants) },
  "timestamp as String": { type: zoneless, field: Schema.String, stored: ["2024-02-01 02:30:00.123456", "2024-02-01 02:30:00.123457"], styled: true },
  "date as Date": { type: "date", field: Schema.Date, stored: days, loaded: dates(days) },
  "date before 1970 as Date": { type: "date", field: Schema.Date, stored: ["1965-03-02"], loaded: dates(["1965-03-02"]) },
  "date as DateFromString": { type: "date", field: Schema.DateFromString, stored: days, loaded: dates(days) },
  "date as String": { type: "date", field: Schema.String, stored: days, styled: true },
  "date far from now as String": { type: pg("date"), field: Schema.String, stored: ["0044-03-15 BC", "infinity"], styled: true },
  "time as String": { type: { pg: "time", mysql: "TIME(6)" }, field: Schema.String, stored: ["00:00:00.000001", "23:59:59.999999"] },
  "timetz as String": { type: pg("timetz"), field: Schema.String, stored: ["12:00:00+09", "12:00:00-05:30"] },
  "interval as String": {
    type: pg("interval"), field: Schema.String, styled: true,
    stored: ["-1 days +02:00:00", "00:00:00.000001", "1 year 2 mons 3 days 04:05:06"]
  },

  "int4range as String": { type: pg("int4range"), field: Schema.String, stored: ["empty", "[1,5)", "[2,)"] },
  "daterange as String": { type: pg("daterange"), field: Schema.String, styled: true, stored: ["[2024-02-01,2024-03-01)"] },
  "inet as String": { type: pg("inet"), field: Schema.String, stored: ["10.0.0.0/8", "10.0.0.1/32"] },
  "tsvector as String": { type: pg("tsvector"), field: Schema.String, stored: ["'cat':2 'fat':1"] },
  "bit varying as String": { type: pg("varbit"), field: Schema.String, stored: ["001", "10"] },
  "point as String": { type: pg("point"), field: Schema.String, stored: ["(1.5,-2)"], lacks: "equality" },
  "a composite as Struct": {
    type: pg("pair"), field: Schema.Struct({ a: Schema.Int, b: Schema.String }), lacks: "order",
    stored: ['(1,"x y")', "(2,z)"], loaded: [{ a: 1, b: "x y" }, { a: 2, b: "z" }]
  },
  "a composite with a time and an int8": {
    type: pg("event"), field: Schema.Struct({ at: Schema.NullOr(Schema.Date), n: Schema.BigInt }), lacks: "equality",
    stored: [`("${wallClock[1]}",5)`, "(,6)"], loaded: [{ at: new Date(instants[1]), n: 5n }, { at: null, n: 6n }]
  },
  "a composite with a DateFromString": {
    type: pg("event"), field: Schema.Struct({ at: Schema.DateFromString }), lacks: "equality",
    stored: [`("${wallClock[1]}",5)`], loaded: [{ at: new Date(instants[1]) }]
  },
  "a domain over an enum": { type: pg("temper"), field: Mood, stored: Mood.literals },
  "a domain over int4": { type: pg("percent"), field: Schema.Int, stored: [0, 100] },
  "a domain over timestamptz as Date": { type: pg("moment"), field: Schema.Date, stored: dates(instants) },
  "a domain over timestamptz as String": { type: pg("moment"), field: Schema.String, stored: ["2024-03-10 02:30:00+00"] },
  "a domain over an array": { type: pg("labels"), field: Schema.Array(Schema.String), stored: [["a"], []], lacks: "order" },

  "jsonb as Json": { type: "json", field: Schema.Json, stored: documents, lacks: "order" },
  "json as Json": {
    type: pg("json"), field: Schema.Json, lacks: "order",
    stored: documents.map((each) => JSON.stringify(each, null, 1)), loaded: documents
  },
  "jsonb as a Struct that holds what JSON lacks": {
    type: "json", field: Schema.Struct({ at: Schema.Date, size: Schema.BigInt }), lacks: "order",
    stored: [{ at: instants[0], size: "9007199254740993" }], loaded: [{ at: new Date(instants[0]), size: 2n ** 53n + 1n }]
  },
  "jsonb as String": { type: pg("jsonb"), field: Schema.String, stored: ['{"n": 9007199254740993}'] },
  "text[] as Array": {
    type: "text[]", field: Schema.Array(Schema.NullOr(Schema.String)), lacks: "order",
    stored: [[], ["a,b", '"', "\\", "NULL", "", "12"], [null]]
  },
  "int4[] as Array": { type: "int[]", field: Schema.Array(Schema.Int), stored: [[1, -2], []], lacks: "order" },
  "int8[] as Array": {
    type: pg("int8[]"), field: Schema.Array(Schema.BigInt), lacks: "order",
    stored: ["{1,9007199254740993}"], loaded: [[1n, 2n ** 53n + 1n]]
  },
  "int8[] as Array of String": { type: pg("int8[]"), field: Schema.Array(Schema.String), stored: [["9007199254740993"]], lacks: "equality" },
  "numeric[] as Array": {
    type: pg("numeric[]"), field: Schema.Array(Schema.BigDecimal), lacks: "order", stored: [long], loaded: [decimals(...long)]
  },
  "float4[] as Array": { type: pg("float4[]"), field: Schema.Array(Schema.Number), stored: ["{0.1,NaN}"], loaded: [[0.1, NaN]], lacks: "order" },
  "boolean[] as Array": { type: pg("boolean[]"), field: Schema.Array(Schema.Boolean), stored: [[true, false]], lacks: "order" },
  "an enum array as Array": { type: pg("mood[]"), field: Schema.Array(Mood), stored: [["so, so", "sad"], []], lacks: "order" },
  "uuid[] as Array": { type: pg("uuid[]"), field: Schema.Array(Schema.String), stored: [uuids], lacks: "order" },
  "bytea[] as Array": {
    type: pg("bytea[]"), field: Schema.Array(Schema.Uint8Array), lacks: "equality",
    stored: [["\\x00ff5c41", "\\x"]], loaded: [[bytes(0, 255, 92, 65), bytes()]]
  },
  "timestamptz[] as Array": { type: pg("timestamptz[]"), field: Schema.Array(Schema.Date), stored: [dates(instants)], lacks: "equality" },
  "timestamp[] as Array of DateFromString": {
    type: pg("timestamp[]"), field: Schema.Array(Schema.DateFromString), stored: [dates(instants)], lacks: "equality"
  },
  "date[] as Array": { type: pg("date[]"), field: Schema.Array(Schema.String), stored: [days], lacks: "order" },
  "int4[][] as Array": { type: pg("int4[]"), field: Schema.Array(Schema.Array(Schema.Int)), stored: ["{{1,2},{3,4}}"], loaded: [[[1, 2], [3, 4]]], lacks: "order" },

  "timestamp[][] as Array": {
    type: pg("timestamp[]"), field: Schema.Array(Schema.NonEmptyArray(Schema.DateTimeUtc)), lacks: "equality",
    stored: [`{{"${wallClock[1]}"}}`], loaded: [[[utcs(instants)[1]]]]
  },
  "jsonb as a union, in which only a time is respelled": {
    type: "json", lacks: "equality",
    field: Schema.Union([Schema.Struct({ k: Schema.Literal(1), v: Schema.Date }), Schema.Struct({ k: Schema.Literal(2), v: Schema.String })]),
    stored: [{ k: 1, v: wallClock[1] }, { k: 2, v: wallClock[1] }], loaded: [{ k: 1, v: new Date(instants[1]) }, { k: 2, v: wallClock[1] }]
  },

  "Model.Date": { type: "date", field: Model.Date, stored: days, loaded: utcs(days) },
  "Model.DateTimeInsert": { type: "timestamp", field: Model.DateTimeInsert, stored: instants, loaded: utcs(instants) },
  "Model.DateTimeUpdateFromDate": { type: zoneless, field: Model.DateTimeUpdateFromDate, stored: wallClock, loaded: utcs(instants) },
  "Model.DateTimeInsertFromNumber": { type: "bigint", field: Model.DateTimeInsertFromNumber, stored: instants.map(Date.parse), loaded: utcs(instants) },
  "Model.BooleanSqlite": { type: "int", field: Model.BooleanSqlite, stored: [0, 1], loaded: [false, true] },
  "Model.JsonFromString": {
    type: { pg: "text", sqlite: "TEXT", mysql: "TEXT" }, field: Model.JsonFromString(Schema.Struct({ a: Schema.Int })),
    stored: ['{"a":1}', '{"a":2}'], loaded: [{ a: 1 }, { a: 2 }]
  },
  "Model.UuidV4BytesInsert": {
    type: "bytes", field: Model.UuidV4BytesInsert(Model.Uint8Array.pipe(Schema.brand("Id"))), stored: [bytes(1), bytes(2)]
  },
  "Model.GeneratedByDb": { type: "int", field: Model.GeneratedByDb(Schema.Int.pipe(Schema.brand("Id"))), stored: [1, 2] },
  "Model.Sensitive": { type: "text", field: Model.Sensitive(Schema.String), stored: ["a", "b"] },
  "Model.FieldOption": {
    type: "timestamp", field: Model.FieldOption(Model.DateTimeInsert),
    stored: [instants[0], null], loaded: [Option.some(utcs(instants)[0]), Option.none()]
  },

  "NULL as null": { type: "text", field: Schema.NullOr(Schema.String), stored: ["", "null", null] },
  "NULL as Option": {
    type: "bigint", field: Schema.OptionFromNullOr(Schema.BigInt),
    stored: [0n, 2n ** 53n + 1n, null], loaded: [Option.some(0n), Option.some(2n ** 53n + 1n), Option.none()]
  },
  "NULL as undefined, beside a document with a Date": {
    type: "json", field: Schema.UndefinedOr(Schema.Struct({ at: Schema.Date })), lacks: "equality",
    stored: [{ at: instants[0] }, null], loaded: [{ at: new Date(instants[0]) }, undefined]
  },
  "NULL in a JSON column": {
    type: "json", field: Schema.NullOr(Schema.Struct({ a: Schema.Int })), stored: [{ a: 1 }, null], lacks: "order"
  }
}
