import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

function importsOf(file) {
  return [...readFileSync(file, 'utf8').matchAll(/ from '(\.[^']*)'/g)]
    .flatMap(([, name]) => ['.ts', '.tsx'].map((ending) => join(dirname(file), name + ending)))
    .filter(existsSync);
}

it('has no cycle of static imports, not even of types', () => {
  const cycles = [];
  const visited = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const imported of importsOf(file)) visit(imported, [...trail, file]);
  };
  const sources = readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  for (const name of sources) visit(join('src', name), []);
  expect(visited.size).toBeGreaterThan(100);
  expect(cycles).toEqual([]);
});
