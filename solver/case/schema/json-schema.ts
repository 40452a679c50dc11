import * as z from 'zod';
import { caseSchema } from './case.js';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/**
 * The case file as JSON Schema, for editors and forms. Beyond the standard keywords, `x-quantity` gives the kind, SI
 * unit and range of a number, `x-vector` marks a list with one item per axis, and `x-path` the path of a file.
 */
export const caseJsonSchema = (): JsonSchema => z.toJSONSchema(caseSchema, { io: 'input' });
