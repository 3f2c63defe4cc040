<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="MSHReader" class="vtkMSHReader" label="MSH Reader">
      <Documentation short_help="Read a Gmsh MSH file." long_help="Read a Gmsh MSH file.">
        Reads Gmsh MSH files of versions 1, 2, 4.0 and 4.1, text and binary, with curved cells,
        physical groups, fields through time, partitions and periodic links, and the views of
        .pos files. Any of them may be compressed with gzip.
        Groups are named blocks; tick Groups and Dimensions to read only a part.
      </Documentation>
      <?include Reader.xml?>
      <?options reading MSH?>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="msh msh2 msh4 pos msh.gz msh2.gz msh4.gz pos.gz msh.series"
            filename_patterns="*.[mM][sS][hH] *.MSH2 *.MSH4 *.POS *.MSH.GZ *.MSH.gz"
            file_description="Gmsh MSH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="MSHWriter" class="vtkMSHWriter" label="MSH Writer" supports_parallel="1">
      <Documentation short_help="Write a Gmsh MSH file." long_help="Write a Gmsh MSH file.">
        Writes Gmsh MSH files with groups, entities, tags, fields and periodic links.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <?include Writer.xml?>
      <?options writing MSH?>
      <Hints>
        <WriterFactory extensions="msh msh2 msh4" file_description="Gmsh MSH"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>

  <?extractor MSH msh?>
</ServerManagerConfiguration>
