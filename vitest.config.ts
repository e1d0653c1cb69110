import { defineConfig } from "vitest/config"

// Tests import the packages by name, and this condition leads to their source, so no build comes first.
const conditions = ["effect-preload-source", "node"]

export default defineConfig({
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
    hookTimeout: 120_000
  }
})
