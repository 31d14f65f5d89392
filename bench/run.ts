// Runs the suites in suites/, or those named:  npm run bench -- [SUITE]... [--json]
import { parseArgs } from 'node:util';
import type { Comparison, Figure, Suite } from './suite';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { json: { type: 'boolean' } },
});
const suites = import.meta.glob<Suite>('./suites/*.ts');
const all = Object.keys(suites).map((path) => path.slice('./suites/'.length, -'.ts'.length));
const short = (value: number) => Number(value.toPrecision(3));

function printFigure({ name, value, unit, atMost, atLeast }: Figure): void {
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const bound = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  const verdict = (atMost ?? atLeast) === undefined ? '' : ` (${bound}${isMet ? '' : ': MISSED'})`;
  console.log(`  ${name}: ${short(value)} ${unit}${verdict}`);
}

const results: Omit<Comparison, 'atLeast'>[] = [];
for (const name of positionals.length > 0 ? positionals : all) {
  if (!all.includes(name)) throw new Error(`The suites are: ${all.join(', ')}`);
  const suite = await suites[`./suites/${name}.ts`]();
  if (!values.json) {
    console.log(name);
    for await (const figure of suite.figures?.() ?? []) printFigure(figure);
  }
  for await (const { atLeast, coldRatio, ...result } of suite.comparisons?.() ?? []) {
    results.push(result);
    const label = `${result.name}, ${short(result.ours)} ms against ${short(result.peer)} ms`;
    if (values.json) continue;
    printFigure({ name: label, value: result.ratio, unit: '×', atLeast });
    if (coldRatio)
      printFigure({ name: 'the same in the first round', value: coldRatio, unit: '×' });
  }
}
if (values.json) console.log(JSON.stringify(results, null, 2));
