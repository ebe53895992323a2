#version 330 core

in vec2 depth_and_shade;
uniform sampler1D colours;
uniform vec3 light;
uniform float ambient;
uniform vec3 contours; // their number per unit of shade, their offset, and their width in pixels
out vec4 colour;

void
main ()
{
  vec2 right = dFdx (depth_and_shade), down = dFdy (depth_and_shade);
  vec3 normal = normalize (vec3 (right.x, down.x, -1.0));
  float brightness = ambient + (1.0 - ambient) * abs (dot (normal, light));

  float band = depth_and_shade.y * contours.x + contours.y;
  float slope = length (vec2 (right.y, down.y)) * contours.x;
  if (slope > 1e-5)
    {
      float pixels_away = abs (fract (band + 0.5) - 0.5) / slope;
      brightness *= 1.0 - 0.5 * clamp (0.5 + 0.5 * contours.z - pixels_away, 0.0, 1.0);
    }
  colour = vec4 (texture (colours, depth_and_shade.y).rgb * brightness, 1.0);
}
