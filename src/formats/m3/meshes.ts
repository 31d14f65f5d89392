import type { Geometry, Mesh } from '../../asset/model/model';
import { Budget } from '../shared/budget';
import type { Bindings } from './clips';
import { RegionReader } from './geometry';
import { Batch, CLOTH_CAGE, Region } from './layout/model';
import type { MaterialLibrary, Pass } from './materials';
import type { M3File } from './read-m3';
import type { Skeleton } from './skeleton';

/** How many times over the passes of all batches may draw the bytes of the file. */
const MAX_REUSE = 4;

/** A mesh for each pass of each batch, and the bones that switch them on and off. */
export async function readMeshes(file: M3File, { bones }: Skeleton, library: MaterialLibrary) {
  const { context, container, division } = file;
  const meshes: Mesh[] = [];
  const switches: Bindings['switches'] = [];
  const parts = context.attempt('the mesh', () => ({
    regions: container.records(division?.get('regions'), Region),
    batches: container.records(division?.get('batches'), Batch),
    reader: new RegionReader(file),
  }));
  if (!parts) return { meshes, switches };

  const { regions, batches, reader } = parts;
  const geometries = regions.map((region) =>
    context.attempt('a region', () => reader.read(region)),
  );
  const budget = new Budget('passes', container.cursor.end * MAX_REUSE);
  const drawn = new Set<Geometry>();
  const addMesh = (index: number, geometry: Geometry, pass: Pass, isUnused = false) => {
    const region = regions[index];
    const materialName = library.materials[pass.material]?.name;
    const isCage = !!((region.get('flags') ?? 0) & CLOTH_CAGE);
    budget.spend(geometry.positions.length);
    meshes.push({
      name: materialName ? `Region ${index}: ${materialName}` : `Region ${index}`,
      geometry,
      material: pass.material,
      node: -1,
      skin: geometry.influences && 0,
      hidden: isUnused || isCage || !!pass.isEffect,
      // A further pass is drawn, but it is no further surface to measure.
      auxiliary: drawn.has(geometry),
      source: context.ref(region.path),
    });
    drawn.add(geometry);
  };

  for (const batch of batches) {
    const region = batch.get('region');
    const geometry = geometries.at(region);
    if (!geometry) continue;
    const bone = batch.get('bone');
    for (const pass of await library.passesOf(batch.get('material'))) {
      if (bone in bones) {
        switches.push({ mesh: meshes.length, visibility: bones[bone].get('visibility') });
      }
      addMesh(region, geometry, pass);
    }
  }
  geometries.forEach((geometry, region) => {
    if (!geometry || drawn.has(geometry)) return;
    addMesh(region, geometry, { material: -1 }, batches.length > 0);
  });
  return { meshes, switches };
}
