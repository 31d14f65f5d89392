import { X } from 'lucide-react';
import { dismissNotice } from '../../state/notices';
import { useApp } from '../../state/store';
import { IconButton } from '../widgets/IconButton';

export function Notices() {
  const notices = useApp((state) => state.notices);
  const error = useApp((state) => state.error);
  return (
    <div className="notices" aria-live="polite">
      {error !== undefined && (
        <div className="notice error" role="alert">
          <p>{error}</p>
          <IconButton
            icon={X}
            label="Dismiss"
            onClick={() => useApp.setState({ error: undefined })}
          />
        </div>
      )}
      {notices.map(({ id, text, tone, action }) => (
        <div key={id} className={`notice ${tone}`}>
          <p>{text}</p>
          {action && (
            <button
              className="button primary"
              onClick={() => {
                dismissNotice(id);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismissNotice(id)} />
        </div>
      ))}
    </div>
  );
}
