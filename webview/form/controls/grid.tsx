import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Json } from '../../../src/common/note';
import { parseBlock, parseNumber, pasteBlock } from '../parse';
import { TextBox } from './text-box';

interface Props {
  label: string;
  rowNames: string[];
  /** Absent for a single column. */
  columnNames?: string[];
  cells: Json[][];
  placeholder?: string;
  /** An edit of one cell is made on the other side of the diagonal too. */
  symmetric?: boolean;
  onChange(cells: Json[][]): void;
}

/** Numbers in rows and columns. It takes a paste from a spreadsheet; Enter and the arrows move up and down. */
export function Grid({ label, rowNames, columnNames, cells, placeholder, symmetric, onChange }: Props): JSX.Element {
  const [refusal, setRefusal] = useState<string>();
  const change = (next: Json[][] | string): void => {
    setRefusal(typeof next === 'string' ? next : undefined);
    if (typeof next !== 'string') onChange(next);
  };
  const type = (row: number, column: number, value: Json): void => {
    const edited = (i: number, j: number): boolean =>
      (i === row && j === column) || (!!symmetric && i === column && j === row);
    change(cells.map((line, i) => line.map((cell, j) => (edited(i, j) ? value : cell))));
  };
  const paste = (event: ClipboardEvent, row: number, column: number): void => {
    const block = parseBlock(event.clipboardData?.getData('text/plain') ?? '');
    if (block.flat().length < 2) return;
    event.preventDefault();
    change(pasteBlock(cells, block, row, column));
  };
  const move = (event: KeyboardEvent, row: number, column: number): void => {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
    const next =
      step && (event.target as Element).closest('tbody')?.rows[row + step]?.querySelectorAll('input')[column];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select();
  };
  return (
    <>
      <div class="scroll">
        <table class="grid" aria-label={label}>
          {columnNames && (
            <thead>
              <tr>
                <td />
                {columnNames.map((name) => (
                  <th scope="col" title={name}>
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {cells.map((line, row) => (
              <tr>
                <th scope="row" title={rowNames[row]}>
                  {rowNames[row]}
                </th>
                {line.map((cell, column) => (
                  <td>
                    <TextBox
                      aria-label={`${label}: ${rowNames[row]}${columnNames ? `, ${columnNames[column]}` : ''}`}
                      aria-invalid={typeof cell === 'string'}
                      placeholder={placeholder}
                      value={cell}
                      parse={parseNumber}
                      onChange={(value) => type(row, column, value)}
                      onPaste={(event) => paste(event, row, column)}
                      onKeyDown={(event) => move(event, row, column)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {refusal && (
        <p class="field-error" role="alert">
          {refusal}
        </p>
      )}
    </>
  );
}
