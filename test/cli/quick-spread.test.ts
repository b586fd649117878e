import vm from "node:vm";
import { transform } from "esbuild";
import { expect, test } from "vitest";
import { LOWER_SPREAD, withQuickSpread } from "../../scripts/build/quick-spread.js";

const PROGRAM = `const base = { a: 1, b: 2 };
const { a, ...rest } = { ...base, b: undefined, ...undefined, ...null, c: 3, ...{ d: 4 } };
JSON.stringify([base, a, Object.entries(rest)]);`;

test("the bundle's spreads give what the language's do", async () => {
  const lowered = withQuickSpread((await transform(PROGRAM, { supported: LOWER_SPREAD })).code);
  expect(lowered).toContain("var __spreadValues = Object.assign;");
  expect(vm.runInNewContext(lowered)).toBe(vm.runInNewContext(PROGRAM));
});

test("the build stops if esbuild changes its helpers", () => {
  expect(() => withQuickSpread(PROGRAM)).toThrow("no longer writes the helper");
});
