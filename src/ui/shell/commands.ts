import { lastFrame } from '../../asset/model/clip';
import { folderOf } from '../../files/paths';
import { closeAll } from '../../state/links/address';
import { playback } from '../../state/playback/playback';
import { seekFrame, stepClips, stepFrames, togglePlaying } from '../../state/playback/player';
import { showDialog, updateView, type AppState } from '../../state/store';
import { commandCamera, type CameraCommand } from '../../state/view/camera-commands';
import { showFolder, showHome } from '../../state/view/navigation';
import { overlaysOf } from '../../state/view/overlays';
import { toggleRuler } from '../../state/view/ruler';
import {
  isolateMeshes,
  selectedPart,
  selectPart,
  setMeshesShown,
} from '../../state/view/selection';
import { travel } from '../../state/workspace/history';
import { closeTab, stepTabs } from '../../state/workspace/tabs';
import { copyScreenshot, saveBundle } from '../share/share-actions';
import { viewModesOf } from '../viewers/view-modes';
import { openFilePicker, openFolderPicker } from './pickers';
import { toolsFor, undoItems } from './tools';

export interface Command {
  label: string;
  group: 'Files' | 'Playback' | 'Camera' | 'View' | 'Selection' | 'General';
  /** As `keyName` spells it. */
  key?: string;
  run: () => unknown;
}

const CAMERA_COMMANDS: [CameraCommand, string, string][] = [
  ['frame-selection', 'Frame the selection', 'F'],
  ['frame-all', 'Frame all', 'A'],
  ['+z', 'Front view', '1'],
  ['-z', 'Back view', '2'],
  ['-x', 'Right view', '3'],
  ['+x', 'Left view', '4'],
  ['+y', 'Top view', '7'],
  ['-y', 'Bottom view', '8'],
];

const OVERLAY_KEYS: Record<string, string | undefined> = {
  grid: 'G',
  skeleton: 'B',
  tags: 'T',
  names: 'N',
};

function playbackCommands({ view }: AppState): Omit<Command, 'group'>[] {
  const toEnd = () => playback.clip && seekFrame(lastFrame(playback.clip), { playing: false });
  return [
    { label: 'Play or pause', key: 'Space', run: togglePlaying },
    { label: 'Previous frame', key: '←', run: () => stepFrames(-1) },
    { label: 'Next frame', key: '→', run: () => stepFrames(1) },
    { label: 'Ten frames back', key: 'Shift+←', run: () => stepFrames(-10) },
    { label: 'Ten frames on', key: 'Shift+→', run: () => stepFrames(10) },
    { label: 'First frame', key: 'Home', run: () => seekFrame(0) },
    { label: 'Last frame', key: 'End', run: toEnd },
    { label: 'Previous clip', key: ',', run: () => stepClips(-1) },
    { label: 'Next clip', key: '.', run: () => stepClips(1) },
    { label: 'Loop', key: 'L', run: () => updateView({ loop: !view.loop }) },
    { label: 'Reverse', key: 'R', run: () => updateView({ speed: -view.speed }) },
  ];
}

