import { Component, type ReactNode } from 'react';
import { messageOf } from '../../binary/format-error';

interface Props {
  /** Completes "… cannot be shown". */
  what: string;
  /** When this changes, the error is cleared and the children render again. */
  resetKey?: unknown;
  children: ReactNode;
}

interface State {
  error?: string;
  resetKey?: unknown;
}

/** Keeps a failing part, such as a viewport without WebGL, from taking the rest of the app with it. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { error: messageOf(error) };
  }

  static getDerivedStateFromProps({ resetKey }: Props, state: State): State | null {
    return resetKey === state.resetKey ? null : { resetKey, error: undefined };
  }

  override render() {
    if (this.state.error === undefined) return this.props.children;
    return (
      <p className="empty-note" role="alert">
        {this.props.what} cannot be shown: {this.state.error}
      </p>
    );
  }
}
