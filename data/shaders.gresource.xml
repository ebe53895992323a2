<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hbmg/Explorer">
    <file>shaders/surface.frag</file>
    <file>shaders/surface.vert</file>
  </gresource>
</gresources>
