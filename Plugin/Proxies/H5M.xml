<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="H5MReader" class="vtkH5MReader" label="H5M Reader">
      <Documentation short_help="Read a MOAB mesh file." long_help="Read a MOAB mesh file.">
        Reads MOAB meshes and DAGMC models. Tags become arrays and sets become groups. The field
        data holds a table of all sets with their tags.
        Groups are named blocks; tick Groups and Dimensions to read only a part.
      </Documentation>
      <?include Reader.xml?>
      <?options reading H5M?>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="h5m mhdf h5m.series" filename_patterns="*.[hH]5[mM] *.[mM][hH][dD][fF]"
            file_description="MOAB H5M"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="H5MWriter" class="vtkH5MWriter" label="H5M Writer" supports_parallel="1">
      <Documentation short_help="Write a MOAB mesh file." long_help="Write a MOAB mesh file.">
        Writes a MOAB mesh. Arrays become tags, and groups become material, Neumann and Dirichlet
        sets. A mesh that was read from H5M keeps its sets, so a DAGMC model stays one.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <?include Writer.xml?>
      <?options writing H5M?>
      <Hints>
        <WriterFactory extensions="h5m" file_description="MOAB H5M"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>

  <?extractor H5M h5m?>
</ServerManagerConfiguration>
