import type { Unit } from '../format.js';

const scale = (units: Record<string, number>): Unit[] => Object.entries(units).map(([name, size]) => ({ name, size }));
const prefixed = (unit: string): Unit[] =>
  scale({ [`µ${unit}`]: 1e-6, [`m${unit}`]: 1e-3, [unit]: 1, [`k${unit}`]: 1e3, [`M${unit}`]: 1e6 });

/** By SI unit, from small to large. */
const CHOICES = new Map<string, Unit[]>([
  ...['Pa', 'Pa/m', 'N', 'N/m', 'N m', 'J', 'J/m'].map((unit): [string, Unit[]] => [unit, prefixed(unit)]),
  ...['m', 's', 'm/s'].map((unit): [string, Unit[]] => [unit, prefixed(unit).slice(0, 3)]),
  ['m²', scale({ 'mm²': 1e-6, 'cm²': 1e-4, 'm²': 1 })],
  ['m³', scale({ 'mm³': 1e-9, 'cm³': 1e-6, L: 1e-3, 'm³': 1 })],
  ['m³/s', scale({ 'mm³/s': 1e-9, 'cm³/s': 1e-6, 'L/s': 1e-3, 'm³/s': 1 })],
  ['kg', scale({ mg: 1e-6, g: 1e-3, kg: 1 })],
  ['kg/s', scale({ 'mg/s': 1e-6, 'g/s': 1e-3, 'kg/s': 1 })],
]);

/** The unit in which the largest of some values is short to write: their SI unit itself, if that will do. */
export function handyUnit(unit: string, values: readonly (number | null | undefined)[]): Unit {
  const magnitude = values.reduce<number>((most, value) => Math.max(most, Math.abs(value || 0)), 0);
  const choices = magnitude >= 0.01 && magnitude < 1e4 ? undefined : CHOICES.get(unit);
  return choices?.findLast(({ size }) => size <= magnitude) ?? { name: unit, size: 1 };
}
