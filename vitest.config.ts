import { defaultExclude, defineConfig } from "vitest/config"

// Tests import the packages by name, and this condition leads to their source, so no build comes first.
const conditions = ["effect-preload-source", "node"]

/** `test:quick` runs on two databases, and leaves out the tests that take seconds. */
const quick = {
  env: { DATABASES: process.env.DATABASES ?? "postgres,sqlite" },
  maxWorkers: "100%",
  exclude: [
    ...defaultExclude,
    "examples/**",
    "packages/{bench,cli}/**",
    "test/{drift,drivers,properties,support}/**",
    "test/{editor,hovers,types}.test.ts",
    "test/docs/**",
    "test/databases/{deployments,postgres,rows-read}.test.ts",
    "test/client-specs/fuzz.test.ts",
    "test/faults/server.test.ts",
    "test/writes/{faults,races,traps,values}.test.ts",
    "test/batching/{large-loads,look-ahead}.test.ts",
    "test/{docs,testing/arbitraries,values/column-types}.test.ts",
    "test/queries/{chinook,generated-additions,scale}.test.ts",
    "test/schema-cache/{lookups,migrations,recovery,tenants}.test.ts"
  ],
  testNamePattern: /^(?!.*a chain 5,000 deep)/
}

export default defineConfig(({ mode }) => ({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["test/**/*.test.ts", "packages/*/test/**/*.test.ts", "examples/**/*.test.ts"],
    globalSetup: "test/support/global-setup.ts",
    // A worker loads Effect, the drivers and PGlite's WebAssembly once, so a small file costs little. Each suite still
    // has a database and a client of its own, and must undo whatever it changes in the process.
    isolate: false,
    // These only end a hang: a busy machine may take seconds to open a database.
    testTimeout: 60_000,
    hookTimeout: 120_000,
    ...(mode === "quick" ? quick : {})
  }
}))
