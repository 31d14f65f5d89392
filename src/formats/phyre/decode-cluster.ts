import type { DecodeContext, Decoder } from '../format';
import { readPkg } from './archives/read-pkg';
import { readCluster } from './cluster/read-cluster';
import { buildScene } from './scene/build-scene';
import { findTexture, readTexture } from './texture';

/** A cluster's bytes may lie in an archive that only its package names. */
async function listPackageStores(context: DecodeContext): Promise<void> {
  const { container } = context.file;
  if (container && (await context.detect(container)).id === 'pkg') {
    await context.read(container, readPkg);
  }
}

export const decodeCluster: Decoder = async (context) => {
  if (context.isOpened) await listPackageStores(context);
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
