export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  console.log(`\n${title}`);
  for (const row of rows)
    console.log(`  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('   ')}`.trimEnd());
}

export function printTarget(target: string, measured: string, isMet: boolean): void {
  printOutcome(`${target}: ${measured}`, isMet);
}

export function printOutcome(line: string, isMet: boolean): void {
  console.log(`  ${isMet ? 'met   ' : 'MISSED'}  ${line.trim()}`);
  if (!isMet) process.exitCode = 1;
}
