import type { MouseEvent } from 'react';
import type { Span } from '../../binary/tree/tree-spans';
import type { ByteMap } from '../../engine/service/byte-spaces';
import { counted, formatBytes } from '../format';
import { tintOf } from './HexRow';

interface Props {
  map: ByteMap;
  /** The bytes that are scrolled into view. */
  shown: Span;
  /** Set for an archive, whose gaps between the index's fields are its files. */
  holdsFiles: boolean;
  onGoTo: (offset: number) => void;
}

/** The whole file from left to right: its sections, and hatched, what nothing parsed. */
export function SectionStrip({ map, shown, holdsFiles, onGoTo }: Props) {
  const { size, sections, gaps, unparsedBytes } = map;
  const place = ({ offset, length }: Span) => ({
    left: `${(offset / size) * 100}%`,
    width: `${(length / size) * 100}%`,
  });

  function onClick({ clientX, currentTarget }: MouseEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    onGoTo(Math.floor(((clientX - left) / width) * size));
  }

  const summary =
    unparsedBytes > 0
      ? `${formatBytes(unparsedBytes)} ${holdsFiles ? 'of files' : 'unparsed'}`
      : 'all parsed';
  return (
    <div className="section-map">
      <div
        className="section-strip"
        role="img"
        aria-label={`Map of the file: ${summary}`}
        onClick={onClick}
      >
        {sections.map((section, index) => (
          <span
            key={index}
            className={`tint-${tintOf(section.path)}`}
            style={place(section)}
            title={`${section.path}: ${counted(section.length, 'byte')}`}
          />
        ))}
        {gaps.map((gap) => (
          <span
            key={gap.offset}
            className={holdsFiles ? 'tint-0' : 'gap'}
            style={place(gap)}
            title={`${holdsFiles ? 'Stored files' : 'Unparsed'}: ${counted(gap.length, 'byte')}`}
          />
        ))}
        <span className="shown" style={place(shown)} />
      </div>
      <small aria-hidden>{summary}</small>
    </div>
  );
}
