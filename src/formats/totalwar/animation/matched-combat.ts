// Format reference: https://github.com/Frodo45127/rpfm
import { enumOf } from '../../../binary/struct/annotations';
import { struct } from '../../../binary/struct/composites';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import type { Decoder } from '../../format';
import { decimalF32 } from '../../shared/exact-numbers';
import { bool, countedArray, countedList, str8 } from '../fields';
import { findNamed, linkedTable, readFittingLayout, readPath, type NamedFile } from './layouts';

const STATES = ['alive', 'dead'];
const State = enumOf(u32, STATES);
const Filter = struct('Filter', { type: u32, value: str8, equals: bool, or: bool });

/** One clip that a participant may play. */
interface Role {
  clip: NamedFile;
  mount?: NamedFile;
  metas: NamedFile[];
  filters: string;
  team?: number;
  outcome?: string;
}

function readOutcome(reader: RecordReader): string {
  reader.read('stateBefore', State);
  const state = reader.read('stateAfter', State);
  return STATES.at(state) ?? `state ${state}`;
}

function readEntity(entity: RecordReader): Role {
  const filters = countedArray(entity, 'filters', Filter);
  const clip = readPath(entity, 'clip');
  const metas = countedList(entity, 'metas', (row) => readPath(row, 'path'));
  entity.read('blendInTime', decimalF32);
  entity.read('equipmentDisplay', u32);
  entity.read('unknown', u32);
  return {
    clip,
    metas,
    filters: filters.map(({ value, equals }) => (equals ? value : `not ${value}`)).join(', '),
  };
}

function readWarhammerParticipant(participant: RecordReader): Role[] {
  const team = participant.read('team', u32);
  const outcome = readOutcome(participant);
  participant.read('unknown1', u32);
  participant.read('unknown2', u32);
  const [clip, mount] = [readPath(participant, 'clip'), readPath(participant, 'mountClip')];
  return [{ clip, mount, metas: [], filters: '', team, outcome }];
}

const readEntities = (bundle: RecordReader) => countedList(bundle, 'entities', readEntity);

function readVersion3Participant(participant: RecordReader): Role[] {
  const team = participant.read('team', u32);
  participant.read('unknown1', u32);
  const roles = countedList(participant, 'bundles', (bundle) => {
    bundle.read('selectionWeight', decimalF32);
    return readEntities(bundle);
  });
  const outcome = readOutcome(participant);
  participant.read('unknown2', u32);
  return roles.flat().map((role) => ({ ...role, team, outcome }));
}

function layoutOf(hasIds: boolean, readParticipant: (participant: RecordReader) => Role[]) {
  return (reader: RecordReader) =>
    countedList(reader, 'entries', (entry, index) => {
      const id = hasIds ? entry.read('id', str8) : String(index);
      if (hasIds) entry.tree.node.meaning = id;
      return { id, participants: countedList(entry, 'participants', readParticipant) };
    });
}

const HEADINGS = ['entry', 'participant', 'team', 'ends', 'clip', 'mount clip', 'meta', 'for'];

/** Clips that several fighters play together. A row for each clip. */
export const decodeMatchedCombat: Decoder = async (context) => {
  const reader = await context.reader();
  const version = reader.read('version', u32);
  const entries = readFittingLayout(
    reader,
    version === 3
      ? [layoutOf(true, readVersion3Participant)]
      : [layoutOf(false, readWarhammerParticipant), layoutOf(true, readEntities)],
  );
  const rows = entries.flatMap(({ id, participants }) =>
    participants.flatMap((roles, index) =>
      roles.map(({ team, outcome, clip, mount, metas, filters }) =>
        [id, index, team, outcome, clip, mount, metas.at(0), filters].map((cell) => cell ?? null),
      ),
    ),
  );
  const table = await linkedTable(context, 'Matched combat', HEADINGS, rows);
  for (const { metas } of entries.flatMap(({ participants }) => participants.flat())) {
    for (const meta of metas.slice(1)) await findNamed(context, meta);
  }
  return { version: String(version), tables: [table] };
};
