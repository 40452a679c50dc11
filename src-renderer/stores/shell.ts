import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Fault, Session } from '../../src-shared/api/data.js';
import type { FileKind } from '../../src-shared/api/file-kinds.js';
import { ask, faultOf } from '../host/ask.js';

export interface Question {
  title: string;
  text: string;
  /** The last is the one that the dialog suggests. There is always Cancel as well. */
  choices: string[];
}

export interface FileWish {
  kind: FileKind;
  suggestion: string;
}

/** A dialog that is open, and how to end it. */
function useDialog<Content>() {
  const open = shallowRef<Content & { close(answer?: string): void }>();
  const show = (content: Content) =>
    new Promise<string | undefined>((resolve) => {
      open.value?.close();
      open.value = {
        ...content,
        close(answer) {
          open.value = undefined;
          resolve(answer);
        },
      };
    });
  return { open, show };
}

/** What is around the screens: which one shows, messages and dialogs. */
export const useShell = defineStore('shell', () => {
  const session = shallowRef<Session>();
  const screen = ref('start');
  const fault = shallowRef<Fault>();
  const note = ref('');
  const { open: question, show: askUser } = useDialog<Question>();
  const { open: fileWish, show: showFileDialog } = useDialog<FileWish>();

  const showError = (error: unknown) => void (fault.value = faultOf(error));

  /** Where a new case of this file name would go. */
  const casePath = (name: string) => `${session.value!.casesFolder}${session.value!.separator}${name}`;
  const nameOf = (path: string) => path.slice(path.lastIndexOf(session.value!.separator) + 1);

  function chooseFile(kind: FileKind, suggestion: string): Promise<string | undefined> {
    const wish = { kind, suggestion };
    return session.value!.hasNativeDialogs ? ask('files.choose', wish) : showFileDialog(wish);
  }

  return { session, screen, fault, note, question, fileWish, askUser, showError, casePath, nameOf, chooseFile };
});
