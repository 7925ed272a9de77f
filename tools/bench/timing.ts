import { median } from "./figures.ts";

/** The median time of some runs, and the first one's result. */
export async function timed<T>(times: number, work: () => Promise<T>): Promise<{ ms: number; result: T }> {
  const runs: { ms: number; result: T }[] = [];
  while (runs.length < times) {
    const started = performance.now();
    const result = await work();
    runs.push({ ms: performance.now() - started, result });
  }
  return { ms: median(runs.map(({ ms }) => ms)), result: runs[0]?.result as T };
}

export function printLine(name: string, cells: (string | number)[]): void {
  const texts = cells.map((cell) => (typeof cell === "number" ? cell.toFixed(1) : cell));
  console.log(name.padEnd(32) + texts.map((text) => text.padStart(11)).join(""));
}
