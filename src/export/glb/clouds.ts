import { srgbToLinear } from '../../asset/model/material';
import type { Helper } from '../../asset/model/model';
import { VERTEX_DATA, type GltfDocument } from './document';
import type { NodeTable } from './nodes';

const POINTS = 0;

/** Writes each point cloud as a mesh of points, on a node of its own. */
export function writeClouds(document: GltfDocument, nodes: NodeTable, helpers: Helper[]): void {
  for (const { name, node, lines, cloud } of helpers) {
    if (!cloud || lines.length === 0) continue;
    const target = VERTEX_DATA;
    const colors = cloud.colors?.map((value, at) =>
      at % 4 === 3 ? 1 : srgbToLinear(Math.min(Math.max(value || 0, 0), 1)),
    );
    const attributes = {
      POSITION: document.accessor(nodes.spaces[node].points(lines), 3, { target, bounded: true }),
      COLOR_0: colors && document.accessor(colors, 4, { target }),
    };
    const mesh = document.add('meshes', { name, primitives: [{ mode: POINTS, attributes }] });
    nodes.defs[nodes.add(name, node)].mesh = mesh;
  }
}
