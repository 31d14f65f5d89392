import { expect, it } from 'vitest';
import { measuresOf, modelOf, open } from '../../../fixtures/open';
import { component, meshBlob, writeMesh } from '../../../fixtures/redengine';
import { array, cr2w, handle, named, record, reference } from '../../../fixtures/redengine-cr2w';

const MESHES = {
  'mod/one.mesh': writeMesh(),
  'mod/ten.mesh': writeMesh({ renderResourceBlob: meshBlob([1], 10) }),
};

const componentsOf = (meshes) =>
  array(
    Object.entries(meshes).map(([name, mesh]) =>
      component('entMeshComponent', name, { mesh: reference(`mod\\${mesh}.mesh`) }),
    ),
  );
const entity = (meshes) => cr2w('entEntityTemplate', { components: componentsOf(meshes) });
const app = (...definitions) =>
  cr2w('appearanceAppearanceResource', {
    appearances: array(definitions.map((fields) => handle('Definition', fields))),
  });

function openPatched(extension, target, patch, properties = '', options = {}) {
  const manifest = `resource:
  patch:
    mod\\patch.${extension}:
      props: [${properties}]
      targets: [mod\\target.${extension}]`;
  const files = { [`mod/target.${extension}`]: target, [`mod/patch.${extension}`]: patch };
  const part = { 'mod/part.ent': entity({ belt: 'one' }) };
  return open({ ...files, ...MESHES, ...part, 'a.xl': manifest }, { options });
}

const trianglesOf = async (opening) => (await measuresOf(await opening)).triangles;
const ownersOf = async (opening) =>
  modelOf(await opening).meshes.map(({ name }) => /\((.*)\)/.exec(name)[1]);

it("replaces a mesh's geometry only if it has none, or the patch names it", async () => {
  const [one, ten] = Object.values(MESHES);
  expect(await trianglesOf(openPatched('mesh', one, ten))).toBe(1);
  expect(await trianglesOf(openPatched('mesh', one, ten, 'renderResourceBlob'))).toBe(10);
  expect(await trianglesOf(openPatched('mesh', cr2w('CMesh', {}), ten))).toBe(10);
});

it('adds components to an entity, and replaces their namesakes', async () => {
  const [target, patch] = [
    entity({ hat: 'one', coat: 'one' }),
    entity({ hat: 'ten', boot: 'one' }),
  ];
  expect(await trianglesOf(openPatched('ent', target, patch))).toBe(12);
  expect(await trianglesOf(openPatched('ent', target, patch, 'appearances'))).toBe(2);
});

it('merges a definition into its namesake, and one without a name into all', async () => {
  const target = app(
    { name: named('day'), components: componentsOf({ hat: 'one' }) },
    { name: named('night'), components: componentsOf({ cap: 'one' }) },
  );
  const partsValues = array([record('Part', { resource: reference('mod\\part.ent') })]);
  const patch = app(
    { name: named('day'), partsValues },
    { components: componentsOf({ boot: 'one' }) },
  );
  const owners = (appearance, properties = '') =>
    ownersOf(openPatched('app', target, patch, properties, { appearance }));
  expect(await owners('day')).toEqual(['hat', 'belt', 'boot']);
  expect(await owners('night')).toEqual(['cap', 'boot']);
  expect(await owners('day', 'appearances, components')).toEqual(['hat', 'boot']);
});
