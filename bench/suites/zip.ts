import { open } from '../../fixtures/open';
import { writeZip64 } from '../../fixtures/zip';
import { medianTime, type Figure } from '../suite';

export async function* figures(): AsyncIterable<Figure> {
  const entries = Array.from({ length: 100_000 }, (_, i) => [`models/${i % 300}/${i}.md3`, 'x']);
  const archive = writeZip64(Object.fromEntries(entries) as Record<string, string>);
  const value = await medianTime(() => open({ 'big.pk3': archive }));
  yield { name: 'list a ZIP64 of 100,000 entries', value, unit: 'ms' };
}