function modelCommands(state: AppState): Command[] {
  const { opened, view } = state;
  const model = opened?.asset.model;
  if (!model) return [];
  const inGroup = (group: Command['group'], commands: Omit<Command, 'group'>[]) =>
    commands.map((command) => ({ ...command, group }));
  const hideSelected = () => {
    const part = selectedPart();
    if (part?.kind === 'mesh') setMeshesShown(model, [part.index], false);
  };
  const isolateSelected = () => {
    const part = selectedPart();
    if (part?.kind === 'mesh') isolateMeshes(model, [part.index]);
  };
  return [
    ...inGroup('Playback', model.clips.length > 0 ? playbackCommands(state) : []),
    ...inGroup('Camera', [
      ...CAMERA_COMMANDS.map(([command, label, key]) => ({
        label,
        key,
        run: () => commandCamera(command),
      })),
      {
        label: 'Orthographic',
        key: '5',
        run: () => updateView({ orthographic: !view.orthographic }),
      },
    ]),
    ...inGroup('View', [
      ...viewModesOf(model).map(([mode, label]) => ({
        label: `View mode: ${label}`,
        run: () => updateView({ mode }),
      })),
      {
        label: 'Wireframe',
        key: 'W',
        run: () => updateView({ mode: view.mode === 'wireframe' ? 'shaded' : 'wireframe' }),
      },
      ...overlaysOf(model, view.overlays).map(({ id, label, on }) => ({
        label: `Overlay: ${label}`,
        key: OVERLAY_KEYS[id],
        run: () => updateView({ overlays: { ...view.overlays, [id]: !on } }),
      })),
    ]),
    ...inGroup('Selection', [
      { label: view.ruler ? 'Stop measuring' : 'Measure a distance', key: 'M', run: toggleRuler },
      {
        label: 'Select nothing',
        key: 'Escape',
        run: () => (view.ruler ? toggleRuler() : selectPart(model, undefined)),
      },
      { label: 'Hide the selected mesh', key: 'H', run: hideSelected },
      { label: 'Isolate the selected mesh', key: 'I', run: isolateSelected },
      { label: 'Reset hidden meshes', key: 'Shift+H', run: () => updateView({ visibility: {} }) },
    ]),
  ];
}

function sharingCommands({ opened }: AppState): Command[] {
  if (!opened) return [];
  const screenshot: Command = {
    group: 'Files',
    label: 'Copy screenshot',
    run: () => copyScreenshot(opened),
  };
  return [
    { group: 'Files', label: 'Share this view', key: 'S', run: () => showDialog('share') },
    { group: 'Files', label: 'Save bundle', run: () => saveBundle(opened) },
    ...(opened.asset.model ? [screenshot] : []),
  ];
}

const LEAVE_DETOUR: Command = {
  group: 'General',
  label: 'Back to the open file',
  key: 'Escape',
  run: () => updateView({ detour: undefined }),
};

const PLAY_SOUND: Command = {
  group: 'Playback',
  label: 'Play or pause',
  key: 'Space',
  run() {
    const player = document.querySelector('audio');
    // The sound view itself says why a sound does not play.
    if (player?.paused) player.play().catch(() => undefined);
    else player?.pause();
  },
};

/** All that can be done now. */
export function commandsFor(state: AppState): Command[] {
  return [
    { group: 'Files', label: 'Open files', key: 'Ctrl+O', run: openFilePicker },
    { group: 'Files', label: 'Open folder', run: openFolderPicker },
    { group: 'Files', label: 'Open a hosted file', run: () => showDialog('address') },
    {
      group: 'Files',
      label: 'Library, bookmarks and settings',
      key: 'Ctrl+D',
      run: () => showDialog('library'),
    },
    ...sharingCommands(state),
    ...toolsFor(state.opened?.asset).map((tool): Command => ({ ...tool, group: 'Files' })),
    { group: 'Files', label: 'Gallery', key: 'Shift+G', run: showHome },
    { group: 'Files', label: 'Close all files', run: closeAll },
    {
      group: 'Files',
      label: 'Show this folder as thumbnails',
      run: () => showFolder(folderOf(state.view.request.path)),
    },
    { group: 'General', label: 'Find anything', key: 'Ctrl+K', run: () => showDialog('palette') },
    { group: 'General', label: 'Shortcuts', key: '?', run: () => showDialog('shortcuts') },
    { group: 'General', label: 'About Rigscope', run: () => showDialog('about') },
    { group: 'General', label: 'Back', key: '[', run: () => travel('back') },
    { group: 'General', label: 'Forward', key: ']', run: () => travel('forward') },
    { group: 'General', label: 'Previous tab', key: '<', run: () => stepTabs(-1) },
    { group: 'General', label: 'Next tab', key: '>', run: () => stepTabs(1) },
    {
      group: 'General',
      label: 'Close the tab',
      key: 'X',
      run: () => closeTab(state.view.request.path),
    },
    ...undoItems(state).map((item): Command => ({ ...item, group: 'General' })),
    ...(state.view.detour ? [LEAVE_DETOUR] : []),
    ...(state.opened?.asset.audio ? [PLAY_SOUND] : []),
    ...modelCommands(state),
  ];
}
