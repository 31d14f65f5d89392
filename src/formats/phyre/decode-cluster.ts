// Format reference: https://github.com/uyjulian/ed8pkg2glb
import type { Decoder } from '../format';
import { readCluster } from './cluster/read-cluster';
import { buildScene } from './scene/build-scene';
import { findTexture, readTexture } from './texture';

export const decodeCluster: Decoder = async (context) => {
  const cluster = readCluster(await context.reader());
  const version = cluster.platform;
  if (!cluster.isDirect3d) {
    const message = `only the object tree is shown: the data is laid out for "${version}", not DX11`;
    context.report('warning', 'unsupported', message, { field: 'header.platform' });
    return { version };
  }
  const texture = findTexture(cluster);
  if (texture) return { version, image: readTexture(cluster, texture) };

  return { version, model: await buildScene(context, cluster) };
};
