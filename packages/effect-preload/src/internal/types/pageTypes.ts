/** `previous` may not be enumerable. Declared as a class's accessor, it is not in the type of a page that is spread. */
export declare class WithPrevious {
  /** The cursor to give as `before` for the page before this one, or null on the first page. */
  get previous(): string | null
}
