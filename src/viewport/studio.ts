import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import type { Model } from '../asset/model';

/** Colour, intensity and direction as seen from the camera. */
const LAMPS: [string, number, THREE.Vector3Tuple][] = [
  ['#fff6ea', 2.3, [-0.55, 0.65, 0.75]],
  ['#dfe9ff', 0.7, [0.9, -0.05, 0.45]],
  ['#ffffff', 1.5, [0.45, 0.55, -0.9]],
];
const SKY_INTENSITY = 1.45;
const ROOM_PIXELS = 64;

/**
 * Leaves texture colours as they were painted, and only rolls off the highlights. The stock curves
 * all have a toe, which crushes the dark textures of older games.
 */
const TONE_CURVE = `vec3 CustomToneMapping( vec3 color ) {
  const float knee = 0.8;
  float peak = max(color.r, max(color.g, color.b));
  if (peak <= knee) return color;
  float rolled = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
  float bleach = 1.0 - 1.0 / (0.15 * (peak - rolled) + 1.0);
  return mix(color * rolled / peak, vec3(rolled), bleach);
}`;

export function configureRenderer(renderer: THREE.WebGLRenderer): void {
  const chunks = THREE.ShaderChunk;
  chunks.tonemapping_pars_fragment = chunks.tonemapping_pars_fragment.replace(
    'vec3 CustomToneMapping( vec3 color ) { return color; }',
    TONE_CURVE,
  );
  renderer.toneMapping = THREE.CustomToneMapping;
  renderer.outputColorSpace = THREE.SRGBColorSpace;
}

/**
 * Key, fill and rim lights that turn with the camera, under a sky that does not. None has a
 * position, so they suit a model of any size.
 */
export class Studio {
  readonly root = new THREE.Group();
  private readonly lamps = new THREE.Group();
  private readonly sky = new THREE.HemisphereLight('#f4f7ff', '#77706a', SKY_INTENSITY);
  private room?: THREE.WebGLRenderTarget;

  constructor() {
    for (const [color, intensity, direction] of LAMPS) {
      const lamp = new THREE.DirectionalLight(color, intensity);
      lamp.position.set(...direction);
      this.lamps.add(lamp);
    }
    this.root.add(this.lamps, this.sky);
  }

  follow(camera: THREE.Camera): void {
    this.lamps.quaternion.copy(camera.quaternion);
  }

  /** Metal is black without something to mirror. Only models that have some pay for the room. */
  prepare(renderer: THREE.WebGLRenderer, scene: THREE.Scene, model: Model): void {
    const hasMetal = model.materials.some((material) => material.metalness > 0.05);
    if (hasMetal && !this.room) {
      const generator = new THREE.PMREMGenerator(renderer);
      const room = new RoomEnvironment();
      this.room = generator.fromScene(room, 0.04, 0.1, 100, { size: ROOM_PIXELS });
      room.dispose();
      generator.dispose();
    }
    scene.environment = hasMetal ? (this.room?.texture ?? null) : null;
    scene.environmentIntensity = 0.45;
    this.sky.intensity = hasMetal ? 0 : SKY_INTENSITY;
  }

  /** Also needed after a lost context, which takes the room's pixels with it. */
  dispose(): void {
    this.room?.dispose();
    this.room = undefined;
  }
}
