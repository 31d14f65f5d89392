import { Shirt } from 'lucide-react';
import type { Asset } from '../../asset/model/asset';
import type { Model } from '../../asset/model/model';
import { updateView, useView } from '../../state/store';
import { OptionInput } from '../panels/OptionInput';
import { Popover } from '../widgets/Popover';
import { Select } from '../widgets/Select';

/** The one place for what a model wears: its skin or appearance, its slots, and how it is read. */
export function AppearancePicker({ asset, model }: { asset: Asset; model: Model }) {
  const variant = useView((view) => view.variant);
  const variants = model.variants.map(({ name }) => [name, name] as const);
  if (variants.length < 2 && asset.options.length === 0) return null;
  const face = (
    <>
      <Shirt /> <span className="appearance-label">Appearance</span>
    </>
  );
  return (
    <Popover label="Appearance" className="quiet" face={face}>
      {() => (
        <div className="popover-form">
          <h2>Appearance</h2>
          {variants.length > 1 && (
            <label className="control stacked">
              Skin or variant
              <Select
                label="Skin or variant"
                value={variant ?? variants[0][0]}
                options={variants}
                onChange={(chosen) => updateView({ variant: chosen })}
              />
            </label>
          )}
          {asset.options.map((option) => (
            <label key={option.id} className="control stacked">
              {option.label}
              <OptionInput option={option} />
            </label>
          ))}
        </div>
      )}
    </Popover>
  );
}
