import { XMLParser } from "fast-xml-parser";
import { attributeText } from "./content.js";
import { malformed, type XmlText } from "./document.js";
import type { StartTag } from "./tags.js";
import { checkWellFormed } from "./well-formed.js";

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  /** Empty if it is in none. */
  readonly namespace: string;
  /** Decoded values by name as written, prefix included. Namespace declarations are left out. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly XmlElement[];
  /** Offsets in `document.text`, from the `<` of the start tag to just past the end tag. */
  readonly start: number;
  readonly end: number;
  readonly tag: StartTag;
  readonly document: XmlText;
}

/** Prefixes in scope; the default namespace has the empty one. */
interface Scope {
  declared: ReadonlyMap<string, string>;
  outer?: Scope;
}

// The parser throws on some element names, such as "constructor", and is faster when all of its nodes have one shape.
// So each element goes by this one name there, and takes its real name from its start tag.
const ELEMENT = "e";

interface ParsedNode {
  [ELEMENT]?: ParsedNode[];
}

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();
const OUTERMOST: Scope = { declared: new Map([["xml", "http://www.w3.org/XML/1998/namespace"]]) };
let parser: XMLParser | undefined;

/** The root element of a document with no DOCTYPE. Throws `Malformed`. */
export function buildTree(document: XmlText): XmlElement | undefined {
  const outline = checkWellFormed(document);
  // The parser is given the tags alone: it has no positions for text and attributes, so those are decoded from the
  // source on demand, and it misreads a quote in a processing instruction and needs 30 bytes for each character of
  // text. Its positions of elements (`captureMetaData`) make it half as slow again, and the outline has those already.
  parser ??= new XMLParser({
    preserveOrder: true,
    jPath: false,
    entityDecoder: { decode: String, reset() {}, setXmlVersion() {}, addInputEntities() {}, setExternalEntities() {} },
    transformTagName: (name) => (name.endsWith("/") ? `${ELEMENT}/` : ELEMENT),
  });
  let count = 0;
  const elementsOf = (nodes: ParsedNode[], outer: Scope): XmlElement[] => {
    const elements: XmlElement[] = [];
    for (const node of nodes) {
      const inner = node[ELEMENT];
      const tag = inner && outline.tags[count++];
      if (!inner || !tag) continue;
      const scope = tag.attributes ? scopeOf(tag, outer) : outer;
      const colon = tag.name.indexOf(":");
      elements.push({
        name: colon < 0 ? tag.name : tag.name.slice(colon + 1),
        namespace: resolve(document, tag, colon < 0 ? "" : tag.name.slice(0, colon), scope),
        attributes: tag.attributes ? attributesOf(document, tag, scope) : NO_ATTRIBUTES,
        children: elementsOf(inner, scope),
        start: tag.start,
        end: tag.empty ? tag.end : document.text.indexOf(">", tag.contentEnd) + 1,
        tag,
        document,
      });
    }
    return elements;
  };
  return elementsOf(parser.parse(outline.markup), OUTERMOST)[0];
}

function isDeclaration(attribute: string): boolean {
  return attribute === "xmlns" || attribute.startsWith("xmlns:");
}

function scopeOf(tag: StartTag, outer: Scope): Scope {
  let declared: Map<string, string> | undefined;
  for (const [name, { value }] of tag.attributes ?? []) {
    if (isDeclaration(name)) declared = (declared ?? new Map()).set(name.slice("xmlns:".length), attributeText(value));
  }
  return declared ? { declared, outer } : outer;
}

function attributesOf(document: XmlText, tag: StartTag, scope: Scope): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [name, { value }] of tag.attributes ?? []) {
    if (isDeclaration(name)) continue;
    if (name.includes(":")) resolve(document, tag, name.slice(0, name.indexOf(":")), scope);
    attributes.set(name, attributeText(value));
  }
  return attributes;
}

function resolve(document: XmlText, tag: StartTag, prefix: string, innermost: Scope): string {
  let namespace: string | undefined;
  for (let scope: Scope | undefined = innermost; scope && namespace === undefined; scope = scope.outer) {
    namespace = scope.declared.get(prefix);
  }
  if (namespace || !prefix) return namespace ?? "";
  const uri = tag.name.endsWith(":include") ? "http://www.w3.org/2001/XInclude" : "...";
  const message = `the prefix "${prefix}" in <${tag.name}> is never declared`;
  const location = document.locate(tag.start, tag.name.length + 1);
  throw malformed(location, message, `add xmlns:${prefix}="${uri}" to the root element`);
}
