import { PolywireError } from '@polywire/core';
import { escaper, isWellFormed, type TextOutput } from '@polywire/core/adapter';
import { codePointName, CONTROL_CHARACTER, CONTROLS, FORBIDDEN } from '../characters.js';
import { XSD_NAMESPACE, XSI_NAMESPACE } from '../names.js';

// A reader would turn a literal CR into LF, and in an attribute all three kinds of white space into a space.
const IN_TEXT = new RegExp(`[&<>\\r${FORBIDDEN}]`, 'gu');
const IN_ATTRIBUTE = new RegExp(`[&<>"\\t\\n\\r${FORBIDDEN}]`, 'gu');
const IN_CDATA = new RegExp(`\\]\\]>|[\\r${FORBIDDEN}]`, 'gu');
// eslint-disable-next-line no-control-regex -- a quick test, which may match too much, ahead of the exact ones
const SUSPECT = /[\x00-\x1f"&<>\ud800-\udfff\ufffe\uffff]/;
/** The same for text that has no lone surrogate. */
const SUSPECT_IN_TEXT = new RegExp(`[&<>\\r${CONTROLS}]`);

/** From this length on, a regular expression is faster than a loop. */
const LONG_TEXT = 64;

/** 1 for each ASCII code that text can have as it is. Comparisons would mispredict at each space and digit. */
const PLAIN = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) =>
  SUSPECT_IN_TEXT.test(String.fromCharCode(code)) ? 0 : 1,
);

const REFERENCES = new Map(
  Object.entries({
    '&': '&amp;',
    '<': '&lt;',
    '>': '&gt;',
    '"': '&quot;',
    '\t': '&#x9;',
    '\n': '&#xA;',
    '\r': '&#xD;',
  }),
);

/** Nearly every document begins with some of these. */
const USUAL_DECLARATIONS = /* @__PURE__ */ Object.entries({
  xsi: XSI_NAMESPACE,
  xsd: XSD_NAMESPACE,
  i: XSI_NAMESPACE,
}).map(([prefix, namespace]) => ({ prefix, namespace, markup: ` xmlns:${prefix}="${namespace}"` }));

const withControls = /* @__PURE__ */ escaper((text) => escapeText(text, true));
const withoutControls = /* @__PURE__ */ escaper((text) => escapeText(text, false));

export function escapeText(text: string, controls: boolean): string {
  const isSuspect = SUSPECT_IN_TEXT.test(text) || !isWellFormed(text);
  return isSuspect ? text.replace(IN_TEXT, (found) => reference(found, controls)) : text;
}

/** Writes what `escapeText` gives. Most text is short ASCII with nothing to escape, and is copied as it is checked. */
export function writeText(output: TextOutput, text: string, controls: boolean): void {
  const { length } = text;
  if (length < LONG_TEXT) {
    output.reserve(length);
    const { bytes, at } = output;
    let i = 0;
    for (let code; i < length && (code = text.charCodeAt(i)) < 0x80 && PLAIN[code] === 1; i++) bytes[at + i] = code;
    if (i === length) return void (output.at = at + length);
  }
  (controls ? withControls : withoutControls)(output, text);
}

export function escapeAttribute(text: string, controls: boolean): string {
  return SUSPECT.test(text) ? text.replace(IN_ATTRIBUTE, (found) => reference(found, controls)) : text;
}

/** CDATA for `text`: several sections where one cannot hold it. */
export function cdataSections(text: string, controls: boolean): string {
  const split = (found: string): string =>
    found === ']]>' ? ']]]]><![CDATA[>' : `]]>${reference(found, controls)}<![CDATA[`;
  return `<![CDATA[${text.replace(IN_CDATA, split)}]]>`;
}

/** An xmlns attribute, with the space before it. */
export function namespaceDeclaration(prefix: string, namespace: string, controls: boolean): string {
  const usual = USUAL_DECLARATIONS.find((it) => it.prefix === prefix && it.namespace === namespace);
  return usual?.markup ?? ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(namespace, controls)}"`;
}

function reference(character: string, controls: boolean): string {
  const known = REFERENCES.get(character);
  if (known !== undefined) return known;
  const isControl = CONTROL_CHARACTER.test(character);
  if (isControl && controls) return `&#x${character.charCodeAt(0).toString(16).toUpperCase()};`;
  const remedy = isControl ? 'Remove it, or turn on controlCharacters' : 'Remove it, or store the value as bytes';
  throw new PolywireError('invalid-value', `XML cannot hold the character ${codePointName(character)}. ${remedy}`);
}
