export { type PlainDefinition, plainFormat } from './format.js';
export type { Annotations, LeafForm, LeafNode, MapForm, Native, Token, TreeForms, TreeNames } from './forms.js';
