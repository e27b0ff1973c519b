import type { Choice } from '../questions/shared/descriptor';

export function choices(...rows: [value: string, label: string, help?: string][]): Choice[] {
  return rows.map(([value, label, help = label]) => ({ value, label, help }));
}
