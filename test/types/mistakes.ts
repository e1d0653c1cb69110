// Each mistake is refused, and the compiler's message holds the words of its directive. test/editor.test.ts reads them.
import { Association, Catalog, type Query, Table } from "effect-preload"
import { comments, db, posts, postTags, tags, User, users } from "./catalog.ts"

// @ts-expect-error The table posts has no association 'coments'
db.posts.preload({ author: true, coments: true })
// @ts-expect-error The table posts has no association 'title'
db.posts.withColumns({ title: true })
// @ts-expect-error The table comments has no column 'bdy'
db.posts.withColumns({ comments: "bdy" })
// @ts-expect-error The table comments has no column 'bdy'
db.posts.withoutColumns({ comments: ["votes", "bdy"] })
// @ts-expect-error The table comments has no column 'bdy'
db.posts.preload({ comments: { omit: ["votes", "bdy"] } })
// @ts-expect-error Unknown option 'limt'
db.posts.preload({ comments: { columns: ["body"], limt: 3 } })
// @ts-expect-error Unknown option 'limt'
db.posts.preload({ latest: { include: { post: { include: { tags: { limit: 1, limt: 3 } } } } } })
// @ts-expect-error The table users has no column 'nmae'
db.users.preload({ posts: { include: { latest: { include: { author: { columns: ["id", "nmae"] } } } } } })
// @ts-expect-error The table comments has no association 'autor'
db.users.preload({ posts: { include: { latest: { include: { post: true, autor: true } } } } })
// @ts-expect-error The table posts has no association 'coments'
db.posts.preload({ top: { from: "coments" } })
// @ts-expect-error The table comments has no column 'title'
db.posts.preload({ top: { from: "comments", columns: "title" } })
// @ts-expect-error The name 'title' is taken
db.posts.preload({ title: { from: "comments" } })
// @ts-expect-error Give columns or omit, not both
db.posts.preload({ comments: { columns: "body", omit: "votes" } })
// @ts-expect-error The option 'limit' does not apply to this association
db.posts.preload({ author: { limit: 1 } })
// @ts-expect-error The option 'through' does not apply to this association
db.posts.preload({ comments: { through: true } })
// @ts-expect-error The table postTags has no column 'label'
db.posts.preload({ tags: { through: ["weight", "label"] } })
// @ts-expect-error Unknown option 'where'
db.posts.preload({ tags: { through: { where: {} } } })
// @ts-expect-error recurse needs an association from a table to itself
db.posts.preload({ comments: { recurse: true } })
// @ts-expect-error Expected an object of associations
db.posts.preload({ comments: { include: ["author"] } })
// @ts-expect-error Expected an object of associations
db.posts.preload(["author"])
// @ts-expect-error Expected true, a column, a list of columns or an object
db.posts.preload({ comments: false })
// @ts-expect-error Expected true, a column, a list of columns or an object
db.posts.preload({ comments: null })
// @ts-expect-error Expected true, a column, a list of columns or an object
db.posts.preload({ comments: undefined })
// @ts-expect-error This association is polymorphic
db.reviews.preload({ subject: ["id"] })
// @ts-expect-error Unknown target 'flims'
db.reviews.preload({ subject: { on: { books: true, flims: true } } })
// @ts-expect-error The table films has no column 'pages'
db.reviews.preload({ subject: { on: { films: "pages" } } })

declare const flag: boolean
const widened = { comments: ["body"] }
const annotated: Query.Spec<typeof db.posts> = { comments: true }
// @ts-expect-error Declare the spec with 'as const'
db.posts.preload(widened)
// @ts-expect-error Declare it with 'as const satisfies'
db.posts.preload(annotated)
// @ts-expect-error The list of columns may be missing
db.posts.preload({ comments: { ...(flag && { columns: "body" as const }) } })
// @ts-expect-error The option 'include' may be missing
db.posts.preload({ comments: { ...(flag && { include: { author: true as const } }) } })
// @ts-expect-error The table comments has no column 'bdy'
db.posts.preload({ comments: flag ? "bdy" : true })

// @ts-expect-error The table posts has no column or association 'titel'
db.posts.where({ id: 1, titel: "a" })
// @ts-expect-error The table users has no column or association 'nmae'
db.posts.where({ OR: [{ id: 1 }, { NOT: { comments: { some: { author: { is: { id: 1, nmae: "a" } } } } } }] })
// @ts-expect-error The table comments has no column or association 'vtoes'
db.posts.preload({ comments: { where: { id: 1, vtoes: 1 } } })
// @ts-expect-error The table postTags has no column or association 'wieght'
db.posts.where({ tags: { some: { through: { note: "a", wieght: 1 } } } })
// @ts-expect-error Filter a list with some, none, every or count, not with 'is'
db.posts.where({ comments: { is: null } })
// @ts-expect-error Filter a single row with { is: { ... } }, not with 'some'
db.posts.where({ author: { some: {} } })
// @ts-expect-error Say what to ask of this association
db.posts.where({ comments: {} })
// @ts-expect-error Add count, or use some
db.posts.where({ comments: { where: { votes: 1 } } })
// @ts-expect-error The table users has no column or association 'nmae'
db.posts.orderBy({ id: "asc", author: { id: "asc", nmae: "asc" } })
// @ts-expect-error The table comments has no column or association 'vtoes'
db.posts.preload({ comments: { orderBy: [{ id: "asc", vtoes: "asc" }] } })
// @ts-expect-error Only a to-one association of one table can be sorted through
db.posts.orderBy({ comments: { id: "asc" } })

