import { Map as MapIcon, PersonStanding, Sparkles, type LucideIcon } from 'lucide-react';
import type { FileKind } from '../../api/types';
import { FILE_ICONS } from '../panels/file-icons';

/** In the order in which they are listed. */
export const KINDS: Record<FileKind, { label: string; Icon: LucideIcon }> = {
  character: { label: 'Characters', Icon: PersonStanding },
  model: { label: 'Models', Icon: FILE_ICONS.model },
  effect: { label: 'Effects', Icon: Sparkles },
  map: { label: 'Maps', Icon: MapIcon },
  image: { label: 'Images', Icon: FILE_ICONS.image },
  sound: { label: 'Sounds', Icon: FILE_ICONS.sound },
  table: { label: 'Tables', Icon: FILE_ICONS.table },
  animation: { label: 'Animations', Icon: FILE_ICONS.animation },
  text: { label: 'Scripts and text', Icon: FILE_ICONS.text },
  archive: { label: 'Archives', Icon: FILE_ICONS.archive },
  other: { label: 'Other files', Icon: FILE_ICONS.other },
};
