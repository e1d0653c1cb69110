/** A catalog and its rows. The foreign keys are fixed, and the scopes, chains, namings, types and data are generated. */
import { tables, Term } from "../model.ts"
import { generateDeclared, generateFilter, generateSorts, pickStep } from "./conditions.ts"
import { generateData } from "./data.ts"
import { makeDice } from "./dice.ts"
import { generateTypes } from "./types.ts"

/** The table with the foreign key, its association, the other table, that table's association, and the options. */
const foreignKeys = [
  ["users", "boss", "users", "reports", { foreignKey: "bossId" }],
  ["users", "team", "teams", "members", { foreignKey: ["teamTenant", "teamCode"] }],
  ["teams", "parent", "teams", "children", { foreignKey: ["tenant", "parentCode"] }],
  ["posts", "author", "users", "posts", { foreignKey: "userId" }],
  ["posts", "editor", "users", "edits", { foreignKey: "editorHandle", references: "handle" }],
  ["comments", "post", "posts", "comments", { foreignKey: "postId" }],
  ["comments", "author", "users", "comments", { foreignKey: "authorId" }],
  ["comments", "parent", "comments", "replies", { foreignKey: "parentId" }],
  ["postTags", "tag", "tags", "links", { foreignKey: "tagId" }],
  ["seats", "team", "teams", "seats", { foreignKey: ["tenant", "code"] }],
  ["assets", "owner", "users", "assets", { foreignKey: "ownerId" }],
  ["images", "tag", "tags", "images", { foreignKey: "tagId" }],
  ["videos", "post", "posts", "videos", { foreignKey: "postId" }]
]

/** A junction, then each end's table, its association and the junction's key to it. */
const junctions = [
  ["postTags", ["posts", "tags", "postId"], ["tags", "posts", "tagId"]],
  ["follows", ["users", "followees", "followerId"], ["users", "followers", "followeeId"]],
  ["seats", ["users", "teams", "userId"], ["teams", "users", ["tenant", "code"]]]
]

const subjects = { User: "users", Comment: "comments", Asset: "assets" }

const addAssociations = (context) => {
  const { dice, world } = context
  const add = (table, name, association) => (world.associations[table][name] = association)
  const where = (probability, place) =>
    dice.maybe(probability, "where", () => {
      const filter = generateFilter(context, place, 0, 1)
      return dice.chance(0.3) ? new Term("lazy", filter) : filter
    })
  const sorted = (place) => ({
    ...where(0.3, place),
    ...dice.maybe(0.8, "orderBy", () => generateSorts(context, place, 0))
  })
  const limited = (place) => ({ ...sorted(place), ...dice.maybe(0.7, "limit", () => dice.int(1, 3)) })
  const repeatable = () => dice.maybe(0.5, "distinct", () => false)
  const addInverses = (table, name, target, keys) => {
    add(table, name, { kind: "hasMany", target, ...keys })
    add(table, `${name}Scoped`, { kind: "hasMany", target, ...keys, ...limited({ table: target }) })
    add(table, `${name}First`, { kind: "hasOne", target, ...keys, ...sorted({ table: target }) })
  }

  for (const [table, name, target, inverse, keys] of foreignKeys) {
    add(table, name, { kind: "belongsTo", target, ...keys })
    if (dice.chance(0.4))
      add(table, `${name}If`, { kind: "belongsTo", target, ...keys, ...where(1, { table: target }) })
    addInverses(target, inverse, table, keys)
  }
  add("posts", "writer", { kind: "belongsTo", target: "users", foreignKey: "userId", required: true })

  const subjectKeys = { foreignKey: "subjectId", typeKey: "subjectType" }
  add("notes", "subject", { kind: "polymorphic", targets: subjects, ...subjectKeys })
  for (const [typeValue, table] of Object.entries(subjects)) {
    addInverses(table, "notes", "notes", { ...subjectKeys, typeValue })
  }

  for (const [through, ...ends] of junctions) {
    for (const [[table, name, foreignKey], [target, , targetKey]] of [ends, ends.toReversed()]) {
      const plain = { kind: "manyToMany", target, through, foreignKey, targetKey }
      add(table, name, plain)
      if (through === "postTags") add(table, `${name}Repeated`, { ...plain, distinct: false })
      add(table, `${name}Scoped`, { ...plain, ...repeatable(), ...limited({ table: target, junction: through }) })
    }
  }

  // The chains of the second round may pass through those of the first.
  for (const round of [0, 1]) {
    const chains = Object.keys(tables).flatMap((table) =>
      [0, 1].flatMap((index) => {
        const via = []
        let target = table
        for (let left = round === 0 ? dice.pick([2, 2, 3]) : dice.pick([1, 2, 2, 2]); left > 0; left--) {
          const step = pickStep(context, target)
          if (step === undefined) return []
          via.push(step[0])
          target = step[1].target
        }
        const place = { table: target }
        const association = dice.chance(0.3)
          ? { kind: "hasOneThrough", target, via, ...sorted(place) }
          : { kind: "hasManyThrough", target, via, ...repeatable(), ...(dice.chance(0.5) ? limited(place) : {}) }
        return [[table, `${table}Chain${round}${index}`, association]]
      })
    )
    for (const chain of chains) add(...chain)
  }
}

/** Of every four worlds, one has faulty data and one has empty tables. */
export const generateWorld = (seed, index) => {
  const dice = makeDice(`${seed}/${index}`)
  const stored = Object.keys(tables).filter((table) => !tables[table].union)
  const world = {
    index,
    prefix: `w${index}_`,
    isIndexed: index % 3 === 1,
    naming: dice.pick(["snake_case", "PascalCase", "none", "listed"]),
    ...generateTypes(
      makeDice(`${seed}/${index}/types`),
      generateData(dice, { faulty: index % 4 === 2, empty: index % 4 === 3 ? dice.some(stored, 1, 2) : [] })
    ),
    scopes: {},
    computed: {},
    associations: Object.fromEntries(Object.keys(tables).map((table) => [table, {}]))
  }
  const context = { world, dice, values: dice, hidden: () => false }
  for (const table of dice.some(["comments", "tags", "postTags", "seats", "notes"], 0, 2)) {
    world.scopes[table] = { OR: dice.times(2, 2, () => generateFilter(context, { table }, 0, 1)) }
  }
  if (dice.chance(0.4))
    world.scopes.assets = { OR: dice.times(2, 2, () => generateFilter(context, { table: "assets" }, 0, 1)) }
  addAssociations(context)
  for (const [table, { declared = [] }] of Object.entries(tables)) {
    if (declared.length > 0)
      world.computed[table] = Object.fromEntries(declared.map((name) => [name, generateDeclared(context, table, name)]))
  }
  return world
}
