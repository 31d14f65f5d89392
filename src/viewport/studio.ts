import * as THREE from 'three';

/** Colour, intensity and direction as seen from the camera. */
const LAMPS: [string, number, THREE.Vector3Tuple][] = [
  ['#fff6ea', 2.3, [-0.55, 0.65, 0.75]],
  ['#dfe9ff', 0.7, [0.9, -0.05, 0.45]],
  ['#ffffff', 1.5, [0.45, 0.55, -0.9]],
];
const SKY_INTENSITY = 1.45;

/**
 * Leaves texture colours as they were painted, and only rolls off the highlights. The stock curves
 * all have a toe, which crushes the dark textures of older games.
 */
const TONE_CURVE = `vec3 CustomToneMapping( vec3 color ) {
  color *= toneMappingExposure;
  const float knee = 0.8;
  float peak = max(color.r, max(color.g, color.b));
  if (peak <= knee) return color;
  float rolled = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
  float bleach = 1.0 - 1.0 / (0.15 * (peak - rolled) + 1.0);
  return mix(color * rolled / peak, vec3(rolled), bleach);
}`;

/**
 * What metal and gloss mirror, without which metal is black: a bright room with windows over
 * a dark floor, and three soft lamps. All of it blurs with roughness. A filtered environment map would cost more to
 * make than most models do to open.
 */
const REFLECTION = /* glsl */ `
#if defined( RE_IndirectSpecular )
  float studioWeight = max(material.metalness, 1.0 - smoothstep(0.25, 0.6, material.roughness));
  if (studioWeight > 0.0) {
    float blur = pow2(material.roughness);
    vec3 ray = normalize(mix(reflect(-geometryViewDir, geometryNormal), geometryNormal, pow2(blur)));
    ray = (vec4(ray, 0.0) * viewMatrix).xyz;
    float soft = 0.02 + 1.1 * blur;
    vec3 ground = mix(vec3(0.18, 0.165, 0.145), vec3(0.09, 0.085, 0.08), smoothstep(-0.7, 0.0, ray.y));
    vec3 sky = mix(vec3(0.85, 0.83, 0.8), vec3(0.4, 0.48, 0.62), smoothstep(0.0, 0.6, ray.y));
    // Dark uprights part the wall into windows, which glide over a surface as it turns.
    float pane = smoothstep(-0.55 - 4.0 * soft, -0.55 + 4.0 * soft, sin(5.0 * atan(ray.x, ray.z + 1e-6)));
    sky *= mix(0.3 + 0.7 * pane, 1.0, smoothstep(0.5 - soft, 0.5 + soft, ray.y));
    vec3 studio = mix(ground, sky, smoothstep(-soft, soft, ray.y));
    vec3 nearness = ray * mat3(-0.66, 0.53, 0.53, 0.85, 0.3, 0.43, 0.0, 0.6, -0.8);
    vec3 lamps = smoothstep(0.93 - 1.2 * blur, 0.96 + 0.2 * blur, nearness);
    studio += dot(lamps, vec3(1.0, 0.6, 0.8)) * 2.5 / (1.0 + 12.0 * blur);
    radiance += studio * studioWeight;
  }
#endif
`;

export function configureRenderer(renderer: THREE.WebGLRenderer): void {
  const chunks = THREE.ShaderChunk;
  chunks.lights_fragment_maps += REFLECTION;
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
  private readonly mount = new THREE.Group();
  private readonly lamps = new THREE.Group();

  constructor() {
    for (const [color, intensity, direction] of LAMPS) {
      const lamp = new THREE.DirectionalLight(color, intensity);
      lamp.position.set(...direction);
      this.lamps.add(lamp);
    }
    this.root.add(
      this.mount.add(this.lamps),
      new THREE.HemisphereLight('#f4f7ff', '#77706a', SKY_INTENSITY),
    );
  }

  follow(camera: THREE.Camera): void {
    this.mount.quaternion.copy(camera.quaternion);
  }

  /** Turns the lamps to the right and raises them, in degrees. */
  turn(sideways: number, upwards: number): void {
    const { degToRad } = THREE.MathUtils;
    this.lamps.rotation.set(degToRad(-upwards), degToRad(sideways), 0, 'YXZ');
  }
}
