import { layer } from "@effect/vitest"
import { Effect } from "effect"
import { Load } from "effect-preload"
import { databases, describeEach } from "../support/index.ts"
import {
  associating,
  calculating,
  crowding,
  exhausting,
  finding,
  findingTogether,
  labelling,
  loading,
  repeating,
  reusing,
  sharing,
  turning,
  walking
} from "./differential.ts"
import { holds, timeout } from "./harness/property.ts"
import { batching, counting, paging, partition } from "./laws.ts"

/** The strategies of each database, and the share of the examples that each gets. */
const shares = {
  postgres: { single: 1, separate: 1, auto: 1 },
  pglite: { single: 0.25, separate: 0.25, auto: 1 },
  sqlite: { auto: 1 },
  mysql: { auto: 1 }
}

describeEach(databases, "properties", (database) =>
  layer(database.layer(), { excludeTestServices: true })((it) => {
    for (const [strategy, share] of Object.entries(shares[database.name] ?? shares.sqlite)) {
      const check = (property, part) => {
        const test = () => Effect.provideService(holds(property, part), Load.Strategy, strategy)
        it.effect(`${property.name} (${strategy})`, test, timeout)
      }
      for (const property of [loading, associating, reusing, sharing, crowding, walking, batching])
        check(property, share)
      // These are about a query's root, which differs little by strategy, or between PGlite and PostgreSQL.
      const isMain = strategy === "auto" && database.name !== "pglite"
      for (const property of [finding, findingTogether, turning, labelling]) check(property, isMain ? share : share / 4)
    }
    for (const property of [calculating, repeating, exhausting, partition, counting, paging]) {
      it.effect(property.name, () => holds(property), timeout)
    }
  })
)
