import type { TextContent } from '../mapping/shapes.js';
import { isBlank } from '../mapping/text.js';
import { prepareName, XML_NAMESPACE, type XmlWriter } from '../syntax/index.js';

const SPACE = prepareName('space', XML_NAMESPACE);

/** Applies `preserveSpace` to the element that was just started. */
export function keepSpace(writer: XmlWriter, { options }: TextContent, value: unknown): void {
  if (options.preserveSpace && typeof value === 'string' && value !== '' && isBlank(value))
    writer.attribute(SPACE, 'preserve');
}
