import type { Json } from '../common/note';
import { listed } from '../common/words';

const SIGNS: Record<string, string> = { '>=': '≥', '<=': '≤', '!=': '≠', '==': '=' };
const MOST_VALUES = 6;

/**
 * One column's entry in `where`, a phrase for each condition: "Sex = Female", "age > 30", "site ≠ north or east".
 * A date is given as it was `understood`.
 */
export function conditionsInWords(column: string, wanted: Json, understood: Record<string, string> = {}): string[] {
  const isCondition = typeof wanted === 'object' && wanted !== null && !Array.isArray(wanted);
  return Object.entries(isCondition ? wanted : { '=': wanted }).map(([operator, value]) => {
    const values = (Array.isArray(value) ? value : [value]).map(String);
    return `${column} ${SIGNS[operator] ?? operator} ${understood[operator] ?? listed(values, 'or', MOST_VALUES)}`;
  });
}
