import { inject, type InjectionKey, type Ref } from 'vue';
import type { KeyPath } from '../../../src-shared/case-edits.js';
import type { Domain } from '../../../src-shared/field/domain.js';
import type { Schema } from './schema.js';

/** What every part of the form is given. */
export interface NodeProps {
  schema: Schema;
  path: KeyPath;
  label: string;
  value?: unknown;
  isRequired?: boolean;
}

/** A file that is about to be used: at which key, and what else has to be set first. */
export interface ImportWish {
  path: KeyPath;
  prepare?: (text: string) => string;
}

/** What the editor does for its form. */
export interface Form {
  /** Of the last valid case, with the space that the text now has. */
  domain: Readonly<Ref<Domain>>;
  /** Undefined removes the key. */
  set(path: KeyPath, value: unknown): void;
  errorAt(path: KeyPath): string;
  /** The unit of a bare number, which a shape may set for itself. */
  unitAt(path: KeyPath, schema: Schema): string;
  importFile(wish: ImportWish): Promise<void>;
}

export const FORM: InjectionKey<Form> = Symbol();
export const useForm = () => inject(FORM)!;

export const keyOf = (path: KeyPath): string => String(path.findLast((part) => typeof part === 'string'));
