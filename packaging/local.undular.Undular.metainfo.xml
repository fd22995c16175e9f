<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.undular.Undular</id>
  <name>Undular</name>
  <summary>Watch dispersive shock waves and solitons form</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Undular solves generalised Korteweg-de Vries equations on the whole real line and shows the solution as
      it develops. Type the initial data as a formula; the program chooses the numerics and states the error.
    </p>
    <ul>
      <li>Breaking, shock envelopes and predicted solitons, drawn over the solution</li>
      <li>A gallery of lessons, sliders for every parameter, and a presenter mode</li>
      <li>Figures, movies and data for papers and talks</li>
    </ul>
  </description>
  <launchable type="desktop-id">undular.desktop</launchable>
  <provides>
    <binary>undular</binary>
    <mediatype>application/x-undular-scenario</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
