import { useEffect, useRef } from 'react';
import { Vector3 } from 'three';
import { basisMatrix } from '../../asset/model/conventions';
import type { Axis, Conventions } from '../../asset/model/model';
import { commandCamera } from '../../state/view/camera-commands';
import type { Director } from '../director';
import { PALETTE } from '../overlays/palette';

const RADIUS = 30;
const ENDS = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => ({ axis, sign })));
const direction = new Vector3();

/** The viewer's axis along which one of the file's own points. */
function viewerAxis(basis: Float32Array, axis: number, sign: number): Axis {
  const row = [0, 1, 2].findIndex((index) => basis[axis * 4 + index] !== 0);
  return `${basis[axis * 4 + row] * sign > 0 ? '+' : '-'}${'xyz'[row]}` as Axis;
}

/** The file's own axes, as the camera sees them. Each is a button that looks along it. */
export function Gizmo({ director, conventions }: { director: Director; conventions: Conventions }) {
  const buttons = useRef<(HTMLButtonElement | null)[]>([]);
  const lines = useRef<(SVGLineElement | null)[]>([]);

  useEffect(() => {
    const basis = basisMatrix(conventions);
    const drawnFor = director.stage.rig.perspective.quaternion.clone().set(0, 0, 0, 0);
    const update = () => {
      const { quaternion, matrixWorldInverse } = director.stage.rig.perspective;
      if (drawnFor.equals(quaternion)) return;
      drawnFor.copy(quaternion);
      ENDS.forEach(({ axis, sign }, index) => {
        direction.fromArray(basis, axis * 4).transformDirection(matrixWorldInverse);
        const { x, y, z } = direction.multiplyScalar(sign * RADIUS);
        const style = buttons.current[index]?.style;
        style?.setProperty('translate', `${x}px ${-y}px`);
        style?.setProperty('z-index', String(Math.round(z + RADIUS)));
        if (sign < 0) return;
        lines.current[axis]?.setAttribute('x2', String(x));
        lines.current[axis]?.setAttribute('y2', String(-y));
      });
    };
    update();
    director.afterDraw.add(update);
    return () => void director.afterDraw.delete(update);
  }, [director, conventions]);

  return (
    <div className="gizmo" role="group" aria-label="Axis views">
      <svg viewBox="-44 -44 88 88" aria-hidden>
        {PALETTE.axes.map((color, axis) => (
          <line key={color} stroke={color} ref={(line) => void (lines.current[axis] = line)} />
        ))}
      </svg>
      {ENDS.map(({ axis, sign }, index) => {
        const label = `View from ${sign > 0 ? '+' : '−'}${'XYZ'[axis]}`;
        return (
          <button
            key={label}
            ref={(button) => void (buttons.current[index] = button)}
            className={sign > 0 ? 'positive' : 'negative'}
            style={{
              borderColor: PALETTE.axes[axis],
              background: sign > 0 ? PALETTE.axes[axis] : undefined,
            }}
            title={label}
            aria-label={label}
            onClick={() => commandCamera(viewerAxis(basisMatrix(conventions), axis, sign))}
          >
            {sign > 0 && 'XYZ'[axis]}
          </button>
        );
      })}
    </div>
  );
}
