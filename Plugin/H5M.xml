<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="H5MReader" class="vtkH5MReader" label="H5M Reader"
        base_proxygroup="meshbridge_base" base_proxyname="Reader">
      <Documentation short_help="Read a MOAB mesh file." long_help="Read a MOAB mesh file.">
        Reads MOAB meshes and DAGMC models. Tags become arrays and sets become groups. The field
        data holds a table of all sets with their tags.
        Tick Groups and Dimensions to read a part; colour by GroupId to see the groups by name.
      </Documentation>
      <IntVectorProperty name="HideGraveyard" command="SetHideGraveyard" number_of_elements="1"
          default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Leave out the graveyard, the shell that encloses and hides a DAGMC
          model.</Documentation>
      </IntVectorProperty>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="h5m mhdf" filename_patterns="*.[hH]5[mM] *.[mM][hH][dD][fF]"
            file_description="MOAB H5M"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="H5MWriter" class="vtkH5MWriter" label="H5M Writer" supports_parallel="1"
        base_proxygroup="meshbridge_base" base_proxyname="Writer">
      <Documentation short_help="Write a MOAB mesh file." long_help="Write a MOAB mesh file.">
        Writes a MOAB mesh. Arrays become tags, and groups become material, Neumann and Dirichlet
        sets. A mesh that was read from H5M keeps its sets, so a DAGMC model stays one.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <IntVectorProperty name="CompressionLevel" command="SetCompressionLevel"
          number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0" max="9"/>
        <Documentation>From 0, no compression, to 9, the smallest and slowest.</Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="h5m" file_description="MOAB H5M"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
