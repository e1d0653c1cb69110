#!/usr/bin/env node
// This file imports nothing until it has seen the version, since an older Node would fail to link the rest.
const [major, minor] = process.versions.node.split(".").map(Number)
if (major < 22 || (major === 22 && minor < 19)) {
  console.error(`error: effect-preload needs Node 22.19 or later, and this is Node ${process.versions.node}.`)
  process.exit(2)
}

// Node calls its SQLite and its reading of TypeScript experimental, which is nothing that a user can act on.
const listeners = process.listeners("warning")
process.removeAllListeners("warning").on("warning", (warning) => {
  if (warning.name !== "ExperimentalWarning") for (const listener of listeners) listener(warning)
})

const Effect = await import("effect/Effect")
const { main } = await import("./main.ts")
const code = await Effect.runPromise(main(process.argv.slice(2)))

// The user's module may have left a timer or a socket open.
for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write("", flushed))
process.exit(code)
