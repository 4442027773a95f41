import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { styles } from '../protocol.js';

// The colours are those of style.css, so the editors follow the page into dark mode.
const colours = HighlightStyle.define([
  { tag: [tags.typeName, tags.className, tags.tagName], color: 'var(--type)' },
  { tag: [tags.propertyName, tags.attributeName], color: 'var(--name)' },
  { tag: [tags.string, tags.attributeValue], color: 'var(--string)' },
  { tag: tags.number, color: 'var(--number)' },
  { tag: [tags.keyword, tags.bool, tags.null, tags.atom], color: 'var(--keyword)' },
  { tag: [tags.comment, tags.meta, tags.angleBracket], color: 'var(--comment)' },
]);

const underline = {
  backgroundImage: 'none',
  textDecoration: 'underline wavy var(--error)',
  textUnderlineOffset: '3px',
};
const control = { background: 'var(--panel)', border: '1px solid var(--line)', borderRadius: '5px', color: 'inherit' };

const looks = EditorView.theme({
  '&': { height: '100%', fontSize: '12px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    fontFamily: 'var(--mono)',
    fontVariantLigatures: 'none',
    lineHeight: '1.55',
    scrollbarWidth: 'thin',
  },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 12px' },
  '.cm-gutters': { background: 'var(--panel)', border: 'none', color: 'var(--muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '30px', padding: '0 0 0 8px' },
  '.cm-placeholder': { color: 'var(--muted)', fontFamily: 'Inter, sans-serif', whiteSpace: 'pre-wrap' },
  '.cm-lintRange-error': { ...underline, backgroundColor: 'var(--error-wash)', textDecorationSkipInk: 'none' },
  '.cm-lintPoint-error:after': { borderBottomColor: 'var(--error)' },
  '.cm-tooltip': { ...control, maxWidth: '360px', overflow: 'hidden' },
  '.cm-diagnostic-error': { borderLeftColor: 'var(--error)' },
  '.cm-panels': { background: 'var(--raised)', borderColor: 'var(--line)', color: 'inherit' },
  '.cm-textfield, .cm-button, .cm-button:active': { ...control, fontSize: '12px' },
  '.cm-panel.cm-search [name=close]': { color: 'inherit' },
  '.cm-searchMatch': { background: 'var(--accent-wash)', outline: '1px solid var(--accent)' },
  ...Object.fromEntries(styles.map((style) => [`.${style}`, { color: `var(--${style})` }])),
});

export const theme = [looks, syntaxHighlighting(colours)];
