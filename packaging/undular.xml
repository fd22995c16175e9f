<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-undular-scenario">
    <comment>Undular scenario</comment>
    <sub-class-of type="text/plain"/>
    <icon name="undular"/>
    <glob pattern="*.undular.toml" weight="60"/>
  </mime-type>
</mime-info>
