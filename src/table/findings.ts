import type { Finding } from '../common/note';
import type { Format, Range } from './format';

/** What the reader did that is not plain to see, or had to guess. A remedy changes `format` and keeps the rest of it. */
export type ReadingFinding = Finding & (LayoutFinding | RowFinding | CellFinding | FileFinding);

/** Why the choice of a header is in doubt. */
export type HeaderDoubt =
  'numbers-as-names' | 'numbers-surely-names' | 'numbers-as-data' | 'numbers-above' | 'row-names';

type LayoutFinding =
  | { code: 'guessed-encoding'; encoding: string }
  | { code: 'guessed-delimiter'; isAligned: boolean; format: Format }
  | { code: 'guessed-header'; doubt: HeaderDoubt; line: number; format: Format }
  | { code: 'table-above'; lines: Range; format: Format }
  | { code: 'quoted-lines' }
  | { code: 'joined-header'; example: string }
  | { code: 'merged-labels'; columns: string[]; format: Format }
  | { code: 'transposed' }
  | { code: 'variables-in-rows'; examples: string[]; format: Format };

type RowFinding =
  | { code: 'second-table'; lines: Range; format: Format }
  | { code: 'subtotals'; count: number; example: string; format: Format }
  | { code: 'summary-label'; line: number; label: string }
  | { code: 'skipped-cell'; line: number; cell: string };

type CellFinding =
  | { code: 'formula-cells'; example: string }
  | { code: 'flagged-numbers'; count: number; column: string; cell: string; figure: string }
  | { code: 'numbered-labels'; column: string }
  | { code: 'durations'; column: string; cell: string; seconds: number }
  | { code: 'labelled-code'; column: string; value: number; label: string; format: Format }
  | {
      code: 'guessed-decimal';
      cell: string;
      place: { column: string; line: number } | { address: string };
      read: number;
      other: number;
      format: Format;
    };

type FileFinding =
  | { code: 'zip-member'; name: string }
  | { code: 'chosen-sheet'; name: string; isHidden: boolean; hiddenOthers: string[] }
  | { code: 'merged-cells'; range: string; format: Format }
  | { code: 'hidden-columns'; columns: string[] }
  | { code: 'hidden-rows'; lines: number[]; isTransposed: boolean; omit?: (number | Range)[] }
  | { code: 'nested-columns'; columns: string[] }
  | { code: 'binary-columns'; columns: string[] }
  | { code: 'case-weights'; column: string };
