import type { Model } from '../../asset/model/model';
import { useApp } from '../../state/store';
import { AnimationOffer } from './AnimationOffer';
import { ImagePlacement } from './ImagePlacement';
import { NothingToDraw } from './NothingToDraw';

/** What the viewport has to say or ask about the files that go with the model. */
export function CompanionPrompts({ model }: { model: Model }) {
  const opened = useApp((state) => state.opened);
  if (!opened) return null;
  return (
    <div className="companion-prompts">
      <NothingToDraw asset={opened.asset} model={model} />
      <ImagePlacement asset={opened.asset} model={model} />
      <AnimationOffer opened={opened} />
    </div>
  );
}
