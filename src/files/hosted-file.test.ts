import { afterEach, expect, it, vi } from 'vitest';
import { hostProbe } from './hosted-file';

afterEach(() => vi.unstubAllGlobals());

it.each([
  ['in lower case', 'https://a.test/Mod/tex/skin.tga'],
  ['beside the address of a redirect', 'https://b.test/v2/Tex/Skin.tga'],
])('finds a hosted companion %s', async (_, address) => {
  vi.stubGlobal('fetch', (url) =>
    Promise.resolve(new Response('image', { status: url.href === address ? 200 : 404 })),
  );
  const probe = hostProbe(new URL('https://a.test/Mod/m.obj'), new URL('https://b.test/v2/m.obj'));
  expect(await probe('a.test/Mod/Tex/Skin.tga')).toMatchObject({
    path: 'a.test/Mod/Tex/Skin.tga',
    size: 5,
  });
  expect(await probe('c.test/Mod/Tex/Skin.tga')).toBeUndefined();
});
