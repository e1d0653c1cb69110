/**
 * The table of operators, and the run-time form of operators and fragments. JSON cannot hold a symbol, so parsed data
 * is never one of these.
 */
import * as Predicate from "effect/Predicate"
import { copyInput } from "./copy.ts"

const OperatorTypeId: unique symbol = Symbol.for("~effect-preload/Op")
const FragmentTypeId: unique symbol = Symbol.for("~effect-preload/Fragment")

/** The kinds of field, as operators tell them apart. A label is text from a fixed set, or a UUID. */
export type FieldKind = "text" | "label" | "scalar" | "array" | "document"

/** What an operator takes, with whatever tells it from the others that take the same. */
type Signature =
  /** One value of the field, or a list of them. Null is a value. */
  | { readonly operand: "value" | "values"; readonly negated?: true }
  /** One end of a range. */
  | { readonly operand: "bound"; readonly comparison: "<" | "<=" | ">" | ">=" }
  /** Both ends of a range. */
  | { readonly operand: "bounds" }
  /** Text in which no character is a wildcard, and the `LIKE` wildcards that go on each side of it. */
  | { readonly operand: "text"; readonly before: "" | "%"; readonly after: "" | "%" }
  /** A `LIKE` pattern. */
  | { readonly operand: "pattern"; readonly ignoreCase: boolean }
  /** Some elements of an array. */
  | { readonly operand: "elements" }
  /** A part of a JSON document. */
  | { readonly operand: "part" }

export type OperatorDefinition = Signature & {
  /** The kinds of field that it is meant for. Clients are offered it on these. */
  readonly suits: ReadonlyArray<FieldKind>
  /** Further kinds on which the application's own filters may use it. */
  readonly tolerates?: ReadonlyArray<FieldKind>
}

const textual = ["text", "label"] as const
const ordered = [...textual, "scalar"] as const
const composite = ["array", "document"] as const

const definitions = {
  eq: { operand: "value", suits: [...ordered, ...composite] },
  ne: { operand: "value", suits: [...ordered, ...composite], negated: true },
  in: { operand: "values", suits: ordered, tolerates: composite },
  notIn: { operand: "values", suits: ordered, tolerates: composite, negated: true },
  lt: { operand: "bound", suits: ordered, comparison: "<" },
  lte: { operand: "bound", suits: ordered, comparison: "<=" },
  gt: { operand: "bound", suits: ordered, comparison: ">" },
  gte: { operand: "bound", suits: ordered, comparison: ">=" },
  between: { operand: "bounds", suits: ordered },
  contains: { operand: "text", suits: textual, before: "%", after: "%" },
  startsWith: { operand: "text", suits: textual, before: "", after: "%" },
  endsWith: { operand: "text", suits: textual, before: "%", after: "" },
  like: { operand: "pattern", suits: textual, ignoreCase: false },
  ilike: { operand: "pattern", suits: textual, ignoreCase: true },
  arrayContains: { operand: "elements", suits: ["array"] },
  arrayOverlaps: { operand: "elements", suits: ["array"] },
  jsonContains: { operand: "part", suits: ["document"], tolerates: ["array", "text"] }
} as const satisfies Record<string, OperatorDefinition>

export type OperatorName = keyof typeof definitions

/** Every operator. The parser, `ClientSpec` and the generators know an operator only by its row here. */
export const operators: Readonly<Record<OperatorName, OperatorDefinition>> = definitions

export const operatorNames = Object.keys(operators) as ReadonlyArray<OperatorName>

/** The operators that each dialect writes in a way of its own. */
export type Containment = {
  [Name in OperatorName]: (typeof definitions)[Name]["operand"] extends "elements" | "part" ? Name : never
}[OperatorName]

export class Operator {
  readonly [OperatorTypeId] = OperatorTypeId
  readonly name: OperatorName
  readonly operand: unknown
  /** As it was given, for the parser to check. */
  readonly options: unknown

  constructor(name: OperatorName, operand: unknown, options?: unknown) {
    this.name = name
    this.operand = copyInput(operand)
    this.options = copyInput(options)
  }
}

export const isOperator = (value: unknown): value is Operator => Predicate.hasProperty(value, OperatorTypeId)

export type Piece =
  | { readonly text: string }
  | { readonly column: string }
  | { readonly identifier: string }
  | { readonly value: unknown }

export class SqlFragment {
  readonly [FragmentTypeId] = FragmentTypeId
  readonly pieces: ReadonlyArray<Piece>

  constructor(pieces: ReadonlyArray<Piece>) {
    this.pieces = copyInput(pieces) as ReadonlyArray<Piece>
  }
}

export const isFragment = (value: unknown): value is SqlFragment => Predicate.hasProperty(value, FragmentTypeId)
