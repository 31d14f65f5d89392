import {
  Box,
  Braces,
  Camera,
  Copy,
  Eye,
  EyeOff,
  Focus,
  Maximize,
  Palette,
  Ruler,
  ScanEye,
} from 'lucide-react';
import type { Model } from '../../asset/model/model';
import { meshStates, partName, type Part } from '../../asset/model/parts';
import { showDialog, updateView, useApp } from '../../state/store';
import { commandCamera } from '../../state/view/camera-commands';
import { goToField } from '../../state/view/navigation';
import {
  isolateMeshes,
  recordOfPicked,
  selectPart,
  setMeshesShown,
} from '../../state/view/selection';
import { copyText } from '../clipboard';
import type { MenuGroups } from './menu';

function visibilityItems(model: Model, meshes: number[]): MenuGroups[number] {
  const { view } = useApp.getState();
  const states = meshStates(model, view);
  const isShown = meshes.some((mesh) => states[mesh].shown);
  return [
    meshes.length > 0 && {
      Icon: isShown ? EyeOff : Eye,
      label: isShown ? 'Hide' : 'Show',
      key: 'H',
      run: () => setMeshesShown(model, meshes, !isShown),
    },
    meshes.length > 0 && {
      Icon: ScanEye,
      label: 'Isolate',
      key: 'I',
      run: () => isolateMeshes(model, meshes),
    },
    Object.keys(view.visibility).length > 0 && {
      Icon: Eye,
      label: 'Reset hidden meshes',
      key: 'Shift+H',
      run: () => updateView({ visibility: {} }),
    },
  ];
}

/** What can be done with a part of the model. `meshes` are those that it stands for. */
export function partMenu(model: Model, part: Part | undefined, meshes: number[]): MenuGroups {
  if (!part) return [visibilityItems(model, meshes)];
  const record = recordOfPicked(model, { part });
  const selecting = (run: () => unknown) => () => {
    selectPart(model, part);
    run();
  };
  return [
    [
      {
        Icon: Focus,
        label: 'Frame',
        key: 'F',
        run: selecting(() => commandCamera('frame-selection')),
      },
    ],
    visibilityItems(model, meshes),
    [
      part.kind === 'mesh' && {
        Icon: Palette,
        label: 'Show its material',
        run: selecting(() => updateView({ rightPanel: 'materials' })),
      },
      record && { Icon: Braces, label: 'Show its record', run: () => goToField(record) },
      {
        Icon: Copy,
        label: 'Copy the name',
        run: () => copyText('the name', partName(model, part)),
      },
    ],
  ];
}

export function viewportMenu(model: Model, part: Part | undefined): MenuGroups {
  const { orthographic } = useApp.getState().view;
  return [
    ...partMenu(model, part, part?.kind === 'mesh' ? [part.index] : []),
    [
      { Icon: Maximize, label: 'Frame all', key: 'A', run: () => commandCamera('frame-all') },
      {
        Icon: Box,
        label: orthographic ? 'Perspective' : 'Orthographic',
        key: '5',
        run: () => updateView({ orthographic: !orthographic }),
      },
      { Icon: Ruler, label: 'Measure', key: 'M', run: () => updateView({ ruler: [] }) },
      { Icon: Camera, label: 'Capture…', key: 'P', run: () => showDialog('capture') },
    ],
  ];
}
