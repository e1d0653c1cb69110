/** The readers of wire values, against JavaScript's own parsers. */
import { expect, it } from "vitest"
import { readDate, readInteger, readNumber, Unfit } from "../../packages/effect-preload/src/internal/values/convert.ts"

it("reads every form of a time as the instant that Date finds in its ISO form", () => {
  for (const day of ["0001-01-01", "0999-12-31", "1969-12-31", "2024-02-29", "2023-03-31", "9999-12-28"]) {
    for (const time of ["00:00:00", "23:59:59.9", "12:34:56.07", "23:59:59.999999"]) {
      for (const zone of ["", "Z", "+09:00", "-03:30", "+00:00"]) {
        const expected = new Date(`${day}T${time}${zone || "Z"}`)
        expect([readDate(`${day}T${time}${zone}`), readDate(`${day} ${time}${zone}`)]).toEqual([expected, expected])
      }
    }
  }
  expect(readDate("1800-01-01T09:18:59+09:18:59")).toEqual(new Date("1800-01-01"))
  expect(readDate(-0.001)).toEqual(new Date(-1))
})

it("refuses a time that does not exist", () => {
  const days = ["2023-02-29", "2024-04-31", "2024-01-00", "2024-01-32", "2024-13-01", "0000-00-00"]
  for (const wire of [...days, ...days.map((day) => `${day} 00:00:00`), "2024-01-01 00:60:00", "", Infinity, 1e16]) {
    expect(() => readDate(wire), String(wire)).toThrow(Unfit)
  }
})

it("reads numerals, and nothing else, as numbers", () => {
  for (const text of ["0", "7", "-12", "007", "999999999999999", "9007199254740991", "20.00", "1e3"]) {
    expect([readInteger(text), readNumber(text)]).toEqual([Number(text), Number(text)])
  }
  for (const text of ["", " ", "-", "1a", "a1", "0x10", "1,5", "9007199254740993", "1e-400", "1e400"]) {
    for (const read of [readInteger, readNumber]) expect(() => read(text), text).toThrow(Unfit)
  }
})
