import { InputError } from '../../../solver/errors.js';

const CAUSES: Record<string, [problem: string, remedy: string]> = {
  ENOSPC: ['the disk is full', 'Free some space'],
  EDQUOT: ['the disk quota is used up', 'Free some space'],
  EFBIG: ['a file would pass the size limit of this disk', 'Raise the limit'],
  EROFS: ['the disk is read-only', 'Make it writable'],
  EACCES: ['it is read-only for you', 'Make it writable'],
  EPERM: ['it is read-only, or another program holds a file in it', 'Make it writable, close that program'],
  EBUSY: ['another program holds a file in it', 'Close that program'],
  EEXIST: ['a file has its name', 'Move that file'],
  ENOTDIR: ['a part of its path is a file', 'Correct the path'],
  ENAMETOOLONG: ['its path is too long', 'Shorten the path'],
  ENOENT: ['it is gone, or cannot be created there', 'Check the path'],
};

/** Why the system refused to write to a folder, in plain words; undefined for any other kind of error. */
export function explainWriteFailure(error: unknown): { problem: string; remedy: string } | undefined {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (!code || !syscall) return undefined;
  const [problem, remedy] = CAUSES[code] ?? [message, 'Check the disk'];
  return { problem: `Cannot write to the output folder: ${problem}.`, remedy: `${remedy} or choose another folder.` };
}

/** A refusal to write as an InputError about `file`. Any other error is returned as it is. */
export function writeRefusal(error: unknown, file: string): unknown {
  const failure = explainWriteFailure(error);
  return failure ? new InputError(failure.problem, failure.remedy, { file }) : error;
}
