import type { ReactNode } from 'react';

export type Fact = [label: string, value: ReactNode];

/** Labelled values in two columns. Those without a value are left out. */
export function Facts({ facts }: { facts: Fact[] }) {
  return (
    <dl className="facts">
      {facts.map(
        ([label, value], index) =>
          (!!value || value === 0) && (
            <div key={index}>
              <dt title={label}>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
