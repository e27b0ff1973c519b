/** Names that some format would take for markup, a link, a formula or a command. */
export const hostileNames = [
  '<img src=x onerror=alert(1)>',
  'a|b & "c"',
  '50%_\\x{$#^~}',
  '[x](command:quit)',
  '*µm² ≤ −1 Größe* 体重',
];

const labels = ['</svg><script>1</script>', '[1] `www.example.org`', '1. --\\input{x}'];
const cell = (text: string) => `"${text.replaceAll('"', '""')}"`;

export const hostileCsv = [
  [...hostileNames, '# arm'].map(cell).join(','),
  ...Array.from({ length: 45 }, (_, row) =>
    [
      ...hostileNames.map((_, column) => (Math.sin(row * row * (column + 1) + column) + (row % 3)).toFixed(3)),
      cell(labels[row % 3]),
    ].join(','),
  ),
].join('\n');
