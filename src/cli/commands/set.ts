import { open } from '../../api/operations';
import { outermost } from '../../files/file-entry';
import { extensionOf } from '../../files/paths';
import type { DropOptions } from '../../platform/node/locate';
import { mountFile } from '../../platform/node/mount-path';
import { EXIT, wrongCall } from '../errors';
import { showProgress, tell } from '../output';

interface Options extends DropOptions {
  output?: string;
  inPlace?: boolean;
}

/** The field ends at the first `=` outside a quoted name. */
const ASSIGNMENT = /^((?:[^="]|"(?:[^"\\]|\\.)*")+)=(.*)$/s;

/** Text may be given bare, or as the JSON string that `get` prints. */
function unquoted(value: string): string {
  try {
    return value.startsWith('"') ? (JSON.parse(value) as string) : value;
  } catch {
    return value;
  }
}

export async function set([path, ...assignments]: string[], options: Options) {
  const { output, inPlace } = options;
  if (output === undefined && !inPlace) throw wrongCall('name a copy with -o, or give --in-place');
  const scope = await mountFile(path, options);
  const asset = await open(scope, { partial: true });
  for (const assignment of assignments) {
    const [, field, value] = ASSIGNMENT.exec(assignment) ?? [];
    if (!field) throw wrongCall(`expected FIELD=VALUE, not "${assignment}"`);
    await asset.set(field, unquoted(value));
    tell(`${field} = ${JSON.stringify(await asset.get(field))}`);
  }
  if (output === undefined) {
    await asset.saveInPlace({ onProgress: showProgress });
  } else {
    const file = scope.files.known(asset.path);
    const archive = !!file && extensionOf(output) === extensionOf(outermost(file).path);
    await asset.saveTo(output, { archive, onProgress: showProgress });
  }
  tell(`Wrote ${output ?? path}`);
  return EXIT.done;
}
