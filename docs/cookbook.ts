/** The tables and associations that the recipes query. */
import { Schema } from "effect"
import { Association, Catalog, Table } from "effect-preload"

const { Int, NullOr, String } = Schema
const { belongsTo, hasMany, hasManyThrough, hasOne, manyToMany, polymorphic } = Association

/** A table whose primary key is `id`. */
const table = <const Name extends string, Fields extends Schema.Struct.Fields>(name: Name, fields: Fields) =>
  Table.make(name, Schema.Struct({ id: Int, ...fields }), { primaryKey: "id" })

const books = table("books", {})
const chapters = table("chapters", { bookId: Int })
const categories = table("categories", {})
const suppliers = table("suppliers", { categoryId: Int, name: String })
const articles = table("articles", { categoryId: Int, views: Int })
const rooms = table("rooms", {})
const products = table("products", { roomId: NullOr(Int), price: Int })
const variants = table("variants", { productId: Int })
const tags = table("tags", { parentId: NullOr(Int), name: String })
const taggings = table("taggings", { productId: Int, tagId: Int })
const users = table("users", { name: String })
const pages = table("pages", {})
const posts = table("posts", { userId: Int, pageId: Int, createdAt: Schema.Date })
const authorships = table("authorships", { postId: Int, userId: Int })
const topics = table("topics", {})
const comments = table("comments", { topicId: Int, authorId: Int, createdAt: Schema.Date })
const nicknames = table("nicknames", { userId: Int, topicId: Int, text: String })
const owners = table("owners", {})
const pets = table("pets", { ownerId: Int, weight: NullOr(Int) })
const companies = table("companies", {})
const keywords = table("keywords", { included: NullOr(Schema.Boolean) })
const mentions = table("mentions", { companyId: Int, keywordId: Int })
const runs = table("runs", {})
const splits = table("splits", { kind: String })
const splitTimes = table("splitTimes", { runId: Int, splitId: NullOr(Int) })
const events = table("events", {})
const values = table("values", { eventId: Int, name: String, value: String })
const groups = table("groups", {})
const teams = table("teams", {})
const memberships = table("memberships", { groupId: Int, memberType: String, memberId: Int })
const courses = table("courses", {})
const enrolments = table("enrolments", { courseId: NullOr(Int), studentId: NullOr(Int) })
const widgets = table("widgets", { code: String })
const items = table("items", { widgetId: NullOr(Int) })
const employees = table("employees", { managerId: NullOr(Int), name: String, salary: Int })
const patients = table("patients", { sharedWith: Schema.Array(Int) })
const orders = table("orders", { placedAt: Schema.Date })
const notes = table("notes", { body: String })

const newest = { createdAt: "desc" } as const

const shop = [books, chapters, categories, suppliers, articles, rooms, products, variants, tags, taggings, orders]
const forum = [users, pages, posts, authorships, topics, comments, nicknames, groups, teams, memberships]
const office = [companies, keywords, mentions, employees, patients, courses, enrolments, widgets, items]
const leisure = [owners, pets, runs, splits, splitTimes, events, values, notes]

export const db = Catalog.make([...shop, ...forum, ...office, ...leisure], {
  books: { chapters: hasMany(chapters, { foreignKey: "bookId" }) },
  categories: {
    suppliers: hasMany(suppliers, { foreignKey: "categoryId" }),
    articles: hasMany(articles, { foreignKey: "categoryId" })
  },
  rooms: { products: hasMany(products, { foreignKey: "roomId" }) },
  products: {
    variants: hasMany(variants, { foreignKey: "productId" }),
    tags: manyToMany(tags, { through: taggings, foreignKey: "productId", targetKey: "tagId" })
  },
  tags: { children: hasMany(tags, { foreignKey: "parentId" }) },
  users: {
    posts: hasMany(posts, { foreignKey: "userId" }),
    nicknames: hasMany(nicknames, { foreignKey: "userId" })
  },
  pages: { latestPost: hasOne(posts, { foreignKey: "pageId", orderBy: newest }) },
  posts: { authors: manyToMany(users, { through: authorships, foreignKey: "postId", targetKey: "userId" }) },
  topics: { latestComment: hasOne(comments, { foreignKey: "topicId", orderBy: newest }) },
  comments: { author: belongsTo(users, { foreignKey: "authorId", required: true }) },
  owners: { pets: hasMany(pets, { foreignKey: "ownerId" }) },
  companies: {
    keywords: manyToMany(keywords, { through: mentions, foreignKey: "companyId", targetKey: "keywordId" })
  },
  runs: { splitTimes: hasMany(splitTimes, { foreignKey: "runId" }) },
  splitTimes: { split: belongsTo(splits, { foreignKey: "splitId" }) },
  events: { values: hasMany(values, { foreignKey: "eventId" }) },
  memberships: {
    member: polymorphic({ User: users, Team: teams }, { foreignKey: "memberId", typeKey: "memberType" })
  },
  groups: {
    memberships: hasMany(memberships, { foreignKey: "groupId" }),
    users: hasManyThrough(users, { via: ["memberships", "member.users"] }),
    teams: hasManyThrough(teams, { via: ["memberships", "member.teams"] })
  },
  courses: { enrolments: hasMany(enrolments, { foreignKey: "courseId" }) },
  items: { widget: belongsTo(widgets, { foreignKey: "widgetId" }) },
  employees: {
    manager: belongsTo(employees, { foreignKey: "managerId" }),
    reports: hasMany(employees, { foreignKey: "managerId" })
  }
})
