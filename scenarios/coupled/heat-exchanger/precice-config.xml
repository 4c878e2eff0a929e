<?xml version="1.0" encoding="UTF-8" ?>
<precice-configuration>
  <data:scalar name="Temperature" />
  <data:scalar name="Heat-Flux" waveform-degree="0" />

  <mesh name="Hot-Mesh" dimensions="2">
    <use-data name="Temperature" />
    <use-data name="Heat-Flux" />
  </mesh>
  <mesh name="Cold-Mesh" dimensions="2">
    <use-data name="Temperature" />
    <use-data name="Heat-Flux" />
  </mesh>
  <mesh name="Solid-Hot-Mesh" dimensions="2">
    <use-data name="Temperature" />
    <use-data name="Heat-Flux" />
  </mesh>
  <mesh name="Solid-Cold-Mesh" dimensions="2">
    <use-data name="Temperature" />
    <use-data name="Heat-Flux" />
  </mesh>

  <participant name="Hot">
    <provide-mesh name="Hot-Mesh" />
    <receive-mesh name="Solid-Hot-Mesh" from="Solid" />
    <write-data name="Temperature" mesh="Hot-Mesh" />
    <read-data name="Heat-Flux" mesh="Hot-Mesh" />
    <mapping:nearest-neighbor direction="read" from="Solid-Hot-Mesh" to="Hot-Mesh" constraint="consistent" />
  </participant>

  <participant name="Cold">
    <provide-mesh name="Cold-Mesh" />
    <receive-mesh name="Solid-Cold-Mesh" from="Solid" />
    <write-data name="Temperature" mesh="Cold-Mesh" />
    <read-data name="Heat-Flux" mesh="Cold-Mesh" />
    <mapping:nearest-neighbor direction="read" from="Solid-Cold-Mesh" to="Cold-Mesh" constraint="consistent" />
  </participant>

  <participant name="Solid">
    <provide-mesh name="Solid-Hot-Mesh" />
    <receive-mesh name="Hot-Mesh" from="Hot" />
    <write-data name="Heat-Flux" mesh="Solid-Hot-Mesh" />
    <read-data name="Temperature" mesh="Solid-Hot-Mesh" />
    <mapping:nearest-neighbor direction="read" from="Hot-Mesh" to="Solid-Hot-Mesh" constraint="consistent" />
    <provide-mesh name="Solid-Cold-Mesh" />
    <receive-mesh name="Cold-Mesh" from="Cold" />
    <write-data name="Heat-Flux" mesh="Solid-Cold-Mesh" />
    <read-data name="Temperature" mesh="Solid-Cold-Mesh" />
    <mapping:nearest-neighbor direction="read" from="Cold-Mesh" to="Solid-Cold-Mesh" constraint="consistent" />
  </participant>

  <m2n:sockets acceptor="Hot" connector="Solid" exchange-directory=".." />
  <m2n:sockets acceptor="Cold" connector="Solid" exchange-directory=".." />

  <coupling-scheme:multi>
    <participant name="Solid" control="yes" />
    <participant name="Hot" />
    <participant name="Cold" />
    <time-window-size value="1" />
    <max-time value="12" />
    <exchange data="Temperature" mesh="Hot-Mesh" from="Hot" to="Solid" initialize="true" substeps="false" />
    <exchange data="Heat-Flux" mesh="Solid-Hot-Mesh" from="Solid" to="Hot" substeps="false" />
    <exchange data="Temperature" mesh="Cold-Mesh" from="Cold" to="Solid" initialize="true" substeps="false" />
    <exchange data="Heat-Flux" mesh="Solid-Cold-Mesh" from="Solid" to="Cold" substeps="false" />
    <max-iterations value="100" />
    <absolute-convergence-measure data="Temperature" mesh="Hot-Mesh" limit="1e-2" />
    <relative-convergence-measure data="Heat-Flux" mesh="Solid-Hot-Mesh" limit="1e-4" />
    <absolute-convergence-measure data="Temperature" mesh="Cold-Mesh" limit="1e-2" />
    <relative-convergence-measure data="Heat-Flux" mesh="Solid-Cold-Mesh" limit="1e-4" />
    <acceleration:IQN-ILS>
      <data name="Temperature" mesh="Hot-Mesh" />
      <data name="Heat-Flux" mesh="Solid-Hot-Mesh" />
      <data name="Temperature" mesh="Cold-Mesh" />
      <data name="Heat-Flux" mesh="Solid-Cold-Mesh" />
    </acceleration:IQN-ILS>
  </coupling-scheme:multi>
</precice-configuration>
