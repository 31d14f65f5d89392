import { MAX_COPIED_BYTES } from '../../state/library/drops';
import { changeSetting, useSettings } from '../../state/library/settings';
import { formatBytes } from '../format';
import { Select } from '../widgets/Select';

const THEMES = [
  ['system', 'As the system'],
  ['dark', 'Dark'],
  ['light', 'Light'],
] as const;

const SWITCHES = [
  ['remembers', `Remember what I open, and copy drops of up to ${formatBytes(MAX_COPIED_BYTES)}`],
  ['reloadsLive', 'Reload files that change on disk'],
] as const;

export function SettingsForm() {
  const settings = useSettings();
  return (
    <section aria-label="Settings">
      <h2>Settings</h2>
      <label className="control">
        <span className="name">Theme</span>
        <Select
          label="Theme"
          value={settings.theme}
          options={THEMES}
          onChange={(theme) => changeSetting('theme', theme)}
        />
      </label>
      {SWITCHES.map(([name, label]) => (
        <label key={name} className="control">
          <span className="spacer">{label}</span>
          <input
            type="checkbox"
            checked={settings[name]}
            onChange={() => changeSetting(name, !settings[name])}
          />
        </label>
      ))}
    </section>
  );
}
