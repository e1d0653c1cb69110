// Each mistake is refused, and the compiler's message holds the words of its directive. test/editor.test.ts reads them.
import { Catalog, Op, Table, Write } from "effect-preload"
import { ann, db, mine, posts, tags, User } from "./writable.ts"

declare const names: Array<string>
const post = { title: "a", userId: ann }

// A required field is missing.
// @ts-expect-error A new row of tags needs the field 'name'
db.tags.insert({})
// @ts-expect-error A new row of posts needs the field 'userId'
db.posts.insert({ title: "a" })
// @ts-expect-error A new row of posts needs the field 'title'
db.posts.insertMany([post, { userId: ann }])
// @ts-expect-error A new row of posts needs the field 'userId'
db.posts.insertMany(names.map((title) => ({ title })))
// @ts-expect-error A new row of posts needs the field 'userId'
db.posts.upsert({ title: "a" }, { by: "title" })
// @ts-expect-error A new row of comments needs the field 'state'
db.posts.insert({ ...post, comments: { insert: [{ body: "a" }] } })
// @ts-expect-error A new row of users needs the field 'name'
db.posts.update(1, { approved: { insert: [{ body: "a", author: { insert: { tenant: 1 } } }] } })
// @ts-expect-error A new row of credits needs the field 'role'
db.posts.update(1, { credited: { link: [ann] } })
// @ts-expect-error A new row of credits needs the field 'role'
db.posts.update(1, { credited: { insert: [{ tenant: 1, name: "a" }] } })
// @ts-expect-error A new row of cats needs the field 'lives'
db.pets.insert({ kind: "cat" })
// @ts-expect-error Say in 'kind' which subtype of pets the row is of
db.pets.insert({ lives: 1 })
// @ts-expect-error A new row of comments needs the field 'state'
mine.comments.insert({ postId: 1, body: "a" })

// A field is unknown, generated or hidden.
// @ts-expect-error The table posts has no field or association 'veiws'
db.posts.insert({ ...post, veiws: 1 })
// @ts-expect-error The table posts has no field or association 'titel'
db.posts.update(1, { titel: "a" })
// @ts-expect-error The table posts has no field or association 'titel'
db.posts.updateMany([[1, { views: 1, titel: "a" }]])
// @ts-expect-error The table tags has no field or association 'color'
db.tags.insertMany([{ name: "a" }, { name: "b", color: "red" }])
// @ts-expect-error The table tags has no field or association 'color'
db.tags.insertMany(names.map((name) => ({ name, color: "red" })))
// @ts-expect-error The table profiles has no field or association 'boi'
db.posts.update(1, { comments: { update: [[1, { author: { update: { profile: { update: { boi: "a" } } } } }]] } })
// @ts-expect-error The table taggings has no field 'place'
db.posts.update(1, { tags: { insert: [{ name: "a", through: { place: 1 } }] } })
// @ts-expect-error The table cats has no field or association 'tricks'
db.pets.insert({ kind: "cat", lives: 1, tricks: 1 })
// @ts-expect-error The field 'search' is generated, and cannot be written
db.posts.insert({ ...post, search: "a" })
// @ts-expect-error The field 'search' is generated, and cannot be written
db.users.update(ann, { posts: { update: [[1, { search: "a" }]] } })
// @ts-expect-error The field 'createdAt' can be given only in an insert
db.users.update(ann, { createdAt: new Date() })
// @ts-expect-error The field 'id' is the primary key, which cannot be changed
db.posts.update(1, { id: 2 })
// @ts-expect-error 'tenant' is hidden here
mine.users.insert({ name: "a", tenant: 1 })
// @ts-expect-error 'document' is hidden here
mine.users.update(ann, { posts: { insert: [{ title: "a", document: 1 }] } })
// @ts-expect-error 'likes' is hidden here
mine.posts.update(1, { likes: { insert: [{}] } })

// A foreign key has two sources.
// @ts-expect-error The association supplies 'postId'. Leave it out
db.posts.insert({ ...post, approved: { insert: [{ body: "a", postId: 1 }] } })
// @ts-expect-error The association supplies 'subjectType'. Leave it out
db.posts.update(1, { likes: { insert: [{ subjectType: "Tag" }] } })
// @ts-expect-error The association supplies 'postId'. Leave it out
db.posts.update(1, { approved: { insert: [{ body: "a", post: { link: 2 } }] } })
// @ts-expect-error The association supplies 'tagId'. Leave it out
db.posts.update(1, { tags: { insert: [{ name: "a", through: { tagId: 1 } }] } })
// @ts-expect-error Give 'userId' or the association 'author', not both
db.posts.insert({ title: "a", userId: ann, author: { link: ann } })