// @ts-expect-error The table posts has no association 'coments'
db.posts.compute({ n: { count: "coments" } })
// @ts-expect-error The table comments has no column or association 'vtoes'
db.users.preload({ posts: { compute: { n: { sum: "comments.vtoes" } } } })
// @ts-expect-error End this path with a column
db.posts.compute({ n: { max: "comments" } })
// @ts-expect-error End the path of a count with an association
db.posts.compute({ n: { count: "comments.votes" } })
// @ts-expect-error Follow a polymorphic association with the name of one of its tables
db.reviews.compute({ n: { count: "subject" } })
// @ts-expect-error sum needs a numeric column
db.posts.compute({ n: { sum: "visits.at" } })
// @ts-expect-error avg needs a numeric column
db.visits.avg("at")
// @ts-expect-error Give only one of count, countDistinct, sum, avg, min and max
db.posts.compute({ n: { min: "comments.votes", max: "comments.votes" } })
// @ts-expect-error Unknown option 'wehre'
db.posts.compute({ n: { count: "comments", wehre: {} } })
// @ts-expect-error The name 'comments' is taken
db.posts.compute({ comments: { count: "comments" } })
// @ts-expect-error The name 'votes' is taken
db.comments.groups({ by: "votes", compute: { votes: { count: true } } })
// @ts-expect-error The table visits has no primary key
db.visits.find(1)
// @ts-expect-error The primary key of users is hidden
Catalog.restrict(db, { users: { hide: ["id"] } }).users.find(1)

// @ts-expect-error Unknown table 'uesrs'
Catalog.restrict(db, { posts: {}, uesrs: { hide: ["name"] } })
// @ts-expect-error Unknown option 'wehre'
Catalog.restrict(db, { users: { hide: ["name"], wehre: { id: 1 } } })

const author = Association.belongsTo(users, { foreignKey: "authorId" })
const list = Association.hasMany(comments, { foreignKey: "postId" })
// @ts-expect-error Unknown table 'coments'
Catalog.make([users, comments], { comments: { author }, coments: {} })
// @ts-expect-error The table posts has no column 'authorId'
Catalog.make([users, posts], { posts: { author } })
// @ts-expect-error The table users is not in the catalog
Catalog.make([comments], { comments: { author } })
// @ts-expect-error The name 'body' is taken
Catalog.make([users, comments], { comments: { body: author } })
// @ts-expect-error Expected an association such as Association.hasMany(...)
Catalog.make([users, comments], { comments: { author: users } })
const tagged = Association.manyToMany(tags, { through: postTags, foreignKey: "postId", targetKey: "tagId" })
// @ts-expect-error The table postTags is not in the catalog
Catalog.make([posts, tags], { posts: { tagged } })
const astray = Association.hasManyThrough(users, { via: ["list", "autor"] })
// @ts-expect-error The table comments has no association 'autor'
Catalog.make([users, posts, comments], { posts: { list, astray }, comments: { author } })
const short = Association.hasManyThrough(users, { via: ["list"] })
// @ts-expect-error The chain must end at users, but ends at comments
Catalog.make([users, posts, comments], { posts: { list, short } })

// @ts-expect-error The table users has no column 'nmae'
db.posts.preload({ author: { add: ["nmae"] } })
// @ts-expect-error The table users has no column or association 'nmae'
db.posts.compute({ by: { path: "author.nmae" } })
// @ts-expect-error A path crosses only to-one associations
db.posts.compute({ by: { path: "comments.body" } })
// @ts-expect-error End this path with a column
db.posts.compute({ by: { path: "author" } })
// @ts-expect-error The column 'name' holds no document with the path 'first'
db.posts.compute({ by: { path: "author.name.first" } })
// @ts-expect-error Unknown option 'where'
db.posts.compute({ by: { path: "author.name", where: {} } })
// @ts-expect-error The catalog already has a table named tags
Catalog.extend(db, { tables: [tags] })
// @ts-expect-error Unknown table 'post'
Catalog.extend(db, { computed: { post: { n: { count: "tags" } } } })
// @ts-expect-error The table posts has no association 'tgs'
Catalog.extend(db, { computed: { posts: { n: { count: "tgs" } } } })
// @ts-expect-error The name 'title' is taken
Catalog.extend(db, { computed: { posts: { title: { count: "tags" } } } })
// @ts-expect-error The table tags has no column 'postId'
Catalog.extend(db, { associations: { tags: { post: Association.belongsTo(posts, { foreignKey: "postId" }) } } })
// @ts-expect-error Extend it first, and restrict the result
Catalog.extend(Catalog.restrict(db, { tags: { hide: ["label"] } }), {})
// @ts-expect-error The restrictions do not name the table tags
Catalog.restrict(Catalog.make([posts, tags]), { posts: {} }, { exhaustive: true })
// @ts-expect-error The table users has no column 'nmae'
Table.make("users", User, { omit: ["password", "nmae"] })
