import type { Grammar, SectionRule } from '../text/sections';

const ELEMENT_TYPES = {
  100: 'Decal3D',
  101: 'Decal2D',
  102: 'DecalBillboard',
  110: 'Trail',
  120: 'PointParticles',
  121: 'BoxParticles',
  122: 'MultiplaneParticles',
  123: 'EllipsoidParticles',
  124: 'CylinderParticles',
  125: 'CurveParticles',
  130: 'Light',
  140: 'Ring',
  150: 'Lightning',
  151: 'LightningBolt',
  152: 'LightningEx',
  160: 'Model',
  170: 'Sound',
  180: 'LightningTrail',
  190: 'Paraboloid',
  200: 'Container',
  210: 'GridDecal3D',
  211: 'GridDecal2D',
  220: 'PhysicsEmitter',
  221: 'PhysicsPointEmitter',
  230: 'EcModel',
  240: 'Ribbon',
} as const;

const CONTROLLER_TYPES = {
  100: 'Move',
  101: 'Spin',
  102: 'RotateAboutAxis',
  103: 'Revolve',
  104: 'RadialMove',
  105: 'ColorChange',
  106: 'ScaleChange',
  107: 'ColorNoise',
  108: 'ColorTransition',
  109: 'ScaleNoise',
  110: 'CurveMove',
  111: 'ScaleTransition',
  112: 'Noise',
} as const;

export type ElementType = (typeof ELEMENT_TYPES)[keyof typeof ELEMENT_TYPES] | 'Unknown';
export type ControllerType = (typeof CONTROLLER_TYPES)[keyof typeof CONTROLLER_TYPES] | 'Unknown';

const controller = { opens: 'CtrlType', type: CONTROLLER_TYPES };

const keyPoint: SectionRule = {
  opens: 'InterpolateMode',
  list: 'keyPoints',
  type: 'KeyPoint',
  countedBy: 'KEYPOINTCOUNT',
  children: [{ ...controller, list: 'controllers', countedBy: 'CtrlMethodCount' }],
};

export const GFX_GRAMMAR: Grammar = {
  children: [
    {
      opens: 'GFXELEMENTID',
      list: 'elements',
      type: ELEMENT_TYPES,
      label: 'Name',
      countedBy: 'GFXELEMENTCOUNT',
      children: [{ ...controller, list: 'affectors', countedBy: 'AffectorCount' }, keyPoint],
      // Affectors have a `StartTime` too: the element's own is the one before this count.
      resumes: (key, nextKey) =>
        key === 'KEYPOINTCOUNT' || (key === 'StartTime' && nextKey === 'KEYPOINTCOUNT'),
    },
  ],
};
