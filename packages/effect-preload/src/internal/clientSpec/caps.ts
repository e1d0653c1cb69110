/** The bounds that a server sets on a client's spec. `ClientSpec.Options` says what each one means. */
import { invalid } from "../errors.ts"
import { expectCount, expectNames, expectOptions, isPlain } from "../input.ts"

const defaults = {
  defaultLimit: 20,
  maxLimit: 100,
  defaultLimitPerParent: 20,
  maxLimitPerParent: 100,
  maxOffset: 1_000,
  rows: 10_000,
  depth: 4,
  nodes: 20,
  filterSize: 50,
  sortKeys: 4,
  listLength: 100,
  textLength: 256
}

export type Caps = Readonly<typeof defaults> & {
  /** `undefined` allows every path. */
  readonly filterable: ReadonlyArray<string> | undefined
  readonly sortable: ReadonlyArray<string> | undefined
  /** What each filterable path allows, when the server has listed that. `true` allows all that suits the path. */
  readonly operators: ReadonlyMap<string, true | ReadonlyArray<string>> | undefined
}

const readOperators = ([path, input]: readonly [string, unknown]): readonly [string, true | ReadonlyArray<string>] => {
  if (input === true) return [path, true]
  const option = `ClientSpec.filterable.${path}`
  if (Array.isArray(input) && input.length > 0) return [path, expectNames(option, input)]
  throw invalid(
    option,
    'Expected true, or a list of operators such as ["eq", "in"]. To allow none, leave the path out.'
  )
}

export const readCaps = (input: unknown): Caps => {
  const options = expectOptions("ClientSpec", input, [...Object.keys(defaults), "filterable", "sortable"])
  const caps = { ...defaults }
  for (const name of Object.keys(defaults) as ReadonlyArray<keyof typeof defaults>) {
    const least = name === "rows" || name.includes("Limit") ? 1 : 0
    if (name in options) caps[name] = expectCount(`ClientSpec.${name}`, options[name], least)
  }
  for (const [usual, most] of [
    ["defaultLimit", "maxLimit"],
    ["defaultLimitPerParent", "maxLimitPerParent"]
  ] as const) {
    if (usual in options && caps[usual] > caps[most]) {
      throw invalid(`ClientSpec.${usual}`, `It is over ${most}, which is ${caps[most]}. Raise that too.`)
    }
  }
  const paths = (name: string): ReadonlyArray<string> | undefined =>
    name in options ? expectNames(`ClientSpec.${name}`, options[name]) : undefined
  const operators = isPlain(options.filterable)
    ? new Map(Object.entries(options.filterable).map(readOperators))
    : undefined
  const filterable = operators === undefined ? paths("filterable") : [...operators.keys()]
  return { ...caps, filterable, sortable: paths("sortable"), operators }
}
