import { isGuess } from '../../asset/model/asset';
import { useDiagnostics } from '../../state/late-problems';
import type { Opened } from '../../state/store';
import type { View } from '../../state/view/view';
import { MaterialsPanel } from '../materials/MaterialsPanel';
import { ControlsPanel, hasControls } from '../panels/ControlsPanel';
import { FilesPanel } from '../panels/FilesPanel';
import { ProblemsPanel } from '../panels/ProblemsPanel';
import { ReferencesPanel } from '../panels/ReferencesPanel';
import { ScenePanel } from '../panels/ScenePanel';
import { StructurePanel } from '../structure/StructurePanel';
import type { Tab } from '../widgets/Tabs';
import { useIsPhone } from '../widgets/use-size';

/** A tab is there only when the asset has something for it. */
function present<T>(tabs: (Tab<T> | false | undefined)[]): Tab<T>[] {
  return tabs.filter((tab) => !!tab);
}

export function leftTabs(opened: Opened | undefined): Tab<View['leftPanel']>[] {
  const model = opened?.asset.model;
  return present<View['leftPanel']>([
    { id: 'files', label: 'Files', content: <FilesPanel /> },
    model && {
      id: 'scene',
      label: 'Scene',
      content: <ScenePanel key={opened.asset.path} model={model} />,
    },
    opened &&
      hasControls(opened) && {
        id: 'controls',
        label: 'Controls',
        content: <ControlsPanel opened={opened} />,
      },
  ]);
}

export function useRightTabs(opened: Opened | undefined): Tab<View['rightPanel']>[] {
  const diagnostics = useDiagnostics(opened);
  const isPhone = useIsPhone();
  if (!opened) return [];
  const { path, model, references } = opened.asset;
  return present<View['rightPanel']>([
    {
      id: 'structure',
      label: 'Structure',
      content: <StructurePanel key={path} opened={opened} />,
    },
    !!model?.materials.length && {
      id: 'materials',
      label: 'Materials',
      content: <MaterialsPanel key={path} opened={opened} model={model} />,
    },
    {
      id: 'references',
      label: 'References',
      // A phone has no status bar to say that something is a guess.
      badge: isPhone ? references.filter(isGuess).length : 0,
      content: <ReferencesPanel key={path} asset={opened.asset} />,
    },
    diagnostics.length > 0 && {
      id: 'problems',
      label: 'Problems',
      badge: diagnostics.filter(({ severity }) => severity !== 'info').length,
      content: <ProblemsPanel diagnostics={diagnostics} />,
    },
  ]);
}

/** The wanted tab if the asset has it, and else the first. */
export function shownTab<T>(tabs: Tab<T>[], wanted: T): T | undefined {
  return (tabs.find((tab) => tab.id === wanted) ?? tabs.at(0))?.id;
}
