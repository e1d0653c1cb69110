/** Prisma's nested write. It has none for many parents, so those take a `createMany` for each table, in a transaction. */
import { connect } from "../contestants/prisma.ts"
import type { Author } from "./drafts.ts"

/** The part of the generated client in use. */
interface Client {
  readonly post: {
    readonly create: (args: object) => Promise<{ readonly taggings: ReadonlyArray<{ readonly tag: unknown }> }>
    readonly createManyAndReturn: (args: object) => Promise<ReadonlyArray<{ readonly id: number }>>
    readonly findMany: (args: object) => Promise<unknown>
  }
  readonly comment: { readonly createMany: (args: object) => Promise<unknown> }
  readonly $transaction: (body: (tx: Client) => Promise<unknown>, options: object) => Promise<unknown>
}

const inOrder = { orderBy: { id: "asc" } }

export const open = async (url: string): Promise<Author> => {
  const prisma = await connect<Client>(url, "writes.prisma", "writes")
  return {
    one: async ({ comments, ...draft }, tagIds) => {
      const { taggings, ...post } = await prisma.post.create({
        data: {
          ...draft,
          comments: { createMany: { data: comments } },
          taggings: { createMany: { data: tagIds.map((tagId) => ({ tagId })) } }
        },
        include: { comments: inOrder, taggings: { orderBy: { tagId: "asc" }, select: { tag: true } } }
      })
      return { ...post, tags: taggings.map(({ tag }) => tag) }
    },
    many: (drafts) =>
      prisma.$transaction(
        async (tx) => {
          const rows = await tx.post.createManyAndReturn({
            data: drafts.map(({ title, userId }) => ({ title, userId })),
            select: { id: true }
          })
          await tx.comment.createMany({
            data: drafts.flatMap(({ comments }, index) =>
              comments.map((comment) => ({ ...comment, postId: rows[index]!.id }))
            )
          })
          return tx.post.findMany({
            where: { id: { in: rows.map(({ id }) => id) } },
            ...inOrder,
            include: { comments: inOrder }
          })
        },
        { timeout: 60_000 }
      )
  }
}
