import { sharedSuites } from "./workerd/sharedSuites.ts"

await sharedSuites("sqlite-do")
