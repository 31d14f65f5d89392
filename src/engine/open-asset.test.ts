import { describe, expect, it } from 'vitest';
import { flagSpec, writeMd3 } from '../../fixtures/md3';
import { codesOf, modelOf, open } from '../../fixtures/open';

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';

describe('opening a file', () => {
  it('goes by its content where the name suggests another family', async () => {
    expect((await open({ 'a.iqm': writeMd3(flagSpec()) })).asset.format).toBe('md3');
  });

  it('says when it has to guess at a code page', async () => {
    const opened = await open({ 'a.obj': Buffer.from(`o tête\n${TRIANGLE}`, 'latin1') });
    expect([modelOf(opened).meshes[0].name, codesOf(opened)]).toEqual(['tête', ['not-unicode']]);
  });

  it('points at the NUL that keeps it from being text', async () => {
    const { failure } = (await open({ 'a.obj': `o a\0\n${TRIANGLE}` })).asset;
    expect(failure).toMatchObject({ message: expect.stringContaining('NUL'), offset: 3 });
  });
});
