import type { Fragment, XmlAttribute } from '../syntax/index.js';

/** An unknown member as the reader hands it to the writer. */
export interface KeptData {
  readonly part: XmlAttribute | Fragment | string;
  /** The known member before it. DataContractSerializer drops a member that is out of order. */
  readonly after: string | undefined;
  /** What the prefixes in the value of an attribute stood for, where they were declared. */
  readonly namespaces?: ReadonlyMap<string, string | undefined>;
}