// It is read-only.
// @ts-expect-error The field 'role' is read-only here
mine.users.update(ann, { role: "admin" })
// @ts-expect-error The field 'role' is read-only here
mine.posts.update(1, { author: { update: { role: "admin" } } })
// @ts-expect-error The table tags is read-only here
mine.tags.insert({ name: "a" })
// @ts-expect-error The table tags is read-only here
mine.tags.updateMany([[1, { name: "a" }]])
// @ts-expect-error The table tags is read-only here
mine.tags.delete(1)
// @ts-expect-error The table tags is read-only here
mine.tags.where({}).deleteAll()
// @ts-expect-error The table tags is read-only here
mine.tags.where({}).updateAll({ name: "a" })
// @ts-expect-error The table tags is read-only here
mine.posts.update(1, { tags: { upsert: [{ name: "a" }], by: "name" } })
// @ts-expect-error The table tags is read-only here
Catalog.restrict(mine, { posts: {} }).tags.deleteMany([1])
const pinned = Catalog.restrict(db, { posts: { readOnly: ["userId"] }, taggings: { readOnly: true } })
// @ts-expect-error The field 'userId' is read-only here
pinned.posts.update(1, { author: { link: ann } })
// @ts-expect-error The field 'userId' is read-only here
pinned.users.update(ann, { posts: { link: [1] } })
// @ts-expect-error The table taggings is read-only here
pinned.posts.update(1, { tags: { link: [1] } })

// The association does not take it.
// @ts-expect-error Say what to do with the related rows
db.posts.update(1, { comments: [{ body: "a" }] })
// @ts-expect-error A hasMany takes no 'create'
db.posts.update(1, { comments: { create: [] } })
// @ts-expect-error A manyToMany takes no 'delete'
db.posts.update(1, { tags: { delete: [1] } })
// @ts-expect-error '"delete"' is not assignable to type '"unlink"'
db.posts.update(1, { tags: { others: "delete" } })
// @ts-expect-error A new row has no related rows to delete
db.posts.insert({ ...post, comments: { delete: [1] } })
// @ts-expect-error The foreign key 'postId' cannot be null
db.posts.update(1, { comments: { unlink: [1] } })
// @ts-expect-error The foreign key 'userId' cannot be null
db.posts.update(1, { author: null })
// @ts-expect-error Say in 'by' which fields find the row to upsert
db.posts.update(1, { tags: { upsert: [{ name: "a" }] } })
// @ts-expect-error This is one row, so give one of
db.posts.update(1, { author: { link: ann, update: { name: "a" } } })
// @ts-expect-error This is one row, so give one of
db.posts.insert({ title: "a", author: {} })
// @ts-expect-error Unknown table 'users'
db.likes.insert({ subject: { users: { link: 1 } } })
// @ts-expect-error This is one row, so name one table
db.likes.insert({ subject: { posts: { link: 1 }, tags: { link: 1 } } })
// @ts-expect-error A chain of associations cannot be written through
db.posts.update(1, { commenters: { link: [ann] } })
// @ts-expect-error updateAll sets only columns, and 'tags' is an association
db.posts.where({}).updateAll({ tags: { link: [1] } })
// @ts-expect-error The table visits has no primary key
db.visits.delete(1)

// A value has the wrong type.
// @ts-expect-error 'number' is not assignable to type 'string'
db.posts.update(1, { approved: { insert: [{ body: 1 }] } })
// @ts-expect-error 'null' is not assignable to type 'string'
db.posts.update(1, { title: null })
// @ts-expect-error undefined
db.posts.update(1, { title: names.at(0) })
// @ts-expect-error Brand<"UserId">
db.posts.update(1, { author: { link: 1 } })
// @ts-expect-error Increment
db.posts.insert({ ...post, views: Write.increment(1) })
// @ts-expect-error Increment
db.posts.update(1, { title: Write.increment(1) })
// @ts-expect-error Increment
db.posts.update(1, { userId: Write.increment(1) })
// @ts-expect-error 'Op<1>' is not assignable to type 'number | Increment<number>'
db.posts.update(1, { views: Op.gt(1) })
// @ts-expect-error '"search"' is not assignable
db.posts.upsert(post, { by: "title", overwrite: ["search"] })

// Payloads
// @ts-expect-error The table posts has no writable field or association 'search'
Write.insertSchema(db.posts, { title: true, search: true })
// @ts-expect-error The table comments has no writable field or association 'postId'
Write.insertSchema(db.posts, { comments: { insert: { postId: true } } })
// @ts-expect-error The table users has no writable field or association 'role'
Write.updateSchema(mine.users, { role: true })
// @ts-expect-error A new row has no related rows to delete
Write.insertSchema(db.posts, { comments: { delete: true } })
// @ts-expect-error A manyToMany takes no 'delete'
Write.updateSchema(db.posts, { tags: { delete: true } })
// @ts-expect-error Say in 'by' which fields find the row to upsert
Write.updateSchema(db.posts, { tags: { upsert: { name: true } } })
// @ts-expect-error The table taggings has no writable field or association 'tagId'
Write.updateSchema(db.posts, { tags: { insert: { name: true, through: { tagId: true } } } })

// Definitions
// @ts-expect-error The table users has no column 'di'
Table.make("users", User, { defaults: ["id", "di"] })
// @ts-expect-error The table users has no column 'di'
Table.make("users", User, { generated: ["di"] })
// @ts-expect-error The table posts has no column 'titel'
Table.extend(posts, { fields: { titel: User.fields.name } })
// @ts-expect-error The table posts has no column 'titel'
Table.extend(posts, { omit: ["titel"] })
// @ts-expect-error The catalog has no table named tags to replace
Catalog.extend(Catalog.make([posts]), { replace: [tags] })
