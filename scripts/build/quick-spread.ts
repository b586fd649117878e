// On Node 20, `{ ...word, key }` takes 2 µs where Object.assign takes 0.1: V8 gives each such copy a hidden class of
// its own, which also slows every reader of the copy. So esbuild is asked to lower spreads, and its two helpers become
// Object.assign. That differs only for a getter written beside a spread, and for a key named `__proto__`.

export const LOWER_SPREAD = { "object-rest-spread": false };

const HELPERS = [/^var (__spreadValues) = .*?^\};$/ms, /^var (__spreadProps) = .*$/m];

/** `code` is a bundle that was made with `LOWER_SPREAD` and is not minified yet. */
export function withQuickSpread(code: string): string {
  return HELPERS.reduce((changed, helper) => {
    if (!helper.test(changed)) throw new Error(`esbuild no longer writes the helper ${helper.source}`);
    return changed.replace(helper, "var $1 = Object.assign;");
  }, code);
}
