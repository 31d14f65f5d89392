// Runs the suites in suites/, or those named:  npm run bench -- [SUITE]...
import type { Figure, Suite } from './suite';

const named = process.argv.slice(2);
const suites = import.meta.glob<Suite>('./suites/*.ts');
const all = Object.keys(suites).map((path) => path.slice('./suites/'.length, -'.ts'.length));
const short = (value: number) => Number(value.toPrecision(3));

function printFigure({ name, value, unit, atMost, atLeast }: Figure): void {
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const bound = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  const verdict = (atMost ?? atLeast) === undefined ? '' : ` (${bound}${isMet ? '' : ': MISSED'})`;
  console.log(`  ${name}: ${short(value)} ${unit}${verdict}`);
}

for (const name of named.length > 0 ? named : all) {
  if (!all.includes(name)) throw new Error(`The suites are: ${all.join(', ')}`);
  const suite = await suites[`./suites/${name}.ts`]();
  console.log(name);
  for await (const figure of suite.figures()) printFigure(figure);
}
