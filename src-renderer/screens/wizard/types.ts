interface Described<Values> {
  label: string;
  help: string;
  /** Without it, always. */
  appliesIf?(values: Values): boolean;
}

export interface NumberField<Values> extends Described<Values> {
  unit: string;
  initial: number;
  /** Without it, the number must be positive. */
  least?: number;
}

export interface ChoiceField<Values> extends Described<Values> {
  /** Labels by value. */
  options: Record<string, string>;
  initial: string;
}

export type Field<Values> = NumberField<Values> | ChoiceField<Values>;

export type AnyValues = Record<string, number | string>;

/** Turns an engineer's description of a machine into a case. Numbers are in the units of their fields. */
export interface Wizard<Values = AnyValues> {
  id: string;
  title: string;
  icon: string;
  summary: string;
  pages: { title: string; fields: { [Key in keyof Values]?: Field<Values> } }[];
  /** What is wrong with values that are each in range, by the field to change. */
  conflicts(values: Values): { [Key in keyof Values]?: string | false };
  /** The text of the case. */
  write(values: Values): string;
  reynolds(values: Values): { value: number; basis: string };
}

/** Hides the type of a wizard's values, so that all can stand in one list. */
export const defineWizard = <Values>(wizard: Wizard<Values>) => wizard as unknown as Wizard;
