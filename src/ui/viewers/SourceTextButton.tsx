import { FileText } from 'lucide-react';
import { useCallback } from 'react';
import { updateView, type Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { IconButton } from '../widgets/IconButton';
import { useAsync } from '../widgets/use-async';

/** Undefined unless the opened file is text. */
export function useTextEncoding(opened: Opened): string | undefined {
  const { value, isCurrent } = useAsync(
    useCallback(() => engine.ask(opened.request, 'textEncoding'), [opened]),
  );
  return isCurrent ? value : opened.asset.text?.encoding;
}

export function SourceTextButton({ opened }: { opened: Opened }) {
  return (
    useTextEncoding(opened) && (
      <IconButton
        icon={FileText}
        label="Source text"
        onClick={() => updateView({ detour: { kind: 'text' } })}
      />
    )
  );
}
