#version 330 core

// x and y in pixels from the top left, depth in pixels, and the value's place on the colour scale.
layout (location = 0) in vec4 vertex;
uniform vec3 extent;
out vec2 depth_and_shade;

void
main ()
{
  depth_and_shade = vertex.zw;
  gl_Position = vec4 (2.0 * vertex.xy / extent.xy - 1.0, vertex.z / extent.z, 1.0);
}
