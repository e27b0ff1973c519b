/** Where each item starts in valid JSON that holds one object, or a list of them. */
export function itemOffsets(json: string): number[] {
  const offsets: number[] = [];
  let depth = 0;
  let inString = false;
  for (const { 0: token, index } of json.matchAll(/\\.|["{}]/g)) {
    if (token === '"') inString = !inString;
    else if (inString) continue;
    else if (token === '}') depth--;
    else if (depth++ === 0) offsets.push(index);
  }
  return offsets;
}
