/** A Worker that runs test files: on D1 in its own request, and on a Durable Object's storage inside that object. */
import { DurableObject } from "cloudflare:workers"
import { files } from "test-files"
import { current } from "./databases.ts"
import { collect, run, type Suite, titlesIn } from "./runner.ts"

const suites = new Map<string, Suite>()

/** Without `titles`, it lists the file's tests. */
const answer = async (request: Request): Promise<Response> => {
  const { file, titles } = await request.json()
  const suite = suites.get(file) ?? suites.set(file, await collect(files[file])).get(file)!
  return Response.json(titles === undefined ? titlesIn(suite) : await run(suite, (title) => titles.includes(title)))
}

export class Host extends DurableObject {
  fetch(request: Request) {
    current.storage = this.ctx.storage
    return answer(request)
  }
}

export default {
  fetch: (request: Request, { DATABASES, HOST }) =>
    DATABASES === "d1" ? answer(request) : HOST.get(HOST.newUniqueId()).fetch(request)
}
