import type { OpenRequest } from '../../asset/model/asset';
import { baseName } from '../../files/paths';
import { reopen } from '../../state/files/opening';
import { notify } from '../../state/notices';
import { useApp } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { Select } from '../widgets/Select';

const ENCODINGS = Object.entries({
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'windows-1252': 'Western (1252)',
  'windows-1250': 'Central European (1250)',
  'windows-1251': 'Cyrillic (1251)',
  gbk: 'Simplified Chinese (GBK)',
  big5: 'Traditional Chinese (Big5)',
  shift_jis: 'Japanese (Shift JIS)',
  'euc-kr': 'Korean (EUC-KR)',
});

const DETECTED = '';

async function chooseEncoding({ path, options: before }: OpenRequest, encoding: string) {
  const options: Record<string, string> = { ...before, encoding };
  if (encoding === DETECTED) delete options.encoding;
  const hadFailed = !!useApp.getState().opened?.asset.failure;
  await reopen({ options });
  const { opened } = useApp.getState();
  if (opened?.request.options !== options) return;
  const isBroken = !hadFailed && opened.asset.failure;
  if (!isBroken && (await engine.ask(opened.request, 'textEncoding'))) return;
  // A file that no longer decodes may have no text view, and so no switch with which to go back.
  await reopen({ options: before });
  notify(`${baseName(path)} cannot be read as ${encoding.toUpperCase()}.`, 'error');
}

export function EncodingSelect({ request, encoding }: { request: OpenRequest; encoding: string }) {
  const options = [...ENCODINGS];
  // An XML file may declare any encoding.
  if (!options.some(([id]) => id === encoding)) options.push([encoding, encoding.toUpperCase()]);
  if (request.options?.encoding) options.unshift([DETECTED, 'Detect again']);
  return (
    <Select
      label="Encoding"
      value={encoding}
      options={options}
      onChange={(chosen) => void chooseEncoding(request, chosen)}
    />
  );
}
