import { X } from 'lucide-react';
import { basisMatrix } from '../../asset/model/conventions';
import type { Model } from '../../asset/model/model';
import type { Vec3 } from '../../asset/model/vectors';
import { describeLength, toggleRuler } from '../../state/view/ruler';
import { formatVector } from '../format';
import { Facts, type Fact } from '../widgets/Facts';
import { IconButton } from '../widgets/IconButton';

function distanceFacts({ conventions }: Model, [from, to]: Vec3[]): Fact[] {
  const [x, y, z] = to.map((value, axis) => value - from[axis]);
  const basis = basisMatrix(conventions);
  const along = [0, 4, 8].map((at) =>
    Math.abs(basis[at] * x + basis[at + 1] * y + basis[at + 2] * z),
  );
  return [
    ['Distance', describeLength(Math.hypot(x, y, z), conventions.metresPerUnit)],
    ['Along X, Y, Z', formatVector(along)],
  ];
}

export function RulerCard({ model, ends }: { model: Model; ends: Vec3[] }) {
  return (
    <section className="selection-card" aria-label="Measurement" aria-live="polite">
      <div className="card-title">
        <h2 className="name">Measure</h2>
        <IconButton icon={X} label="Stop measuring" shortcut="Escape" onClick={toggleRuler} />
      </div>
      {ends.length === 2 ? (
        <Facts facts={distanceFacts(model, ends)} />
      ) : (
        <p className="muted">
          Click the {ends.length === 0 ? 'first' : 'second'} point. A vertex close by takes the
          click.
        </p>
      )}
    </section>
  );
}
