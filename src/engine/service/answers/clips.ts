import type { OpenAsset } from '../../open-asset';

export function clipAnswers(opened: OpenAsset) {
  return {
    async clipTracks(index: number) {
      return (await opened.content.model?.clips[index].load()) ?? [];
    },
  };
}
