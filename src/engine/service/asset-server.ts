import { FORMATS } from '../detect';
import { fittingAnimations } from '../loose-animations';
import type { OpenAsset } from '../open-asset';
import { byteAnswers } from './answers/bytes';
import { editingAnswers } from './answers/editing';
import { fieldAnswers } from './answers/fields';
import { imageAnswers } from './answers/images';
import { sharingAnswers } from './answers/sharing';
import { tableAnswers } from './answers/tables';
import { textAnswers } from './answers/text';

function clipAnswers(opened: OpenAsset) {
  return {
    fittingAnimations: () => fittingAnimations(opened),
    async clipTracks(index: number) {
      return (await opened.content.model?.clips[index].load()) ?? [];
    },
  };
}

function neededFiles({ asset }: OpenAsset) {
  if (asset.failure?.code !== 'unsupported') return undefined;
  return FORMATS.find(({ id }) => id === asset.format)?.needs;
}

/** Answers the page's questions about one opened file. Whatever is large stays here. */
export function answersAbout(opened: OpenAsset) {
  return {
    ...byteAnswers(opened),
    ...clipAnswers(opened),
    ...editingAnswers(opened),
    ...fieldAnswers(opened),
    ...imageAnswers(opened),
    ...sharingAnswers(opened),
    ...tableAnswers(opened),
    ...textAnswers(opened),
    neededFiles: () => neededFiles(opened),
  };
}

export type AssetServer = ReturnType<typeof answersAbout>;
