/**
 * Lets Node import TypeScript as projects write it for a compiler or a bundler. Node by itself wants each import's real
 * extension, `"type": "module"`, UTF-8, and no syntax but what it can erase.
 */
import { readFileSync } from "node:fs"
import { type LoadHookSync, registerHooks, type ResolveHookSync, stripTypeScriptTypes } from "node:module"
import { fileURLToPath } from "node:url"
import { codeOf } from "./failure.ts"

const resolve: ResolveHookSync = (specifier, context, next) => {
  try {
    return next(specifier, context)
  } catch (error) {
    if (!specifier.startsWith(".")) throw error
    const others = [".ts", ".js", "/index.ts", "/index.js"].map((ending) => specifier + ending)
    for (const other of [specifier.replace(/\.([cm]?)js$/, ".$1ts"), ...others]) {
      try {
        return next(other, context)
      } catch {
        // The error that counts is the one for the name as it was written.
      }
    }
    throw error
  }
}

/** A PowerShell redirection writes UTF-16. Any other encoding but UTF-8 would silently change a name. */
export const readSource = (url: string): string => {
  const bytes = readFileSync(new URL(url))
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8"
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new Error(`${fileURLToPath(url)} is not in UTF-8. Save it in that encoding.`)
  }
}

const hasModuleSyntax = (source: string): boolean => /^\s*(import|export)\s/m.test(source)

const compile = (source: string, sourceUrl: string): string => {
  try {
    return stripTypeScriptTypes(source, { sourceUrl })
  } catch (error) {
    if (codeOf(error) !== "ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX") throw error
    return stripTypeScriptTypes(source, { sourceUrl, mode: "transform" })
  }
}

const load: LoadHookSync = (url, context, next) => {
  const loaded = next(url, context)
  const extension = /^file:[^?]*\.m?([jt]s)(\?|$)/.exec(url)?.[1]
  if (extension === undefined || url.includes("/node_modules/")) return loaded
  const isTypeScript = extension === "ts"
  if (isTypeScript && !loaded.format?.endsWith("typescript")) return loaded
  const source = readSource(url)
  if (!loaded.format?.startsWith("module") && !hasModuleSyntax(source)) return loaded
  return { format: "module", source: isTypeScript ? compile(source, url) : source }
}

export const importSource = async (url: URL): Promise<Readonly<Record<string, unknown>>> => {
  // On Node 22 these hooks break a loader's own, and a CommonJS file's `require` of Effect. Neither needs them.
  const hasLoader = /\btsx\b|--(experimental-)?loader\b/.test([process.env.NODE_OPTIONS, ...process.execArgv].join(" "))
  const hooks = hasLoader || !hasModuleSyntax(readSource(url.href)) ? undefined : registerHooks({ resolve, load })
  try {
    return await import(url.href)
  } finally {
    hooks?.deregister()
  }
}
