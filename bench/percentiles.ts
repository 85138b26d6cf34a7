// Prints a series of times.

export function report(title: string, times: readonly number[]): void {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): string => `${sorted[Math.ceil(share * sorted.length) - 1].toFixed(1)} ms`;
  console.log(`${title}: median ${at(0.5)}, 95th percentile ${at(0.95)}, longest ${at(1)} (${times.length} runs)`);
}
