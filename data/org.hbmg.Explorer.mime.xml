<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hbmg+json">
    <comment>HBMG experiment</comment>
    <comment xml:lang="de">HBMG-Experiment</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.hbmg.Explorer"/>
    <glob pattern="*.hbmg"/>
  </mime-type>
  <mime-type type="application/x-hbmg-lesson+json">
    <comment>HBMG lesson</comment>
    <comment xml:lang="de">HBMG-Lektion</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.hbmg.Explorer"/>
    <glob pattern="*.hbmg-lesson"/>
  </mime-type>
</mime-info>
