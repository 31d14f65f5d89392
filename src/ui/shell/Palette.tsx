import { ChevronRight, Film } from 'lucide-react';
import { useState } from 'react';
import type { Model } from '../../asset/model/model';
import { chooseClip } from '../../state/playback/player';
import { updateView, useApp } from '../../state/store';
import { goToFile } from '../../state/view/navigation';
import { selectPart } from '../../state/view/selection';
import { useFileChoices } from '../panels/FileChooser';
import { PART_ICONS } from '../panels/ScenePanel';
import { sceneItems } from '../panels/scene-outline';
import { ChoiceList, matchesQuery, type Choice } from '../widgets/ChoiceList';
import { closeDialog, Dialog } from '../widgets/Dialog';
import { commandsFor } from './commands';

function modelChoices(model: Model, lod: number): Choice[] {
  const clips = model.clips.map(({ name }) => ({
    label: name,
    icon: <Film className="kind-animation" />,
    detail: 'clip',
    choose: () => chooseClip(name),
  }));
  const parts = sceneItems(model, lod).flatMap(({ label, kind, part }) => {
    const Icon = PART_ICONS[kind];
    const choose = () => {
      selectPart(model, part);
      updateView({ leftPanel: 'scene' });
    };
    return Icon ? { label, icon: <Icon className={`kind-${kind}`} />, detail: kind, choose } : [];
  });
  return [...clips, ...parts];
}

function ownChoices(): Choice[] {
  const state = useApp.getState();
  const model = state.opened?.asset.model;
  const commands = commandsFor(state).map(({ label, key, run }) => ({
    label,
    icon: <ChevronRight className="muted" />,
    detail: key,
    choose: run,
  }));
  return [...commands, ...(model ? modelChoices(model, state.view.lod) : [])];
}

/** One search over commands, clips, parts and files. */
export function Palette() {
  const [query, setQuery] = useState('');
  const [own] = useState(ownChoices);
  const files = useFileChoices(query, goToFile);
  const typed = query.toLowerCase();
  const fit = ({ label }: Choice) =>
    Number(label.toLowerCase().startsWith(typed)) + Number(label.toLowerCase() === typed);
  const choices = [...own.filter(({ label }) => matchesQuery(label, query)), ...files].sort(
    (a, b) => fit(b) - fit(a),
  );
  return (
    <Dialog title="Find anything" className="palette" bare>
      <ChoiceList
        label="Find a file, part, clip or command"
        onQuery={setQuery}
        onDone={closeDialog}
        {...{ query, choices }}
      />
    </Dialog>
  );
}
