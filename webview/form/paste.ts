import type { Json } from '../../src/common/note';

function sizeOf(rows: readonly Json[][]): [rows: number, columns: number] {
  return [rows.length, Math.max(...rows.map((row) => row.length))];
}

/** A grid with a block pasted at a cell, or why it does not fit. A block of the grid's own size fills it. */
export function pasteBlock(grid: Json[][], pasted: Json[][], row: number, column: number): Json[][] | string {
  const [rows, columns] = sizeOf(grid);
  const block = columns === 1 && pasted.length === 1 ? pasted[0].map((cell) => [cell]) : pasted;
  const [height, width] = sizeOf(block);
  const [top, left] = height === rows && width === columns ? [0, 0] : [row, column];
  if (top + height > rows || left + width > columns) {
    return `The pasted block of ${height} × ${width} cells does not fit here: the grid has ${rows} × ${columns}.`;
  }
  return grid.map((cells, i) =>
    cells.map((cell, j) => (block[i - top]?.[j - left] === undefined ? cell : block[i - top][j - left])),
  );
}
