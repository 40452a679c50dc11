<!-- The case's text, with its fault marked in place. The document keeps the undo history, which the forms share. -->
<script setup lang="ts">
import { defaultKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { onMounted, onUnmounted, useTemplateRef, watch } from 'vue';
import { offsetOfKey } from '../../../src-shared/case-edits.js';
import { useDocument } from '../../stores/document.js';

const openCase = useDocument();
const parent = useTemplateRef('parent');
const lineEnd = openCase.current!.text.includes('\r\n') ? '\r\n' : '\n';
const plainText = () => openCase.current!.text.replace(/\r\n?/g, '\n');
let view: EditorView;
let isFollowing = false;

/** Changes only the stretch that differs, so that the cursor stays and the change can be scrolled to. */
function follow(text: string): void {
  const old = view.state.doc.toString();
  if (text === old) return;
  let [from, tail] = [0, 0];
  while (from < old.length && old[from] === text[from]) from++;
  while (from + tail < Math.min(old.length, text.length) && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
  isFollowing = true;
  view.dispatch({ changes, selection: { anchor: text.length - tail }, scrollIntoView: true });
  isFollowing = false;
}

function diagnostics(): Diagnostic[] {
  const { fault, current } = openCase;
  if (!fault?.place?.line || fault.place.file !== current!.path) return [];
  const line = view.state.doc.line(Math.min(fault.place.line, view.state.doc.lines));
  const from = Math.min(line.to, line.from + (fault.place.column ?? 1) - 1);
  const length = view.state.doc.sliceString(from, line.to).search(/\s*(,\s*\w+:|\}|\s#|$)/);
  return [{ from, to: from + length, severity: 'error', message: `${fault.problem} ${fault.remedy}` }];
}

function goToFault(): void {
  const [first] = diagnostics();
  if (first) view.dispatch({ selection: { anchor: first.from }, scrollIntoView: true });
  view.focus();
}

function scrollToKey(key: string): void {
  const offset = offsetOfKey(view.state.doc.toString(), key);
  if (offset !== undefined) view.dispatch({ effects: EditorView.scrollIntoView(offset, { y: 'start', yMargin: 22 }) });
}

defineExpose({ goToFault, scrollToKey });

onMounted(() => {
  view = new EditorView({
    parent: parent.value!,
    doc: plainText(),
    extensions: [
      lineNumbers(),
      lintGutter(),
      yaml(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      keymap.of(defaultKeymap),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Text of the case' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && !isFollowing) openCase.edit(state.doc.toString().replaceAll('\n', lineEnd), 'text');
      }),
    ],
  });
  watch(plainText, follow);
  watch(
    () => openCase.fault,
    () => view.dispatch(setDiagnostics(view.state, diagnostics())),
    { immediate: true },
  );
});
onUnmounted(() => view.destroy());
</script>

<template>
  <div ref="parent" class="text" />
</template>

<style scoped>
.text :deep(.cm-editor) {
  height: 100%;
  outline: none;
  font-size: 12.5px;
}

.text :deep(.cm-scroller) {
  font-family: 'JetBrains Mono Variable', monospace;
  font-variant-ligatures: none;
  line-height: 1.5;
  scrollbar-width: thin;
}

.text :deep(.cm-content) {
  caret-color: currentcolor;
}

.text :deep(.cm-gutters) {
  border: 0;
  background: none;
  color: rgba(var(--v-theme-on-surface), 0.55);
}

.text :deep(.cm-tooltip) {
  max-width: 420px;
  background: rgb(var(--v-theme-background));
}

.text :deep(.cm-lintRange-error) {
  background-color: rgba(var(--v-theme-error), 0.15);
}

.text :deep(.tok-propertyName) {
  color: rgb(var(--v-theme-primary));
}

.text :deep(.tok-comment) {
  color: rgb(var(--v-theme-success));
}
</style>
