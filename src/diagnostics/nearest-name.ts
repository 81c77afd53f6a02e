// Finds the name that a misspelt one was meant to be.

/** Finds the known name that is most like this one. Of two that are as near, one with the same first letter wins. */
export function nearestName(name: string, known: string[]): string {
  const distanceTo = (other: string): number =>
    editDistance(name.toLowerCase(), other.toLowerCase()) / Math.max(name.length, other.length);
  const likeliestFirst = known.toSorted((a, b) => Number(b[0] === name[0]) - Number(a[0] === name[0]));
  return likeliestFirst.reduce((best, other) => (distanceTo(other) < distanceTo(best) ? other : best));
}

/** How many letters have to be added, dropped or changed to turn one text into the other. */
export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length]!;
}
