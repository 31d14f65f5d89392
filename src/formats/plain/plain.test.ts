import { describe, expect, it } from 'vitest';
import { ByteWriter, utf8 } from '../../../fixtures/byte-writer';
import { codesOf, codesWhenCut, fieldOf, open } from '../../../fixtures/open';
import { writeWav } from '../../../fixtures/sound';

describe('CSV', () => {
  it.each([
    'a,b,c\n1,"x, ""y""",3\n',
    '\uFEFFa;b;c\r\n1;"x, ""y""";3\r\n;;\r\n',
    'sep=|\ra|b|c\r\r1|"x, ""y"""|3',
    'Prices,,\n\na,b,c\n1,"x, ""y""",3\r\n',
  ])('reads %j', async (text) => {
    const opened = await open({ 'a.csv': text });
    const [table] = opened.content.tables!;
    expect([table.columns.map(({ name }) => name), table.rowCount, table.row(0)]).toEqual([
      ['a', 'b', 'c'],
      1,
      ['1', 'x, "y"', '3'],
    ]);
    expect(utf8(text)[fieldOf(opened, 'rows[0].c').offset!]).toBe('3'.charCodeAt(0));
  });

  it('loses no row to a quotation mark that is never closed', async () => {
    const opened = await open({ 'a.tsv': 'a\tb\n"1\t2\n3\t4\n' });
    expect([opened.content.tables![0].rowCount, codesOf(opened)]).toEqual([2, ['tolerated']]);
  });
});

describe('YAML', () => {
  it('keeps the place of each value', async () => {
    expect(fieldOf(await open({ 'a.yaml': 'é:\n  - 12\n' }), '["é"][0]')).toMatchObject({
      value: 12,
      offset: 8,
      length: 2,
    });
  });

  it('expands no alias', async () => {
    const levels = Array.from({ length: 60 }, (_, i) => `k${i + 1}: &k${i + 1} [*k${i}, *k${i}]`);
    const opened = await open({ 'r6/tweaks/a.yaml': ['k0: &k0 x', ...levels].join('\n') });
    expect([fieldOf(opened, 'k60[1]').link, codesOf(opened)]).toEqual([{ path: 'k59' }, []]);
  });

  it.each([
    ['a: &a [*a]', 'damaged'],
    [`a: ${'['.repeat(300)}${']'.repeat(300)}`, 'too-large'],
    [`a: ${'['.repeat(20_000)}`, 'too-large'],
  ])('refuses a value without end (%#)', async (text, code) => {
    expect(codesOf(await open({ 'a.xl': text }))).toEqual([code]);
  });
});

describe('sound', () => {
  const page = (position: number, body: Uint8Array) =>
    new ByteWriter()
      .text('OggS')
      .u8(0, 0)
      .u64(position)
      .u32(7, 0, 0)
      .u8(1, body.length)
      .bytes(body);
  const vorbis = new ByteWriter().text('\x01vorbis').u32(0).u8(2).u32(22_050).zeros(14).finish();
  const frame = new ByteWriter().u8(0xff, 0xfb, 0x94, 0xc0).zeros(380).finish();
  const wem = new ByteWriter().text('RIFF').u32(0).text('WAVEfmt ').u32(28).u16(0xffff, 2);
  const files = {
    wav: writeWav(2),
    wem: wem.u32(48_000, 9000).u16(0, 0, 10, 0).u32(3, 72_000).text('data').u32(0).finish(),
    ogg: page(0, vorbis).bytes(page(44_100, vorbis).finish()).finish(),
    mp3: new ByteWriter().zeros(9).bytes(frame).bytes(frame).finish(),
    flac: new ByteWriter()
      .text('fLaC')
      .zeros(14)
      .u8(0x0a, 0xc4, 0x42, 0xf0, 0, 0, 0xac, 0x44)
      .zeros(16)
      .finish(),
  };

  it.each([
    ['wav', '8-bit PCM', 8000, 1, 2],
    ['wem', 'Wwise Vorbis', 48_000, 2, 1.5],
    ['ogg', 'Vorbis', 22_050, 2, 2],
    ['mp3', 'MP3', 48_000, 1, 0.048],
    ['flac', '16-bit FLAC', 44_100, 2, 1],
  ])('reads the header of a %s', async (format, codec, rate, channels, seconds) => {
    const { asset } = await open({ [`a.${format}`]: files[format] });
    expect(asset).toMatchObject({ format, audio: { codec, rate, channels, seconds } });
    expect(!!asset.audio?.unplayable).toBe(format === 'wem');
    expect(await codesWhenCut(`a.${format}`, files[format].subarray(0, 100))).not.toContain(
      'internal',
    );
  });
});
