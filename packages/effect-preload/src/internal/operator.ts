/** The run-time form of operators and fragments. JSON cannot hold a symbol, so parsed data is never one of these. */
import * as Predicate from "effect/Predicate"
import { copyInput } from "./copy.ts"

const OperatorTypeId: unique symbol = Symbol.for("~effect-preload/Op")
const FragmentTypeId: unique symbol = Symbol.for("~effect-preload/Fragment")

export type Containment = "arrayContains" | "arrayOverlaps" | "jsonContains"

export type OperatorName =
  | "eq"
  | "ne"
  | "lt"
  | "lte"
  | "gt"
  | "gte"
  | "between"
  | "in"
  | "notIn"
  | "like"
  | "ilike"
  | "contains"
  | "startsWith"
  | "endsWith"
  | Containment

export class Operator {
  readonly [OperatorTypeId] = OperatorTypeId
  readonly name: OperatorName
  readonly operand: unknown

  constructor(name: OperatorName, operand: unknown) {
    this.name = name
    this.operand = copyInput(operand)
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
