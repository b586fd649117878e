import { jsonText } from "./json.js";

const ITEMS_PER_PIECE = 100;

/** The text of `renderJson` for an object, in pieces, so that a large result is never held as one text. */
export function* jsonPieces(result: object): Generator<string> {
  let separator = "{";
  for (const [key, value] of Object.entries(result)) {
    if (value === undefined) continue;
    yield separator;
    yield* Array.isArray(value) && value.length ? listPieces(key, value) : [member(key, value)];
    separator = ",";
  }
  yield separator === "{" ? "{}\n" : "\n}\n";
}

function member(key: string, value: unknown): string {
  return jsonText({ [key]: value }).slice("{".length, -"\n}".length);
}

function* listPieces(key: string, items: readonly unknown[]): Generator<string> {
  const [opening, closing] = [member(key, []).slice(0, -"]".length), "\n  ]"];
  for (let at = 0; at < items.length; at += ITEMS_PER_PIECE) {
    yield at ? "," : opening;
    yield member(key, items.slice(at, at + ITEMS_PER_PIECE)).slice(opening.length, -closing.length);
  }
  yield closing;
}
