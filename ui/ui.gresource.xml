<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hbmg/Explorer">
    <file>canvas.ui</file>
    <file>control.ui</file>
    <file>draw-bar.ui</file>
    <file>export-dialog.ui</file>
    <file>export-form.ui</file>
    <file>gallery.ui</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file>lesson-editor.ui</file>
    <file>exercise-card.ui</file>
    <file>glossary-window.ui</file>
    <file>lesson-pane.ui</file>
    <file>prediction-card.ui</file>
    <file>term-popover.ui</file>
    <file>lesson.css</file>
    <file>note-bar.ui</file>
    <file>long-text.ui</file>
    <file>part-editor.ui</file>
    <file>part-list.ui</file>
    <file>wind-panel.ui</file>
    <file>sidebar.ui</file>
    <file>status-bar.ui</file>
    <file>step-dialog.ui</file>
    <file>style.css</file>
    <file>why-panel.ui</file>
    <file>window.ui</file>
    <file>workspace.ui</file>
    <file alias="icons/scalable/actions/hb-pan-symbolic.svg">icons/hb-pan-symbolic.svg</file>
    <file alias="icons/scalable/actions/hb-select-symbolic.svg">icons/hb-select-symbolic.svg</file>
    <file alias="icons/scalable/actions/hb-rect-symbolic.svg">icons/hb-rect-symbolic.svg</file>
    <file alias="icons/scalable/actions/hb-disc-symbolic.svg">icons/hb-disc-symbolic.svg</file>
    <file alias="icons/scalable/actions/hb-polygon-symbolic.svg">icons/hb-polygon-symbolic.svg</file>
    <file alias="icons/scalable/actions/hb-sidebar-symbolic.svg">icons/hb-sidebar-symbolic.svg</file>
    <file alias="icons/scalable/actions/hb-slow-symbolic.svg">icons/hb-slow-symbolic.svg</file>
    <file alias="icons/scalable/apps/org.hbmg.Explorer.svg">icons/org.hbmg.Explorer.svg</file>
  </gresource>
</gresources>
