import { sharedSuites } from "./workerd/sharedSuites.ts"

await sharedSuites("d1")
