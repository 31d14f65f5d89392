import { hexOf, offsetOf } from '../../../binary/struct/annotations';
import { struct, vector } from '../../../binary/struct/composites';
import { i16, i32 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import { count, name, recordOffset, versionOf } from '../../shared/idtech/layout';
import { commonHeaderFields } from './md3-layout';

export const MdcHeader = struct('MdcHeader', {
  magic: fixedString(4),
  version: versionOf(2),
  ...commonHeaderFields,
  tagNameOffset: offsetOf(i32),
  tagOffset: offsetOf(i32),
  surfaceOffset: offsetOf(i32),
  endOffset: i32,
});

export const MdcSurfaceHeader = struct('MdcSurfaceHeader', {
  ident: hexOf(i32),
  name,
  flags: hexOf(i32),
  deltaFrameCount: count,
  baseFrameCount: count,
  shaderCount: count,
  vertexCount: count,
  triangleCount: count,
  triangleOffset: recordOffset,
  shaderOffset: recordOffset,
  uvOffset: recordOffset,
  baseFrameOffset: recordOffset,
  deltaFrameOffset: recordOffset,
  baseIndexOffset: recordOffset,
  deltaIndexOffset: recordOffset,
  endOffset: recordOffset,
});

export const MdcTag = struct('MdcTag', { position: vector(i16, 3), angles: vector(i16, 3) });

export const TAG_ANGLE_UNIT = (2 * Math.PI) / 32700;
