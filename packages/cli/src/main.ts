import * as NodeChildProcessSpawner from "@effect/platform-node-shared/NodeChildProcessSpawner"
import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem"
import * as NodePath from "@effect/platform-node-shared/NodePath"
import * as NodeStdio from "@effect/platform-node-shared/NodeStdio"
import * as NodeTerminal from "@effect/platform-node-shared/NodeTerminal"
import * as Cause from "effect/Cause"
import { CliConfig, CliError, CliOutput, Command, GlobalFlag } from "effect/cli"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { readFileSync } from "node:fs"
import { command } from "./commands.ts"
import { Drifted, messagesOf } from "./failure.ts"
import { remark } from "./output.ts"

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"))

/** Effect's own words repeat the argument, which may be a password or a piece of one that the shell split off. */
const usageError = (error: CliError.NonShowHelpErrors): string => {
  switch (error._tag) {
    case "UnexpectedArgument":
      return "There are too many arguments."
    case "UnknownSubcommand":
      return "The command must be pull, check or diagram."
    case "InvalidValue":
      return error.option === "bigint"
        ? "--bigint takes number, string or bigint."
        : `--${error.option} lacks a valid value.`
    default:
      return error.message.replace(/\s*\n\s*/g, " ").replace(/(?<![.?])$/, ".")
  }
}

const presenter: CliOutput.Presenter = {
  present: (event) =>
    event._tag === "InvalidInvocation"
      ? remark(`error: ${usageError(event.errors[0])} For usage, run: ${event.commandPath.join(" ")} --help`)
      : CliOutput.defaultPresenter.present(event)
}

const services = Layer.mergeAll(
  Layer.provideMerge(NodeChildProcessSpawner.layer, Layer.merge(NodeFileSystem.layer, NodePath.layer)),
  NodeStdio.layer,
  NodeTerminal.layer,
  CliOutput.layerPresenter(presenter),
  // The wizard is left out, since it prints the command line that it has built.
  CliConfig.layer({ builtIns: [GlobalFlag.Help, GlobalFlag.Version, GlobalFlag.Completions] })
)

const exitCode = (error: unknown): Effect.Effect<number> => {
  if (error instanceof Drifted) return Effect.succeed(1)
  if (error instanceof CliError.ShowHelp) return Effect.succeed(error.errors.length === 0 ? 0 : 2)
  return Effect.as(remark(`error: ${messagesOf(error).join(": ")}`), 2)
}

/** Runs the command, and gives its exit code. */
export const main = (args: ReadonlyArray<string>): Effect.Effect<number> =>
  Command.runWith(command, { version })(args).pipe(
    Effect.provide(services),
    Effect.matchCauseEffect({ onSuccess: () => Effect.succeed(0), onFailure: (cause) => exitCode(Cause.squash(cause)) })
  )
