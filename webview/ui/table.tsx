import type { ComponentChildren, JSX } from 'preact';

interface Props {
  label: string;
  head: ComponentChildren[];
  /** The first cell of each row names it. */
  rows: ComponentChildren[][];
  numeric: boolean[];
  /** The row to mark. */
  current?: number;
}

/** A table that scrolls sideways, by keyboard too, where the panel is too narrow for it. */
export function DataTable({ label, head, rows, numeric, current }: Props): JSX.Element {
  const align = (column: number): string | undefined => (numeric[column] ? 'number' : undefined);
  return (
    <div class="scroll" tabIndex={0} role="group" aria-label={label}>
      <table class="data">
        <thead>
          <tr>
            {head.map((name, column) =>
              name ? (
                <th scope="col" class={align(column)}>
                  {name}
                </th>
              ) : (
                <td />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...cells], at) => (
            <tr aria-current={at === current || undefined}>
              <th scope="row" class={align(0)}>
                {name}
              </th>
              {cells.map((cell, column) => (
                <td class={align(column + 1)}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
